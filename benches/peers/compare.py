"""compare.py BIN_FOLDER PLOT: times every solver on the same instances, and asserts equal costs."""

import io
import pathlib
import subprocess
import sys
import tempfile

import matplotlib.pyplot as plt
import numpy as np

LIMIT_SECONDS = 60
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
}
GENERAL = list(SOLVERS)[:4]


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
    return np.loadtxt(
        io.StringIO(text), dtype=np.int64, delimiter=",", skiprows=1, usecols=[1, 2, 3, 4]
    )


def one_to_one(points, in_s):
    """Uniform positions and capacity 1. T is optional if it is the larger side."""
    rows = generated("uniform", points)
    rows[:, 0] = np.arange(points) >= in_s
    rows[:, 2] = (rows[:, 0] == 0) | (2 * in_s == points)
    rows[:, 3] = 1
    return rows


PROBLEMS = {
    "uniform, capacities 1 to 4": (lambda points: generated("uniform", points), GENERAL),
    "drifting, capacities 1 to 4": (lambda points: generated("drifting", points), GENERAL),
    "one-to-one, sizes 2:3": (
        lambda points: one_to_one(points, points * 2 // 5),
        [*GENERAL[:3], "SciPy"],
    ),
    "every degree 1": (lambda points: one_to_one(points, points // 2), ["linematch", "POT"]),
}


def measure(make, names):
    """Each solver's seconds by size, up to the first size at which it passes a limit."""
    times, running = {name: {} for name in names}, list(names)
    for points in SIZES:
        with tempfile.NamedTemporaryFile() as file:
            np.savetxt(file.name, make(points), fmt="%d")
            costs = {}
            for name in [name for name in running if points <= SOLVERS[name][1]]:
                try:
                    output = subprocess.check_output(
                        [*SOLVERS[name][0], file.name], timeout=LIMIT_SECONDS
                    )
                    costs[name], times[name][points] = (
                        int(output.split()[0]),
                        float(output.split()[1]),
                    )
                except subprocess.TimeoutExpired:
                    running.remove(name)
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
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "linematch"})
    figure, panels = plt.subplots(
        2, 2, figsize=(9, 6.5), sharex=True, sharey=True, layout="constrained"
    )
    lines = {}
    for panel, (problem, (make, names)) in zip(panels.flat, PROBLEMS.items(), strict=False):
        times = measure(make, names)
        for name in names:
            cells = " | ".join(cell(times, name, points) for points in SIZES)
            print(f"| {problem if name == names[0] else ''} | {name} | {cells} |", flush=True)
            colour = f"C{list(SOLVERS).index(name)}"
            (lines[name],) = panel.loglog(
                *zip(*times[name].items(), strict=True), marker="o", color=colour
            )
        panel.set(title=problem, xlabel="points", ylabel="seconds")
        panel.label_outer()
        panel.grid(alpha=0.3)
    figure.legend(lines.values(), lines.keys(), loc="outside lower center", ncols=3)
    figure.savefig(PLOT, metadata={"Date": None, "Creator": None})


main()
