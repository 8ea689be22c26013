"""Matching arrays."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Unpack

import narwhals.stable.v2 as nw
import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core, _costs
from ._columns import Column, Frame, of_array, of_vector
from ._errors import InputError, warn
from ._frames import of_series
from ._keywords import HELP, Options
from ._texts import as_repeated, as_texts, document, require_known


@dataclass(frozen=True, eq=False)
class Matching:
    """An optimal set of pairs. On a line they run from left to right.

    Attributes:
        s: Each pair's index into `s`.
        t: Each pair's index into `t`.
        distance: Each pair's length. For times it is in days if all are dates, or else seconds.
        cost: Their total, without penalties: an exact `int` for whole numbers, an exact `Decimal`
            for `decimals=` and fractions of a second, and for floats the exact sum, rounded once.
        unmatched_s: The indices into `s` that are in no pair.
        unmatched_t: The same for `t`.
        error_bound: `None`, unless distances had to be rounded, as square roots are and floats
            that spread over more than 124 bits. Then the cost is at most this far from the optimum.
    """

    s: NDArray[np.int64]
    t: NDArray[np.int64]
    distance: NDArray[Any]
    cost: int | float | Decimal
    unmatched_s: NDArray[np.int64]
    unmatched_t: NDArray[np.int64]
    error_bound: float | None


def match_points(
    s: ArrayLike,
    t: ArrayLike,
    *,
    demand_s: ArrayLike | None = None,
    demand_t: ArrayLike | None = None,
    capacity_s: ArrayLike | None = None,
    capacity_t: ArrayLike | None = None,
    **options: Unpack[Options],
) -> Matching:
    """Find the pairs of least total distance that give every point its demand of partners.

    A distance D is a number in the positions' units, `"0.2sd"` for standard deviations of all
    positions, or for times a `timedelta` or a text such as `"3d"`, `"15min"` or `"50ms"`.

    Arrays of shape (n, k) are points with k columns, under `metric`. `radius` limits their
    distance, and a window names its column by number, as in `within={0: 2}`.

    Args:
        s, t: Integers, floats, `datetime64` or `timedelta64`, in any order. A point with a masked
            value stays unmatched. Other threads run meanwhile, and must not write to these arrays.
        demand_s, demand_t: The least number of partners, for all points or for each. It is 1.
        capacity_s, capacity_t: The greatest number. It is unlimited.
        KEYWORDS

    Raises:
        InputError: A keyword or a value is wrong.
        InfeasibleError: No matching meets the demands.

    >>> matching = match_points([0, 4, 9], [1, 2, 5, 6], capacity_s=[1, 2, 2], capacity_t=1)
    >>> matching.s, matching.t, matching.cost
    (array([0, 1, 1, 2]), array([0, 1, 2, 3]), 7)

    A pair that is on the window's edge as its floats are printed is in reach. For an exact total
    of numbers that were written as decimals, give `decimals`:

    >>> match_points([1.00], [1.05], within=0.05).cost
    0.050000000000000044
    >>> match_points([1.00], [1.05], within=0.05, decimals=2).cost
    Decimal('0.05')

    In the plane:

    >>> match_points([[0, 0], [9, 9]], [[3, 4], [30, 9]], ratio=1, radius=10).distance
    array([5.])
    """
    require_known(options, Options.__optional_keys__, "match_points")
    keywords: dict[str, object] = dict(options)
    of_s = _bound(demand_s, "demand_s", keywords), _bound(capacity_s, "capacity_s", keywords)
    of_t = _bound(demand_t, "demand_t", keywords), _bound(capacity_t, "capacity_t", keywords)
    in_s, in_t = _equally_wide(_columns(s, "s"), _columns(t, "t"))
    if len(in_s) == 1:
        frames: list[Frame] = [(in_s[0], *of_s, [], []), (in_t[0], *of_t, [], [])]
        texts = as_texts(keywords, position=0)
    else:
        frames = [(None, *of_s, [], in_s), (None, *of_t, [], in_t)]
        texts = as_repeated("on", range(len(in_s))) + as_texts(keywords)
    notes, fields = _core.match_points(frames[0], frames[1], texts)
    warn(notes)
    return Matching(*fields)


document(match_points, HELP)


def match_costs(
    matrix: Any,
    *,
    demand_s: ArrayLike | None = None,
    demand_t: ArrayLike | None = None,
    capacity_s: ArrayLike | None = None,
    capacity_t: ArrayLike | None = None,
    **options: Unpack[Options],
) -> Matching:
    """Find the pairs of least total cost that give every row and column its demand of partners.

    With `ratio=1` this does the job of SciPy's `linear_sum_assignment`.

    Args:
        matrix: An array, a frame or a SciPy sparse matrix, with a row for each point of S and a
            column for each of T. A cell that is infinite, masked or not stored forbids its pair.
            Other threads run meanwhile, and must not write to it.
        demand_s, demand_t: The least number of partners, for all points or for each. It is 1.
        capacity_s, capacity_t: The greatest number. It is unlimited.
        **options: Those of `match_points`, but for the windows and the metric.

    Returns:
        Rows and columns by their numbers from 0, whatever labels they have. `distance` holds
        each pair's cell.

    Raises:
        InputError: A keyword or a cell is wrong.
        InfeasibleError: No matching meets the demands.

    >>> matching = match_costs([[4, 1, 3], [2, 0, 5], [3, 2, 2]], ratio=1)
    >>> matching.s, matching.t, matching.cost
    (array([0, 1, 2]), array([1, 0, 2]), 5)
    """
    require_known(options, Options.__optional_keys__, "match_costs")
    keywords: dict[str, object] = dict(options)
    of_s = _bound(demand_s, "demand_s", keywords), _bound(capacity_s, "capacity_s", keywords)
    of_t = _bound(demand_t, "demand_t", keywords), _bound(capacity_t, "capacity_t", keywords)
    notes, fields = _core.match_points(
        (None, *of_s, [], []), (None, *of_t, [], []), as_texts(keywords), _costs.of_matrix(matrix)
    )
    warn(notes)
    return Matching(*fields)


def _columns(values: Any, name: str) -> list[Column]:
    # On a few points, telling the other kinds of input apart is a tenth of the call.
    if type(values) is np.ndarray and values.ndim == 1:
        return [of_vector(values, name, None)]
    if not isinstance(values, (np.ndarray, list, tuple)):
        if nw.dependencies.is_into_dataframe(values):
            raise InputError(
                f"{name} is a data frame, whose headings would be ignored; "
                f"give {name}.to_numpy(), or use join"
            )
        # NumPy alone would lose a series' time zone, and the digits of its nullable integers.
        series = values.to_series() if nw.dependencies.is_pandas_index(values) else values
        if (arrow := nw.dependencies.get_pyarrow()) and isinstance(series, arrow.Array):
            series = arrow.chunked_array([series])
        if nw.dependencies.is_into_series(series):
            return [of_series(nw.from_native(series, series_only=True), name, None)]
    return of_array(values, name)


def _equally_wide(s: list[Column], t: list[Column]) -> tuple[list[Column], list[Column]]:
    """Both sides' columns. An empty list has no width of its own, so it takes the other's."""
    if len(s) == len(t):
        return s, t
    if _is_empty_vector(s):
        return of_array(np.empty((0, len(t))), "s"), t
    if _is_empty_vector(t):
        return s, of_array(np.empty((0, len(s))), "t")
    raise InputError(f"s and t must have as many columns, but have {len(s)} and {len(t)}")


def _is_empty_vector(columns: list[Column]) -> bool:
    return len(columns) == 1 and len(columns[0].cells) == 0


def _bound(bound: Any, name: str, keywords: dict[str, object]) -> Column | None:
    """A bound for each point is a column. One for all goes among the keywords."""
    if bound is None:
        return None
    if isinstance(bound, (int, float)) or (dimensions := np.ndim(bound)) == 0:
        keywords[name] = bound.item() if isinstance(bound, np.ndarray) else bound
        return None
    if dimensions != 1:
        raise InputError(f"{name} must have one dimension, not {dimensions}")
    return _columns(bound, name)[0]
