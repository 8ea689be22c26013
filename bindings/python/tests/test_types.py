"""Values that NumPy would change on their way to the library, and ids that raise."""

import datetime

import numpy as np
import pandas as pd
import polars as pl
import pytest

from linematch import InputError, match_points, match_study

pytestmark = pytest.mark.filterwarnings("ignore::linematch.LinematchWarning")

# The first integer that no float holds.
ODD = 2**53 + 1


@pytest.mark.parametrize("dtype", [object, "Int64"])
@pytest.mark.parametrize("labels", [(1, 0), (ODD, ODD - 1)])
def test_a_missing_category_leaves_the_others_integers(labels, dtype):
    kind = pd.Categorical([*labels, None], pd.Index(labels, dtype=dtype).infer_objects())
    data = pd.DataFrame({"treat": [1, 0, 0], "score": [1, 2, 3], "kind": kind})
    rows = match_study(data, "treat", "score", balance="kind").balance["covariate"]
    assert set(rows) == {"score", "kind (missing)", *(f"kind={it}" for it in labels)}


def test_a_treatment_in_categories_may_have_a_gap():
    data = pd.DataFrame({"treat": pd.Categorical([1, 0, None]), "score": [1, 3, 9]})
    assert match_study(data, "treat", "score", skip_missing=True).cost == 2
    assert match_study(data, "treat", "score", skip_missing=True, s_value=0).cost == 2


@pytest.mark.parametrize("make", [pd.array, pd.Categorical, lambda it: [it[0], pd.NA]])
def test_integers_of_pandas_keep_every_digit_beside_a_gap(make):
    assert match_points(make([ODD, None]), [ODD - 1], skip_missing=True).cost == 1


@pytest.mark.parametrize("dtype", [pl.Int128, pl.UInt128])
def test_integers_of_128_bits_keep_every_digit_or_are_refused(dtype):
    s, t = pl.Series([ODD, None], dtype=dtype), pl.Series([ODD - 1], dtype=dtype)
    assert match_points(s, t, skip_missing=True).cost == 1
    assert match_points(s[:0], t, partial=True).cost == 0
    with pytest.raises(InputError, match=f"{2**63} in row 1 of s does not fit int64"):
        match_points(pl.Series([0, 2**63], dtype=dtype), t)


@pytest.mark.parametrize("gap", [None, np.nan, pd.NaT, pd.NA])
@pytest.mark.parametrize(
    ("s", "t"),
    [
        (np.timedelta64(5 * 10**9, "ns"), np.timedelta64(2, "s")),
        (np.timedelta64(1, "m"), np.timedelta64(57, "s")),
        (pd.Timedelta(seconds=5), datetime.timedelta(seconds=2)),
        (np.datetime64("2020-01-01T00:01"), np.datetime64("2020-01-01T00:00:57")),
    ],
)
def test_times_in_a_list_stay_times_beside_a_gap(s, t, gap):
    for within, pairs in [("3s", [(1, 0)]), ("2999ms", [])]:
        matching = match_points([gap, s], [t, gap], skip_missing=True, within=within)
        assert list(zip(matching.s, matching.t, strict=True)) == pairs


def test_durations_of_several_units_and_types_share_a_list():
    s = [np.timedelta64(1, "m"), None, datetime.timedelta(seconds=2), np.timedelta64(7, "s")]
    t = np.array([2, 7, 60], "m8[s]")
    matching = match_points(s, t, skip_missing=True, within="0s")
    assert matching.s.tolist() == [2, 3, 0]


@pytest.mark.parametrize(
    ("values", "error", "cause"),
    [
        ([np.timedelta64(1, "ns"), 3], TypeError, "only some of the values of s are durations"),
        ([np.timedelta64(1, "M")], TypeError, "counts months or years"),
        ([np.timedelta64(1, "M"), np.timedelta64(1, "s")], TypeError, "no unit in common"),
        ([np.datetime64("3020-01-01"), np.datetime64(1, "ns")], InputError, "in the unit ns"),
    ],
)
def test_times_that_share_no_scale_are_refused(values, error, cause):
    with pytest.raises(error, match=cause):
        match_points([*values, None], values[:1], skip_missing=True)


def named_by_ids_that_raise(error, asked):
    class Id:
        def __str__(self):
            asked.append(self)
            raise error

    data = pd.DataFrame({"treat": [1, 0], "score": [1, 3], "id": [Id(), Id()]})
    return match_study(data, "treat", "score", id="id")


@pytest.mark.parametrize("error", [KeyboardInterrupt, SystemExit])
def test_an_interrupt_while_rows_are_named_ends_the_call(error):
    asked = []
    with pytest.raises(error):
        named_by_ids_that_raise(error, asked)
    assert len(asked) == 1


def test_an_id_without_a_text_does_not_lose_the_result():
    assert named_by_ids_that_raise(ValueError, []).cost == 2
