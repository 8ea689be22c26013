"""Costs of the user's own."""

from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import sparse
from scipy.optimize import linear_sum_assignment

from linematch import InfeasibleError, InputError, match_costs, match_study
from linematch.testing import check_assignment


def test_it_passes_the_harness():
    def solver(matrix):
        matching = match_costs(matrix, ratio=1)
        if len(matching.s) < min(matrix.shape):
            raise ValueError("infeasible")
        return matching.s, matching.t

    assert check_assignment(solver).startswith("3000 matrices")


@pytest.mark.parametrize("shape", [(300, 300), (70, 420), (420, 70)])
@pytest.mark.parametrize("order", "CF")
def test_totals_are_scipys(shape, order):
    rng = np.random.default_rng(0)
    products = np.outer(*map(np.arange, shape))
    for matrix in (rng.normal(size=shape), rng.integers(0, 4, shape), products):
        matrix = np.array(matrix, order=order)
        matching = match_costs(matrix, ratio=1)
        assert matching.cost == pytest.approx(matrix[linear_sum_assignment(matrix)].sum(), 1e-12)
        assert (matching.distance == matrix[matching.s, matching.t]).all()


@pytest.mark.parametrize(
    "kind", [list, pd.DataFrame, pl.from_numpy, sparse.csr_array, sparse.coo_matrix, np.float32]
)
def test_each_kind_of_matrix(kind):
    assert match_costs(kind(np.array([[4, 1, 3], [-2, -1, 5]])), ratio=1).cost == -1


def test_what_is_not_stored_or_is_masked_is_forbidden_and_a_stored_zero_is_not():
    listed = sparse.coo_array(([0, 5, 1], ([0, 1, 1], [0, 0, 1])))
    assert match_costs(listed, ratio=1).distance.tolist() == [0, 1]
    assert match_costs(np.ma.masked_equal([[0, 7], [8, 0]], 0), ratio=1).cost == 15
    with pytest.raises(InfeasibleError, match="column 1"):
        match_costs(sparse.coo_array(([1], ([0], [0])), shape=(1, 2)))


def test_whole_numbers_and_decimals_are_exact():
    assert match_costs(2**62 + np.array([[2, 1], [2, 4]]), ratio=1).cost == 2**63 + 3
    assert match_costs([[0.1, 9], [9, 0.2]], ratio=1, decimals=1).cost == Decimal("0.3")


@pytest.mark.parametrize("sentinel", [1e9, 1e18, 1e100, np.finfo(float).max])
def test_a_sentinel_that_must_be_used_blurs_nothing(sentinel):
    small = np.random.default_rng(1).random((40, 41)) / 1000
    matching = match_costs(np.vstack([small, np.full(41, sentinel)]), ratio=1)
    assert (matching.t[:40] == linear_sum_assignment(small)[1]).all()


def test_ties_are_fair_and_can_follow_the_rows():
    # One row has two equally good partners, which are not identical.
    matrix = np.array([[1, 1, 9, 9, 9], [7, 8, 0, 9, 9]])
    firsts = sum(match_costs(matrix, ratio=1, seed=seed).t[0] == 0 for seed in range(400))
    assert 160 < firsts < 240
    for ties, columns in [("first", [0, 1]), ("last", [3, 4])]:
        assert sorted(match_costs(np.ones((2, 5)), ratio=1, ties=ties).t) == columns


def test_with_replacement_each_row_takes_its_best():
    matrix = np.random.default_rng(2).normal(size=(50, 80))
    matching = match_costs(matrix, ratio=3, replace=True)
    assert matching.cost == pytest.approx(np.sort(matrix)[:, :3].sum())


@pytest.mark.parametrize(
    ("matrix", "options", "cause"),
    [
        ([[1, 2], [np.nan, 3]], {}, "row 1 and column 0 is NaN"),
        ([[1, -np.inf]], {}, "row 0 and column 1 is -inf"),
        ([[1, 2], [3]], {}, "row 1 of the costs has 1 cells"),
        ([1, 2], {}, "two dimensions"),
        (pd.DataFrame({"id": ["a"], "x": [1]}), {}, "column 'id'"),
        (sparse.coo_array(([1, 2], ([0, 0], [1, 1]))), {}, "row 0 and column 1 is listed twice"),
        (np.broadcast_to(0.0, (10**5, 10**5)), {}, "the limit is 4294967295"),
        (sparse.coo_array((2**40, 1)), {}, "points, and the limit"),
        ([[1]], {"within": 1}, "needs a position"),
        ([[1]], {"metric": "squared"}, "cannot be used with"),
        ([[1]], {"demand_s": [1, 1]}, "has 2 values, but its side has 1"),
    ],
)
def test_refusals_name_the_place(matrix, options, cause):
    with pytest.raises(InputError, match=cause):
        match_costs(matrix, **options)


def test_a_study_takes_costs_in_order_or_by_their_labels():
    data = pd.DataFrame(
        {"treat": [1, 0, 1, 0, 0], "site": list("nnsss"), "age": [1, 2, 3, 4, 9]},
        index=list("axbyz"),
    )
    costs = pd.DataFrame([[9, 1, 5], [0, 4, 2]], index=list("ab"), columns=list("xyz"))
    for given in (costs.to_numpy(), sparse.csr_array(costs.to_numpy()), costs.iloc[::-1, ::-1]):
        study = match_study(data, "treat", costs=given, by="site", ratio=1, balance="age")
        assert (study.cost, study.data.weight.tolist()) == (11, [1, 1, 1, 0, 1])
    assert match_study(data, "treat", costs=costs, ratio=1, within={"age": 2}).cost == 13
    with pytest.raises(InputError, match="column 2 of the costs is not the id of a point of T"):
        match_study(data, "treat", costs=costs.rename(columns={"z": "w"}))
    with pytest.raises(InputError, match="a row for each of the 2 points of S, but have 3"):
        match_study(data, "treat", costs=costs.to_numpy().T)
