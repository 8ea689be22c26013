"""Each documented keyword reaches the library, and each documented field has its value."""

import datetime
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest

import linematch
from linematch import InfeasibleError, InputError, LinematchWarning, testing

S, T = [0.125, 0.5], [0.25, 0.625, 0.75]
PEOPLE = {"treat": [1, 1, 0, 0, 0], "score": S + T}

# Each keyword that all three calls take, and the pairs that it gives with `ratio=1`.
KEYWORDS = [
    ({"within": 0.1}, []),
    ({"caliper": "0.5sd"}, [(0, 0), (1, 1)]),
    ({"before": 0.25, "after": Decimal(0)}, [(1, 0)]),
    ({"offset": 0.25}, [(0, 0), (1, 2)]),
    ({"penalty": 0.0625}, []),
    ({"pairs": 0, "partial": True}, []),
    ({"mean_ratio": 1, "require_all": True}, [(0, 0), (1, 1)]),
    ({"logit": True, "within": 0.6}, [(1, 1)]),
    ({"decimals": 1, "within": 0.1, "seed": None}, [(0, 0), (1, 1)]),
    ({"skip_missing": True, "skip_infeasible": True, "certify": False}, [(0, 0), (1, 1)]),
    ({"algorithm": "sweep", "threads": 1, "seed": 3}, [(0, 0), (1, 1)]),
]


@pytest.mark.filterwarnings("ignore::linematch.LinematchWarning")
@pytest.mark.parametrize(("keywords", "pairs"), KEYWORDS)
def test_the_keywords_of_all_calls(keywords, pairs):
    matching = linematch.match_points(S, T, ratio=1, **keywords)
    assert list(zip(matching.s, matching.t, strict=True)) == pairs
    study = linematch.match_study(pl.DataFrame(PEOPLE), "treat", "score", ratio=1, **keywords)
    assert (study.cost, study.data["weight"].sum()) == (matching.cost, 2 * len(pairs))
    frames = [pd.DataFrame({"at": side}) for side in (S, T)]
    joined = linematch.join(*frames, "at", how="inner", **keywords)
    assert joined["distance"].tolist() == matching.distance.tolist()


def test_points():
    bounds = {"demand_s": 1, "demand_t": [1, 1, 0], "capacity_s": [1, 2], "capacity_t": 1}
    matching = linematch.match_points([0, 9], [1, 7, 30], **bounds)
    arrays = [matching.s, matching.t, matching.distance, matching.unmatched_s, matching.unmatched_t]
    assert [it.tolist() for it in arrays] == [[0, 1], [0, 1], [1, 2], [], [2]]
    assert {it.dtype for it in arrays} == {np.dtype(np.int64)}
    assert (type(matching.cost), matching.cost, matching.error_bound) == (int, 3, None)
    assert linematch.match_points([1.0], [1.05], decimals=2).cost == Decimal("0.05")
    days = np.array(["2024-03-01", "2024-03-04"], "M8[D]")
    assert linematch.match_points(days[:1], days[1:], within=datetime.timedelta(3)).cost == 3
    for algorithm in ["block-dp", "uncapacitated", "separated", "hungarian"]:
        assert linematch.match_points([0], [2], algorithm=algorithm).cost == 2


@pytest.mark.parametrize("library", [pd, pl])
def test_a_study(library, tmp_path):
    more = {"name": [*"abcde"], "site": [*"xyxyy"], "least": [1] * 5, "most": [2] * 5}
    data = library.DataFrame(PEOPLE | more | {"treat": ["new"] * 2 + ["old"] * 3})
    columns = {"by": "site", "balance": ["site"], "id": "name", "demand": "least"}
    choices = {"s_value": "new", "estimand": "ATE", "unscaled_weights": True, "demand_s": 1}
    study = linematch.match_study(data, "treat", "score", capacity="most", **columns, **choices)
    assert isinstance(study.data, library.DataFrame)
    assert list(study.data["group"]) == [1, 2, 1, 2, 2]
    assert list(study.data["weight"]) == [2, 3, 2, 1.5, 1.5]
    assert list(study.balance["covariate"]) == ["score", "site=x", "site=y"]
    figures = ["mean_s", "mean_t", "smd", "variance_ratio", "ecdf_max"]
    wanted = {f"{name}_{stage}" for name in figures for stage in ("before", "after")}
    assert wanted | {"missing_s", "missing_t"} <= set(study.balance.columns)
    assert study.summary.startswith("points    2 in S, 3 in T, in 2 strata\n")
    assert "<title>e</title>" in study.plot().svg
    study.balance_plot().save(tmp_path / "love.svg")
    assert (tmp_path / "love.svg").read_text(encoding="utf-8") == study.balance_plot().svg


@pytest.mark.parametrize("library", [pd, pl])
def test_a_join(library):
    left = library.DataFrame({"at": [1, 50], "key": ["a", "a"], "x": [0, 0]})
    right = library.DataFrame({"when": [90, 2], "key": ["a", "a"], "x": [7, 8]})
    keys = {"left_on": "at", "right_on": "when", "by": "key", "suffixes": ("_l", "_r")}
    bounds = {"demand_s": 1, "demand_t": 0, "capacity_s": 1, "capacity_t": float("inf")}
    for how, rows in {"left": 2, "right": 2, "inner": 1, "outer": 3, "full": 3}.items():
        joined = linematch.join(left, right, how=how, within=5, **keys, **bounds)
        assert list(joined.columns) == ["at", "key", "x_l", "when", "x_r", "distance"]
        assert (len(joined), joined["x_r"][0], joined["distance"][0]) == (rows, 8, 1)


def test_errors_and_warnings():
    assert issubclass(InputError, ValueError) and issubclass(InfeasibleError, ValueError)
    assert issubclass(LinematchWarning, UserWarning)
    with pytest.raises(InputError) as wrong:
        linematch.match_points([0, None], [1])
    assert wrong.value.row == 1
    with pytest.raises(InfeasibleError) as infeasible:
        linematch.match_points([0], [1, 9], within=2, require_all=True)
    facts = {"stratum": "", "s_points": 1, "t_points": 2, "unserved": ("T", 1), "shortfall": 1}
    assert facts.items() <= infeasible.value.strata[0].items()
    with pytest.warns(LinematchWarning):
        linematch.match_points([0, None], [1], skip_missing=True)
    with pytest.raises(TypeError):
        linematch.match_points([0], [1], tolerance=1)


@pytest.mark.filterwarnings("ignore::linematch.LinematchWarning")
def test_testing(tmp_path):
    def right(case):
        return linematch.match_points(**case.keywords())

    limits = {"cases": 5, "seed": 1, "max_points": 9, "max_time": 60, "shrink_time": 5}
    switches = "demands windows extreme floats distinct one_to_one uncapacitated feasible_only"
    for keywords in [{"family": "ties"}, *({name: True} for name in switches.split())]:
        assert "5 instances" in testing.check(right, **limits, **keywords)
    with pytest.raises(testing.CheckFailure) as caught:
        testing.check(lambda case: [], feasible_only=True)
    assert isinstance(caught.value, AssertionError)
    assert (caught.value.verdict, caught.value.case.pairs) == ("invalid pairs", None)
    assert testing.replay(right, caught.value.save(tmp_path)) is None
