"""Timing the package beside a peer."""

import math
import multiprocessing
import statistics
import time
from collections.abc import Callable
from typing import Any

# A call that takes longer is stopped.
MOST_SECONDS = 20


def _timed(call: Callable[[], float]) -> tuple[float, float]:
    """The median seconds and the total. A slow call is made only once."""
    times: list[float] = []
    while len(times) < 7 and sum(times) < 1:
        start = time.perf_counter()
        total = call()
        times.append(time.perf_counter() - start)
    return statistics.median(times), total


def _in_a_child(call: Callable[[], float]) -> tuple[float, float | None]:
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=lambda: sender.send(_timed(call)))
    child.start()
    sender.close()
    result: tuple[float, float | None] = (MOST_SECONDS, None)
    if receiver.poll(MOST_SECONDS):
        result = receiver.recv()
    child.kill()
    return result


def race_all(name: str, calls: list[Any]) -> None:
    """Print the time of each call, of which ours is the first. All must give the same total."""
    results = [_in_a_child(call) for call in calls]
    totals = [total for _, total in results if total is not None]
    assert all(math.isclose(it, totals[0], rel_tol=1e-9) for it in totals), totals
    cells = [f"{'over ' * (total is None)}{1000 * time:,.1f}" for time, total in results]
    (own, _), (best, total) = results[0], min(results[1:], key=lambda it: it[0])
    print(
        f"| {name} | {' | '.join(cells)} | {'over ' * (total is None)}{best / own:.2f} |",
        flush=True,
    )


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
