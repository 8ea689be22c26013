"""Times the package against what Python users match events with, on the same arrays."""

import math
import statistics
import timeit
from collections.abc import Callable

import mir_eval
import numpy as np
import ot
import pandas as pd
from numpy.typing import NDArray
from timing import race

import linematch

Events = NDArray[np.float64]
# The tolerance of a join, and mir_eval's usual one for onsets, in seconds.
WINDOW, ONSET_WINDOW = 0.5, 0.05


def streams(size: int, window: float = WINDOW) -> tuple[Events, Events]:
    """Shuffled events, one a second. The second stream hears 90% of the first, a little off."""
    random = np.random.default_rng(0)
    s = random.uniform(0, size, size)
    heard = s + random.normal(0, window / 2, size)
    t = np.where(random.random(size) < 0.9, heard, random.uniform(0, size, size))
    return s, random.permutation(t)


def against_mir_eval(order: str, s: Events, t: Events) -> None:
    ours, theirs = race(
        f"mir_eval `match_events`, {order} | {len(s):,}",
        lambda: linematch.match_points(s, t, ratio=1, within=ONSET_WINDOW, partial=True),
        lambda: mir_eval.util.match_events(s, t, ONSET_WINDOW),
        5,
    )
    assert len(ours.s) == len(theirs)


def against_pot(s: Events, t: Events) -> None:
    pairs = len(s) * 8 // 10
    ours, (_, _, costs) = race(
        f"POT `partial_wasserstein_1d` | {len(s):,}",
        lambda: linematch.match_points(s, t, ratio=1, pairs=pairs),
        lambda: ot.partial.partial_wasserstein_1d(s, t, n_transported_samples=pairs),
        3,
    )
    assert math.isclose(ours.cost, costs.sum(), rel_tol=1e-6)


def against_pandas(s: Events, t: Events) -> None:
    left, right = (pd.DataFrame({"at": it, "id": np.arange(len(it))}) for it in (s, t))
    options = {"on": "at", "direction": "nearest", "tolerance": WINDOW}
    ours, theirs = race(
        f"pandas `merge_asof` and sort | {len(s):,}",
        lambda: linematch.join(left, right, on="at", within=WINDOW),
        lambda: pd.merge_asof(left.sort_values("at"), right.sort_values("at"), **options),
        9,
    )
    assert len(ours) == len(theirs)


def main() -> None:
    print("| peer | events a side | linematch, ms | peer, ms | times as fast |")
    print("| --- | ---: | ---: | ---: | ---: |")
    sizes = (100_000, 1_000_000)
    for size in sizes:
        s, t = streams(size, ONSET_WINDOW)
        against_mir_eval("sorted", np.sort(s), np.sort(t))
        against_mir_eval("shuffled", s, t)
    for compare in (against_pot, against_pandas):
        for size in sizes:
            compare(*streams(size))

    s, t = streams(10)
    calls: dict[str, Callable[[], object]] = {
        "no keywords": lambda: linematch.match_points(s, t),
        "ratio and within": lambda: linematch.match_points(s, t, ratio=1, within=WINDOW),
    }
    for name, call in calls.items():
        seconds = statistics.median(timeit.repeat(call, number=1000, repeat=21))
        print(f"\n20 points, {name}: {seconds * 1000:.1f} µs a call")


if __name__ == "__main__":
    main()
