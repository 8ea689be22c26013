"""python_peers.py NAME FILE: the peers that Python reaches. timed_solve.rs has the interface."""

import statistics
import sys
import time

import numpy as np
import ot
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
from scipy.optimize import linear_sum_assignment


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


if __name__ == "__main__":
    solve, columns = globals()[sys.argv[1]], np.loadtxt(sys.argv[2], dtype=np.int64).T.copy()
    # The median of three runs, or one run if it is long.
    times = []
    while len(times) < 3 and sum(times[:1]) < 2:
        started = time.perf_counter()
        cost = solve(*columns)
        times.append(time.perf_counter() - started)
    print(cost, statistics.median(times))
