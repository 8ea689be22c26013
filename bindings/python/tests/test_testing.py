"""The harness, on Python functions."""

import os
import signal

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from linematch import InputError, match_points
from linematch.testing import CheckFailure, check, replay


def own(case):
    return match_points(**case.keywords())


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
    assert "1000" in check(own, cases=1000, **dict.fromkeys(options.split(), True))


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
