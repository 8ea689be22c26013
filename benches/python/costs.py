"""`match_costs` beside SciPy, lap and OR-Tools. Any arguments are the sizes of the matrices."""

import sys
import timeit
from collections.abc import Iterator
from functools import partial
from typing import Any

import lap
import numpy as np
from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment
from scipy import sparse
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist
from timing import race_all

import linematch

rng = np.random.default_rng(1)


def matrices(size: int) -> Iterator[tuple[str, Any]]:
    yield "Uniform", rng.random((size, size))
    yield "Ten values", rng.integers(0, 10, (size, size)).astype(float)
    yield "In the plane", cdist(rng.random((size, 2)), rng.random((size, 2)))
    yield "i times j", np.outer(np.arange(size), np.arange(size)).astype(float)
    yield "1:6", rng.random((size // 6, size))


def ours(matrix: Any) -> float:
    return float(linematch.match_costs(matrix, ratio=1, threads=2).cost)


def by_scipy(matrix: Any) -> float:
    return float(matrix[linear_sum_assignment(matrix)].sum())


def by_lap(matrix: Any) -> float:
    return float(lap.lapjv(matrix, extend_cost=matrix.shape[0] != matrix.shape[1])[0])


def by_or_tools(listed: Any) -> float:
    solver = SimpleLinearSumAssignment()
    solver.add_arcs_with_cost(listed.row, listed.col, listed.data)
    assert solver.solve() == solver.OPTIMAL
    return float(solver.optimal_cost())


def ten_pairs_each(size: int) -> Any:
    """One pair of each row is from a permutation, so that all can be served."""
    columns = np.c_[rng.permutation(size), rng.integers(0, size, (size, 9))]
    cells = np.unique(np.arange(size)[:, None] * size + columns)
    return sparse.coo_array((rng.integers(1, 10**6, len(cells)), np.divmod(cells, size)))


def main() -> None:
    sizes = [int(it) for it in sys.argv[1:]] or [1000, 8000]
    print(
        "| Matrix | linematch, ms | SciPy | lap | The quicker, over ours |\n" + "| --- " * 5 + "|"
    )
    for size in sizes:
        for name, matrix in matrices(size):
            calls = [partial(solver, matrix) for solver in (ours, by_scipy, by_lap)]
            race_all(f"{name}, {size:,}", calls)

    small = rng.random((10, 10))
    tracked = partial(linematch.match_costs, small, ratio=1), partial(linear_sum_assignment, small)
    own, other = (min(timeit.repeat(it, number=1000, repeat=9)) * 1000 for it in tracked)
    print(f"\n10 by 10: {own:.1f} microseconds, and SciPy {other:.1f}\n")

    print("| List | linematch, ms | OR-Tools | Over ours |\n" + "| --- " * 4 + "|")
    listed = ten_pairs_each(max(sizes) * 125 // 2)
    race_all(f"{sum(listed.shape):,} points", [partial(it, listed) for it in (ours, by_or_tools)])


main()
