//! The three ways to match. Each returns its notes first, and holds the GIL only to convert.

use linematch::Side;
use linematch::request::Options;
use linematch::request::frame::{Call, Cost, Distances, Frames, Matched, Refusal};
use linematch::study::{Balance, NOBODY};
use numpy::IntoPyArray;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyType};

use crate::columns::{HeldColumn, HeldFrame};
use crate::costs::HeldCosts;
use crate::errors::raise;
use crate::options::{self, Keywords};
use crate::row_names::RowNames;
use crate::watch::Watch;
use crate::{Object, SIDES};

#[pyfunction]
#[pyo3(signature = (s, t, options, costs = None))]
pub fn match_points<'py>(
    py: Python<'py>,
    s: HeldFrame<'py>,
    t: HeldFrame<'py>,
    options: Keywords,
    costs: Option<HeldCosts<'py>>,
) -> PyResult<Object<'py>> {
    let input = Frames::Apart(Box::new([s.lend()?, t.lend()?]));
    let call = prepare(py, input, costs.as_ref(), options::read(py, &options)?)?;
    let (matched, ([s, t], distances, [alone_s, alone_t])) = solve(py, &call, |matched| {
        let ((ends, distances), alone) = matched.both(
            || (SIDES.map(|side| indices(&matched.ends(side))), matched.distances()),
            || SIDES.map(|side| indices(&matched.unmatched(side))),
        );
        Ok((ends, distances, alone))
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
    let input = Frames::Apart(Box::new([left.lend()?, right.lend()?]));
    let mut options = options::read(py, &options)?;
    options.make_join();
    let call = prepare(py, input, None, options)?;
    let (matched, ([s, t, pairs], distances)) = solve(py, &call, |matched| {
        let joined = matched.joined(keeps);
        let [s, t] = &joined.rows;
        Ok(([s, t, &joined.pairs].map(|it| indices(it)), matched.distances()))
    })?;
    let [s, t, pairs] = [s, t, pairs].map(|it| it.into_pyarray(py));
    (matched.notes(), s, t, pairs, lengths(py, distances)).into_bound_py_any(py)
}

type Sets = (Vec<i64>, Vec<i64>, Vec<bool>, Vec<f64>);

/// Gives a dict, whose keys `_core.pyi` explains.
#[pyfunction]
pub fn match_study<'py>(
    py: Python<'py>,
    data: (HeldFrame<'py>, Option<HeldCosts<'py>>),
    treatment: HeldColumn<'py>,
    covariates: Vec<HeldColumn<'py>>,
    name_of_row: Py<PyAny>,
    options: Keywords,
    headings: Vec<String>,
) -> PyResult<Object<'py>> {
    let (frame, costs) = data;
    let input = Frames::Together(Box::new((frame.lend()?, treatment.lend()?, &[][..])));
    let call =
        prepare(py, input, costs.as_ref(), options::read_for_study(py, &options, &headings)?)?;
    let covariates = covariates.iter().map(HeldColumn::lend).collect::<PyResult<Vec<_>>>()?;
    let names = RowNames::new(name_of_row);
    let solved = solve(py, &call, |matched| {
        let groups = matched.groups().map(|it| indices(&it));
        let sets: Sets = matched
            .sets()
            .map(|(row, it)| {
                (row as i64, i64::from(it.set()), it.point().side() == Side::S, it.weight())
            })
            .collect();
        let columns = (matched.fitted_scores(), groups, matched.weights(), sets);
        let pairs = (SIDES.map(|side| indices(&matched.ends(side))), matched.distances());
        let plots = (matched.plot(|row| names.get(row)), matched.overlap_plot());
        Ok((columns, pairs, plots, matched.summary(), matched.balance(&covariates)?))
    });
    names.finish()?;
    let (matched, (columns, pairs, (plot, overlap_plot), summary, balance)) = solved?;
    let ((scores, groups, weights, (rows, sets, are_s, shares)), ([s, t], distances)) =
        (columns, pairs);

    let study = PyDict::new(py);
    study.set_item("score", scores.map(|it| (matched.score_name(), it.into_pyarray(py))))?;
    study.set_item("groups", groups.map(|it| it.into_pyarray(py)))?;
    study.set_item("weights", weights.map(|it| it.into_pyarray(py)))?;
    study.set_item(
        "sets",
        (
            rows.into_pyarray(py),
            sets.into_pyarray(py),
            are_s.into_pyarray(py),
            shares.into_pyarray(py),
        ),
    )?;
    study.set_item("pairs", (s.into_pyarray(py), t.into_pyarray(py), lengths(py, distances)))?;
    study.set_item("cost", cost(py, &matched)?)?;
    study.set_item("summary", summary)?;
    study.set_item("balance", rows_of(py, &balance)?)?;
    study.set_item("balance_table", balance.to_string())?;
    study.set_item("plots", (plot, balance.plot(), overlap_plot))?;
    (matched.notes(), study).into_bound_py_any(py)
}

fn rows_of<'py>(py: Python<'py>, balance: &Balance) -> PyResult<Vec<Bound<'py, PyDict>>> {
    let mut rows = Vec::new();
    for row in balance.rows() {
        let (dict, [missing_s, missing_t]) = (PyDict::new(py), row.missing());
        dict.set_item("covariate", row.name())?;
        row.figures().try_for_each(|(name, figure)| dict.set_item(name, figure))?;
        dict.set_item("missing_s", missing_s)?;
        dict.set_item("missing_t", missing_t)?;
        rows.push(dict);
    }
    Ok(rows)
}

fn prepare<'a>(
    py: Python<'_>,
    input: Frames<'a>,
    costs: Option<&'a HeldCosts<'_>>,
    options: Options,
) -> PyResult<Call<'a>> {
    let costs = costs.map(|it| it.lend(py)).transpose()?;
    py.detach(|| Call::with_costs(input, costs, options)).map_err(|refusal| raise(py, refusal))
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
        Distances::Signed(all) => all.into_pyarray(py).into_any(),
        Distances::Floats(all) => all.into_pyarray(py).into_any(),
    }
}

fn cost<'py>(py: Python<'py>, matched: &Matched<'_>) -> PyResult<Object<'py>> {
    static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    match matched.cost() {
        Cost::Whole(cost) => cost.into_bound_py_any(py),
        Cost::Negative(cost) => cost.into_bound_py_any(py),
        Cost::Float(cost) => cost.into_bound_py_any(py),
        Cost::Decimal(text) => DECIMAL.import(py, "decimal", "Decimal")?.call1((text,)),
    }
}
