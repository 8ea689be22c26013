"""Test a solver of your own against linematch's references, inside pytest.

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
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InfeasibleError, InputError
from ._points import Matching

__all__ = ["Case", "CheckFailure", "check", "replay"]


@dataclass(frozen=True, eq=False)
class Case:
    """A problem for a solver. Up to `pairs`, its fields mean what `match_points` takes them to.

    Attributes:
        s, t: The positions.
        demand_s, demand_t, capacity_s, capacity_t: Each point's least and most partners.
        before, after: The ends of the window, or `None` for no limit. With `shifted` one may be
            negative, and with `relative` it may be text such as "10%" or "2+0.5%".
        partial: Whether demands are soft. Unlike in `match_points`, a window does not imply it.
        penalty: What each unit of unmet demand costs, if anything.
        pairs: The number of pairs, if that is fixed.
        coordinates_s, coordinates_t: A row for each point, with a value for each column of the
            distance. The first is its position.
        spans_s, spans_t: For each point and each condition, a start and an end. A pair's spans
            must meet in every condition, ends included.
        metric: "euclidean", "squared" or "manhattan".
        radius: The most that a pair may cost, or `None` for no limit.
    """

    s: NDArray[Any]
    t: NDArray[Any]
    demand_s: NDArray[np.int64]
    demand_t: NDArray[np.int64]
    capacity_s: NDArray[np.int64]
    capacity_t: NDArray[np.int64]
    before: int | float | str | None
    after: int | float | str | None
    partial: bool
    penalty: int | float | None
    pairs: int | None
    coordinates_s: NDArray[Any] = field(default_factory=lambda: np.empty((0, 1)))
    coordinates_t: NDArray[Any] = field(default_factory=lambda: np.empty((0, 1)))
    spans_s: NDArray[Any] = field(default_factory=lambda: np.empty((0, 0, 2)))
    spans_t: NDArray[Any] = field(default_factory=lambda: np.empty((0, 0, 2)))
    metric: str = "euclidean"
    radius: int | float | None = None

    def keywords(self) -> dict[str, Any]:
        """The arguments for `match_points` that pose this problem.

        Raises:
            InputError: If it has spans, which `columns=True` poses together with `windows=True`.
        """
        if self.spans_s.shape[1] > 0:
            raise InputError("this case has spans, and match_points cannot pose those")
        keywords = {name: value for name, value in vars(self).items() if name not in _OFF_LINE}
        keywords["require_all"] = not self.partial
        if self.coordinates_s.shape[1] > 1:
            keywords |= {"s": self.coordinates_s, "t": self.coordinates_t}
            keywords |= {end: {0: keywords[end]} for end in _ENDS if keywords[end] is not None}
        if self.metric != "euclidean":
            keywords["metric"] = self.metric
        if self.radius is not None:
            keywords["radius"] = self.radius
        return keywords


_ENDS = ("before", "after")
_OFF_LINE = ("coordinates_s", "coordinates_t", "spans_s", "spans_t", "metric", "radius")


def _case(fields: tuple[Any, ...]) -> Case:
    on_line, lists, metric, radius = fields
    coordinates, spans = ([*lists[at], *lists[at + 1]] for at in (0, 2))
    # Both sides go into one array first, so that an empty side gets the other's shape.
    dtype, in_s = on_line[0].dtype, len(on_line[0])
    columns, conditions = (len(coordinates[0]), len(spans[0])) if coordinates else (1, 0)
    arrays = (
        np.array(coordinates, dtype).reshape(len(coordinates), columns),
        np.array(spans, dtype).reshape(len(spans), conditions, 2),
    )
    sides = [side for both in arrays for side in (both[:in_s], both[in_s:])]
    values: tuple[Any, ...] = (*on_line, *sides, metric, radius)
    return Case(*values)


Solver = Callable[[Case], object]


class CheckFailure(AssertionError):
    """A solver gave a wrong answer. The message is the whole report.

    Attributes:
        verdict: Such as "wrong cost", "invalid pairs" or "crash".
        case: The failing case, as small as shrinking could make it.
    """

    verdict: str
    case: Case
    _file: tuple[str, bytes]

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write the case to a file for `replay`, and return its path.

        A path that ends in `.csv` is that file. Any other is a folder, in which the file is named
        for what it holds.
        """
        name, contents = self._file
        file = Path(path) if Path(path).suffix == ".csv" else Path(path, name)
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
    family: str | Sequence[str] = (),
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

    The solver runs in this process, so nothing ends one that hangs but Ctrl-C. It takes a `Case`,
    and returns one of:

    - the pairs, each an index into `s` and one into `t`;
    - a tuple of two NumPy arrays of such indices, as SciPy does, or a `Matching`;
    - the cost alone, with any penalties;
    - "infeasible", or it raises `InfeasibleError`;
    - "skip", for a case that is outside what it solves.

    Args:
        cases: How many to pose: 300, or with `max_time` no limit.
        seed: The same seed poses the same cases.
        max_points: The size of the last and largest.
        max_time, shrink_time: The seconds after which posing, and shrinking, end.
        family: Pose only these families.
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
    family = [family] if isinstance(family, str) else list(family)
    wanted = dict(locals())
    __tracebackhide__ = True
    limits = {"cases": (1, 2**32 - 1), "seed": (0, 2**64 - 1), "max_points": (2, 1_000_000)}
    for name, (least, most) in limits.items():
        if wanted[name] is not None and not least <= wanted[name] <= most:
            raise InputError(f"{name}={wanted[name]}: it must be from {least} to {most}")
    return _require_passed(_core.check(_answering(solver), wanted))


def replay(solver: Solver, path: str | os.PathLike[str]) -> None:
    """Pose a saved case to `solver`, or all that are in a folder.

    Raises:
        CheckFailure: For the first wrong answer or exception.
    """
    __tracebackhide__ = True
    _require_passed(_core.replay(_answering(solver), Path(path)))


def _answering(solver: Solver) -> Callable[[tuple[Any, ...]], object]:
    """The solver, with its answer as a word, a number or a list of pairs."""
    if not callable(solver):
        raise TypeError(f"solver must be a function, not of type {type(solver).__name__}")

    def answer(fields: tuple[Any, ...]) -> object:
        try:
            reply = solver(_case(fields))
        except InfeasibleError:
            return "infeasible"
        if isinstance(reply, Matching):
            reply = reply.s, reply.t
        if isinstance(reply, tuple) and [type(it) for it in reply] == [np.ndarray] * 2:
            return [*zip(reply[0].tolist(), reply[1].tolist(), strict=True)]
        if isinstance(reply, (np.ndarray, np.generic)):
            return reply.tolist()
        return list(reply) if isinstance(reply, Iterable) and not isinstance(reply, str) else reply

    return answer


def _require_passed(outcome: str | tuple[str, str, tuple[Any, ...], str, bytes]) -> str:
    __tracebackhide__ = True
    if isinstance(outcome, str):
        return outcome
    report, verdict, fields, name, contents = outcome
    failure = CheckFailure(report)
    failure.verdict, failure.case, failure._file = verdict, _case(fields), (name, contents)
    raise failure
