"""Matching the rows of a study on a score, or on several columns."""

import copy
import html
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, TypeVar, Unpack, cast

import numpy as np

from . import _core, _costs
from ._columns import Array
from ._errors import InputError, warn
from ._frames import Names, Table, added_name, listed, plain_names
from ._keywords import STUDY_HELP, StudyOptions
from ._texts import Texts, as_repeated, as_texts, document, require_known

DataFrame = TypeVar("DataFrame")


@dataclass(frozen=True)
class Plot:
    """A picture, which a notebook shows.

    Attributes:
        svg: Its text.
    """

    svg: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the picture to a file, as SVG."""
        if Path(path).suffix.lower() != ".svg":
            raise ValueError(f"a plot is written as SVG, so end its name with .svg: {path}")
        Path(path).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True, eq=False, repr=False)
class Study(Generic[DataFrame]):
    """A matched study. Printing it gives the summary and the balance.

    Attributes:
        data: Every row, in order, with its `group`, its `weight` and any fitted `score`. An
            unmatched row has no group and weight 0. With replacement there is no `group`, and in
            risk sets no `weight` either: use `sets`.
        balance: A row for the score and each covariate, with `smd_before`, `smd_after` and more.
        summary: The counts, distances and effective sample sizes, as text.
        cost: The total distance, as in `Matching`.
        pairs: Each pair's treated row `s`, its control row `t` and its `distance`. Rows count
            from 0, whatever the index is.
    """

    data: DataFrame
    balance: DataFrame
    summary: str
    cost: int | float | Decimal
    pairs: DataFrame
    # The rows as they were matched, whatever is done to `data`, and with no group or weight.
    _rows: DataFrame
    _found: "_core._Study"
    _keywords: Texts

    @cached_property
    def matched(self) -> DataFrame:
        """The rows of `data` that have a partner, ready for a weighted model."""
        groups, weights = self._found["groups"], self._found["weights"]
        if weights is None:
            raise InputError("in risk sets a row may be both a case and a control, so use sets")
        rows = np.flatnonzero(weights)
        # Here the groups are plain integers, as NumPy and statsmodels expect.
        added = {"group": None if groups is None else groups[rows], "weight": weights[rows]}
        return self._some_rows(rows, added)

    @cached_property
    def sets(self) -> DataFrame:
        """A row for each member of each matched set, with its `set`, `role` and `weight`.

        The role is "S" or "T". With replacement, a row of `data` may appear in many sets.
        """
        rows, sets, are_s, weights = self._found["sets"]
        roles = np.where(are_s, "S", "T")
        return self._some_rows(rows, {"set": sets, "role": roles, "weight": weights})

    def _some_rows(self, rows: Array, added: dict[str, Any]) -> DataFrame:
        table = Table(self._rows, "data")
        return cast(DataFrame, table.some_rows(rows, _named(added, table, self._keywords)))

    def plot(self) -> Plot:
        """Both sides and their pairs, along the score or as a map of two columns of `on`."""
        return Plot(self._found["plots"][0])

    def balance_plot(self) -> Plot:
        """A Love plot of the standardised mean differences, before and after matching."""
        return Plot(self._found["plots"][1])

    def overlap_plot(self) -> Plot:
        """The score's distribution on each side, before and after matching."""
        svg = self._found["plots"][2]
        if svg is None:
            raise InputError("this study has no score to plot; give match_study a score, or fit")
        return Plot(svg)

    def __repr__(self) -> str:
        return f"{self.summary}\n\n{self._found['balance_table']}"

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>{self.balance_plot().svg}"


def match_study(
    data: DataFrame,
    treat: str,
    score: str | None = None,
    *,
    fit: Names = None,
    on: Names = None,
    costs: Any = None,
    during: Sequence[str] | None = None,
    differ: Names = None,
    by: Names = None,
    balance: Names = None,
    id: str | None = None,
    demand: str | None = None,
    capacity: str | None = None,
    **options: Unpack[StudyOptions],
) -> Study[DataFrame]:
    """Match the treated to the controls. With no options this is optimal full matching.

    Args:
        data: A frame of pandas or polars, or a table of Arrow. It is not changed.
        treat: The column that is 1, true, "yes" or "treated" for the treated, who are S.
        score: The column to match on. With `on`, it is needed only for a window that names no
            column, such as `caliper="0.2sd"`. With `by` and nothing else, the strata decide.
        fit: The columns to which a propensity score is fitted, in place of `score`. It is the
            linear predictor of a logistic regression, in which text and categories are factors.
        on: The columns that make the distance, under `metric`.
        costs: In place of a distance, a matrix as for `match_costs`, with the treated and the
            controls in the order of `data`. The labels of a pandas frame are looked up in the
            column `id`, or else in the index.
        during: Three columns: a time, a start and an end. They make risk sets, in which each
            treated row takes the `ratio` nearest of all rows that are at risk at its time. A
            missing end is open.
        differ: Match only rows that differ in each of these columns.
        by: Match only rows that agree in these columns.
        balance: The columns whose balance is wanted, beside that of the score, `fit` and `on`.
        id: The column that names rows in the plot and in `costs`.
        demand, capacity: Columns with each row's least and greatest number of partners.
        KEYWORDS
        **options: Those of `match_points`, with the treated as `s` and the controls as `t`. A
            window for each column is a dict, such as `within={"score": "0.2sd", "age": 2}`.

    Raises:
        InputError: A keyword, a column or a cell is wrong.
        InfeasibleError: No matching meets the demands.

    >>> import pandas as pd
    >>> people = pd.DataFrame({"treat": [1, 0, 0, 1, 0], "score": [0.2, 0.1, 0.3, 0.7, 0.8]})
    >>> match_study(people, "treat", "score").data
       treat  score  group  weight
    0      1    0.2      1    1.00
    1      0    0.1      1    0.75
    2      0    0.3      1    0.75
    3      1    0.7      2    1.00
    4      0    0.8      2    1.50
    """
    require_known(options, StudyOptions.__optional_keys__, "match_study")
    table = Table(data, "data")
    ids = None if id is None else table.series(id, "id")
    keywords = as_repeated("fit", fit) + as_repeated("on", on) + as_repeated("during", during)
    keywords += as_repeated("differ", differ) + as_texts(options)
    headings = plain_names(table.names)
    of_treated, of_controls = _core.columns_wanted(keywords, headings)
    position = None if score is None else table.column(score, "score")
    lent = None
    if costs is not None:
        labels = getattr(data, "index", None) if ids is None else ids.to_numpy()
        lent = _costs.of_study(costs, labels)
    notes, found = _core.match_study(
        (table.points(position, of_treated + of_controls, by, demand, capacity), lent),
        table.by_value(treat, "treat"),
        [table.column(name, "balance") for name in listed(balance)],
        lambda row: str(row if ids is None else ids.item(row)),
        keywords,
        headings,
    )
    scored = _with_score(table, found)
    groups = found["groups"]
    if groups is not None:
        groups = table.gathered(np.arange(1, groups.max(initial=0) + 1), groups - 1, True)
    # `matched` reads the weights later, whatever is done to `data`.
    added = _named({"group": groups, "weight": copy.copy(found["weights"])}, table, keywords)
    warn(notes)
    rows = found["balance"]
    return Study(
        data=Table(scored, "data").with_columns(added),
        balance=table.like({key: [row[key] for row in rows] for key in rows[0]} if rows else {}),
        summary=found["summary"],
        cost=found["cost"],
        pairs=table.like(dict(zip(("s", "t", "distance"), found["pairs"], strict=True))),
        _rows=scored,
        _found=found,
        _keywords=keywords,
    )


def _with_score(table: Table, found: "_core._Study") -> Any:
    """A copy of the rows, with any fitted score."""
    if found["score"] is None:
        return table.with_columns({})
    name, scores = found["score"]
    rows = np.where(np.isnan(scores), -1, np.arange(len(scores)))
    return table.with_columns({name: table.gathered(scores, rows, True)})


def _named(columns: dict[str, Any], table: Table, keywords: Texts) -> dict[str, Any]:
    """Those of the columns that a study has, under the names that they get in this table."""
    present = {usual: values for usual, values in columns.items() if values is not None}
    return {added_name(usual, table.names, keywords, []): it for usual, it in present.items()}


document(match_study, STUDY_HELP)
