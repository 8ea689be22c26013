"""Timing the package beside a peer."""

import statistics
import time
from collections.abc import Callable
from typing import Any


def race(name: str, ours: Callable[[], Any], theirs: Callable[[], Any], rounds: int) -> list[Any]:
    """Print the medians of alternating runs, and return both results."""
    results: list[Any] = [None, None]
    times: list[list[float]] = [[], []]
    for _ in range(rounds):
        for who, call in enumerate((ours, theirs)):
            results[who] = None
            start = time.perf_counter()
            results[who] = call()
            times[who].append(time.perf_counter() - start)
    own, other = (statistics.median(it) * 1000 for it in times)
    print(f"| {name} | {own:,.1f} | {other:,.1f} | {other / own:.2f} |", flush=True)
    return results
