import datetime

import numpy as np
import pandas as pd
import polars as pl
import pytest

from linematch import InputError, LinematchWarning, join


def rows(frame):
    if isinstance(frame, pl.DataFrame):
        return frame.rows()
    return [tuple(None if pd.isna(it) else it for it in row) for row in frame.astype(object).values]


BOTH, LEFT, RIGHT = [(10, "x", 11, 1)], [(50, "x", None, None)], [(None, "y", 10, None)]


@pytest.mark.parametrize(
    ("how", "expected"),
    [
        ("inner", BOTH),
        ("left", LEFT + BOTH),
        ("right", BOTH + RIGHT),
        ("outer", LEFT + BOTH + RIGHT),
    ],
)
def test_how_says_who_appears_alone(library, how, expected):
    left = library.DataFrame({"at": [50, 10], "key": ["x", "x"]})
    right = library.DataFrame({"key": ["y", "x"], "at": [10, 11]})
    joined = join(left, right, "at", by="key", within=5, how=how)
    assert type(joined) is library.DataFrame
    assert [*joined.columns] == ["at", "key", "at_right", "distance"]
    assert rows(joined) == expected


def test_each_row_is_used_once_unless_a_bound_says_otherwise(library):
    left, right = library.DataFrame({"a": [0, 1]}), library.DataFrame({"b": [1]})
    keys = {"left_on": "a", "right_on": "b"}
    assert rows(join(left, right, **keys)) == [(0, None, None), (1, 1, 0)]
    assert rows(join(left, right, **keys, capacity_t=2)) == [(0, 1, 1), (1, 1, 0)]


def test_large_integers_keep_their_digits_beside_a_gap(library):
    right = library.DataFrame({"at": [0], "id": [2**62 + 1], "flag": [True]})
    joined = join(library.DataFrame({"at": [0, 9]}), right, "at", suffixes=("_l", "_r"))
    assert [*joined.columns] == ["at_l", "at_r", "id", "flag", "distance"]
    assert rows(joined) == [(0, 0, 2**62 + 1, True, 0), (9, None, None, None, None)]


@pytest.mark.parametrize("how", ["left", "right", "inner", "outer"])
def test_an_empty_side_leaves_the_other_alone(library, how):
    full = library.DataFrame({"at": [1, 2], "key": ["a", "b"], "size": [0.5, 1.5]})
    for left, right, keeping in [(full, full[:0], "left"), (full[:0], full, "right")]:
        joined = join(left, right, "at", by="key", how=how, within=1)
        assert len(joined) == (2 if how in (keeping, "outer") else 0)


def test_zones_and_units_may_differ(library):
    noon = datetime.datetime(2024, 3, 31, 12, tzinfo=datetime.UTC)
    left = pd.DataFrame({"at": pd.Series([noon]).dt.as_unit("ms").dt.tz_convert("Europe/Paris")})
    later = [noon + datetime.timedelta(hours=2), noon + datetime.timedelta(microseconds=250)]
    right = pd.DataFrame({"at": pd.Series(later).dt.as_unit("ns").dt.tz_convert("Asia/Tokyo")})
    if library is pl:
        left, right = pl.from_pandas(left), pl.from_pandas(right)
    joined = join(left, right, "at", within="1ms")
    assert rows(joined) == [(noon, later[1], 0.00025)]
    assert (joined["at"].dtype, joined["at_right"].dtype) == (left["at"].dtype, right["at"].dtype)


def test_times_with_and_without_a_zone_are_not_compared(library):
    noon = datetime.datetime(2024, 1, 1, 12)
    left, right = (library.DataFrame({"at": [it]}) for it in (noon, noon.astimezone(datetime.UTC)))
    with pytest.raises(InputError, match="times with no zone, but .* times in a zone"):
        join(left, right, "at")


@pytest.mark.parametrize("dtype", ["Int64", "Float64", "int64[pyarrow]", "float32", object])
def test_nullable_keys_and_repeated_labels_of_rows(dtype):
    left = pd.DataFrame({"at": pd.array([5, None, 1], dtype)}, index=[0, 0, 0])
    right = pd.DataFrame({"at": [2, 4], "kind": pd.Categorical(["p", "q"])}, index=["a", "a"])
    copies = left.copy(deep=True), right.copy(deep=True)
    with pytest.raises(InputError, match='"at" in row 1 of left is missing'):
        join(left, right, "at")
    with pytest.warns(LinematchWarning, match="left out"):
        joined = join(left, right, "at", skip_missing=True)
    assert rows(joined) == [(5, 4, "q", 1), (None, None, None, None), (1, 2, "p", 1)]
    assert joined.kind.dtype == right.kind.dtype
    joined.iloc[0, :2] = 99
    pd.testing.assert_frame_equal(left, copies[0])
    pd.testing.assert_frame_equal(right, copies[1])


@pytest.mark.parametrize(
    ("of_left", "of_right"),
    [
        (pd.Categorical(["a", "b"]), pd.Categorical(["b", "a"], ["z", "b", "a"])),
        (pd.Categorical(["a", "b"]), ["b", "a"]),
        (pd.Categorical([1, 2]), [2.0, 1.0]),
        ([True, False], pd.array([False, True], "boolean")),
        (np.array([1, 2], "M8[s]"), np.array([2000, 1000], "M8[ms]")),
    ],
)
def test_strata_go_by_value_whatever_their_type(of_left, of_right):
    left, right = (pd.DataFrame({"at": [0, 1], "key": it}) for it in (of_left, of_right))
    assert join(left, right, "at", by="key").at_right.tolist() == [1, 0]


def test_polars_categories_go_by_value():
    left = pl.DataFrame({"at": [0, 1], "key": pl.Series(["a", "b"], dtype=pl.Categorical)})
    right = pl.DataFrame({"at": [0, 1], "key": pl.Series(["b", "c"], dtype=pl.Enum(["c", "b"]))})
    joined = join(left, right, "at", by="key", how="outer")
    assert rows(joined) == [(0, "a", None, None), (1, "b", 0, 1), (None, "c", 1, None)]


def test_no_column_is_overwritten(library):
    frame = library.DataFrame({"at": [1], "distance": [7]})
    with pytest.warns(LinematchWarning, match="match_distance"):
        assert rows(join(frame, frame, "at")) == [(1, 7, 1, 7, 0)]
    with pytest.raises(InputError, match="two columns the name 'at'"):
        join(frame, frame, "at", suffixes=("", ""))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "give either on"),
        ({"on": "time"}, "on: left has no column 'time' among 'at'"),
        ({"on": "at", "by": ["key"]}, "by: left has no column 'key'"),
        ({"on": "at", "how": "cross"}, "how='cross'"),
    ],
)
def test_a_wrong_argument_is_named(library, arguments, message):
    frame = library.DataFrame({"at": [1]})
    with pytest.raises(InputError, match=message):
        join(frame, frame, **arguments)


@pytest.mark.parametrize(("keyword", "ours"), [("tolerance", "within"), ("direction", "after=0")])
def test_the_keywords_of_merge_asof_point_to_ours(library, keyword, ours):
    frame = library.DataFrame({"at": [1]})
    with pytest.raises(TypeError, match=ours):
        join(frame, frame, "at", **{keyword: 1})
