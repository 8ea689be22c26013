"""Wrong calls raise ordinary exceptions, in Python's words."""

import decimal
import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

from linematch import InfeasibleError, InputError, LinematchWarning, join, match_points, match_study
from linematch._keywords import Options, StudyOptions


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"within": -1}, "within"),
        ({"within": "soon"}, "within=soon"),
        ({"within": "3d"}, "within"),
        ({"within": 1, "caliper": 2}, "one option"),
        ({"ratio": 1.5}, "ratio=1.5: it must be a whole number"),
        ({"ratio": 1, "capacity_t": 2}, "ratio sets every demand and capacity"),
        ({"demand_s": 3, "capacity_s": 2}, "demand_s=3 is above capacity_s=2"),
        ({"capacity_s": [1, 2, 3]}, "capacity_s has 3 values, but s has 2"),
        ({"capacity_t": [1, -1]}, r"capacity_t\[1\] must be a whole number"),
        ({"logit": True}, r"s\[0\]"),
        ({"s": [0, np.inf]}, r"s\[1\]"),
        ({"s": [[0, 1]]}, "s and t must have as many columns, but have 2 and 1"),
        ({"capacity_s": [[1, 2]]}, "capacity_s must have one dimension"),
        ({"t": ["1", "2"]}, "t must hold numbers or times"),
        ({"t": np.array([1], "M8[s]")}, "s has plain numbers, but t has times"),
    ],
)
def test_a_wrong_argument_is_named(arguments, message):
    with pytest.raises(InputError, match=message) as caught:
        match_points(**{"s": [0, 1], "t": [2, 3]} | arguments)
    assert "--" not in str(caught.value)


def test_an_unknown_keyword_is_a_type_error():
    with pytest.raises(TypeError, match="unexpected keyword argument 'tolerance'"):
        match_points([0], [1], tolerance=1)


def test_decimals_are_not_taken_for_categories(library):
    columns = {"treat": [1, 0], "score": [1, 2], "pay": [decimal.Decimal("1.5")] * 2}
    study = match_study(library.DataFrame(columns), "treat", "score", balance="pay")
    assert [*study.balance["covariate"]] == ["score", "pay"]
    assert study.balance["mean_s_before"][1] == 1.5


def test_infeasibility_carries_its_facts_through_pickling():
    with pytest.raises(InfeasibleError, match="capacity_s=3") as caught:
        match_points([0], [1, 2, 3], capacity_s=2)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (str(copy), copy.strata) == (str(caught.value), caught.value.strata)
    assert copy.strata[0]["sufficient_capacity"] == 3


def test_a_warning_points_at_the_caller():
    with pytest.warns(LinematchWarning) as caught:
        match_points([np.nan, 0], [1], skip_missing=True)
    assert caught[0].filename == __file__


numbers = st.integers(-1, 4) | st.integers() | st.floats() | st.decimals()
values = numbers | st.none() | st.booleans() | st.timedeltas() | st.text("0123.-edsmin", max_size=5)
dtypes = st.sampled_from(["i8", "f8", "M8[s]"]).map(np.dtype) | arrays.scalar_dtypes()
vectors = arrays.arrays(dtypes, st.integers(0, 4))


def keywords(kind):
    return st.dictionaries(st.sampled_from(sorted(kind.__optional_keys__)), values, max_size=3)


def survives(call):
    """A panic is no `Exception`, and a failed proof is a `RuntimeError`: both get through."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return call() is not None
        # The last is what pandas itself makes of a signalling NaN.
        except (InputError, InfeasibleError, TypeError, decimal.InvalidOperation) as error:
            return bool(str(error))


@settings(max_examples=2000)
@given(vectors | st.lists(values, max_size=3), st.none() | vectors, keywords(Options))
def test_any_arrays_give_a_matching_or_an_ordinary_exception(s, t, options):
    assert survives(lambda: match_points(s, s[::-1] if t is None else t, **options))


@settings(max_examples=500)
@given(st.lists(values, min_size=4, max_size=4), st.permutations("xyzw"), keywords(StudyOptions))
def test_any_frames_give_a_result_or_an_ordinary_exception(cells, names, options):
    frame = pd.DataFrame({"x": cells, "y": [0, 1, 0, 1], "z": [0.1, 0.2, 0.2, 0.9], "w": [1] * 4})
    first, second, third, fourth = names
    assert survives(lambda: match_study(frame, "y", first, by=second, balance=third, **options))
    assert survives(lambda: join(frame, frame, first, by=fourth, how="outer", **options))


def test_a_likely_cause_is_a_warning_only_among_many_points():
    with pytest.warns(LinematchWarning, match="offset=500 "):
        match_points(list(range(10)), list(range(500, 510)), within=1)
    with warnings.catch_warnings(action="error"):
        match_points([0], [500], within=1)
