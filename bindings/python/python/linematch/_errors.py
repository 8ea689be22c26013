"""What a call raises, and how it warns."""

import warnings
from typing import Any


class InputError(ValueError):
    """A keyword, a column or a cell is wrong.

    Attributes:
        row: The place of the row at fault, counted from 0, if it is one row's fault.

    >>> from linematch import match_points
    >>> try:
    ...     match_points([0.5, float("nan")], [1.0])
    ... except InputError as error:
    ...     print(error.row, error)
    1 s[1] is missing; skip_missing=True leaves such rows unmatched
    """

    def __init__(self, message: str, row: int | None = None) -> None:
        super().__init__(message)
        self.row = row


class InfeasibleError(ValueError):
    """No matching meets the demands.

    Attributes:
        strata: The facts about each stratum that has none, under the keys of the command's JSON.
            A point is its side and its row.

    >>> from linematch import match_points
    >>> try:
    ...     match_points([0], [1, 2, 3], capacity_s=2)
    ... except InfeasibleError as error:
    ...     error.strata[0]["sufficient_capacity"]
    3
    """

    def __init__(self, message: str = "infeasible", strata: list[dict[str, Any]] | None = None):
        super().__init__(message)
        self.strata = strata or []


class LinematchWarning(UserWarning):
    """Something was assumed, left out or renamed."""


def warn(notes: list[str]) -> None:
    """Pass on notes, as from the line that called the public function that calls this."""
    for note in notes:
        warnings.warn(note, LinematchWarning, stacklevel=3)
