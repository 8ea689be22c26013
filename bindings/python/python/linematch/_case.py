"""A case of the harness, as a solver gets it and as a file has it."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError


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
        if self.s.dtype.kind == "f":
            keywords["exact_floats"] = True
        if self.metric != "euclidean" or self.coordinates_s.shape[1] > 1:
            keywords["metric"] = self.metric
        if self.radius is not None:
            keywords["radius"] = self.radius
        return keywords


_ENDS = ("before", "after")
_OFF_LINE = ("coordinates_s", "coordinates_t", "spans_s", "spans_t", "metric", "radius")


def case_of(fields: tuple[Any, ...]) -> Case:
    """From what the library hands over."""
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


def file_text(case: Case) -> str:
    """The case file, which is how the library takes a case back."""
    further = [f"position{nth + 1}" for nth in range(1, case.coordinates_s.shape[1])]
    spans = [f"{end}{nth + 1}" for nth in range(case.spans_s.shape[1]) for end in ("start", "end")]
    ends = ["inf" if end is None else end for end in (case.before, case.after)]
    notes = {
        "linematch format": 3,
        "positions": "f64" if "f" in (case.s.dtype.kind, case.t.dtype.kind) else None,
        "on": " ".join(["position", *further]),
        "metric": case.metric,
        "radius": case.radius,
        "spans": " ".join(spans) or None,
        "window": None if ends == ["inf", "inf"] else "{} {}".format(*ends),
        "partial": "yes" if case.partial and case.penalty is None else None,
        "penalty": case.penalty,
        "pairs": case.pairs,
    }
    lines = [f"# {key}: {value}" for key, value in notes.items() if value is not None]
    lines.append(",".join(["side,position,demand,capacity", *further, *spans]))
    for side, on_line, coordinates, all_spans in (
        ("S", (case.s, case.demand_s, case.capacity_s), case.coordinates_s, case.spans_s),
        ("T", (case.t, case.demand_t, case.capacity_t), case.coordinates_t, case.spans_t),
    ):
        for index, cells in enumerate(zip(*(it.tolist() for it in on_line), strict=True)):
            cells += tuple(coordinates[index, 1:].tolist() if further else ())
            cells += tuple(all_spans[index].ravel().tolist() if spans else ())
            lines.append(",".join(map(str, (side, *cells))))
    return "\n".join(lines) + "\n"
