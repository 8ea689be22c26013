//! A certificate's potentials, each in as few bits as its maker needed.

use std::ops::Range;

use crate::exact::{Int256, Signed};

#[derive(Clone, Debug)]
pub(super) enum Potentials {
    Narrow(Vec<i64>),
    Wide(Vec<i128>),
    /// The high parts, of which some are not 0, and the rest.
    Widest(Vec<i64>, Vec<i128>),
}

impl Potentials {
    pub fn of_parts((highs, values): (Vec<i64>, Vec<i128>)) -> Potentials {
        match highs.iter().all(|&high| high == 0) {
            true => Potentials::Wide(values),
            false => Potentials::Widest(highs, values),
        }
    }

    /// The high part, and the rest.
    #[inline]
    pub fn get(&self, nth: usize) -> (i64, i128) {
        match self {
            Potentials::Narrow(values) => (0, values[nth].into()),
            Potentials::Wide(values) => (0, values[nth]),
            Potentials::Widest(highs, values) => (highs[nth], values[nth]),
        }
    }

    /// For values that are known to fit a `V`.
    pub fn some<V: Signed>(&self, places: Range<usize>) -> Vec<V> {
        match self {
            Potentials::Narrow(all) => {
                all[places].iter().map(|it| V::truncate(it.widened())).collect()
            }
            Potentials::Wide(all) => all[places].iter().map(|&it| V::truncate(it)).collect(),
            Potentials::Widest(highs, all) => {
                places.map(|nth| V::truncate(Int256::from_parts(highs[nth], all[nth]))).collect()
            }
        }
    }

    /// The place of the first that is further from 0 than `limit`, which is at least 2^63.
    pub fn first_beyond(&self, limit: u128) -> Option<usize> {
        match self {
            Potentials::Narrow(_) => None,
            Potentials::Wide(all) => all.iter().position(|it| it.unsigned_abs() > limit),
            Potentials::Widest(highs, all) => {
                highs.iter().zip(all).position(|(&high, it)| high != 0 || it.unsigned_abs() > limit)
            }
        }
    }
}

impl From<Vec<i64>> for Potentials {
    fn from(values: Vec<i64>) -> Potentials {
        Potentials::Narrow(values)
    }
}

impl From<Vec<i128>> for Potentials {
    fn from(values: Vec<i128>) -> Potentials {
        Potentials::Wide(values)
    }
}
