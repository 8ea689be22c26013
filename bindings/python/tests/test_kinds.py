"""Columns get the same types as a file's, and keep their own in a result."""

import datetime

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linematch import InputError, join, match_points, match_study

KINDS = [pd.DataFrame, pl.DataFrame, pa.table]


@given(st.integers(-(10**9), 10**9), st.integers(1, 500), st.integers(-1, 1), st.booleans())
def test_floats_are_in_reach_as_they_are_printed(s, width, beyond, is_after):
    t = s + (width + beyond) * (1 if is_after else -1)
    matching = match_points([s / 100], [t / 100], within=width / 100)
    assert len(matching.s) == (beyond <= 0)


def test_an_arrow_array_keeps_its_digits_and_its_zone():
    large = pa.array([2**60 + 1, None])
    with pytest.warns(UserWarning, match="1 of 3 rows"):
        assert match_points(large, [2**60], skip_missing=True, partial=True).cost == 1
    zoned, local = (pa.array([0], pa.timestamp("s", zone)) for zone in ("Asia/Tokyo", None))
    with pytest.raises(InputError, match="in a zone"):
        match_points(zoned, local)


@pytest.mark.parametrize("kind", KINDS)
def test_values_with_two_readings_are_refused_until_they_have_a_type(kind):
    days = kind({"treat": [1, 0], "day": [20240301, 20240229]})
    with pytest.raises(InputError, match=r"""type=\{"day": "time"\}"""):
        match_study(days, "treat", "day")
    costs = [match_study(days, "treat", "day", type={"day": it}).cost for it in ("time", "number")]
    assert costs == [1, 72]

    sites = kind({"treat": [1, 0, 1, 0], "x": [0, 5, 5, 0], "site": ["a", "a", "A", "A"]})
    with pytest.raises(InputError, match="letter case"):
        match_study(sites, "treat", "x", by="site")
    assert match_study(sites, "treat", "x", by="site", type={"site": "category"}).cost == 10
    with pytest.raises(InputError, match="no such column"):
        match_study(sites, "treat", "x", type={"site": "category"})


def test_codes_can_be_categories_and_text_can_be_times():
    data = pd.DataFrame({"treat": [1, 0], "at": ["2024-02-28", "1 Mar 2024"], "region": [1, 3]})
    study = match_study(data, "treat", "at", balance="region", type={"region": "category"})
    assert study.cost == 2
    assert len(study.balance) == 3


def test_a_period_includes_its_last_day():
    seen = pd.DataFrame(
        {"x": [0, 1], "at": pd.to_datetime(["2024-03-05 23:59", "2024-03-06 0:00"])}
    )
    day = datetime.date(2024, 3, 5)
    stays = pd.DataFrame({"x": [0, 0], "start": [day, day], "end": [day, day]})
    joined = join(seen, stays, on="x", during=["at", "start", "end"])
    assert joined["distance"].notna().tolist() == [True, False]


@pytest.mark.parametrize("s_value", [None, True])
def test_a_treatment_may_be_a_category_of_booleans(s_value):
    data = pd.DataFrame({"treat": pd.Categorical([True, False, None]), "x": [0, 2, 9]})
    with pytest.warns(UserWarning, match="left out"):
        study = match_study(data, "treat", "x", s_value=s_value, skip_missing=True)
    assert study.pairs.to_numpy().tolist() == [[0, 1, 2]]


def test_a_join_keeps_columns_of_objects():
    left = pd.DataFrame({"x": [0]})
    values = {"text": "a", "time": pd.Timestamp(0), "count": 1}
    left = left.assign(**{name: pd.Series([it], dtype=object) for name, it in values.items()})
    joined = join(left, pd.DataFrame({"x": [1, 5]}), on="x", how="outer")
    assert all(joined[name].dtype == object for name in values)


@pytest.mark.parametrize("kind", KINDS)
def test_signed_and_unsigned_keys_keep_every_digit(kind):
    left = kind({"x": [0], "key": np.array([2**60 + 1], np.int64)})
    right = kind({"x": [0], "key": np.array([2**60 + 3], np.uint64)})
    keys = join(left, right, on="x", by="key", how="outer")["key"]
    assert np.asarray(keys).tolist() == [2**60 + 1, 2**60 + 3]


def test_a_join_takes_arrow_tables_and_lazy_frames():
    left, right = {"x": [0, 9], "g": ["a", "a"]}, {"x": [1, 4], "g": ["a", "b"]}
    expected = {"x": [0, 9, None], "g": list("aab"), "x_right": [1, None, 4]}
    expected["distance"] = [1, None, None]
    keywords = {"on": "x", "by": "g", "how": "outer"}
    assert join(pa.table(left), pa.table(right), **keywords).to_pydict() == expected
    lazy = join(pl.LazyFrame(left), pl.LazyFrame(right), **keywords)
    assert lazy.collect().to_dict(as_series=False) == expected


def test_floats_may_be_taken_at_their_binary_values():
    for is_exact in (False, True):
        matching = match_points([100.00], [100.01], within=0.01, exact_floats=is_exact)
        assert len(matching.s) == (0 if is_exact else 1)
