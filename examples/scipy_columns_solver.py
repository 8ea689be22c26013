"""A solver on SciPy for several columns, any demands and every option, as an integer program.

linematch check --solver 'python3 examples/scipy_columns_solver.py' --batch --columns --any-demands
"""

import csv
import sys

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.spatial.distance import cdist

Rows = list[dict[str, str]]
Floats = NDArray[np.float64]


def columns(rows: Rows, *names: str) -> Floats:
    return np.array([[float(row[name]) for name in names] for row in rows])


def costs(s: Rows, t: Rows, notes: dict[str, str]) -> Floats:
    """What each pair costs, or infinity if it is out of reach."""
    at_s, at_t = (columns(side, *notes.get("on", "position").split()) for side in (s, t))
    match notes.get("metric"):
        case "squared":
            cost = cdist(at_s, at_t, "sqeuclidean")
        case "manhattan":
            cost = cdist(at_s, at_t, "cityblock")
        case _:
            cost = cdist(at_s, at_t)

    before, after = map(float, notes.get("window", "inf inf").split())
    lag = columns(t, "position").T - columns(s, "position")
    in_reach = (-before <= lag) & (lag <= after) & (cost <= float(notes.get("radius", "inf")))
    spans = notes.get("spans", "").split()
    for start, end in zip(spans[::2], spans[1::2], strict=True):
        in_reach &= columns(s, start) <= columns(t, end).T
        in_reach &= columns(t, start).T <= columns(s, end)
    return np.where(in_reach, cost, np.inf)


def answer(case: list[str]) -> list[str]:
    """The lines of the answer to one case."""
    notes = dict(line[2:].strip().split(": ") for line in case if line.startswith("#"))
    rows = list(csv.DictReader(line for line in case if not line.startswith("#")))
    s, t = ([row for row in rows if row["side"] == side] for side in "ST")
    cost = costs(s, t, notes)
    in_s, in_t = np.nonzero(np.isfinite(cost))
    demand, capacity = columns(s + t, "demand", "capacity").T

    # The variables: whether each pair is used, each point's unmet demand, and whether it is alone.
    sizes = [len(in_s), len(rows), len(rows)]
    is_pair, is_unmet, is_alone = np.repeat(np.eye(3), sizes, axis=1)
    eye = sparse.eye_array(len(rows), sum(sizes), format="csr")
    ends = (np.r_[in_s, len(s) + in_t], np.tile(np.arange(len(in_s)), 2))
    degree = sparse.csr_array((np.ones(2 * len(in_s)), ends), shape=eye.shape)
    unmet, alone = (sparse.eye_array(*eye.shape, k=sum(sizes[:nth])) for nth in (1, 2))
    rules = [
        LinearConstraint(degree, ub=capacity),
        LinearConstraint(degree + unmet, lb=demand),
        LinearConstraint(degree + alone, lb=np.minimum(demand, 1)),
    ]
    if "pairs" in notes:
        rules.append(LinearConstraint(is_pair, int(notes["pairs"]), int(notes["pairs"])))
    is_soft = "partial" in notes or "penalty" in notes
    bounds = Bounds(0, np.r_[np.ones(len(in_s)), demand * is_soft, np.ones(len(rows))])
    whole = np.ones(sum(sizes), dtype=int)

    distance = np.r_[cost[in_s, in_t], np.zeros(2 * len(rows))]
    total = distance + float(notes.get("penalty", 0)) * is_unmet
    for aim in [is_alone, is_unmet, total] if "partial" in notes else [total]:
        best = milp(
            aim, constraints=rules, bounds=bounds, integrality=whole, options={"mip_rel_gap": 0}
        )
        if best.x is None:
            return ["infeasible"]
        # A later aim may take nothing from an earlier one.
        rules.append(LinearConstraint(aim, ub=aim @ best.x.round()))
        used = best.x[: len(in_s)] > 0.5
    return [f"{s[i]['id']},{t[j]['id']}" for i, j in zip(in_s[used], in_t[used], strict=True)]


def main() -> None:
    case: list[str] = []
    for line in sys.stdin:
        if line.strip() == "end":
            # Without the flush, the harness would wait for an answer that sits in a buffer.
            print(*answer(case), "end", sep="\n", flush=True)
            case = []
        else:
            case.append(line)


if __name__ == "__main__":
    main()
