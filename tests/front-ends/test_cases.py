"""Runs cases.json through the Python package. command.rs says what a case holds."""

import datetime
import json
import re
import warnings
from pathlib import Path

import pandas as pd
import polars as pl
import pytest

from linematch import InfeasibleError, InputError, match_points, match_study

CASES = json.loads(Path(__file__).with_name("cases.json").read_text())


def spelled(text):
    return re.sub("[<>]", "", text)


def keywords(case, position):
    """In the table, the window on the position has an empty name."""
    return {
        name: {key or position: it for key, it in value.items()}
        if isinstance(value, dict)
        else value
        for name, value in case["options"].items()
    }


def solve(case, library):
    if "columns" not in case:
        matching = match_points(case["s"], case["t"], **keywords(case, 0))
        pairs = [[s + 1, t + 1] for s, t in zip(matching.s, matching.t, strict=True)]
        return {"cost": matching.cost, "pairs": pairs}
    columns = dict(case["columns"])
    if "date" in columns:
        columns["date"] = [datetime.date.fromisoformat(it) for it in columns["date"]]
    score = "score" if "score" in columns else None
    study = match_study(library.DataFrame(columns), "treat", score, **keywords(case, "score"))
    assert case.get("missing", "") in study.summary
    groups = [None if pd.isna(group) else group for group in study.data["group"]]
    return {"cost": study.cost, "groups": groups, "weights": list(study.data["weight"])}


@pytest.mark.parametrize("library", [pd, pl], ids=["pandas", "polars"])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_python_gives_what_the_table_says(case, library):
    if "error" in case:
        with pytest.raises(InfeasibleError if case.get("infeasible") else InputError) as caught:
            solve(case, library)
        for text in case["error"]:
            assert spelled(text) in str(caught.value)
        return
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        found = solve(case, library)
    assert found == {key: case[key] for key in found}
    for note, text in zip(notes, case.get("notes", []), strict=True):
        assert spelled(text) in str(note.message)
