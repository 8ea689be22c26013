//! A certificate's potentials, each in as few bits as its maker needed.

use std::ops::Range;

use crate::exact::{Int256, Signed};

#[derive(Clone, Debug)]
pub(super) enum Values {
    Narrow(Vec<i64>),
    Wide(Vec<i128>),
    /// The high parts, of which some are not 0, and the rest.
    Widest(Vec<i64>, Vec<i128>),
}

impl Values {
    pub fn of_parts((highs, values): (Vec<i64>, Vec<i128>)) -> Values {
        match highs.iter().all(|&high| high == 0) {
            true => Values::Wide(values),
            false => Values::Widest(highs, values),
        }
    }

    /// The high part, and the rest.
    #[inline]
    pub fn get(&self, nth: usize) -> (i64, i128) {
        match self {
            Values::Narrow(values) => (0, values[nth].into()),
            Values::Wide(values) => (0, values[nth]),
            Values::Widest(highs, values) => (highs[nth], values[nth]),
        }
    }

    /// For values that are known to fit a `V`.
    pub fn some<V: Signed>(&self, places: Range<usize>) -> Vec<V> {
        match self {
            Values::Narrow(all) => all[places].iter().map(|it| V::truncate(it.widened())).collect(),
            Values::Wide(all) => all[places].iter().map(|&it| V::truncate(it)).collect(),
            Values::Widest(highs, all) => {
                places.map(|nth| V::truncate(Int256::from_parts(highs[nth], all[nth]))).collect()
            }
        }
    }

    /// The place of the first that is further from 0 than `limit`, which is at least 2^63.
    pub fn first_beyond(&self, limit: u128) -> Option<usize> {
        match self {
            Values::Narrow(_) => None,
            Values::Wide(all) => all.iter().position(|it| it.unsigned_abs() > limit),
            Values::Widest(highs, all) => {
                highs.iter().zip(all).position(|(&high, it)| high != 0 || it.unsigned_abs() > limit)
            }
        }
    }
}

impl From<Vec<i64>> for Values {
    fn from(values: Vec<i64>) -> Values {
        Values::Narrow(values)
    }
}

impl From<Vec<i128>> for Values {
    fn from(values: Vec<i128>) -> Values {
        Values::Wide(values)
    }
}
