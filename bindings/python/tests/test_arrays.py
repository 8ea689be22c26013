"""What `match_points` takes, and what it gives."""

import array
import datetime
import tracemalloc
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest

from linematch import InputError, LinematchWarning, match_points

S, T = np.array([9, 0, 4]), np.array([1, 6, 5, 2])


def pairs(matching):
    return sorted(zip(matching.s.tolist(), matching.t.tolist(), strict=True))


def read_only(values):
    values = values.copy()
    values.flags.writeable = False
    return values


def unaligned(values):
    return np.frombuffer(b"x" + values.tobytes(), values.dtype, offset=1)


FORMS = {
    "list": np.ndarray.tolist,
    "tuple": tuple,
    "array.array": lambda it: array.array("h", it),
    "strided": lambda it: it.repeat(3)[::3],
    "reversed": lambda it: it[::-1].copy()[::-1],
    "read-only": read_only,
    "unaligned": unaligned,
    "masked nowhere": np.ma.array,
    "pandas": lambda it: pd.Series(it, index=[7] * len(it)),
    "index": pd.Index,
    "nullable": lambda it: pd.array(it, "Int32"),
    "polars": pl.Series,
}
for code in ["i1", "u1", "u8", ">i8", "f2", "f4", ">f8", "g", "O", "M8[D]", "M8[s]", ">m8[s]"]:
    FORMS[code] = lambda it, code=code: it.astype(code)


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_an_array_gives_one_matching(form):
    matching = match_points(FORMS[form](S), FORMS[form](T), capacity_s=[2, 1, 2], capacity_t=1)
    assert (pairs(matching), matching.cost) == ([(0, 1), (1, 0), (2, 2), (2, 3)], 7)


def test_masked_points_stay_unmatched_whatever_lies_beneath():
    s = np.ma.array([np.nan, 1.0, np.inf, 8.0], mask=[1, 0, 1, 0])
    matching = match_points(s, np.ma.array([1, 2, 9], mask=[1, 0, 0]))
    assert pairs(matching) == [(1, 1), (3, 2)]
    assert (matching.unmatched_s.tolist(), matching.unmatched_t.tolist()) == ([0, 2], [0])


@pytest.mark.parametrize(
    "s",
    [
        [np.nan, 3],
        [None, 3],
        pd.array([None, 3], "Int64"),
        pd.Series([None, 3], dtype="Int64"),
        pl.Series([None, 3]),
    ],
)
def test_a_missing_point_is_refused_unless_it_is_skipped(s):
    with pytest.raises(InputError, match=r"s\[0\] is missing; skip_missing=True"):
        match_points(s, [0])
    with pytest.warns(LinematchWarning, match="1 of 3 rows are left out"):
        assert pairs(match_points(s, [0], skip_missing=True)) == [(1, 0)]


def test_a_cost_beyond_64_bits_is_exact():
    matching = match_points([-(2**63)], [2**63 - 1] * 3)
    assert matching.cost == 3 * (2**64 - 1)
    assert matching.distance.tolist() == [2**64 - 1] * 3


@pytest.mark.parametrize(
    ("s", "t"),
    [
        ([2**53 + 1], [0.5]),
        ([2**53 + 1, 0.5], [0]),
        ([2**63], [0]),
        (np.array([2**63], "u8"), [0]),
        ([10**30], [0]),
        (np.array(["9999-01-01"], "M8[D]"), np.array([0], "M8[ns]")),
    ],
)
def test_no_digit_is_lost_in_silence(s, t):
    with pytest.raises(InputError, match="fit|lose digits"):
        match_points(s, t)


@pytest.mark.parametrize(
    "within",
    [
        "1500ms",
        1.5,
        Decimal("1.5"),
        datetime.timedelta(seconds=1.5),
        np.timedelta64(1500, "ms"),
        pd.Timedelta("1.5s"),
    ],
)
def test_times_in_two_units_meet_exactly_at_the_windows_end(within):
    s = np.array(["2024-01-01T00:00:01", "2024-01-01T00:01:00"], "M8[s]")
    t = np.array(["2024-01-01T00:00:02.5", "2024-01-01T00:01:01.500000001"], "M8[ns]")
    matching = match_points(s, t, within=within)
    assert (pairs(matching), matching.cost) == ([(0, 0)], Decimal("1.5"))


def test_dates_count_in_days_and_with_times_in_seconds():
    day = [datetime.date(2024, 2, 28)]
    assert match_points(day, np.array(["2024-03"], "M8[M]")).cost == 2
    assert match_points(day, [datetime.datetime(2024, 2, 28, 1)]).cost == 3600


def test_a_plain_number_beside_midnights_needs_its_unit():
    s, t = pd.to_datetime(["2024-01-01"]), pd.to_datetime(["2024-01-02"])
    with pytest.raises(InputError, match="may count days or seconds"):
        match_points(s, t, within=3)
    assert pairs(match_points(s, t, within="3d")) == [(0, 0)]


def test_the_seed_chooses_among_identical_points():
    def chosen(**seed):
        return match_points([0], [1] * 50, ratio=1, **seed).t[0]

    assert chosen() == chosen(seed=0)
    assert len({chosen(seed=seed) for seed in range(20)}) > 10


@pytest.mark.parametrize("dtype", ["i8", "f8", "M8[ns]"])
def test_an_array_of_the_librarys_own_type_is_not_copied(dtype):
    s = np.arange(100_000).astype(dtype)
    match_points(s[:1], s[:1])
    # NumPy reports its allocations, and Rust does not.
    tracemalloc.start()
    match_points(s, s)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < s.nbytes / 10
