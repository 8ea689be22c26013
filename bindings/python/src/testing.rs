//! Poses the harness's instances to a Python function, which `testing.py` has wrapped.

use std::path::PathBuf;
use std::time::Duration;

use linematch::Side;
use linematch::harness::guest::{self, Guest, Halt, Trouble};
use linematch::harness::{Answer, Family, Feature, Instance, Judged, Options};
use numpy::{IntoPyArray, PyArray1};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyException, PyKeyboardInterrupt, PyValueError};
use pyo3::prelude::*;

use crate::{Object, SIDES};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Wanted {
    cases: Option<u32>,
    seed: u64,
    max_points: usize,
    max_time: Option<f64>,
    shrink_time: f64,
    timeout: Option<f64>,
    max_skipped: Option<f64>,
    judge: Option<String>,
    tolerance: Option<f64>,
    max_position: Option<u64>,
    family: Vec<String>,
    pose: Vec<String>,
    demands: bool,
    windows: bool,
    relative: bool,
    shifted: bool,
    replace: bool,
    columns: bool,
    any_demands: bool,
    extreme: bool,
    floats: bool,
    distinct: bool,
    one_to_one: bool,
    uncapacitated: bool,
    feasible_only: bool,
}

impl Wanted {
    fn options(self) -> PyResult<Options> {
        let time = |name: &str, seconds: f64| {
            Duration::try_from_secs_f64(seconds)
                .map_err(|it| PyValueError::new_err(format!("{name}: {it}")))
        };
        let mut options = Options::new()
            .seed(self.seed)
            .max_points(self.max_points)
            .shrink_time(time("shrink_time", self.shrink_time)?)
            .demands(self.demands)
            .windows(self.windows)
            .relative(self.relative)
            .shifted(self.shifted)
            .replace(self.replace)
            .columns(self.columns)
            .any_demands(self.any_demands)
            .extreme(self.extreme)
            .floats(self.floats)
            .distinct(self.distinct)
            .one_to_one(self.one_to_one)
            .uncapacitated(self.uncapacitated)
            .feasible_only(self.feasible_only);
        options = self.cases.into_iter().fold(options, Options::cases);
        if let Some(seconds) = self.max_time {
            options = options.max_time(time("max_time", seconds)?);
        }
        if let Some(seconds) = self.timeout {
            options = options.timeout(time("timeout", seconds)?);
        }
        options = self.max_skipped.into_iter().fold(options, Options::max_skipped);
        options = self.tolerance.into_iter().fold(options, Options::tolerance);
        options = self.max_position.into_iter().fold(options, Options::max_position);
        let judged = named("judge", self.judge, [Judged::Cost, Judged::Count].into_iter())?;
        options = judged.into_iter().fold(options, Options::judge);
        options = options.pose(named("pose", self.pose, Feature::all())?);
        Ok(named("family", self.family, Family::all())?.into_iter().fold(options, Options::family))
    }
}

/// The values among `all` that have these names.
fn named<T: ToString>(
    keyword: &str,
    names: impl IntoIterator<Item = String>,
    all: impl Iterator<Item = T> + Clone,
) -> PyResult<Vec<T>> {
    let find = |name: String| {
        all.clone().find(|it| it.to_string() == name).ok_or_else(|| {
            let names = Vec::from_iter(all.clone().map(|it| it.to_string())).join(", ");
            PyValueError::new_err(format!("{keyword}={name}: it must be one of {names}"))
        })
    };
    names.into_iter().map(find).collect()
}

/// Returns the report of a run that passed, or else the parts of its failure.
#[pyfunction]
pub fn check<'py>(solver: Object<'py>, wanted: Wanted) -> PyResult<Object<'py>> {
    let options = wanted.options()?;
    run(&solver, |guest| guest.check(options).map(|mix| mix.to_string()))
}

#[pyfunction]
pub fn replay<'py>(solver: Object<'py>, path: PathBuf, wanted: Wanted) -> PyResult<Object<'py>> {
    let has_promise = wanted.judge.is_some() || wanted.tolerance.is_some();
    let options = wanted.options()?;
    run(&solver, |guest| guest.replay(&path, &options, has_promise))
}

#[pyfunction]
pub fn judge<'py>(solver: Object<'py>, case: &str, wanted: Wanted) -> PyResult<Object<'py>> {
    let options = wanted.options()?;
    run(&solver, |guest| guest.judge(case, &options).map(|()| String::new()))
}

#[pyfunction]
pub fn require_cases(wanted: Wanted) -> PyResult<()> {
    guest::require_cases(&wanted.options()?).map_err(PyValueError::new_err)
}

/// The fields of the case for these choices, if they give one.
#[pyfunction]
pub fn draw_case<'py>(
    py: Python<'py>,
    wanted: Wanted,
    seed: u64,
    may_spread: bool,
    points: &[u8],
) -> PyResult<Option<Object<'py>>> {
    let instance = guest::drawn(&wanted.options()?, seed, may_spread, points);
    instance.map(|instance| fields(py, &instance)).transpose()
}

fn run<'py>(
    solver: &Object<'py>,
    job: impl FnOnce(Guest<'_>) -> Result<String, Halt>,
) -> PyResult<Object<'py>> {
    let (py, mut interrupt) = (solver.py(), None);
    let mut solve = |instance: &Instance, limit: Option<Duration>| {
        let seconds = limit.map(|it| it.as_secs_f64());
        match py.check_signals().and_then(|()| solver.call1((fields(py, instance)?, seconds))) {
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
            let case = failure.instance().map(|it| fields(py, it)).transpose()?;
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
