"""How arrays and frames lend several columns, and what is refused."""

import datetime

import numpy as np
import pandas as pd
import pytest

from linematch import InputError, LinematchWarning, join, match_points, match_study

S, T = np.array([[0, 0], [9, 9]]), np.array([[9, 8], [3, 4], [20, 20]])
PEOPLE = {
    "treat": [1, 0, 0, 1, 0],
    "score": [0.2, 0.1, 0.3, 0.7, 0.8],
    "age": [30, 50, 31, 60, 59],
    "school": [9, 16, 12, 10, 11],
    "site": [*"aabba"],
}
PEAKS = {"mass": [100, 200], "time": [5, 9], "run": ["a", "b"]}
FOUND = {"mz": [201, 100, 100], "rt": [9, 7, 5], "batch": ["b", "a", "c"]}
RENAMES = {"mz": "mass", "rt": "time"}


def pairs(matching):
    return sorted(zip(matching.s.tolist(), matching.t.tolist(), strict=True))


def cells(column):
    return [None if pd.isna(it) else it for it in column]


def day(number):
    return None if number is None else datetime.date(2024, 3, number)


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
@pytest.mark.parametrize(
    "convert",
    [np.ndarray.tolist, np.asfortranarray, np.float32, np.uint8, np.ma.array, np.matrix],
)
def test_any_layout_of_a_matrix_serves(convert):
    matching = match_points(convert(S), convert(T), ratio=1)
    assert (pairs(matching), matching.cost) == ([(0, 1), (1, 0)], 6)


@pytest.mark.parametrize("within", [5, {0: 5}])
def test_one_column_is_a_vector(within):
    s, t = np.array([10, 20, 12]), np.array([11, 11, 24, 50])
    expected = match_points(s, t, ratio=1, within=5)
    for sides in [(s[:, None], t[:, None]), (s, t[:, None]), (s, t)]:
        found = match_points(*sides, ratio=1, within=within)
        assert repr(found) == repr(expected)


def test_a_row_with_a_masked_value_stays_unmatched():
    t = np.ma.masked_invalid([[9, np.nan], [3, 4], [12, 13]])
    matching = match_points(S, t, ratio=1)
    assert (pairs(matching), matching.unmatched_t.tolist()) == ([(0, 1), (1, 2)], [0])


def test_rows_have_their_own_bounds():
    matching = match_points(S, T, capacity_s=[2, 1], capacity_t=1, metric="manhattan")
    assert (np.bincount(matching.s).tolist(), matching.cost) == ([2, 1], 46)


@pytest.mark.filterwarnings("ignore::linematch.LinematchWarning")
@pytest.mark.parametrize("empty", [[], np.empty((0, 2))])
def test_an_empty_side_leaves_the_other_unmatched(empty):
    assert match_points(S, empty, ratio=1).unmatched_s.tolist() == [0, 1]
    assert match_points(empty, T, ratio=1).unmatched_t.tolist() == [0, 1, 2]


def test_a_list_keeps_its_numbers_beside_its_texts():
    s, t = [[1, "a"], [8, "b"]], [[2, "a"], [5, "a"], [9, "b"], [4, "b"]]
    options = {"ratio": 1, "metric": "mahalanobis"}
    coded = ([[number, label == "b"] for number, label in side] for side in (s, t))
    expected = match_points(*coded, **options).cost
    assert match_points(s, t, **options).cost == pytest.approx(expected)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"t": np.ones((2, 3))}, "as many columns, but have 2 and 3"),
        ({"t": np.ones((2, 2, 2))}, r"t must have the shape .* not \(2, 2, 2\)"),
        ({"t": np.ones((2, 0))}, r"t must have the shape .* not \(2, 0\)"),
        ({"t": [[1, 2], [3]]}, "t is no array"),
        ({"t": pd.DataFrame(T)}, "t is a data frame, whose headings would be ignored"),
        ({"t": [[1, 2], [3, np.nan]]}, '"1" in row 1 of t is missing'),
        ({"t": [[np.inf, 2]]}, '"0" in row 0 of t'),
        ({"t": [[0, 0], [0, 91]], "metric": "great-circle"}, "row 1 of t"),
        ({"capacity_s": [1, 1, 1]}, "capacity_s has 3 values"),
        ({"within": {2: 1}}, '"2"'),
        ({"within": 1}, "names no column"),
        ({"offset": 1}, "offset"),
        ({"metric": "cosine"}, "metric=cosine"),
        ({"s": [0], "t": [1], "within": {1: 1}}, '"1"'),
    ],
)
def test_a_wrong_matrix_is_explained(arguments, message):
    with pytest.raises(InputError, match=message) as caught:
        match_points(**{"s": S, "t": T} | arguments)
    assert "--" not in str(caught.value)


def test_a_study_needs_no_score(library):
    data = library.DataFrame(PEOPLE)
    study = match_study(data, "treat", on=["age", "school"], balance="site", ratio=1)
    assert cells(study.data["group"]) == [1, None, 1, 2, 2]
    assert [*study.balance["covariate"]] == ["age", "school", "site=a", "site=b"]
    assert ">age<" in study.plot().svg and ">school<" in study.plot().svg


def test_a_missing_covariate_is_named_or_skipped(library):
    data = library.DataFrame(PEOPLE | {"age": [30, 50, None, 60, 59]})
    for options in [{"on": ["age", "school"]}, {"score": "score", "within": {"age": 25}}]:
        with pytest.raises(InputError, match='"age" in row 2 of data is missing') as caught:
            match_study(data, "treat", ratio=1, **options)
        assert caught.value.row == 2
        with pytest.warns(LinematchWarning, match="1 of 5 rows are left out"):
            study = match_study(data, "treat", ratio=1, skip_missing=True, **options)
        assert cells(study.data["group"]) == [1, 1, None, 2, 2]


@pytest.mark.parametrize("names", [(0, 1), ("a=b", "c,d"), (" a", "b=")])
def test_any_heading_can_be_named(names):
    data = pd.DataFrame(PEOPLE).rename(columns=dict(zip(["age", "school"], names, strict=True)))
    study = match_study(data, "treat", on=names, within={names[0]: 25, names[1]: 3}, ratio=1)
    assert cells(study.data["group"]) == [1, None, 1, 2, 2]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "match on"),
        ({"on": ["age", "school"], "caliper": 1}, "names no column"),
        ({"on": ["age", "height"]}, "data has no column 'height' among 'treat'"),
        ({"on": ["age", "site"]}, "mahalanobis"),
        ({"score": "score", "on": []}, "on names no column"),
        ({"score": "score", "within": {"height": 2}}, "data has no column 'height'"),
        ({"score": "score", "within": {"site": 2}}, '"site"'),
        ({"score": "score", "within": {"age": "2d"}}, "age"),
        ({"score": "score", "during": ["age", "school"]}, "during"),
    ],
)
def test_a_wrong_study_is_explained(library, arguments, message):
    with pytest.raises(InputError, match=message) as caught:
        match_study(library.DataFrame(PEOPLE), "treat", **arguments)
    assert "--" not in str(caught.value)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"on": {"age", "school"}}, "on must be a list of columns"),
        ({"within": {"age": None}}, r"within\['age'\] cannot be None"),
        ({"radius": {"age": 2}}, "radius cannot be of type dict"),
        ({"rename_t": {"age": "years"}}, "unexpected keyword argument 'rename_t'"),
    ],
)
def test_what_would_be_ignored_is_a_type_error(arguments, message):
    with pytest.raises(TypeError, match=message):
        match_study(pd.DataFrame(PEOPLE), "treat", "score", **arguments)


@pytest.mark.filterwarnings("ignore:.*spread:linematch.LinematchWarning")
@pytest.mark.parametrize(
    "keys",
    [
        {"on": ["mass", "time"], "rename_t": RENAMES, "metric": "euclidean"},
        {"left_on": ["mass", "time"], "right_on": ["mz", "rt"], "metric": "euclidean"},
        {"on": "mass", "rename_t": RENAMES},
        {"on": ["mass"], "rename_t": RENAMES},
        {"left_on": "mass", "right_on": "mz", "rename_t": {"rt": "time"}},
    ],
)
def test_the_right_frame_may_have_other_names(library, keys):
    left, right = library.DataFrame(PEAKS), library.DataFrame(FOUND)
    joined = join(left, right, within={"mass": 1, "time": 1}, **keys)
    assert [*joined.columns] == [*PEAKS, *FOUND, "distance"]
    assert (cells(joined["batch"]), cells(joined["distance"])) == (["c", "b"], [0, 1])


def test_a_renamed_stratum_appears_once(library):
    left, right = library.DataFrame(PEAKS), library.DataFrame(FOUND)
    joined = join(
        left, right, "time", by="run", how="outer", rename_t={"rt": "time", "batch": "run"}
    )
    assert [*joined.columns] == [*PEAKS, "mz", "rt", "distance"]
    assert (cells(joined["run"]), cells(joined["rt"])) == (["a", "b", "c"], [7, 9, 5])


def test_keys_may_cross(library):
    frame = library.DataFrame({"x": [0, 5], "y": [5, 0]})
    joined = join(frame, frame, left_on=["x", "y"], right_on=["y", "x"])
    assert (cells(joined["y_right"]), cells(joined["distance"])) == ([0, 5], [0, 0])


def test_a_window_on_dates_takes_a_timedelta(library):
    bills = library.DataFrame({"amount": [100, 250], "day": [day(1), day(5)]})
    paid = library.DataFrame({"amount": [100, 101, 250], "day": [day(20), day(3), day(6)]})
    joined = join(bills, paid, "amount", before={"day": 0}, after={"day": datetime.timedelta(7)})
    assert cells(joined["amount_right"]) == [101, 250]


@pytest.mark.parametrize(("ends", "ages"), [([4, None, 9], [47]), ([None] * 3, [40])])
def test_a_missing_end_is_open(library, ends, ages):
    cases = library.DataFrame({"age": [40], "onset": [day(10)]})
    spans = {"entry": [day(1), day(10), day(1)], "exit": [*map(day, ends)]}
    controls = library.DataFrame({"age": [40, 47, 41]} | spans)
    joined = join(cases, controls, "age", during=("onset", "entry", "exit"))
    assert cells(joined["age_right"]) == ages


def test_a_radius_gives_great_circles_its_unit(library):
    left = library.DataFrame({"lon": [179.5], "lat": [0.0]})
    right = library.DataFrame({"lon": [170.0, -179.5], "lat": [0.0, 0.0]})
    joined = join(left, right, ["lon", "lat"], metric="great-circle", radius="200km")
    assert cells(joined["distance"]) == [pytest.approx(111.2, abs=0.05)]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"on": ["mass", "time"]}, "right has no column 'mass' among 'mz'"),
        ({"on": ["mass", "time"], "rename_t": RENAMES, "within": 1}, "names no column"),
        ({"on": "mass", "rename_t": {"m": "mass"}}, "rename_t: right has no column 'm'"),
        ({"on": "mass", "rename_t": RENAMES}, "does not use 'time'"),
        ({"left_on": "mass", "right_on": "mz", "rename_t": {"mz": "m"}}, "does not use 'm'"),
        ({"on": "mass", "rename_t": {"mz": "mass", "rt": "mass"}}, "mass"),
        ({"left_on": ["mass", "time"], "right_on": "mz"}, "as many columns, but name 2 and 1"),
        ({"left_on": "mass", "right_on": "mz", "within": {"mz": 1}}, "left has no column 'mz'"),
    ],
)
def test_a_wrong_join_is_explained(library, arguments, message):
    with pytest.raises(InputError, match=message) as caught:
        join(library.DataFrame(PEAKS), library.DataFrame(FOUND), **arguments)
    assert "--" not in str(caught.value)


def test_a_heading_that_cannot_be_renamed_is_refused(library):
    left, right = library.DataFrame({"mass": [1]}), library.DataFrame({"z=1": [1]})
    with pytest.raises(InputError, match="'z=1' cannot be renamed"):
        join(left, right, "mass", rename_t={"z=1": "mass"})
