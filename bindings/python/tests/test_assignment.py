"""The harness, on Python functions that take a matrix."""

import numpy as np
import pytest
from hypothesis import find, given
from scipy.optimize import linear_sum_assignment

from linematch.testing import CheckFailure, check, check_assignment, judge, matrices, replay


def in_float32(matrix):
    return linear_sum_assignment(matrix.astype(np.float32))


def test_scipy_passes():
    assert check_assignment(linear_sum_assignment).startswith("3000 matrices")


def test_a_solver_may_give_each_rows_column_and_work_in_place():
    def solver(matrix):
        of_row = np.full(len(matrix), -1)
        rows, columns = linear_sum_assignment(matrix)
        of_row[rows], matrix[:] = columns, np.nan
        return of_row

    check_assignment(solver, cases=300)


@pytest.mark.parametrize("timeout", [None, 20])
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_a_failure_is_shrunk_saved_and_posed_first(tmp_path, timeout):
    with pytest.raises(CheckFailure, match="wrong cost") as caught:
        check_assignment(in_float32, regressions=tmp_path, timeout=timeout, without="floats")
    assert max(caught.value.matrix.shape) <= 3
    with pytest.raises(CheckFailure):
        check_assignment(in_float32, regressions=tmp_path, cases=1)
    with pytest.raises(CheckFailure):
        replay(in_float32, tmp_path)
    replay(linear_sum_assignment, tmp_path)
    # A solver of points is not posed the folder's matrices.
    check(lambda it: (it.s.argsort(), it.t.argsort()), one_to_one=True, regressions=tmp_path)


def test_a_nan_must_be_refused_and_nothing_else():
    with pytest.raises(CheckFailure, match="--without invalid"):
        check_assignment(lambda it: linear_sum_assignment(np.where(np.isnan(it), 0, it)))
    with pytest.raises(CheckFailure, match="it raised ValueError"):
        check_assignment(lambda _: int("x"), without=["invalid", "forbidden"])


@given(matrices(without="invalid", feasible_only=True))
def test_hypothesis_draws_what_scipy_solves(matrix):
    judge(matrix, linear_sum_assignment(matrix))


def test_hypothesis_finds_a_wrong_answer():
    matrix = find(
        matrices(without=["invalid", "rectangles"]),
        lambda it: len(it) == 2 and it[0, 0] + it[1, 1] > it[0, 1] + it[1, 0] + 1,
    )
    with pytest.raises(CheckFailure):
        judge(matrix, [(0, 0), (1, 1)])
    with pytest.raises(TypeError, match="windows"):
        matrices(windows=True)
