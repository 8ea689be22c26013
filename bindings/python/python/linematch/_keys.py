"""Which columns of two frames a join reads."""

from collections.abc import Hashable, Mapping
from typing import Any

from . import _core
from ._columns import Frame
from ._errors import InputError
from ._frames import Names, Table, listed
from ._texts import Texts, as_repeated, as_texts, in_order


class Keys:
    """The arguments of `join` that name columns, all in the left frame's terms."""

    def __init__(
        self,
        tables: tuple[Table, Table],
        keys: tuple[Names, Names, Names],
        strata: tuple[Names, Names, Names],
        conditions: Texts,
        rename_t: Mapping[str, str] | None,
    ) -> None:
        if not isinstance(rename_t, Mapping | None):
            raise TypeError(f"rename_t must be a dict, not of type {type(rename_t).__name__}")
        self._tables, self._renames = tables, list((rename_t or {}).items())
        for old, _ in self._renames:
            tables[1].series(old, "rename_t")
        # These are read before the keys add renamings, which are no concern of `right_by`.
        by, left_by, right_by = strata
        paired = _paired_strata(tables, by, left_by, right_by)
        self._named_in_right = [*listed(by), *paired.values()]
        self.by = {name: self._in_right(other) for name, other in paired.items()}
        self._keywords, in_left, in_right = _of_each_side(tables, *keys)
        # One column is the position, to which a window that names no column applies.
        self._positions: tuple[str, str] | None = None
        self._texts = list(conditions)
        if len(in_left) == 1:
            self._positions = in_left[0], in_right[0]
        else:
            self._texts += as_repeated("on", in_left)
            pairs = zip(in_right, in_left, strict=True)
            self._renames += [(old, new) for old, new in pairs if old != new]
        self.by |= {name: self._in_right(name) for name in listed(by)}
        # The strata that have one name, and so appear once in the result.
        self.shared = {it: own for it, own in self.by.items() if paired.get(it, it) == it}

    def lend(self, options: Mapping[str, object]) -> tuple[Frame, Frame, Texts]:
        """Both sides' columns, and all the keywords, as the library takes them."""
        position = None if self._positions is None else self._positions[0]
        texts = self._texts + as_texts(options, position)
        if self._renames:
            self._require_renames_used(_core.columns_wanted(texts)[1])
            texts += self._rename_texts()
        wanted = _core.columns_wanted(texts)
        positions = self._positions and (self._positions[0], self._in_right(self._positions[1]))
        left, right = (
            table.points(
                positions and table.column(positions[side], self._keywords[side]),
                wanted[side],
                list(self.by.values() if side else self.by),
            )
            for side, table in enumerate(self._tables)
        )
        return left, right, texts

    def _rename_texts(self) -> Texts:
        for old, _ in self._renames:
            if "=" in str(old):
                raise InputError(f"{old!r} cannot be renamed, for it has =; rename it in right")
        return [("rename_t", f"{old}={new}") for old, new in self._renames]

    def _in_right(self, name: str) -> str:
        heading = _core.heading_in_t(self._rename_texts(), str(name))
        return name if heading == str(name) else self._tables[1].name_spelled(heading)

    def _require_renames_used(self, wanted: list[str]) -> None:
        """The result keeps the right frame's names, so an unused rename would do nothing."""
        position = [] if self._positions is None else [self._positions[1]]
        used = set(map(str, [*wanted, *self._named_in_right, *position]))
        for old, new in self._renames:
            if str(new) not in used:
                raise InputError(
                    f"rename_t calls {old!r} {new!r}, but the join does not use {new!r}"
                )


def _of_each_side(
    tables: tuple[Table, Table], on: Names, left_on: Names, right_on: Names
) -> tuple[tuple[str, str], list[str], list[str]]:
    """The keywords that name each side's keys, and then the keys of the left and of the right."""
    if on is not None and left_on is None and right_on is None:
        names = _several(on, "on", tables[0])
        return ("on", "on"), names, names
    return ("left_on", "right_on"), *_side_by_side(tables, "on", on, left_on, right_on)


def _paired_strata(
    tables: tuple[Table, Table], by: Names, left_by: Names, right_by: Names
) -> dict[str, str]:
    """The name in `right_by` of each name in `left_by`."""
    if left_by is None and right_by is None:
        return {}
    in_left, in_right = _side_by_side(tables, "by", by, left_by, right_by)
    for table, names in zip(tables, (in_left, in_right), strict=True):
        if len(set(names)) < len(names):
            raise InputError(f"{table.name}_by names a column twice")
    return dict(zip(in_left, in_right, strict=True))


def _side_by_side(
    tables: tuple[Table, Table], keyword: str, shared: Names, left: Names, right: Names
) -> tuple[list[str], list[str]]:
    """The columns of a keyword's `left_` and `right_` forms, which exclude the plain one."""
    both = f"left_{keyword} and right_{keyword}"
    if shared is not None or left is None or right is None:
        raise InputError(f"give either {keyword}, or both {both}")
    in_left = _several(left, f"left_{keyword}", tables[0])
    in_right = _several(right, f"right_{keyword}", tables[1])
    if len(in_left) != len(in_right):
        counts = f"{len(in_left)} and {len(in_right)}"
        raise InputError(f"{both} must name as many columns, but name {counts}")
    return in_left, in_right


def _several(names: Any, keyword: str, table: Table) -> list[Any]:
    # In pandas a tuple may be the name of one column.
    if isinstance(names, Hashable) and names in table.names:
        return [names]
    return in_order(names, keyword)
