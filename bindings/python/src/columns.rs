//! The tuples of `_columns.py`, which hold their arrays while the library borrows them.

use linematch::request::frame::{Cells, Codes, Column, Frame, Mask, Origin};
use linematch::study::Timeline;
use numpy::PyReadonlyArray1;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;

#[derive(FromPyObject)]
pub struct HeldFrame<'py>(
    Option<HeldColumn<'py>>,
    Option<HeldColumn<'py>>,
    Option<HeldColumn<'py>>,
    Vec<HeldColumn<'py>>,
    Vec<HeldColumn<'py>>,
);

impl HeldFrame<'_> {
    pub fn lend<'a>(&'a self) -> PyResult<Frame<'a>> {
        let HeldFrame(position, demand, capacity, by, named) = self;
        let with_heading = |held: &'a HeldColumn<'_>| held.lend().map(|it| (it.name.clone(), it));
        Ok(Frame {
            position: position.as_ref().map(HeldColumn::lend).transpose()?,
            demand: demand.as_ref().map(HeldColumn::lend).transpose()?,
            capacity: capacity.as_ref().map(HeldColumn::lend).transpose()?,
            by: by.iter().map(HeldColumn::lend).collect::<PyResult<_>>()?,
            named: named.iter().map(with_heading).collect::<PyResult<_>>()?,
        })
    }
}

#[derive(FromPyObject)]
pub struct HeldColumn<'py>(
    String,
    Option<String>,
    #[pyo3(from_py_with = HeldCells::new)] HeldCells<'py>,
    Option<(PyReadonlyArray1<'py, u8>, bool)>,
    Option<(PyBackedStr, i16)>,
);

enum HeldCells<'py> {
    Integers(PyReadonlyArray1<'py, i64>),
    Decimals(PyReadonlyArray1<'py, i64>, i16),
    Floats(PyReadonlyArray1<'py, f64>),
    Labels(Vec<String>, PyReadonlyArray1<'py, i32>),
}

impl<'py> HeldCells<'py> {
    /// A derived conversion would build an exception for each variant that it tries in vain.
    fn new(cells: &Bound<'py, PyAny>) -> PyResult<Self> {
        use numpy::{PyArray1, PyArrayMethods};
        if let Ok(array) = cells.cast::<PyArray1<f64>>() {
            return Ok(HeldCells::Floats(array.try_readonly()?));
        }
        if let Ok(array) = cells.cast::<PyArray1<i64>>() {
            return Ok(HeldCells::Integers(array.try_readonly()?));
        }
        if cells.get_item(0)?.is_instance_of::<PyArray1<i64>>() {
            return cells.extract().map(|(steps, exponent)| HeldCells::Decimals(steps, exponent));
        }
        cells.extract().map(|(labels, codes)| HeldCells::Labels(labels, codes))
    }
}

impl HeldColumn<'_> {
    pub fn lend(&self) -> PyResult<Column<'_>> {
        let HeldColumn(name, frame, cells, mask, times) = self;
        Ok(Column {
            name: name.clone(),
            origin: Origin::Memory { frame: frame.clone(), first_row: 0 },
            cells: match cells {
                HeldCells::Integers(cells) => Cells::Integers(cells.as_slice()?.into()),
                HeldCells::Decimals(steps, exponent) => {
                    Cells::Decimals(steps.as_slice()?.into(), *exponent)
                }
                HeldCells::Floats(cells) => Cells::Floats(cells.as_slice()?.into()),
                HeldCells::Labels(labels, codes) => {
                    Cells::Labels(labels.clone(), Codes::Wide(codes.as_slice()?.into()))
                }
            },
            mask: match mask {
                Some((mask, true)) => Mask::Hidden(mask.as_slice()?),
                Some((mask, false)) => Mask::Missing(mask.as_slice()?),
                None => Mask::None,
            },
            times: times
                .as_ref()
                .map(|(kind, exponent)| timeline(kind).map(|it| (it, *exponent)))
                .transpose()?,
        })
    }
}

fn timeline(kind: &str) -> PyResult<Timeline> {
    match kind {
        "dates" => Ok(Timeline::Dates),
        "local" => Ok(Timeline::LocalTimes),
        "instants" => Ok(Timeline::Instants),
        "durations" => Ok(Timeline::ClockTimes),
        _ => Err(PyValueError::new_err(format!("{kind} is no kind of time"))),
    }
}
