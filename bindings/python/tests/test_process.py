"""Living in someone else's process."""

import multiprocessing
import sys
import threading

import numpy as np

from linematch import match_points

# Enough for the library to use threads.
S, T = np.random.default_rng(0).integers(0, 10**9, (2, 200_000))


def cost(**options):
    return match_points(S, T, **options).cost


def test_other_threads_run_during_a_call():
    gate, ran = threading.Event(), []
    thread = threading.Thread(target=lambda: ran.append(gate.wait()))
    interval = sys.getswitchinterval()
    # Now the other thread can run only where this one lets go of the GIL.
    sys.setswitchinterval(1000)
    try:
        thread.start()
        gate.set()
        assert not ran
        cost()
        assert ran
    finally:
        sys.setswitchinterval(interval)


def test_a_forked_child_can_solve_after_its_parent_has():
    expected = cost(threads=2)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(cost).get(timeout=120) == expected == cost(threads=1)


def two_each():
    # Too few points for a sweep to use threads, but enough for the network solver.
    return match_points(S[:2000], T[:2000], demand_s=2).cost


def test_a_forked_child_can_use_the_network_solver_too():
    expected = two_each()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(two_each).get(timeout=120) == expected
