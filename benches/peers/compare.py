"""compare.py BIN_FOLDER PLOT: times every solver on the same instances, and asserts equal costs."""

import io
import pathlib
import subprocess
import sys
import tempfile

import numpy as np
import plot

LIMIT_SECONDS = 30
SIZES = [200, 2_000, 20_000, 200_000, 1_000_000]
BIN, PLOT = pathlib.Path(sys.argv[1]), sys.argv[2]


def python(name):
    return [sys.executable, pathlib.Path(__file__).with_name("python_peers.py"), name]


# Each solver's command, and the most points that it is given. Past that, its |S| x |T| table
# would need more than 16 GB.
SOLVERS = {
    "linematch": ([BIN / "examples/timed-solve"], SIZES[-1]),
    "LEMON, neighbour graph": ([BIN / "lemon"], SIZES[-1]),
    "OR-Tools, neighbour graph": (python("ortools_neighbour"), SIZES[-1]),
    "OR-Tools, complete graph": (python("ortools_complete"), 20_000),
    "SciPy": (python("scipy_assignment"), 20_000),
    "POT": (python("pot_emd"), SIZES[-1]),
    "OR-Tools, pairs in reach": (python("ortools_in_reach"), SIZES[-1]),
    "SciPy, pairs in reach": (python("scipy_in_reach"), SIZES[-1]),
    "polars, greedy": (python("polars_greedy"), SIZES[-1]),
}
GENERAL = list(SOLVERS)[:4]
WINDOWED = ["linematch", *list(SOLVERS)[-3:]]


def generated(family, points):
    """Rows of side, position, demand and capacity."""
    command = [
        BIN / "linematch",
        "generate",
        "--family",
        family,
        "--points",
        str(points),
        "--seed",
        "1",
    ]
    text = subprocess.check_output(command, text=True).replace(",S,", ",0,").replace(",T,", ",1,")
    rows = text[text.index("id,side") :]
    return np.loadtxt(
        io.StringIO(rows), dtype=np.int64, delimiter=",", skiprows=1, usecols=[1, 2, 3, 4]
    )


def one_to(controls, family, points):
    """Each S wants this many of T, and each T is optional and single."""
    rows = generated(family, points)
    rows[:, 2:] = np.where(rows[:, :1] == 0, [controls, controls], [0, 1])
    return rows


def one_to_one(points, in_s):
    """Uniform positions and capacity 1. T is optional if it is the larger side."""
    rows = generated("uniform", points)
    rows[:, 0] = np.arange(points) >= in_s
    rows[:, 2] = (rows[:, 0] == 0) | (2 * in_s == points)
    rows[:, 3] = 1
    return rows


# How to make each, its solvers, and any window. The mean gap between points is 1,000.
PROBLEMS = {
    "uniform, capacities 1 to 4": (lambda points: generated("uniform", points), GENERAL),
    "drifting, capacities 1 to 4": (lambda points: generated("drifting", points), GENERAL),
    "one-to-one, sizes 2:3": (
        lambda points: one_to_one(points, points * 2 // 5),
        [*GENERAL[:3], "SciPy"],
    ),
    "every degree 1": (lambda points: one_to_one(points, points // 2), ["linematch", "POT"]),
    "events 1:1, window 1": (lambda points: one_to(1, "events", points), WINDOWED, "1000"),
    "uniform 1:3, window 10": (lambda points: one_to(3, "uniform", points), WINDOWED, "10000"),
}


def measure(make, names, *window):
    """Each solver's seconds by size, up to the first size at which it passes a limit."""
    times, running = {name: {} for name in names}, list(names)
    for points in SIZES:
        with tempfile.NamedTemporaryFile() as file:
            np.savetxt(file.name, make(points), fmt="%d")
            costs = {}
            for name in [name for name in running if points <= SOLVERS[name][1]]:
                try:
                    output = subprocess.check_output(
                        [*SOLVERS[name][0], file.name, *window], timeout=LIMIT_SECONDS
                    )
                    costs[name], times[name][points] = output.split()[0], float(output.split()[1])
                except subprocess.TimeoutExpired:
                    running.remove(name)
            costs.pop("polars, greedy", None)
            assert len(set(costs.values())) == 1, f"costs differ at {points} points: {costs}"
    return times


def cell(times, name, points):
    if points not in times[name]:
        return "memory" if points > SOLVERS[name][1] else "time"
    if name == "linematch":
        return f"{1000 * times[name][points]:.3g} ms"
    return f"{times[name][points] / times['linematch'][points]:,.1f}×".replace(".0×", "×")


def main():
    print("| problem | solver | " + " | ".join(f"{points:,}" for points in SIZES) + " |")
    print("| --- | --- |" + " ---: |" * len(SIZES))
    measured = {}
    for problem, (make, names, *window) in PROBLEMS.items():
        times = measured[problem] = measure(make, names, *window)
        for name in names:
            cells = " | ".join(cell(times, name, points) for points in SIZES)
            print(f"| {problem if name == names[0] else ''} | {name} | {cells} |", flush=True)
    pathlib.Path(PLOT).write_text(plot.svg(measured), encoding="utf-8")


main()
