"""linematch check --matrix --batch --solver 'python3 examples/scipy_matrix_solver.py'"""

import sys

import numpy as np
from scipy.optimize import linear_sum_assignment

while words := "".join(iter(lambda: sys.stdin.readline() or "end\n", "end\n")).split():
    costs = np.array(words[2:], float).reshape(int(words[0]), int(words[1]))
    try:
        pairs = np.transpose(linear_sum_assignment(costs)) + 1
        print(*(f"{row} {column}" for row, column in pairs), "end", sep="\n", flush=True)
    except ValueError:
        print("refused" if np.isnan(costs).any() else "infeasible", "end", sep="\n", flush=True)
