"""Arrays as the library borrows them. Only one that has another type or layout is copied."""

import datetime
from decimal import Decimal
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from ._decimals import in_steps
from ._errors import InputError

Array = NDArray[Any]

_INTEGERS, _FLOATS = np.dtype(np.int64), np.dtype(np.float64)
_EXPONENTS = {"s": 0, "ms": -3, "us": -6, "ns": -9, "ps": -12, "fs": -15, "as": -18}


class Column(NamedTuple):
    """The fields of `linematch::request::frame::Column`."""

    name: str
    frame: str | None
    # Numbers, or decimals as whole numbers and their exponent, or labels and each row's code.
    cells: Array | tuple[Array, int] | tuple[list[str], Array]
    # Where there is no value, and whether that is because the user hid it.
    mask: tuple[Array, bool] | None = None
    times: tuple[str, int] | None = None


# The positions, the demands, the capacities, the strata, and the columns that keywords name.
Frame = tuple[Column | None, Column | None, Column | None, list[Column], list[Column]]


def of_array(values: object, name: str) -> list[Column]:
    """Read anything that NumPy can make a vector or a matrix of. One column is a vector."""
    try:
        array = np.asanyarray(values)
    except ValueError as error:
        raise InputError(f"{name} is no array: {error}") from None
    if isinstance(values, (list, tuple)) and _may_have_changed(array):
        array = np.array(values, dtype=object)
    elif hasattr(values, "isna") and array.ndim == 1 and _may_have_changed(array):
        # An array of pandas makes floats of its integers if one is missing.
        array = np.array(cast(Any, values).tolist(), dtype=object)
    if array.ndim == 1:
        return [_of_maskable(array, name, None)]
    if array.ndim != 2 or array.shape[1] == 0:
        raise InputError(
            f"{name} must have the shape (points,) or (points, columns), not {array.shape}"
        )
    # A column of NumPy's class `matrix` would still have two dimensions.
    if type(array) is not np.ndarray:
        array = np.ma.array(np.asarray(array), mask=np.ma.getmask(array))
    if array.shape[1] == 1:
        return [_of_maskable(array[:, 0], name, None)]
    return [_of_maskable(column, str(nth), name) for nth, column in enumerate(array.T)]


def _of_maskable(array: Array, name: str, frame: str | None) -> Column:
    if type(array) is np.ndarray:
        return of_vector(array, name, frame)
    hidden = np.ma.getmaskarray(array)
    column = of_vector(np.asarray(array), name, frame, hidden)
    if column.mask is None or (column.mask[0] == hidden).all():
        return column._replace(mask=(as_bytes(hidden), True))
    return column


def of_vector(array: Array, name: str, frame: str | None, absent: Array | None = None) -> Column:
    """Read numbers, times or labels. The rows that are `absent` may hold anything."""
    kind, mask = array.dtype.kind, None if absent is None else (as_bytes(absent), False)
    if array.dtype == _FLOATS or array.dtype == _INTEGERS:
        return Column(name, frame, _packed(array), mask)
    if kind in "biuf":
        with np.errstate(over="ignore"):
            cells = array.astype(_FLOATS if kind == "f" else _INTEGERS)
        is_changed = (cells != array) & (array == array)
        if absent is not None:
            is_changed &= ~absent
        if is_changed.any():
            row = int(is_changed.argmax())
            raise InputError(f"{array[row]} in row {row} of {name} does not fit {cells.dtype}", row)
        return Column(name, frame, cells, mask)
    if kind in "mM":
        return _of_times(array, name, frame)._replace(mask=mask)
    if kind == "O":
        return _of_objects(array, name, frame, absent)
    if kind in "UT":
        return of_labels(array, name, frame, absent)
    raise TypeError(f"{name} must hold numbers or times, not {array.dtype}")


def of_labels(array: Array, name: str, frame: str | None, absent: Array | None) -> Column:
    """Read each distinct value as a category."""
    known: dict[object, int] = {}
    present = array if absent is None else array[~absent]
    codes = np.full(len(array), -1, np.int32)
    found = [known.setdefault(value, len(known)) for value in present.tolist()]
    codes[slice(None) if absent is None else ~absent] = found
    # A lone surrogate has no UTF-8.
    labels = [str(value).encode(errors="backslashreplace").decode() for value in known]
    return Column(name, frame, (labels, codes))


def as_bytes(mask: Array) -> Array:
    """A boolean array may hold any bytes, which Rust's booleans may not."""
    return _packed(mask).view(np.uint8)


def _packed(array: Array) -> Array:
    flags = array.flags
    return array if flags.c_contiguous and flags.aligned else array.copy()


def _may_have_changed(array: Array) -> bool:
    """NumPy gives all of a list one type: texts beside a text, and floats beside a float."""
    if array.dtype.kind == "U":
        return True
    return array.dtype == _FLOATS and bool((np.abs(array) >= 2.0**53).any())


def _of_times(array: Array, name: str, frame: str | None) -> Column:
    unit, _ = np.datetime_data(array.dtype)
    if array.dtype.kind == "m" and unit in ("Y", "M"):
        raise TypeError(f"{name} counts months or years, which have no fixed length")
    if array.dtype.kind == "M" and unit in ("Y", "M", "W", "D"):
        kind, unit = "dates", "D"
    else:
        kind = "durations" if array.dtype.kind == "m" else "local"
        unit = unit if unit in _EXPONENTS else "s"
    ticks = array.astype(f"{array.dtype.kind}8[{unit}]", copy=False)
    if ticks is not array and not np.array_equal(ticks.astype(array.dtype), array, equal_nan=True):
        raise InputError(f"{name} does not fit 64 bits in the unit {unit}")
    return Column(name, frame, _packed(ticks).view(np.int64), None, (kind, _EXPONENTS.get(unit, 0)))


def _of_objects(array: Array, name: str, frame: str | None, absent: Array | None) -> Column:
    values = array.tolist()
    lacks = np.array([_is_missing(it) for it in values], bool)
    lacks = lacks if absent is None else lacks | absent
    present = array[~lacks].tolist()
    kinds = set(map(type, present))

    def are_all(*wanted: type) -> bool:
        return all(issubclass(kind, wanted) for kind in kinds)

    is_zoned = False
    # NumPy's durations are a subclass of its integers.
    if np.timedelta64 in kinds and not are_all(datetime.timedelta, np.timedelta64):
        raise TypeError(f"only some of the values of {name} are durations")
    if np.timedelta64 in kinds:
        typed = _in_one_unit(present, name)
    elif are_all(int, np.integer, np.bool_):
        typed = _exactly(present, _INTEGERS, name)
    elif are_all(int, float, np.integer, np.floating):
        typed = _exactly(present, _FLOATS, name)
    elif are_all(datetime.date, np.datetime64) or are_all(datetime.timedelta):
        zones = {getattr(it, "tzinfo", None) is not None for it in present}
        if len(zones) > 1:
            raise InputError(f"only some of the times of {name} have a zone")
        typed, is_zoned = _in_one_unit(present, name), True in zones
    elif are_all(int, Decimal):
        decimals = [Decimal(0 if lack else it) for it, lack in zip(values, lacks, strict=True)]
        return Column(name, frame, in_steps(decimals, name), (as_bytes(lacks), False))
    elif are_all(int, float, Decimal):
        raise TypeError(f"{name} has Decimals beside floats; cast it to one of the two")
    else:
        return of_labels(array, name, frame, lacks)

    column = of_vector(with_gaps(typed, lacks), name, frame, lacks)
    return in_a_zone(column) if is_zoned else column


def _is_missing(value: object) -> bool:
    if isinstance(value, (float, np.floating)):
        return bool(value != value)
    if isinstance(value, Decimal):
        return value.is_nan()
    # pandas need not be installed, so its two missing values go by the names of their types.
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def with_gaps(present: Array, absent: Array) -> Array:
    """The values in their rows, with a zero in each row that is `absent`."""
    whole = np.zeros(len(absent), present.dtype)
    whole[~absent] = present
    return whole


def in_a_zone(column: Column) -> Column:
    """The same times, known to be in UTC."""
    return column._replace(times=column.times and ("instants", column.times[1]))


def _exactly(numbers: list[Any], dtype: np.dtype[Any], name: str) -> Array:
    try:
        array = np.array(numbers, dtype)
        if array.tolist() == numbers:
            return array
    except OverflowError:
        pass
    raise InputError(f"{name} has a number that does not fit {dtype}")


def _in_one_unit(times: list[Any], name: str) -> Array:
    """NumPy takes the finest unit among the times, and lets those that do not fit it wrap round."""
    times = [_numpy_time(it) for it in times]
    units = {it.dtype for it in times}
    try:
        array = np.array(times, np.result_type(*units))
    except (TypeError, OverflowError):
        raise TypeError(f"the times of {name} have no unit in common") from None
    for unit in units - {array.dtype}:
        own = np.array([it for it in times if it.dtype == unit], unit)
        if not np.array_equal(own.astype(array.dtype).astype(unit), own, equal_nan=True):
            finest, _ = np.datetime_data(array.dtype)
            raise InputError(f"{name} does not fit 64 bits in the unit {finest}")
    return array


def _numpy_time(time: Any) -> Any:
    if isinstance(time, (np.datetime64, np.timedelta64)):
        return time
    if hasattr(time, "to_numpy"):
        return time.to_numpy()
    if isinstance(time, datetime.timedelta):
        return np.timedelta64(time)
    if getattr(time, "tzinfo", None) is not None:
        time = time.astimezone(datetime.UTC).replace(tzinfo=None)
    return np.datetime64(time)
