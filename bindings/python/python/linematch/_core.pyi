from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import Any, TypedDict

from ._columns import Array, Column, Frame
from ._costs import Costs
from ._texts import Texts

_Cost = int | float | Decimal
_Solver = Callable[[Any, float | None], object]
_Outcome = str | tuple[str, str, Any, str, bytes]

VERSION: str

class _Study(TypedDict):
    # A fitted score's name, and its value in each row.
    score: tuple[str, Array] | None
    # For each row. The group of an unmatched one is 0. Replacement makes no groups, and risk sets
    # no weights either.
    groups: Array | None
    weights: Array | None
    # For each member of a set: its row, its set, whether it is in S, and its weight.
    sets: tuple[Array, Array, Array, Array]
    # The treated row, the control row and the distance.
    pairs: tuple[Array, Array, Array]
    cost: _Cost
    summary: str
    balance: list[dict[str, Any]]
    balance_table: str
    # Of the pairs, the balance and the overlap.
    plots: tuple[str, str, str | None]

def match_points(
    s: Frame, t: Frame, options: Texts, costs: Costs | None = None
) -> tuple[list[str], tuple[Array, Array, Array, _Cost, Array, Array, float | None]]: ...
def join(
    left: Frame, right: Frame, keeps: tuple[bool, bool], options: Texts
) -> tuple[list[str], Array, Array, Array, Array]: ...
def match_study(
    data: tuple[Frame, Costs | None],
    treatment: Column,
    covariates: list[Column],
    name_of_row: Callable[[int], str],
    options: Texts,
    headings: list[str],
) -> tuple[list[str], _Study]: ...
def require_within_limits(sizes: tuple[int, ...], listed: int | None) -> None: ...
def columns_wanted(keywords: Texts, headings: list[str] = ...) -> list[list[str]]: ...
def heading_in_t(options: Texts, name: str) -> str: ...
def added_name(keywords: Texts, usual: str, taken: list[str]) -> tuple[str, str | None]: ...
def check(solver: _Solver, wanted: dict[str, Any]) -> _Outcome: ...
def replay(solver: _Solver, path: Path, wanted: dict[str, Any]) -> _Outcome: ...
def judge(solver: _Solver, case: str, wanted: dict[str, Any]) -> _Outcome: ...
def case_flags() -> list[str]: ...
def require_cases(wanted: dict[str, Any]) -> None: ...
def draw_case(
    wanted: dict[str, Any], seed: int, may_spread: bool, points: bytes
) -> tuple[Any, ...] | None: ...
def draw_matrix(wanted: dict[str, Any], choices: bytes) -> Any: ...
def run_command(launcher: list[str], arguments: list[str]) -> int: ...
