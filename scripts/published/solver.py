"""`solver.py NAME` answers `linematch check --batch` with a published solver."""

import csv
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

Answer = Iterable[tuple[int, int]] | float | str


@dataclass
class Case:
    """Each list has an array for each side, and `notes` has the lines above the header."""

    positions: list[Any]
    demands: list[Any]
    capacities: list[Any]
    notes: dict[str, str]

    def costs(self, dtype: type = np.float64) -> Any:
        s, t = self.positions
        return abs(s[:, None] - t).astype(dtype)


def scipy(case: Case, dtype: type = np.float64) -> Answer:
    from scipy.optimize import linear_sum_assignment

    return zip(*linear_sum_assignment(case.costs(dtype)), strict=True)


def lapjv(case: Case) -> Answer:
    import lap

    return enumerate(lap.lapjv(case.costs())[1])


def munkres(case: Case) -> Answer:
    from munkres import Munkres

    return list(Munkres().compute(case.costs(int).tolist()))


def networkx(case: Case) -> Answer:
    """The least-weight matching of those that have the most pairs."""
    import networkx as nx

    costs, in_s = case.costs(int), len(case.positions[0])
    graph = nx.Graph()
    graph.add_weighted_edges_from((s, in_s + t, int(it)) for (s, t), it in np.ndenumerate(costs))
    return [(min(pair), max(pair) - in_s) for pair in nx.min_weight_matching(graph)]


def pot(case: Case) -> Answer:
    """The total alone, from equal shares of a mass of 1."""
    import ot

    return float(len(case.positions[0]) * ot.emd2([], [], case.costs()))


def pot_partial(case: Case) -> Answer:
    """It knows nothing of demands."""
    import ot

    pairs = int(case.notes["pairs"])
    if any(side.any() for side in case.demands):
        return "skip"
    if pairs > min(map(len, case.positions)):
        return "infeasible"
    masses = [side.astype(float) for side in case.capacities]
    plan = ot.partial.partial_wasserstein(*masses, case.costs(), m=pairs)
    return zip(*np.nonzero(plan > 0.5), strict=True)


def mir_eval(case: Case) -> Answer:
    """Its window is the same on both ends."""
    from mir_eval.util import match_events

    before, after = case.notes["window"].split()
    return list(match_events(*case.positions, float(after))) if before == after else "skip"


SOLVERS: dict[str, Callable[[Case], Answer]] = {
    "scipy": scipy,
    "scipy-float32": lambda case: scipy(case, np.float32),
    "lap": lapjv,
    "munkres": munkres,
    "networkx": networkx,
    "pot": pot,
    "pot-partial": pot_partial,
    "mir-eval": mir_eval,
}


def read(lines: list[str]) -> Case:
    notes = dict(line[2:].strip().split(": ") for line in lines if line.startswith("#"))
    rows = list(csv.DictReader(line for line in lines if not line.startswith("#")))

    def column(name: str) -> list[Any]:
        return [np.array([int(it[name]) for it in rows if it["side"] == s], int) for s in "ST"]

    return Case(column("position"), column("demand"), column("capacity"), notes)


def main() -> None:
    solve = SOLVERS[sys.argv[1]]
    while lines := list(iter(lambda: sys.stdin.readline() or "end\n", "end\n")):
        case = read(lines)
        # Shrinking may empty a side, which most of these solvers refuse.
        answer = solve(case) if all(map(len, case.positions)) else "skip"
        if isinstance(answer, str | float):
            print(answer)
        else:
            print(*(f"s{s + 1},t{t + 1}" for s, t in answer), sep="\n")
        print("end", flush=True)


if __name__ == "__main__":
    main()
