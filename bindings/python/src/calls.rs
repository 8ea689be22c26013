//! The three ways to match. Each returns its notes first, and holds the GIL only to convert.

use linematch::request::frame::{Call, Cost, Distances, Frames, Matched, Refusal};
use linematch::study::NOBODY;
use numpy::{IntoPyArray, PyArray1};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyType};

use crate::columns::{HeldColumn, HeldFrame};
use crate::errors::raise;
use crate::options::{self, Keywords};
use crate::row_names::RowNames;
use crate::watch::Watch;
use crate::{Object, SIDES};

#[pyfunction]
pub fn match_points<'py>(
    py: Python<'py>,
    s: HeldFrame<'py>,
    t: HeldFrame<'py>,
    options: Keywords,
) -> PyResult<Object<'py>> {
    let call = prepare(py, Frames::Apart(Box::new([s.lend()?, t.lend()?])), &options)?;
    let (matched, ([s, t], distances, [alone_s, alone_t])) = solve(py, &call, |matched| {
        let ends = SIDES.map(|side| indices(&matched.ends(side)));
        Ok((ends, matched.distances(), SIDES.map(|side| indices(&matched.unmatched(side)))))
    })?;
    let [s, t, alone_s, alone_t] = [s, t, alone_s, alone_t].map(|it| it.into_pyarray(py));
    let fields = (
        s,
        t,
        lengths(py, distances),
        cost(py, &matched)?,
        alone_s,
        alone_t,
        matched.error_bound(),
    );
    (matched.notes(), fields).into_bound_py_any(py)
}

#[pyfunction]
pub fn join<'py>(
    py: Python<'py>,
    left: HeldFrame<'py>,
    right: HeldFrame<'py>,
    keeps: [bool; 2],
    options: Keywords,
) -> PyResult<Object<'py>> {
    let call = prepare(py, Frames::Apart(Box::new([left.lend()?, right.lend()?])), &options)?;
    let (matched, ([s, t, pairs], distances)) = solve(py, &call, |matched| {
        let joined = matched.joined(keeps);
        let [s, t] = &joined.rows;
        Ok(([s, t, &joined.pairs].map(|it| indices(it)), matched.distances()))
    })?;
    let [s, t, pairs] = [s, t, pairs].map(|it| it.into_pyarray(py));
    (matched.notes(), s, t, pairs, lengths(py, distances)).into_bound_py_any(py)
}

#[pyfunction]
pub fn match_study<'py>(
    py: Python<'py>,
    frame: HeldFrame<'py>,
    treatment: HeldColumn<'py>,
    covariates: Vec<HeldColumn<'py>>,
    name_of_row: Py<PyAny>,
    options: Keywords,
) -> PyResult<Object<'py>> {
    let call = prepare(
        py,
        Frames::Together(Box::new((frame.lend()?, treatment.lend()?, None))),
        &options,
    )?;
    let covariates = covariates.iter().map(HeldColumn::lend).collect::<PyResult<Vec<_>>>()?;
    let names = RowNames::new(name_of_row);
    let solved = solve(py, &call, |matched| {
        let plot = matched.plot(|row| names.get(row));
        Ok((
            matched.groups(),
            matched.weights(),
            matched.summary(),
            matched.balance(&covariates)?,
            plot,
        ))
    });
    names.finish()?;
    let (matched, (groups, weights, summary, balance, plot)) = solved?;

    let mut rows = Vec::new();
    for row in balance.rows() {
        let (dict, [missing_s, missing_t]) = (PyDict::new(py), row.missing());
        dict.set_item("covariate", row.name())?;
        row.figures().try_for_each(|(name, figure)| dict.set_item(name, figure))?;
        dict.set_item("missing_s", missing_s)?;
        dict.set_item("missing_t", missing_t)?;
        rows.push(dict);
    }
    let columns =
        (PyArray1::from_iter(py, groups.into_iter().map(i64::from)), weights.into_pyarray(py));
    let texts = (summary, balance.to_string(), plot, balance.plot());
    (matched.notes(), columns, cost(py, &matched)?, rows, texts).into_bound_py_any(py)
}

#[pyfunction]
pub fn free_name(wanted: &str, taken: Vec<String>) -> (String, Option<String>) {
    linematch::request::free_name(wanted, |name| taken.iter().any(|it| it == name))
}

fn prepare<'a>(py: Python<'_>, input: Frames<'a>, keywords: &Keywords) -> PyResult<Call<'a>> {
    let options = options::read(py, keywords)?;
    py.detach(|| Call::new(input, options)).map_err(|refusal| raise(py, refusal))
}

/// `read` takes what is wanted from the solution, still without the GIL.
fn solve<'a, T: Send>(
    py: Python<'_>,
    call: &'a Call<'a>,
    read: impl FnOnce(&Matched<'a>) -> Result<T, Refusal> + Send,
) -> PyResult<(Matched<'a>, T)> {
    let mut watch = Watch::default();
    let result = py.detach(|| {
        let matched = call.solve_watched(&mut |share| watch.look(share))?;
        read(&matched).map(|it| (matched, it))
    });
    watch.finish(py)?;
    result.map_err(|refusal| raise(py, refusal))
}

/// With -1 for nobody.
fn indices(rows: &[u32]) -> Vec<i64> {
    rows.iter().map(|&row| if row == NOBODY { -1 } else { row.into() }).collect()
}

fn lengths(py: Python<'_>, distances: Distances) -> Object<'_> {
    match distances {
        // Unsigned arrays surprise in arithmetic, so they serve only where nothing else fits.
        Distances::Whole(all) if all.iter().all(|&it| i64::try_from(it).is_ok()) => {
            Vec::from_iter(all.into_iter().map(u64::cast_signed)).into_pyarray(py).into_any()
        }
        Distances::Whole(all) => all.into_pyarray(py).into_any(),
        Distances::Floats(all) => all.into_pyarray(py).into_any(),
    }
}

fn cost<'py>(py: Python<'py>, matched: &Matched<'_>) -> PyResult<Object<'py>> {
    static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    match matched.cost() {
        Cost::Whole(cost) => cost.into_bound_py_any(py),
        Cost::Float(cost) => cost.into_bound_py_any(py),
        Cost::Decimal(text) => DECIMAL.import(py, "decimal", "Decimal")?.call1((text,)),
    }
}
