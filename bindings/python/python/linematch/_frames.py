"""Frames of pandas, polars and Arrow: their columns in, and new frames of the same kind out."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import narwhals.stable.v2 as nw
import numpy as np

from . import _core
from ._columns import Array, Column, Frame, in_a_zone, of_labels, of_vector, with_gaps
from ._errors import InputError
from ._texts import Texts

Names = str | Sequence[str] | None


def listed(names: Names) -> list[str]:
    """One name, several or none, without repeats."""
    if names is None:
        return []
    return [names] if isinstance(names, (str, int)) else list(dict.fromkeys(names))


def of_series(series: nw.Series[Any], name: str, frame: str | None) -> Column:
    """Read a column by its type. Categories stay labels, even if they are numbers."""
    dtype, absent = series.dtype, series.is_null().to_numpy() if series.null_count() else None
    if dtype in (nw.String, nw.Categorical, nw.Enum):
        # With a null among them, categories that are integers would come as floats.
        labels = np.asarray((series if absent is None else series.drop_nulls()).to_numpy())
        return of_labels(
            labels if absent is None else with_gaps(labels, absent), name, frame, absent
        )
    if dtype == nw.Decimal:
        return of_vector(np.array(series.to_list(), object), name, frame, absent)
    # With a null among them, integers would come as floats.
    if absent is not None and (dtype.is_integer() or dtype == nw.Boolean):
        series = series.fill_null(False if dtype == nw.Boolean else 0)
    if dtype in (nw.Int128, nw.UInt128):
        series = _in_64_bits(series, name)
    column = of_vector(series.to_numpy(), name, frame, absent)
    return in_a_zone(column) if getattr(dtype, "time_zone", None) else column


def _in_64_bits(integers: nw.Series[Any], name: str) -> nw.Series[Any]:
    """NumPy has no wider integers, so polars would refuse these or make floats of them."""
    for extreme in (integers.min(), integers.max()):
        if extreme is not None and not -(2**63) <= extreme < 2**63:
            row = integers.to_list().index(extreme)
            raise InputError(f"{extreme} in row {row} of {name} does not fit int64", row)
    return integers.cast(nw.Int64)


class Table:
    """A caller's frame, which is never changed."""

    def __init__(self, data: Any, name: str) -> None:
        self.is_pandas = nw.dependencies.is_pandas_dataframe(data)
        self.is_arrow = nw.dependencies.is_pyarrow_table(data)
        if not (self.is_pandas or self.is_arrow or nw.dependencies.is_polars_dataframe(data)):
            kinds = "a DataFrame of pandas or polars, or a Table of Arrow"
            raise TypeError(f"{name} must be {kinds}, not of type {type(data).__name__}")
        self.native, self.name = data, name
        self.frame: nw.DataFrame[Any] = nw.from_native(data, eager_only=True)
        self.names = self.frame.columns

    def series(self, name: str, keyword: str) -> nw.Series[Any]:
        """The column that a keyword names."""
        if not isinstance(name, Hashable) or name not in self.names:
            raise InputError(f"{keyword}: {self._lack_of(name)}")
        return self.frame.get_column(name)

    def _lack_of(self, name: object) -> str:
        among = ", ".join(map(repr, self.names[:100]))
        return f"{self.name} has no column {name!r} among {among}"

    def name_spelled(self, heading: str) -> str:
        """The library knows a column by a text, but pandas may know it by a number."""
        names: list[str] = [name for name in self.names if str(name) == heading]
        if not names:
            raise InputError(self._lack_of(heading))
        if len(names) > 1:
            raise InputError(f"{self.name} has {len(names)} columns that are spelled {heading}")
        return names[0]

    def column(self, name: str, keyword: str) -> Column:
        """The same as the library takes it."""
        return of_series(self.series(name, keyword), str(name), self.name)

    def points(
        self,
        position: Column | None,
        headings: Iterable[str],
        by: Names,
        demand: str | None = None,
        capacity: str | None = None,
    ) -> Frame:
        """The columns that make points. The `headings` are those that the library asks for."""
        return (
            position,
            None if demand is None else self.column(demand, "demand"),
            None if capacity is None else self.column(capacity, "capacity"),
            [self.by_value(name, "by") for name in listed(by)],
            [
                of_series(self.frame.get_column(self.name_spelled(heading)), heading, self.name)
                for heading in dict.fromkeys(headings)
            ],
        )

    def by_value(self, name: str, keyword: str) -> Column:
        """Strata and treatments go by value, whether or not they are kept in a category."""
        series = self.series(name, keyword)
        native = series.to_native()
        if self.is_pandas and series.dtype in (nw.Categorical, nw.Enum):
            return of_vector(native.to_numpy(object), str(name), self.name)
        if self.is_arrow and series.dtype == nw.Categorical:
            series = nw.from_native(native.cast(native.type.value_type), series_only=True)
        return of_series(series, str(name), self.name)

    def take(self, name: str, rows: Array, has_gaps: bool) -> Any:
        """A column's values in these rows, with a null for each -1."""
        return self.gathered(self.native[name], rows, has_gaps)

    def gathered(self, values: Any, rows: Array, has_gaps: bool) -> Any:
        """The same of a native series or of an array."""
        library = self.frame.__native_namespace__()
        if self.is_arrow:
            whole = library.array(values) if isinstance(values, np.ndarray) else values
            return whole.take(library.array(rows, mask=rows < 0))
        if not self.is_pandas:
            places = library.Series(rows)
            return library.Series(values).gather(
                places.set(places < 0, None) if has_gaps else places
            )
        is_plain = isinstance(values.dtype, np.dtype)
        if has_gaps and is_plain and values.dtype.kind in "biu":
            # pandas would make floats of these, and lose the last digits of large ones.
            return library.array(np.asarray(values)).take(rows, allow_fill=True)
        if is_plain:
            taken = library.api.extensions.take(np.asarray(values), rows, allow_fill=has_gaps)
            # A frame would look for another type among the values of a bare array of objects.
            return library.Series(taken, dtype=object) if taken.dtype == object else taken
        return values.array.take(rows, allow_fill=has_gaps)

    def like(self, columns: dict[str, Any]) -> Any:
        """A new frame of this kind."""
        library = self.frame.__native_namespace__()
        if self.is_pandas:
            return library.DataFrame(columns, copy=False)
        return library.table(columns) if self.is_arrow else library.DataFrame(columns)

    def with_columns(self, columns: dict[str, Any]) -> Any:
        """A copy of this frame, with its index, and more columns."""
        if self.is_pandas:
            return self.native.assign(**columns)
        return self._with(self.frame, columns)

    def some_rows(self, rows: Array, columns: dict[str, Array]) -> Any:
        """Some rows of this frame, and more columns."""
        if self.is_pandas:
            return self.native.take(rows).assign(**columns)
        return self._with(self.frame[rows], columns)

    def _with(self, frame: nw.DataFrame[Any], columns: dict[str, Any]) -> Any:
        if not columns:
            return frame.clone().to_native()
        added = nw.from_native(self.like(columns), eager_only=True)
        return frame.with_columns(*added.iter_columns()).to_native()


def plain_names(names: Sequence[object]) -> list[str]:
    """Those of a frame's names that a new column of ours could clash with."""
    return [it for it in names if isinstance(it, str) and it.isprintable()]


def added_name(usual: str, taken: Sequence[object], keywords: Texts, notes: list[str]) -> str:
    """The name for a new column. A note says so if it is not the usual one."""
    name, note = _core.added_name(keywords, usual, plain_names(taken))
    notes.extend([note] if note else [])
    return name
