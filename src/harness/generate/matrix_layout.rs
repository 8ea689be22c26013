//! Version 6 of the [byte layout](super::layout), which holds a matrix.
//!
//! Its first byte is 244. Where a matrix is asked for, any lower one counts as that too.
//!
//! | Second byte | Then |
//! | --- | --- |
//! | Below 240 | 13 bytes of [`MatrixChoices`], and 2 for each cell |
//! | From 240 | The numbers of rows and of columns (u16), and each cost (f64) |
//!
//! Those 13 are the kind, the rows, the columns, a variation (u16), and a byte for each feature. Of a
//! matrix that is given as it is, only the rows that have begun count.

use arbitrary::{Arbitrary, Unstructured};

use super::literal::next;
use super::matrix::MatrixChoices;
use crate::harness::instance::{Matrix, MatrixFeature};
use crate::model::random::Random;

pub(crate) const VERSION_6: u8 = 244;
const LITERAL: u8 = 240;

/// A matrix of any features, and mostly tiny. A first byte above 244 is kept for later, and is refused.
///
/// ```
/// use arbitrary::{Arbitrary, Unstructured};
/// use linematch::harness::Matrix;
///
/// let matrix = Matrix::new(1, 2, vec![0.1, f64::INFINITY]);
/// assert_eq!(Matrix::arbitrary_take_rest(Unstructured::new(&matrix.to_bytes()))?, matrix);
/// # Ok::<(), arbitrary::Error>(())
/// ```
impl<'a> Arbitrary<'a> for Matrix {
    fn arbitrary(data: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        Matrix::arbitrary_take_rest(Unstructured::new(data.arbitrary()?))
    }

    fn arbitrary_take_rest(data: Unstructured<'a>) -> arbitrary::Result<Self> {
        Matrix::of_bytes(data.take_rest()).ok_or(arbitrary::Error::IncorrectFormat)
    }
}

impl Matrix {
    /// The fuzz input that `arbitrary` decodes to this matrix.
    ///
    /// # Panics
    /// Above 65,535 rows or columns.
    pub fn to_bytes(&self) -> Vec<u8> {
        let sizes =
            self.sizes().map(|it| u16::try_from(it).expect("a size has 16 bits").to_le_bytes());
        let costs = self.costs().iter().flat_map(|cost| cost.to_le_bytes());
        [VERSION_6, LITERAL].into_iter().chain(sizes.into_iter().flatten()).chain(costs).collect()
    }

    /// `None` if the bytes are of a later version.
    pub(crate) fn of_bytes(bytes: &[u8]) -> Option<Matrix> {
        let mut data = Unstructured::new(bytes);
        let [version, form] = next(&mut data);
        if version > VERSION_6 {
            return None;
        }
        if form < LITERAL {
            return Some(Matrix::of_choices(data.take_rest(), |_| true));
        }
        let [mut rows, columns] =
            [(); 2].map(|()| usize::from(u16::from_le_bytes(next(&mut data))));
        if columns > 0 {
            rows = rows.min(data.len().div_ceil(size_of::<f64>() * columns));
        }
        Some(Matrix::from_fn([rows, columns], |_, _| f64::from_le_bytes(next(&mut data))))
    }

    /// From the choices and the cells, with only the features that are `allowed`.
    pub(crate) fn of_choices(bytes: &[u8], allowed: impl Fn(MatrixFeature) -> bool) -> Matrix {
        let mut data = Unstructured::new(bytes);
        let choices = MatrixChoices::from(next(&mut data)).within(&allowed);
        choices.matrix(allowed(MatrixFeature::Floats), || {
            let cell = u64::from(u16::from_be_bytes(next(&mut data)));
            (cell << 48) + (Random::new(cell).next() >> 16)
        })
    }
}
