"""The harness, on Python functions."""

import ctypes
import dataclasses
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pytest
from hypothesis import given
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from linematch import InfeasibleError, InputError, match_points
from linematch.testing import CheckFailure, cases, check, judge, replay


def own(case):
    try:
        return match_points(**case.keywords())
    except InputError as error:
        if "lost in rounding" not in str(error):
            raise
        return "skip"


def assignment(case):
    return linear_sum_assignment(abs(case.s[:, None] - case.t))


def greedy(case):
    free = set(range(len(case.t)))
    for i, at in enumerate(case.s):
        free.remove(nearest := min(free, key=lambda j: abs(case.t[j] - at)))
        yield i, nearest


@pytest.mark.filterwarnings("ignore::linematch.LinematchWarning")
@pytest.mark.parametrize(
    "options",
    [
        "",
        "demands extreme",
        "windows demands",
        "windows floats",
        "any_demands windows",
        "relative shifted",
        "relative shifted floats",
        "replace windows",
    ],
)
def test_the_package_passes_its_own_harness(options):
    switches = dict.fromkeys(options.split(), True)
    # Only floats can hold a far value, which stops a run.
    most_skipped = 0.05 if "floats" in options else 0
    assert "1000" in check(own, cases=1000, max_skipped=most_skipped, **switches)


@pytest.mark.filterwarnings("ignore::linematch.LinematchWarning")
@pytest.mark.parametrize("options", ["", "floats", "any_demands windows", "windows floats"])
def test_the_package_passes_its_own_harness_in_several_columns(options):
    def own_without_spans(case):
        return "skip" if case.spans_s.size or case.spans_t.size else own(case)

    report = check(own_without_spans, columns=True, **dict.fromkeys(options.split(), True))
    assert "several columns" in report


@pytest.mark.parametrize("floats", [False, True])
def test_columns_come_with_their_metric(floats):
    def in_space(case):
        names = {"euclidean": "euclidean", "squared": "sqeuclidean", "manhattan": "cityblock"}
        costs = cdist(case.coordinates_s, case.coordinates_t, names[case.metric])
        return linear_sum_assignment(costs)

    assert "several columns" in check(in_space, columns=True, one_to_one=True, floats=floats)
    with pytest.raises(CheckFailure, match="wrong cost"):
        check(assignment, columns=True, one_to_one=True, floats=floats)


def test_spans_and_a_radius_are_what_the_saved_case_says(tmp_path):
    def fails_on_both(case):
        return None if case.spans_s.size and case.radius is not None else "skip"

    with pytest.raises(CheckFailure) as caught:
        check(fails_on_both, columns=True, windows=True)
    case, text = caught.value.case, caught.value.save(tmp_path).read_text()
    assert case.spans_s.shape == case.spans_t.shape == (1, 1, 2)
    with pytest.raises(InputError, match="has spans"):
        case.keywords()
    assert f"# radius: {case.radius}\n" in text
    assert text.endswith(",{},{}\n".format(*case.spans_t[0, 0]))


def test_every_case_is_posed_in_this_process():
    callers = []
    check(lambda case: callers.append(os.getpid()) or assignment(case), one_to_one=True, cases=50)
    assert callers == [os.getpid()] * 50


def test_a_wrong_solver_leaves_a_shrunk_case_that_replays(tmp_path):
    with pytest.raises(AssertionError) as caught:
        check(greedy, one_to_one=True)
    failure = caught.value
    assert (failure.verdict, len(failure.case.s), len(failure.case.t)) == ("wrong cost", 2, 2)
    assert failure.save(tmp_path / "kept").parent == tmp_path / "kept"
    replay(assignment, tmp_path / "kept")
    with pytest.raises(CheckFailure, match="wrong cost"):
        replay(greedy, failure.save(tmp_path / "case.csv"))


@pytest.mark.parametrize(
    ("solver", "verdict"),
    [
        (lambda case: 1 // 0, "crash"),
        (lambda case: None, "unreadable output"),
        (lambda case: [(0, -1)], "unreadable output"),
        (lambda case: np.array([[0, 10**6]]), "invalid pairs"),
        (lambda case: own(case).cost + 1, "wrong cost"),
    ],
)
def test_each_way_to_fail_has_its_verdict(solver, verdict, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(CheckFailure) as caught:
        check(solver, one_to_one=True)
    assert caught.value.verdict == verdict
    assert not os.listdir()


def test_a_solver_that_skips_everything_has_not_passed():
    with pytest.raises(CheckFailure, match="skip"):
        check(lambda case: "skip")


@pytest.mark.parametrize("solver", [assignment, lambda case: -1], ids=["posing", "shrinking"])
def test_ctrl_c_ends_the_run_at_once(solver):
    calls = []

    def interrupted(case):
        calls.append(case)
        if len(calls) == 2:
            signal.raise_signal(signal.SIGINT)
        return solver(case)

    with pytest.raises(KeyboardInterrupt):
        check(interrupted, one_to_one=True)
    assert len(calls) == 2


def block_in_native_code():
    """It holds the interpreter's lock, and no signal makes it return."""
    library, mutex = ctypes.PyDLL(None), ctypes.create_string_buffer(64)
    library.pthread_mutex_lock(mutex)
    library.pthread_mutex_lock(mutex)


@pytest.mark.parametrize(
    ("trouble", "verdict"),
    [(block_in_native_code, "hang"), (lambda: os._exit(9), "crash"), (lambda: 1 // 0, "crash")],
)
def test_a_time_limit_survives_native_code_and_shrinks(trouble, verdict, tmp_path):
    def solver(case):
        return trouble() if len(case.s) >= 2 else assignment(case)

    with pytest.raises(CheckFailure) as caught:
        check(solver, one_to_one=True, timeout=0.5)
    assert (caught.value.verdict, len(caught.value.case.s)) == (verdict, 2)
    with pytest.raises(CheckFailure, match=verdict):
        replay(solver, caught.value.save(tmp_path))
    assert "50 instances" in check(assignment, one_to_one=True, timeout=9, cases=50)
    assert not multiprocessing.active_children()


def test_ctrl_c_ends_native_code_under_a_time_limit():
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        check(lambda case: block_in_native_code(), timeout=60)
    assert not multiprocessing.active_children()


def test_saved_failures_come_first(tmp_path):
    with pytest.raises(CheckFailure):
        check(greedy, one_to_one=True, regressions=tmp_path / "kept")
    assert check(greedy, one_to_one=True, cases=1)
    with pytest.raises(CheckFailure, match="wrong cost"):
        check(greedy, one_to_one=True, cases=1, regressions=tmp_path / "kept")
    assert check(assignment, one_to_one=True, regressions=tmp_path / "kept")
    with pytest.raises(CheckFailure, match="all skipped"):
        replay(lambda case: "skip", tmp_path / "kept")


def test_a_solver_is_held_to_what_it_promises():
    def events(case):
        from mir_eval.util import match_events

        is_even = case.before == case.after
        return match_events(case.s, case.t, case.after) if is_even else "skip"

    posed = {"one_to_one": True, "pose": "window,partial"}
    assert "were skipped" in check(events, judge="count", **posed)
    with pytest.raises(CheckFailure, match="too many skipped"):
        check(events, judge="count", max_skipped=0.05, **posed)
    with pytest.raises(CheckFailure):
        check(events, **posed)
    assert check(lambda case: own(case).cost * 1.01, tolerance=0.011)
    assert check(lambda case: own(case) if abs(case.s).max() <= 9 else None, max_position=9)
    with pytest.raises(CheckFailure, match="the cost alone"):
        check(lambda case: None)


@pytest.mark.filterwarnings("ignore::linematch.LinematchWarning")
@pytest.mark.parametrize(
    "options", ["", "extreme windows", "relative shifted floats", "columns any_demands windows"]
)
def test_the_judge_passes_right_answers_to_the_strategys_cases_and_no_others(options):
    @given(cases(max_points=12, **dict.fromkeys(options.split(), True)))
    def is_judged(case):
        if case.spans_s.shape[1]:
            return judge(case, "skip")
        try:
            right, wrong = own(case), "infeasible"
        except InfeasibleError:
            right, wrong = "infeasible", []
        judge(case, right)
        with pytest.raises(CheckFailure, match="wrong feasibility"):
            judge(case, wrong)

    is_judged()


def test_hypothesis_shrinks_a_failure_and_the_judge_heeds_a_changed_case():
    @given(cases(one_to_one=True))
    def is_right(case):
        judge(case, greedy(case))

    with pytest.raises(CheckFailure) as caught:
        is_right()
    case = caught.value.case
    assert len(case.s) <= 4
    with pytest.raises(CheckFailure):
        judge(dataclasses.replace(case, t=case.t + 1000), own(case).cost)
    with pytest.raises(TypeError, match="seed"):
        cases(seed=1)


def test_a_solver_may_use_threads_under_a_time_limit(tmp_path):
    (tmp_path / "script.py").write_text("""
import polars
from linematch.testing import check

def solver(case):
    frame = polars.DataFrame({"s": case.s, "t": case.t}).lazy()
    return frame.select(polars.all().arg_sort()).collect().rows()

check(solver, one_to_one=True, cases=5)
print(check(solver, one_to_one=True, cases=5, timeout=5))
""")
    run = subprocess.run([sys.executable, tmp_path / "script.py"], capture_output=True, text=True)
    assert (run.stdout.count("5 instances"), run.stderr) == (1, "")


def test_a_slow_solver_is_not_called_hung():
    with pytest.raises(CheckFailure, match="too slow"):
        check(lambda case: time.sleep(0.3) or assignment(case), one_to_one=True, timeout=0.1)
