//! The tuple of `_costs.py`, which holds its arrays while the library borrows them.

use linematch::Side;
use linematch::request::FrontEnd;
use linematch::request::frame::{CellOrder, CostCells, UntiedCosts};
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::errors::raise;

type Indices<'py> = PyReadonlyArray1<'py, i64>;

#[derive(FromPyObject)]
pub struct HeldCosts<'py>(
    [usize; 2],
    #[pyo3(from_py_with = HeldCells::new)] HeldCells<'py>,
    bool,
    Option<[Indices<'py>; 2]>,
    [Option<Indices<'py>>; 2],
);

enum HeldCells<'py> {
    Floats(PyReadonlyArray1<'py, f64>),
    Integers(Indices<'py>),
}

impl<'py> HeldCells<'py> {
    fn new(cells: &Bound<'py, PyAny>) -> PyResult<Self> {
        Ok(match cells.cast::<PyArray1<f64>>() {
            Ok(array) => HeldCells::Floats(array.try_readonly()?),
            Err(_) => HeldCells::Integers(cells.extract()?),
        })
    }
}

/// An index that is negative becomes one that nothing has.
fn narrowed(indices: &Indices<'_>) -> PyResult<Vec<u32>> {
    Ok(indices.as_slice()?.iter().map(|&it| it.try_into().unwrap_or(u32::MAX)).collect())
}

impl HeldCosts<'_> {
    pub fn lend(&self, py: Python<'_>) -> PyResult<UntiedCosts<'_>> {
        let HeldCosts(sizes, cells, is_by_columns, pairs, data_rows) = self;
        let cells = match cells {
            HeldCells::Floats(cells) => CostCells::Floats(cells.as_slice()?),
            HeldCells::Integers(cells) => CostCells::Integers(cells.as_slice()?),
        };
        let order = match pairs {
            Some([s, t]) => CellOrder::Listed(
                narrowed(s)?.into_iter().zip(narrowed(t)?).map(Into::into).collect(),
            ),
            None => CellOrder::Dense(if *is_by_columns { Side::T } else { Side::S }),
        };
        let [s, t] = data_rows.each_ref().map(|it| it.as_ref().map(narrowed).transpose());
        UntiedCosts::lent(*sizes, (cells, order), [s?, t?], FrontEnd::Python)
            .map_err(|it| raise(py, it))
    }
}

#[pyfunction]
pub fn require_within_limits(
    py: Python<'_>,
    sizes: [usize; 2],
    listed: Option<usize>,
) -> PyResult<()> {
    UntiedCosts::require_within_limits(sizes, listed).map_err(|it| raise(py, it))
}
