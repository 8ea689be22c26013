"""Test a solver of your own against linematch's references, inside pytest.

>>> from scipy.optimize import linear_sum_assignment
>>> report = check_assignment(linear_sum_assignment)
>>> def in_order(case):  # Right whenever both sides are as long, and each point has one partner.
...     return case.s.argsort(), case.t.argsort()
>>> report = check(in_order, one_to_one=True, feasible_only=True)
>>> try:
...     check(lambda case: [(i, i) for i in range(len(case.s))], one_to_one=True)
... except CheckFailure as failure:
...     len(failure.case.s), len(failure.case.t)
(2, 2)
"""

import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core
from ._case import Case, case_of, file_text
from ._errors import InputError
from ._worker import AnySolver, Matrix, MatrixSolver, Posed, Solver, Worker

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = [
    "Case",
    "CheckFailure",
    "cases",
    "check",
    "check_assignment",
    "judge",
    "matrices",
    "replay",
]


class CheckFailure(AssertionError):
    """A solver gave a wrong answer. The message is the whole report.

    Attributes:
        verdict: Such as "wrong cost", "invalid pairs" or "crash".
        case: The failing case, as small as shrinking could make it.
        matrix: The same, in place of `case`, if a matrix was posed.
    """

    verdict: str
    case: Case
    matrix: Matrix
    _file: tuple[str, bytes]

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write the case to a file for `replay`, and return its path.

        A path that ends in `.csv` or `.txt` is that file. Any other is a folder, in which the file
        is named for what it holds.
        """
        name, contents = self._file
        file = Path(path) if Path(path).suffix in (".csv", ".txt") else Path(path, name)
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(contents)
        return file


def check(
    solver: Solver,
    *,
    cases: int | None = None,
    seed: int = 0,
    max_points: int = 80,
    max_time: float | None = None,
    shrink_time: float = 60,
    timeout: float | None = None,
    regressions: str | os.PathLike[str] | None = None,
    judge: str | None = None,
    tolerance: float | None = None,
    max_skipped: float | None = None,
    max_position: int | None = None,
    family: str | Sequence[str] = (),
    pose: str | Sequence[str] = (),
    demands: bool = False,
    windows: bool = False,
    relative: bool = False,
    shifted: bool = False,
    replace: bool = False,
    columns: bool = False,
    any_demands: bool = False,
    extreme: bool = False,
    floats: bool = False,
    distinct: bool = False,
    one_to_one: bool = False,
    uncapacitated: bool = False,
    feasible_only: bool = False,
) -> str:
    """Pose cases to `solver`, small ones first, and return a report of what they were.

    The solver takes a `Case`, and returns one of:

    - the pairs, each an index into `s` and one into `t`;
    - a tuple of two NumPy arrays of such indices, as SciPy does, or a `Matching`;
    - the cost alone, with any penalties;
    - "infeasible", or it raises `InfeasibleError`;
    - "skip", for a case that is outside what it solves, which is then replaced.

    Args:
        cases: How many to have answered: 300, or with `max_time` no limit.
        seed: The same seed poses the same cases.
        max_points: The size of the last and largest.
        max_time, shrink_time: The seconds after which posing, and shrinking, end.
        timeout: The seconds that one answer may take. The solver then runs in a child process, so
            a hang or a crash in native code is shrunk like any failure. Otherwise it runs in
            this one, where Ctrl-C ends only Python code.
        regressions: A folder whose cases are posed first, and in which a new failure is saved.
        judge: "count" if the solver promises only the most pairs. The default is "cost".
        tolerance: The share of the optimum by which a cost may miss it.
        max_skipped: Fail if more than this share is skipped. The default is 0.99.
        max_position: Pose no position further than this from 0. The default is ten million.
        family: Pose only these families.
        pose: Pose only these of "window", "partial", "penalty", "pairs" and "relative", and
            always the first. It implies `windows`.
        demands: Pose optional points and demands above 1 too.
        windows: Pose windows, soft demands, penalties and pair counts too.
        relative: Pose windows with a share of S's position too. It implies `windows`.
        shifted: Pose windows that leave out 0 too. It implies `windows`.
        replace: Pose only cases with replacement, in which any number of S may share a T.
        columns: Pose several columns under any metric, and with `windows` a radius and spans.
        any_demands: Pose demands above 1 against any capacities too.
        extreme: Pose the whole range of 64-bit positions too.
        floats: Pose floats, and allow for their rounding.
        distinct: Pose no coincident points.
        one_to_one: Pose capacities of 1 and sides of equal size.
        uncapacitated: Pose no capacity that could bind.
        feasible_only: Pose no infeasible case.

    Raises:
        CheckFailure: For the first wrong answer or exception, once its case is shrunk.
    """
    options = dict(locals())
    __tracebackhide__ = True
    report = _check(Worker(solver, takes=tuple), options, "*.csv")
    return report + "\nthese were points; a solver for any cost matrix needs check_assignment too"


def check_assignment(
    solver: MatrixSolver,
    *,
    without: str | Sequence[str] = (),
    extreme: bool = False,
    cases: int | None = None,
    seed: int = 0,
    max_points: int = 80,
    max_position: int | None = None,
    max_time: float | None = None,
    shrink_time: float = 60,
    timeout: float | None = None,
    regressions: str | os.PathLike[str] | None = None,
    tolerance: float | None = None,
    max_skipped: float | None = None,
    feasible_only: bool = False,
) -> str:
    """Pose 3,000 cost matrices to `solver`, tiny ones first, and return a report of what they were.

    The solver takes an array of `float64`. It answers as under `check`, or with the column of each
    row and -1 for none. To a matrix with a NaN it must say "refused". A `ValueError` counts as
    that, or as "infeasible" if the matrix has an `inf`. The other keywords are those of `check`.

    Args:
        without: Pose no matrix with any of "rectangles", "empty", "negatives", "floats",
            "forbidden", "sentinels" and "invalid".
        extreme: Pose huge costs of both signs too.
        max_points: The rows and columns of the largest, together.
        max_position: Pose no cost further than this from 0, but for sentinels.

    Raises:
        CheckFailure: For the first wrong answer or exception, once its matrix is shrunk.
    """
    options = dict(locals(), matrix=True)
    __tracebackhide__ = True
    return _check(Worker(solver, takes=np.ndarray), options, "*.txt")


def _check(worker: Worker, options: dict[str, Any], saved_files: str) -> str:
    __tracebackhide__ = True
    wanted, regressions = _wanted(options), options["regressions"]
    with closing(worker):
        if regressions is not None and any(Path(regressions).rglob(saved_files)):
            # A solver may have come to skip what it once got wrong.
            outcome = _core.replay(worker, Path(regressions), wanted | {"max_skipped": 1.0})
            if isinstance(outcome, tuple) and outcome[1] != "all skipped":
                _require_passed(outcome)
        try:
            return _require_passed(_core.check(worker, wanted))
        except CheckFailure as failure:
            if regressions is not None and not failure.verdict.endswith("skipped"):
                failure.add_note(f"saved {failure.save(regressions)}")
            raise


def replay(
    solver: AnySolver,
    path: str | os.PathLike[str],
    *,
    timeout: float | None = None,
    judge: str | None = None,
    tolerance: float | None = None,
    max_skipped: float | None = None,
) -> None:
    """Pose a saved case to `solver`, or all that are in a folder. A matrix comes as an array.

    The keywords are those of `check`, and the first three override what a file records. If any case
    is skipped, the share is printed.

    Raises:
        CheckFailure: For the first wrong answer or exception, or if too many cases are skipped.
    """
    options = dict(locals())
    __tracebackhide__ = True
    with closing(Worker(solver)) as worker:
        print(_require_passed(_core.replay(worker, Path(path), _wanted(options))), end="")


def judge(
    case: Case | Matrix, answer: object, *, judge: str | None = None, tolerance: float | None = None
) -> None:
    """Judge one answer as `check` would, but shrink nothing. "skip" passes.

    Raises:
        CheckFailure: If the answer is wrong.
    """
    __tracebackhide__ = True
    wanted = _wanted({"judge": judge, "tolerance": tolerance, "matrix": not isinstance(case, Case)})
    text = file_text(case) if isinstance(case, Case) else _matrix_text(np.asarray(case, float))
    _require_passed(_core.judge(Worker(lambda _: answer), text, wanted))


def _matrix_text(matrix: Matrix) -> str:
    if matrix.ndim != 2:
        raise InputError(f"a matrix has two dimensions, and this has {matrix.ndim}")
    return "".join(" ".join(map(str, row)) + "\n" for row in [matrix.shape, *matrix.tolist()])


def cases(**options: Any) -> "SearchStrategy[Case]":
    """A Hypothesis strategy for the cases that `check` would pose. It needs that package.

    Args:
        options: `max_points`, and the keywords of `check` from `max_position` on.

    >>> from hypothesis import given
    >>> @given(cases(one_to_one=True))
    ... def test_sorting(case):
    ...     judge(case, (case.s.argsort(), case.t.argsort()))
    >>> test_sorting()
    """
    from hypothesis import strategies

    wanted = _wanted_of_strategy("cases", check, options)

    def draw(seed: int, may_spread: bool, points: list[bytes]) -> tuple[Any, ...] | None:
        return _core.draw_case(wanted, seed, may_spread, b"".join(points))

    point = strategies.binary(min_size=4, max_size=4)
    points = strategies.lists(point, min_size=2, max_size=wanted["max_points"])
    drawn = strategies.builds(draw, strategies.integers(0, 2**32), strategies.booleans(), points)
    return drawn.filter(lambda fields: fields is not None).map(lambda it: case_of(it or ()))


def matrices(**options: Any) -> "SearchStrategy[Matrix]":
    """A Hypothesis strategy for the kinds of matrix that `check_assignment` poses, up to 12 by 12.

    Args:
        options: `without`, `extreme`, `max_points`, `max_position` and `feasible_only`.

    >>> from hypothesis import given
    >>> from scipy.optimize import linear_sum_assignment
    >>> @given(matrices(without="invalid", feasible_only=True))
    ... def test_scipy(matrix):
    ...     judge(matrix, linear_sum_assignment(matrix))
    >>> test_scipy()
    """
    from hypothesis import strategies

    wanted = _wanted_of_strategy("matrices", check_assignment, options)
    # These are enough for the largest matrix of the byte layout.
    choices = strategies.binary(min_size=301, max_size=301)
    return choices.map(lambda it: _core.draw_matrix(wanted, it)).filter(lambda it: it is not None)


def _wanted_of_strategy(name: str, like: Any, options: dict[str, Any]) -> dict[str, Any]:
    known = (like.__kwdefaults__.keys() & set(_core.case_flags())) - {"cases", "max_time", "seed"}
    for keyword in options.keys() - known:
        raise TypeError(f"{name}() got an unexpected keyword argument {keyword!r}")
    wanted = _wanted(options | {"matrix": like is check_assignment})
    _core.require_cases(wanted)
    return wanted


_DEFAULTS: dict[str, Any] = (check.__kwdefaults__ or {}) | {"matrix": False, "without": ()}
_LIMITS = {
    "max_skipped": (0, 1),
    "tolerance": (0, sys.float_info.max),
    "timeout": (0.001, 1_000_000),
}


def _wanted(options: dict[str, Any]) -> dict[str, Any]:
    """Every keyword of `check`, as the library takes it."""
    wanted = _DEFAULTS | options
    for name, (least, most) in _LIMITS.items():
        if wanted[name] is not None and not least <= wanted[name] <= most:
            raise InputError(f"{name}={wanted[name]}: it must be from {least} to {most}")
    given = {name: _text(wanted[name]) for name in _core.case_flags()}
    return wanted | {"case_flags": {name: text for name, text in given.items() if text}}


def _text(value: object) -> str:
    """A flag's value as the command takes it. It is empty for one that is not given."""
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(value)
    return "" if value is None or (isinstance(value, bool | np.bool_) and not value) else str(value)


def _require_passed(outcome: str | tuple[str, str, Posed, str, bytes]) -> str:
    __tracebackhide__ = True
    if isinstance(outcome, str):
        return outcome
    report, verdict, posed, name, contents = outcome
    failure = CheckFailure(report)
    failure.verdict, failure._file = verdict, (name, contents)
    if isinstance(posed, tuple):
        failure.case = case_of(posed)
    else:
        failure.matrix = posed
    raise failure
