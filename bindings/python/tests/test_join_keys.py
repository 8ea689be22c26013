"""Strata with a name on each side, and an index as the key."""

import pandas as pd
import polars as pl
import pytest

from linematch import InputError, LinematchWarning, join


def lists(frame):
    return {name: [None if pd.isna(it) else it for it in frame[name]] for name in frame.columns}


def test_strata_with_two_names_keep_both_columns(library):
    left = library.DataFrame({"at": [1, 2], "shop": ["a", "b"], "day": [0, 0]})
    right = library.DataFrame({"at": [1, 5], "store": ["c", "a"], "day": [0, 0]})
    keys = {"left_by": ["shop", "day"], "right_by": ["store", "day"]}
    assert lists(join(left, right, on="at", how="outer", **keys)) == {
        "at": [1, 2, None],
        "shop": ["a", "b", None],
        "day": [0, 0, 0],
        "at_right": [5, None, 1],
        "store": ["a", None, "c"],
        "distance": [4, None, None],
    }


def test_right_by_is_not_taken_for_a_name_in_left_on(library):
    left = library.DataFrame({"x": [0], "y": [0], "kind": [7]})
    right = library.DataFrame({"u": [7, 3], "v": [0, 4], "x": [8, 7]})
    keys = {"left_on": ["x", "y"], "right_on": ["u", "v"], "left_by": "kind", "right_by": "x"}
    assert [*join(left, right, **keys)["distance"]] == [5]


SENT = pd.DataFrame({"packet": ["a", "b"]}, index=pd.to_datetime(["2024-01-01", "2024-01-05"]))
RECEIVED = pd.DataFrame({"time": pd.to_datetime(["2024-01-06", "2024-01-02"]), "size": [10, 20]})


def test_an_index_is_a_key_and_becomes_a_column():
    joined = join(SENT, RECEIVED, left_index=True, right_on="time")
    assert [*joined.columns] == ["index", "packet", "time", "size", "distance"]
    assert ([*joined["index"]], [*joined["size"]]) == ([*SENT.index], [20, 10])
    assert [*SENT.columns] == ["packet"]

    left, right = SENT.rename_axis("time"), RECEIVED.set_index("time")
    by_flags = join(left, right, left_index=True, right_index=True)
    assert [*by_flags.columns] == ["time", "packet", "time_right", "size", "distance"]
    for other in (right, RECEIVED):
        pd.testing.assert_frame_equal(join(left, other, on="time"), by_flags)


def test_a_level_may_be_a_stratum():
    left = pd.DataFrame({"shop": ["a", "b"], "at": [1, 9], "x": 0}).set_index(["shop", "at"])
    right = pd.DataFrame({"shop": ["b", "a"], "at": [1, 8]})
    assert [*join(left, right, on="at", by="shop")["distance"]] == [7, 8]


def test_a_column_goes_before_an_index_of_its_name():
    left = pd.DataFrame({"at": [1]}, index=pd.Index([9], name="at"))
    right = pd.DataFrame({"at": [2, 7]})
    assert lists(join(left, right, on="at")) == {"at": [1], "at_right": [2], "distance": [1]}
    with pytest.warns(LinematchWarning, match="its index is named match_at"):
        joined = join(left, right, left_index=True, right_on="at")
    assert lists(joined) == {"match_at": [9], "at": [1], "at_right": [7], "distance": [2]}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"on": "at", "left_by": "at"}, "give either by, or both left_by and right_by"),
        ({"on": "at", "by": "at", "left_by": "at", "right_by": "at"}, "give either by"),
        ({"on": "at", "left_by": ["at", "x"], "right_by": "at"}, "but name 2 and 1"),
        ({"on": "at", "left_by": ["at", "at"], "right_by": ["at", "x"]}, "a column twice"),
        ({"left_index": True}, "give either on, or both"),
        ({"left_index": True, "on": "at"}, "give either on, or both"),
        ({"left_index": True, "left_on": "at"}, "give either left_on or left_index"),
    ],
)
def test_keys_that_contradict_each_other_are_refused(keys, message):
    frame = pd.DataFrame({"at": [1], "x": [1]})
    with pytest.raises(InputError, match=message):
        join(frame, frame, **keys)


def test_polars_has_no_index():
    frame = pl.DataFrame({"at": [1]})
    with pytest.raises(InputError, match="right_index: only a frame of pandas has an index"):
        join(frame, frame, left_on="at", right_index=True)
