"""Joining two frames, each row once."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeVar, Unpack, cast

import narwhals.stable.v2 as nw
import numpy as np

from . import _core
from ._columns import Array
from ._errors import InputError, warn
from ._frames import Names, Table, added_name
from ._index import with_index
from ._keys import Keys
from ._keywords import FrameOptions
from ._texts import as_repeated, as_texts, require_known

DataFrame = TypeVar("DataFrame")

# Whether the left and the right rows that have no partner appear.
_KEEPS = {"left": (True, False), "right": (False, True), "inner": (False, False)}
_KEEPS |= {"outer": (True, True), "full": (True, True)}


def join(
    left: DataFrame,
    right: DataFrame,
    on: Names = None,
    *,
    left_on: Names = None,
    right_on: Names = None,
    left_index: bool = False,
    right_index: bool = False,
    by: Names = None,
    left_by: Names = None,
    right_by: Names = None,
    during: Sequence[str] | None = None,
    differ: Names = None,
    rename_t: Mapping[str, str] | None = None,
    how: Literal["left", "right", "inner", "outer", "full"] = "left",
    suffixes: tuple[str, str] = ("", "_right"),
    prefix: str | None = None,
    **options: Unpack[FrameOptions],
) -> DataFrame:
    """Join rows one to one, at the least total distance.

    It is the `merge_asof` that uses each row once, and the frames need not be sorted.

    Args:
        left, right: Two frames of pandas or of polars, or two Arrow tables. They are not changed.
            A lazy frame is collected, and the result is lazy if the left frame is.
        on: The column of numbers or times in both, or several that make the distance under
            `metric`. `left_on` and `right_on` name them for each frame.
        left_index, right_index: Use a pandas frame's index in place of `left_on` or `right_on`.
            Any key may also name a level of the index. Such an index becomes columns of the result.
        by: Join only rows that agree in these columns, which appear once. `left_by` and
            `right_by` name them for each frame.
        during: Three columns: the left's time, which must lie within the right's start and end.
            A missing end is open.
        differ: Join only rows that differ in each of these columns.
        rename_t: The right's name for a column, and the name that the other arguments use for it.
            The result keeps the right's name.
        how: Whose rows appear though they have no partner.
        suffixes: What a name that both frames have gains on the left, and on the right.
        prefix: What goes before the name `distance`.
        **options: Those of `match_points`, such as `within`, `before` and `after`, with `left` as
            `s`. Unless one of them is a bound, `ratio` is 1, and unless one is a `seed`, `ties` is
            "first". A window for each column is a dict, in the left's names.

    Returns:
        A new frame of the same kind: the left columns, the right ones and `distance`, in the order
        of the left rows. Right rows without a partner come last. In pandas the index is new, and
        integers and booleans that gain nulls become nullable.

    Raises:
        InputError: A keyword, a column or a cell is wrong.

    >>> import pandas as pd
    >>> sent = pd.DataFrame({"at": [10, 12, 50], "packet": ["a", "b", "c"]})
    >>> received = pd.DataFrame({"at": [14, 13]})
    >>> join(sent, received, on="at", before=0, after=3)
       at packet  at_right  distance
    0  10      a        13         3
    1  12      b        14         2
    2  50      c      <NA>      <NA>
    """
    require_known(options, FrameOptions.__optional_keys__, "join")
    tables = Table(_collected(left), "left"), Table(_collected(right), "right")
    if tables[0].frame.implementation != tables[1].frame.implementation:
        raise TypeError("left and right must both be of pandas, both of polars or both of Arrow")
    if how not in _KEEPS:
        raise InputError(f"how={how!r}: it must be left, right, inner or outer")
    notes: list[str] = []
    in_left = [on, by, left_by, during, differ]
    in_right = [on, by, right_by, during, differ, rename_t]
    left_table, left_on = with_index(tables[0], left_index, left_on, in_left, notes)
    right_table, right_on = with_index(tables[1], right_index, right_on, in_right, notes)
    tables = left_table, right_table
    conditions = as_repeated("during", during) + as_repeated("differ", differ)
    keys = Keys(tables, (on, left_on, right_on), (by, left_by, right_by), conditions, rename_t)
    names = _names(tables, list(keys.shared.values()), suffixes)

    of_left, of_right, texts = keys.lend(options)
    of_library, s, t, pairs, distances = _core.join(of_left, of_right, _KEEPS[how], texts)
    notes += of_library

    columns = {}
    for table, rows, renamed in zip(tables, (s, t), names, strict=True):
        has_gaps = bool((rows < 0).any())
        for name, new_name in renamed.items():
            if has_gaps and table is tables[0] and name in keys.shared:
                columns[new_name] = _from_either(tables, (name, keys.shared[name]), s, t)
            else:
                columns[new_name] = table.take(name, rows, has_gaps)
    distance = tables[0].gathered(distances, pairs, bool((pairs < 0).any()))
    columns[added_name("distance", list(columns), as_texts({"prefix": prefix}), notes)] = distance
    warn(notes)
    joined = tables[0].like(columns)
    return cast(DataFrame, joined.lazy() if nw.dependencies.is_polars_lazyframe(left) else joined)


def _collected(frame: Any) -> Any:
    return frame.collect() if nw.dependencies.is_polars_lazyframe(frame) else frame


def _names(
    tables: tuple[Table, Table], shared: list[str], suffixes: tuple[str, str]
) -> list[dict[str, str]]:
    """Each side's columns that appear, and their new names."""
    if isinstance(suffixes, str) or len(suffixes) != 2:
        raise InputError(f"suffixes={suffixes!r}: it must be two texts")
    kept = [tables[0].names, [name for name in tables[1].names if name not in shared]]
    clashing = set(kept[0]) & set(kept[1])
    names = [
        {name: f"{name}{suffix}" if suffix and name in clashing else name for name in own}
        for own, suffix in zip(kept, suffixes, strict=True)
    ]
    every = [*names[0].values(), *names[1].values()]
    if len(set(every)) < len(every):
        twice = next(name for name in every if every.count(name) > 1)
        raise InputError(f"suffixes={suffixes!r} would give two columns the name {twice!r}")
    return names


def _from_either(tables: tuple[Table, Table], names: tuple[str, str], s: Array, t: Array) -> Any:
    """A column of strata, whose value comes from the right where there is no left row."""
    keys = [table.frame.get_column(name) for table, name in zip(tables, names, strict=True)]
    kinds = {key.dtype for key in keys}
    if len(kinds) > 1 and nw.UInt64 in kinds and all(kind.is_integer() for kind in kinds):
        # Their common type would be a float. Any stratum fits this one.
        keys = [key.cast(nw.Int64) for key in keys]
    left, right = (key.to_native() for key in keys)
    library = nw.get_native_namespace(tables[0].frame)
    if tables[0].is_pandas:
        both = library.concat([left, right], ignore_index=True)
    elif tables[0].is_arrow:
        if left.type != right.type:
            left, right = (it.cast(getattr(it.type, "value_type", it.type)) for it in (left, right))
        halves = [library.table({"key": it}) for it in (left, right)]
        both = library.concat_tables(halves, promote_options="permissive")["key"]
    else:
        # polars has no common type for categories of two kinds.
        if left.dtype != right.dtype and left.dtype in (library.Categorical, library.Enum):
            left, right = left.cast(str), right.cast(str)
        frames = [left.to_frame(), right.to_frame(left.name)]
        both = library.concat(frames, how="vertical_relaxed").to_series()
    return tables[0].gathered(both, np.where(s < 0, len(left) + t, s), False)
