//! Poses the harness's instances and matrices to a Python function, which `testing.py` has wrapped.

use std::collections::HashMap;
use std::fmt::Display;
use std::path::PathBuf;
use std::time::Duration;

use linematch::Side;
use linematch::harness::flags::{CaseFlag, named};
use linematch::harness::guest::{self, Guest, Halt, Posed, Trouble};
use linematch::harness::{Answer, Instance, Judged, Matrix, Options};
use numpy::{IntoPyArray, PyArray1, PyArrayMethods};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyException, PyKeyboardInterrupt, PyValueError};
use pyo3::prelude::*;

use crate::errors::raise;
use crate::{Object, SIDES};

/// The keywords of `check`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Keywords {
    /// The text of each [`CaseFlag`] that is given.
    case_flags: HashMap<String, String>,
    shrink_time: f64,
    timeout: Option<f64>,
    max_skipped: Option<f64>,
    judge: Option<String>,
    tolerance: Option<f64>,
}

impl Keywords {
    fn options(self, py: Python<'_>) -> PyResult<Options> {
        let refuse = |name: &str, text: &dyn Display, cause: &dyn Display| {
            raise(py, format!("{name}={text}: {cause}").into())
        };
        let time = |name, seconds: f64| {
            Duration::try_from_secs_f64(seconds).map_err(|cause| refuse(name, &seconds, &cause))
        };
        let mut options = Options::new().shrink_time(time("shrink_time", self.shrink_time)?);
        for flag in CaseFlag::all() {
            if let Some(text) = self.case_flags.get(flag.name) {
                options =
                    flag.given(text, options).map_err(|cause| refuse(flag.name, text, &cause))?;
            }
        }
        if let Some(seconds) = self.timeout {
            options = options.timeout(time("timeout", seconds)?);
        }
        if let Some(name) = self.judge {
            let judged = named(&name, [Judged::Cost, Judged::Count].into_iter());
            options = options.judge(judged.map_err(|cause| refuse("judge", &name, &cause))?[0]);
        }
        options = self.max_skipped.into_iter().fold(options, Options::max_skipped);
        Ok(self.tolerance.into_iter().fold(options, Options::tolerance))
    }
}

#[pyfunction]
pub fn case_flags() -> Vec<&'static str> {
    CaseFlag::all().map(|flag| flag.name).collect()
}

/// Returns the report of a run that passed, or else the parts of its failure.
#[pyfunction]
pub fn check<'py>(solver: Object<'py>, keywords: Keywords) -> PyResult<Object<'py>> {
    let options = keywords.options(solver.py())?;
    run(&solver, |guest| guest.check(options).map(|mix| mix.to_string()))
}

#[pyfunction]
pub fn replay<'py>(
    solver: Object<'py>,
    path: PathBuf,
    keywords: Keywords,
) -> PyResult<Object<'py>> {
    let has_promise = keywords.judge.is_some() || keywords.tolerance.is_some();
    let options = keywords.options(solver.py())?;
    run(&solver, |guest| guest.replay(&path, &options, has_promise))
}

#[pyfunction]
pub fn judge<'py>(solver: Object<'py>, case: &str, keywords: Keywords) -> PyResult<Object<'py>> {
    let options = keywords.options(solver.py())?;
    run(&solver, |guest| guest.judge(case, &options).map(|()| String::new()))
}

#[pyfunction]
pub fn require_cases(py: Python<'_>, keywords: Keywords) -> PyResult<()> {
    guest::require_cases(&keywords.options(py)?).map_err(PyValueError::new_err)
}

/// The fields of the case for these choices, if they give one.
#[pyfunction]
pub fn draw_case<'py>(
    py: Python<'py>,
    keywords: Keywords,
    seed: u64,
    may_spread: bool,
    points: &[u8],
) -> PyResult<Option<Object<'py>>> {
    let instance = guest::drawn(&keywords.options(py)?, seed, may_spread, points);
    instance.map(|instance| fields(py, &instance)).transpose()
}

/// The matrix for these choices, if they give one.
#[pyfunction]
pub fn draw_matrix<'py>(
    py: Python<'py>,
    keywords: Keywords,
    choices: &[u8],
) -> PyResult<Option<Object<'py>>> {
    guest::drawn_matrix(&keywords.options(py)?, choices).map(|it| array(py, &it)).transpose()
}

fn array<'py>(py: Python<'py>, matrix: &Matrix) -> PyResult<Object<'py>> {
    let costs = PyArray1::from_slice(py, matrix.costs());
    Ok(costs.reshape([matrix.rows(), matrix.columns()])?.into_any())
}

fn run<'py>(
    solver: &Object<'py>,
    job: impl FnOnce(Guest<'_>) -> Result<String, Halt>,
) -> PyResult<Object<'py>> {
    let (py, mut interrupt) = (solver.py(), None);
    let mut solve = |posed: Posed<'_>, limit: Option<Duration>| {
        let seconds = limit.map(|it| it.as_secs_f64());
        let problem = py.check_signals().and_then(|()| match posed {
            Posed::Instance(instance) => fields(py, instance),
            Posed::Matrix(matrix) => array(py, matrix),
        });
        match problem.and_then(|problem| solver.call1((problem, seconds))) {
            Ok(reply) => answer(&reply),
            Err(error) if error.is_instance_of::<PyException>(py) => {
                let kind = error.get_type(py).name().map(|it| it.to_string()).unwrap_or_default();
                Err(Trouble::Raised(kind, error.value(py).to_string()))
            }
            // Ctrl-C, `sys.exit`, and pytest's own skips and timeouts.
            Err(error) => {
                interrupt = Some(error);
                Err(Trouble::Interrupted)
            }
        }
    };
    let replay = |path: &std::path::Path| format!("linematch.testing.replay(solver, {path:?})");
    match job(Guest { solve: &mut solve, replay }) {
        Ok(report) => report.into_bound_py_any(py),
        Err(Halt::Failed(failure)) => {
            let matrix = failure.matrix().map(|it| array(py, it));
            let case = failure.instance().map(|it| fields(py, it)).or(matrix).transpose()?;
            let (name, contents) = guest::case_file(&failure);
            (failure.to_string(), failure.verdict().to_string(), case, name, contents)
                .into_bound_py_any(py)
        }
        Err(Halt::Refused(cause)) => Err(PyValueError::new_err(cause)),
        Err(Halt::Interrupted) => {
            Err(interrupt.unwrap_or_else(|| PyKeyboardInterrupt::new_err(())))
        }
    }
}

/// The fields of a `Case`, in order. Those that have a row for each point are lists.
fn fields<'py>(py: Python<'py>, instance: &Instance) -> PyResult<Object<'py>> {
    let [s, t] = SIDES.map(|side| match instance.float_positions(side) {
        Some(positions) => positions.into_pyarray(py).into_any(),
        None => instance.positions(side).into_pyarray(py).into_any(),
    });
    let counts = |counts: Vec<u32>| PyArray1::from_iter(py, counts.into_iter().map(i64::from));
    let [demand_s, demand_t] = SIDES.map(|side| counts(instance.demands(side)));
    let [capacity_s, capacity_t] = SIDES.map(|side| counts(instance.capacities(side)));
    let has_floats = instance.float_positions(Side::S).is_some();
    let [before, after, penalty, radius] = guest::lengths(instance).map(|code| match has_floats {
        true => code.map(f64::from_bits).into_bound_py_any(py),
        false => code.into_bound_py_any(py),
    });
    // An end with a share stays text, as `match_points` takes it.
    let end = |text: String| match (text.parse::<i64>(), text.parse::<f64>()) {
        (Ok(whole), _) if !has_floats => whole.into_bound_py_any(py),
        (_, Ok(float)) => float.into_bound_py_any(py),
        _ => text.into_bound_py_any(py),
    };
    let [shaped_before, shaped_after] = guest::shaped_ends(instance);
    let (before, after) = (shaped_before.map_or(before, end), shaped_after.map_or(after, end));
    let (partial, pairs) = (instance.is_partial(), instance.pair_count());
    let on_line = (
        s, t, demand_s, demand_t, capacity_s, capacity_t, before?, after?, partial, penalty?, pairs,
    );

    let [coordinates_s, coordinates_t] = SIDES.map(|side| match instance.float_coordinates(side) {
        Some(rows) => rows.into_bound_py_any(py),
        None => instance.coordinates(side).into_bound_py_any(py),
    });
    let [spans_s, spans_t] = SIDES.map(|side| match guest::float_spans(instance, side) {
        Some(rows) => rows.into_bound_py_any(py),
        None => instance.spans(side).into_bound_py_any(py),
    });
    let rows = (coordinates_s?, coordinates_t?, spans_s?, spans_t?);
    (on_line, rows, guest::metric_name(instance), radius?).into_bound_py_any(py)
}

fn answer(reply: &Object<'_>) -> Result<Answer, Trouble> {
    // No answer is a tuple by now, so that is how the worker tells of trouble.
    if let Ok((trouble, kind, message)) = reply.extract::<(String, String, String)>() {
        return Err(match trouble.as_str() {
            "hung" => Trouble::Hung,
            "ended" => Trouble::Ended(message),
            "raised" => Trouble::Raised(kind, message),
            _ => Trouble::Unreadable(message),
        });
    }
    let word = |word: String| match word.as_str() {
        "infeasible" => Some(Answer::Infeasible),
        "refused" => Some(Answer::Refused),
        "skip" => Some(Answer::Skip),
        _ => None,
    };
    let pairs = |pairs: Vec<[usize; 2]>| {
        Answer::Pairs(pairs.into_iter().map(<(usize, usize)>::from).collect())
    };
    (reply.extract().ok().and_then(word))
        .or_else(|| reply.extract().ok().map(pairs))
        .or_else(|| reply.extract().ok().map(Answer::Cost))
        .or_else(|| reply.extract().ok().filter(|it: &f64| !it.is_nan()).map(Answer::FloatCost))
        .ok_or_else(|| Trouble::Unreadable(format!("{reply:?}").chars().take(200).collect()))
}
