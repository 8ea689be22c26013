"""The index of a pandas frame, as columns that a join can use."""

from collections.abc import Collection
from typing import Any

from ._errors import InputError
from ._frames import Names, Table, added_name


def with_index(
    table: Table, is_key: bool, keys: Names, others: list[Any], notes: list[str]
) -> tuple[Table, Names]:
    """A frame and its own keys, with the index as columns if the join uses it.

    `others` are the further arguments that name columns of this frame.
    """
    if is_key and keys is not None:
        raise InputError(f"give either {table.name}_on or {table.name}_index")
    if is_key:
        return _with_levels(table, notes)
    if table.is_pandas and any(_names_a_level(table, it) for it in [keys, *others]):
        return _with_levels(table, notes)[0], keys
    return table, keys


def _names_a_level(table: Table, names: Any) -> bool:
    """A column goes before a level of the same name."""
    levels = [it for it in table.native.index.names if it is not None and it not in table.names]
    are_several = isinstance(names, Collection) and not isinstance(names, str)
    return any(name in levels for name in (names if are_several else [names]))


def _with_levels(table: Table, notes: list[str]) -> tuple[Table, list[Any]]:
    """The frame with each level of its index as a column in front, and those columns' names."""
    if not table.is_pandas:
        raise InputError(f"{table.name}_index: only a frame of pandas has an index")
    levels, names = table.native.index.names, list[Any]()
    for nth, level in enumerate(levels):
        # These are the names that `reset_index` gives.
        name = level if level is not None else "index" if len(levels) == 1 else f"level_{nth}"
        taken = [*table.names, *names]
        if name in taken:
            name, own = added_name(f"match_{name}", taken, [], []), name
            notes.append(f"{table.name} has a column {own}, so its index is named {name}")
        names.append(name)
    return Table(table.native.reset_index(names=names), table.name), names
