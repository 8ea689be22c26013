"""A one-to-one solver on SciPy that answers many cases in one process.

linematch check --solver 'python3 examples/scipy_solver.py' --batch --one-to-one
"""

import csv
import sys

import numpy as np
from scipy.optimize import linear_sum_assignment


def answer(case: list[str]) -> list[str]:
    """The lines of the answer to one case."""
    rows = list(csv.DictReader(line for line in case if not line.startswith("#")))
    s, t = ([row for row in rows if row["side"] == side] for side in "ST")
    is_assignment = all(row["capacity"] == "1" for row in rows) and all(
        row["demand"] == str(int(len(side) == min(len(s), len(t))))
        for side in (s, t)
        for row in side
    )
    if not is_assignment or case[0].startswith("#"):
        return ["skip"]
    at_s, at_t = ([float(row["position"]) for row in side] for side in (s, t))
    in_s, in_t = linear_sum_assignment(np.abs(np.subtract.outer(at_s, at_t)))
    return [f"{s[i]['id']},{t[j]['id']}" for i, j in zip(in_s, in_t, strict=True)]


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
