"""Times matches on several columns against SciPy, from the points to the result."""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist
from timing import race

import linematch

Points = NDArray[np.float64]


def clouds(columns: int) -> tuple[Points, Points]:
    """Normal points, whose centres lie half a standard deviation apart."""
    random, shift = np.random.default_rng(1), 0.5 / math.sqrt(columns)
    return random.normal(shift, 1, (5000, columns)), random.normal(0, 1, (15000, columns))


def by_scipy(s: Points, t: Points) -> float:
    distances = cdist(s, t)
    return float(distances[linear_sum_assignment(distances)].sum())


def against_scipy(s: Points, t: Points) -> None:
    ours, theirs = race(
        str(s.shape[1]), lambda: linematch.match_points(s, t, ratio=1), lambda: by_scipy(s, t), 5
    )
    assert math.isclose(ours.cost, theirs, rel_tol=1e-9)


def against_a_tree() -> None:
    s, t = (np.random.default_rng(size).random((size, 2)) for size in (750, 2250))
    ours, theirs = race(
        "2, the 1,000 nearest",
        lambda: linematch.match_points(s, t, ratio=1000, replace=True),
        lambda: KDTree(t).query(s, 1000),
        9,
    )
    assert math.isclose(ours.cost, theirs[0].sum(), rel_tol=1e-9)


def main() -> None:
    print("| columns | linematch, ms | SciPy, ms | times as fast |")
    print("| ---: | ---: | ---: | ---: |")
    for columns in (2, 6, 12, 30):
        against_scipy(*clouds(columns))
    against_a_tree()


if __name__ == "__main__":
    main()
