"""`matrix_solver.py NAME` answers `linematch check --matrix --batch` with a package from PyPI."""

import sys
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

Pairs = Iterable[tuple[int, int]]


def lapjvsa(costs: Any) -> Pairs:
    import lap

    return list(lap.lapjvsa(costs, extend_cost=len(costs) != costs.shape[1], return_cost=False))


def hungarian_algorithm(costs: Any) -> Pairs:
    """It takes a graph, whose vertices are named."""
    from hungarian_algorithm.algorithm import find_matching

    graph = {
        f"r{i}": {f"c{j}": it for j, it in enumerate(row)} for i, row in enumerate(costs.tolist())
    }
    edges = [sorted(ends) for ends, _ in find_matching(graph, "min") or []]
    return [(int(row[1:]), int(column[1:])) for column, row in edges]


SOLVERS: dict[str, Callable[[Any], Pairs]] = {
    "lapx": lapjvsa,
    "hungarian-algorithm": hungarian_algorithm,
}


def main() -> None:
    while words := "".join(iter(lambda: sys.stdin.readline() or "end\n", "end\n")).split():
        costs = np.array(words[2:], float).reshape(int(words[0]), int(words[1]))
        pairs = SOLVERS[sys.argv[1]](costs)
        print(*(f"{row + 1} {column + 1}" for row, column in pairs), "end", sep="\n", flush=True)


if __name__ == "__main__":
    main()
