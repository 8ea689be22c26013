"""python_peers.py NAME FILE [WINDOW]: the peers in Python. timed_solve.rs has the interface."""

import statistics
import sys
import time

import numpy as np
import ot
import polars as pl
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import min_weight_full_bipartite_matching


def flow_cost(side, demand, capacity, tails, heads, limits, lengths):
    """Sends each demand as a supply, and lets a hub make up the rest of each capacity."""
    flow, nodes, hub = SimpleMinCostFlow(), np.arange(len(side)), len(side)
    flow.add_arcs_with_capacity_and_unit_cost(tails, heads, limits, lengths)
    flow.add_arcs_with_capacity_and_unit_cost(
        np.where(side == 0, hub, nodes),
        np.where(side == 0, nodes, hub),
        capacity - demand,
        0 * nodes,
    )
    supplies = np.where(side == 0, demand, -demand)
    flow.set_nodes_supplies(np.append(nodes, hub), np.append(supplies, -supplies.sum()))
    assert flow.solve() == flow.OPTIMAL
    return flow.optimal_cost()


def ortools_complete(side, position, demand, capacity):
    s, t = np.flatnonzero(side == 0), np.flatnonzero(side == 1)
    tails, heads = np.repeat(s, len(t)), np.tile(t, len(s))
    lengths = abs(position[tails] - position[heads])
    return flow_cost(side, demand, capacity, tails, heads, np.ones_like(tails), lengths)


def ortools_neighbour(side, position, demand, capacity):
    order = np.argsort(position)
    tails, heads = np.append(order[:-1], order[1:]), np.append(order[1:], order[:-1])
    lengths = abs(position[tails] - position[heads])
    return flow_cost(side, demand, capacity, tails, heads, np.full_like(tails, len(side)), lengths)


def scipy_assignment(side, position, _demand, _capacity):
    lengths = abs(position[side == 0, None] - position[side == 1]).astype(float)
    return round(lengths[linear_sum_assignment(lengths)].sum())


def pot_emd(side, position, _demand, _capacity):
    s, t = position[side == 0].astype(float), position[side == 1].astype(float)
    _, log = ot.emd_1d(
        s, t, np.ones(len(s)), np.ones(len(t)), metric="cityblock", dense=False, log=True
    )
    return round(log["cost"])


def in_reach(s, t, window):
    """The indices and the length of every pair in reach."""
    order = np.argsort(t)
    first = np.searchsorted(t[order], s - window, "left")
    counts = np.searchsorted(t[order], s + window, "right") - first
    tails = np.repeat(np.arange(len(s)), counts)
    heads = order[np.arange(len(tails)) + np.repeat(first - np.cumsum(counts) + counts, counts)]
    return tails, heads, abs(s[tails] - t[heads])


def penalties(position):
    """For a first partner that is lacking, and for a further one. They put the aims in order."""
    further = 2 * (np.ptp(position) + 1)
    return 2 * further, further


def ortools_in_reach(side, position, demand, _capacity, window):
    """For T of capacity 1. Each unit of demand goes to the sink through a T, or at a penalty."""
    s, t, wanted = position[side == 0], position[side == 1], demand[side == 0]
    tails, heads, lengths = in_reach(s, t, window)
    flow, in_s, sink = SimpleMinCostFlow(), np.arange(len(s)), len(side)

    def connect(*columns):
        return flow.add_arcs_with_capacity_and_unit_cost(*np.broadcast_arrays(*columns))

    pairs = connect(tails, len(s) + heads, 1, lengths)
    connect(np.arange(len(s), sink), sink, 1, 0)
    for units, penalty in zip([1, wanted - 1], penalties(position), strict=True):
        connect(in_s, sink, units, penalty)
    flow.set_nodes_supplies(np.append(in_s, sink), np.append(wanted, -wanted.sum()))
    assert flow.solve() == flow.OPTIMAL
    made = flow.flows(pairs)
    return f"{made.sum()}/{made @ lengths}"


def scipy_in_reach(side, position, demand, _capacity, window):
    """The same, with a row for each unit of demand and a column for its going unmet."""
    wanted, t = demand[side == 0], position[side == 1]
    s = np.repeat(position[side == 0], wanted)
    units, (first, further) = np.arange(len(s)), penalties(position)
    unmet = np.where(np.isin(units, np.cumsum(wanted) - wanted), first, further)
    tails, heads, lengths = in_reach(s, t, window)
    # A weight of 0 would be no edge.
    weights = 1.0 + np.append(lengths, unmet)
    graph = csr_array((weights, (np.append(tails, units), np.append(heads, len(t) + units))))
    rows, columns = min_weight_full_bipartite_matching(graph)
    made = columns < len(t)
    return f"{made.sum()}/{abs(s[rows[made]] - t[columns[made]]).sum()}"


def polars_greedy(side, position, _demand, _capacity, window):
    s, t = (
        pl.DataFrame({"at": position[side == it]}).with_row_index(name).sort("at")
        for it, name in enumerate("st")
    )
    return s.join_asof(t, on="at", strategy="nearest", tolerance=window).drop_nulls().height


if __name__ == "__main__":
    solve, columns = globals()[sys.argv[1]], np.loadtxt(sys.argv[2], dtype=np.int64).T.copy()
    # The median of three runs, or one run if it is long.
    times = []
    while len(times) < 3 and sum(times[:1]) < 2:
        started = time.perf_counter()
        cost = solve(*columns, *map(int, sys.argv[3:]))
        times.append(time.perf_counter() - started)
    print(cost, statistics.median(times))
