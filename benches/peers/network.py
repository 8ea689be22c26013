"""Times the network solver beside its peers, and prints its tables of docs/performance.md.

The argument is the folder of the release build. Every peer is given the points, so it must work out
the distances too, and every cost is held to ours.
"""

import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path
from typing import Literal

import numpy as np
import ot
from numpy.typing import NDArray
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

Floats = NDArray[np.float64]
UNLIMITED = 2**32 - 1
# The demand and capacity of S, and those of T.
ONE_TO_ONE, FULL = (1, 1, 0, 1), (1, UNLIMITED, 1, UNLIMITED)
RANDOM = np.random.default_rng(1)


@dataclass
class Work:
    name: str
    s: Floats
    t: Floats
    bounds: tuple[int, int, int, int] = ONE_TO_ONE
    # Each is a width, and the values of S and then T.
    windows: list[tuple[float, Floats]] = field(default_factory=list)
    metric: Literal["euclidean", "sqeuclidean"] = "euclidean"

    def write(self, path: Path) -> None:
        header = [len(self.s), len(self.t), *self.bounds, self.s.shape[1], len(self.windows)]
        header.append(self.metric == "sqeuclidean")
        columns = [*np.vstack([self.s, self.t]).T, *(values for _, values in self.windows)]
        np.concatenate([header, [width for width, _ in self.windows], *columns]).tofile(path)


def normal(in_s: int, in_t: int, columns: int, apart: float = 0.5) -> tuple[Floats, Floats]:
    """Two clouds whose centres lie so many standard deviations apart."""
    shift = apart / math.sqrt(columns)
    return RANDOM.normal(shift, 1, (in_s, columns)), RANDOM.normal(0, 1, (in_t, columns))


def plane(points: int) -> Work:
    s, t = RANDOM.random((2, points // 2, 2))
    return Work("The plane, capacities 3", s, t, (1, 3, 1, 3))


def score_and_age(points: int, apart: float) -> Work:
    s, t = normal(points // 4, points - points // 4, 1, apart)
    score, age = np.vstack([s, t])[:, 0], RANDOM.integers(18, 81, points).astype(np.float64)
    name = f"A score with a second caliper, means {apart} sd apart"
    return Work(name, s, t, windows=[(0.2 * float(score.std()), score), (2, age)])


def equal(points: int) -> Work:
    s, t = RANDOM.random((2, points // 2, 2))
    return Work("Equal sets in a square", s, t)


def equal_squared(points: int) -> Work:
    return replace(equal(points), name="Equal sets, squared costs", metric="sqeuclidean")


def shifted(points: int) -> Work:
    return Work("Equal sets, 0.5 sd apart", *normal(points // 2, points // 2, 2))


def scarce(points: int) -> Work:
    return Work("One against two, 1 sd apart", *normal(points // 3, points - points // 3, 2, 1))


def demands(points: int) -> Work:
    return Work("Demands 2 and capacities 3", *normal(points // 2, points // 2, 2), (2, 3, 2, 3))


def depots(points: int) -> Work:
    s, t = RANDOM.random((10, 2)), RANDOM.random((points, 2))
    return Work("Ten full depots", s, t, (0, points // 10, 1, 1))


def by_scipy(work: Work) -> float:
    distances = cdist(work.s, work.t, work.metric)
    return float(distances[linear_sum_assignment(distances)].sum())


def by_pot(work: Work) -> float:
    """Its lazy solver builds no matrix either. It needs every point to be full."""
    s, t = np.full(len(work.s), len(work.t) / len(work.s)), np.ones(len(work.t))
    return float(ot.lp.emd2_lazy(work.s, work.t, s, t, work.metric, 10**10, return_matrix=False))


def by_or_tools(work: Work) -> float:
    """A circulation through one hub, with the demands sent at the outset."""
    distances, flow = cdist(work.s, work.t), SimpleMinCostFlow()
    (in_s, in_t), (s_demand, s_capacity, t_demand, t_capacity) = distances.shape, work.bounds
    s, t, hub = np.arange(in_s), np.arange(in_s, in_s + in_t), in_s + in_t

    def add(tails: object, heads: object, room: int, costs: object) -> object:
        arrays = np.broadcast_arrays(*map(np.asarray, [tails, heads, room, costs]))
        return flow.add_arcs_with_capacity_and_unit_cost(*(it.ravel() for it in arrays))

    pairs = add(s[:, None], t, 1, np.rint(distances * 1e9).astype(np.int64))
    add(hub, s, min(s_capacity, in_t) - s_demand, 0)
    add(t, hub, min(t_capacity, in_s) - t_demand, 0)
    supplies = [s_demand] * in_s + [-t_demand] * in_t + [t_demand * in_t - s_demand * in_s]
    flow.set_nodes_supplies(np.arange(hub + 1), np.array(supplies))
    assert flow.solve() == flow.OPTIMAL
    return float(distances.ravel() @ flow.flows(pairs))


def against_peers() -> Iterator[tuple[Work, str, Callable[[Work], float]]]:
    for columns in [2, 6, 12, 30]:
        name = f"One to one, 5,000 against 15,000, {columns} columns"
        yield Work(name, *normal(5000, 15000, columns)), "SciPy", by_scipy
    yield (
        Work("Full matching, 4,000 points, 6 columns", *normal(1000, 3000, 6), FULL),
        "OR-Tools",
        by_or_tools,
    )
    name = "Demands 2 and capacities 3, 4,000 points, 6 columns"
    yield Work(name, *normal(2000, 2000, 6), (2, 3, 2, 3)), "OR-Tools", by_or_tools
    yield (
        Work("Sides 10 sd apart, 1,500 against 4,500, 2 columns", *normal(1500, 4500, 2, 10)),
        "SciPy",
        by_scipy,
    )
    yield (
        Work("All points equal, 5,000 against 15,000", np.ones((5000, 2)), np.ones((15000, 2))),
        "SciPy",
        by_scipy,
    )
    s, t = (np.floor(10 * RANDOM.random((size, 2))) for size in [5000, 15000])
    yield Work("A 10 by 10 grid of ties, 5,000 against 15,000", s, t), "SciPy", by_scipy
    s, t = (np.floor(10 * RANDOM.random((size, 2))) for size in [5000, 5000])
    yield Work("The same grid, 5,000 against 5,000", s, t), "SciPy", by_scipy
    crowded = [
        (equal(8000), {"SciPy": by_scipy, "POT": by_pot}),
        (equal_squared(8000), {"POT": by_pot}),
        (shifted(8000), {"POT": by_pot}),
        (scarce(8000), {"SciPy": by_scipy}),
        (depots(40_000), {"OR-Tools": by_or_tools}),
    ]
    for work, peers in crowded:
        work.name += f", {len(work.s):,} against {len(work.t):,}"
        yield from ((work, peer, solve) for peer, solve in peers.items())


def growing() -> Iterator[list[Work]]:
    sizes = [10_000, 100_000, 1_000_000]
    yield [plane(size) for size in sizes]
    for apart in [0.25, 0.5]:
        yield [score_and_age(size, apart) for size in sizes]
    for shape in [depots, equal]:
        yield [shape(size) for size in sizes]
    for shape in [equal_squared, shifted, scarce, demands]:
        yield [shape(size) for size in sizes[:2]]


def by_linematch(work: Work) -> tuple[float, float, float]:
    """The seconds, the cost, and the most bytes that were allocated at once for each point."""
    with tempfile.TemporaryDirectory() as folder:
        work.write(path := Path(folder, "points"))
        printed = subprocess.check_output([Path(sys.argv[1], "examples/timed-network"), path])
    seconds, cost, peak = map(float, printed.split())
    return seconds, cost, peak / (len(work.s) + len(work.t))


def by_peer(work: Work, solve: Callable[[Work], float]) -> tuple[float, float]:
    """As for linematch, the best time of as many runs as start within two seconds."""
    times: list[float] = []
    while sum(times) < 2:
        start = time.perf_counter()
        cost = solve(work)
        times.append(time.perf_counter() - start)
    return min(times), cost


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def main() -> None:
    print_row("Work", "linematch, s", "Bytes a point", "Peer", "Its time, s", "Times as fast")
    print_row("---", "---:", "---:", "---", "---:", "---:")
    for work, peer, solve in against_peers():
        (ours, cost, peak), (theirs, their_cost) = by_linematch(work), by_peer(work, solve)
        assert math.isclose(cost, their_cost, rel_tol=1e-9), (work.name, cost, their_cost)
        ratio = f"{theirs / ours:.1f}"
        print_row(work.name, f"{ours:.3f}", f"{peak:.0f}", peer, f"{theirs:.2f}", ratio)

    print()
    print_row("Work", "10,000, s", "100,000, s", "A million, s", "Growth", "Bytes a point")
    print_row("---", *["---:"] * 5)
    for works in growing():
        times, _, peaks = zip(*map(by_linematch, works), strict=True)
        cells = [f"{seconds:.{3 - nth}f}" for nth, seconds in enumerate(times)] + [""]
        growth = ", ".join(f"{later / earlier:.0f}" for earlier, later in pairwise(times))
        print_row(works[0].name, *cells[:3], growth, f"{peaks[-1]:.0f}")


if __name__ == "__main__":
    main()
