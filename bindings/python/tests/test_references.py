"""Seeded instances, judged by SciPy and mir_eval."""

import math
from decimal import Decimal
from fractions import Fraction

import mir_eval
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment

from linematch import InfeasibleError, InputError, join, match_points

points = st.lists(st.integers(-40, 40), max_size=14)
reach = st.integers(0, 12)
# More than any total of distances, so that the number of pairs comes first.
FAR = 10**6


def assignment(s, t, before=FAR, after=FAR):
    """The most one-to-one pairs in reach, and their least total."""
    gaps = np.array(t, int)[None, :] - np.array(s, int)[:, None]
    costs = np.where((gaps >= -before) & (gaps <= after), abs(gaps), FAR)
    chosen = costs[linear_sum_assignment(costs)]
    return int((chosen < FAR).sum()), int(chosen[chosen < FAR].sum())


def assert_consistent(matching, s, t):
    lengths = [abs(s[i] - t[j]) for i, j in zip(matching.s, matching.t, strict=True)]
    assert matching.distance.tolist() == lengths
    assert matching.cost == sum(lengths)
    assert sorted({*matching.s}.symmetric_difference(matching.unmatched_s)) == [*range(len(s))]
    assert sorted({*matching.t}.symmetric_difference(matching.unmatched_t)) == [*range(len(t))]


@given(points, points, reach, reach)
def test_one_to_one_in_a_window_is_scipys_optimum(s, t, before, after):
    matching = match_points(s, t, ratio=1, before=before, after=after)
    assert (len(matching.s), matching.cost) == assignment(s, t, before, after)
    assert len({*matching.s}) == len({*matching.t}) == len(matching.s)
    assert_consistent(matching, s, t)


@given(st.lists(st.tuples(st.integers(-40, 40), st.integers(0, 3)), max_size=8), points)
def test_capacities_for_each_point_are_copies_of_it(sites, t):
    s, capacities = [at for at, _ in sites], [capacity for _, capacity in sites]
    bounds = {"demand_s": 0, "capacity_s": capacities, "capacity_t": 1}
    if sum(capacities) < len(t):
        with pytest.raises(InfeasibleError):
            match_points(s, t, **bounds)
        return
    matching = match_points(s, t, **bounds)
    assert (len(matching.s), matching.cost) == assignment(np.repeat(s, capacities), t)
    assert (np.bincount(matching.s, minlength=len(s)) <= capacities).all()
    assert_consistent(matching, s, t)


@given(points, points, reach)
def test_decimals_are_the_integers_they_stand_for(s, t, within):
    hundredths = [[1 + it / 100 for it in side] for side in (s, t)]
    matching = match_points(*hundredths, ratio=1, within=within / 100, decimals=2)
    pairs, cost = assignment(s, t, within, within)
    assert (len(matching.s), matching.cost) == (pairs, Decimal(cost) / 100)


@given(points, points, reach)
def test_as_many_events_are_matched_as_by_mir_eval(s, t, within):
    # Eighths are exact in floats, so that the two agree on who is in reach.
    s, t, within = np.array(s) / 8, np.array(t) / 8, within / 8
    theirs = mir_eval.util.match_events(s, t, within)
    ours = match_points(s, t, ratio=1, within=within, partial=True)
    assert len(ours.s) == len(theirs)
    assert ours.cost <= sum(abs(s[i] - t[j]) for i, j in theirs)
    assert (ours.distance <= within).all()


@given(*[st.lists(st.floats(-1e6, 1e6), min_size=1, max_size=8)] * 2)
def test_a_float_cost_is_the_exact_sum_rounded_once(s, t):
    try:
        matching = match_points(s, t)
    except InputError as error:
        gaps = [abs(Fraction(a) - Fraction(b)) for a in s + t for b in s + t if a != b]
        assert "lost in rounding" in str(error) and max(gaps) > 2**80 * min(gaps)
        return
    ends = zip(matching.s, matching.t, strict=True)
    exact = float(sum(abs(Fraction(s[i]) - Fraction(t[j])) for i, j in ends))
    slack = 0 if matching.error_bound is None else matching.error_bound + math.ulp(exact)
    assert abs(matching.cost - exact) <= slack


rows = st.lists(st.tuples(st.integers(0, 30), st.sampled_from("abc")), min_size=1, max_size=14)


@given(rows, rows, reach)
def test_a_join_is_scipys_optimum_in_each_stratum_and_loses_no_row(left, right, within):
    frames = [pd.DataFrame(it, columns=["at", "key"]).reset_index() for it in (left, right)]
    joined = join(*frames, on="at", by="key", within=within, how="outer")
    assert joined["index"].dropna().tolist() == [*range(len(left))]
    assert sorted(joined["index_right"].dropna()) == [*range(len(right))]
    for key in "abc":
        s, t = ([at for at, own in side if own == key] for side in (left, right))
        found = joined[joined.key == key].dropna()
        assert (len(found), found.distance.sum()) == assignment(s, t, within, within)
        assert (found.distance == (found["at"] - found.at_right).abs()).all()
