"""The wheel's command works, and the calls give what it gives."""

import inspect
import io
import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from linematch import __version__, join, match_points, match_study, testing
from linematch._keywords import StudyOptions

COMMAND = Path(sys.executable).with_name("linematch")


def run(*arguments, code=0):
    done = subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, text=True)
    assert done.returncode == code, done.stderr
    return done


def flags(options):
    for name, value in ({"seed": 0} | options).items():
        yield f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")


@pytest.fixture
def cohort():
    random = np.random.default_rng(1)
    columns = {"treat": random.random(300) < 0.3, "score": random.integers(1, 100, 300) / 100}
    return pd.DataFrame(columns | {"age": random.integers(20, 70, 300), "site": [*"abc"] * 100})


@pytest.mark.filterwarnings("ignore::linematch.LinematchWarning")
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"ratio": 2, "caliper": "0.05sd", "seed": 7},
        {"capacity_s": 4, "by": "site", "estimand": "ate", "partial": True},
        {"ratio": 1, "logit": True, "within": 0.1},
        {"pairs": 40, "partial": True, "capacity_s": 1, "capacity_t": 1, "unscaled_weights": True},
        {"ratio": 3, "before": 0.03, "after": 0.01, "offset": 0.01, "penalty": 0.02},
    ],
)
def test_a_study_equals_the_commands(cohort, tmp_path, options):
    cohort.to_csv(tmp_path / "cohort.csv", index=False)
    solve = ["solve", tmp_path / "cohort.csv", "--side=treat", "--position=score", *flags(options)]
    study = match_study(cohort, "treat", "score", balance=["age", "site"], decimals=2, **options)

    groups = run(*solve, "--format=groups")
    table = pd.read_csv(io.StringIO(groups.stdout), dtype={"group": "Int64", "weight": float})
    pd.testing.assert_frame_equal(study.data, table)
    assert study.summary.splitlines()[0] in groups.stderr

    report = json.loads(run(*solve, "--format=json", "--balance=age,site").stdout)
    assert float(study.cost) == float(report["cost"])
    balance = pd.DataFrame(report["balance"])
    pd.testing.assert_frame_equal(study.balance, balance, check_like=True, check_dtype=False)


def test_a_join_equals_the_commands(cohort, tmp_path):
    sides = [cohort[cohort.treat == it].reset_index()[["index", "age"]] for it in (True, False)]
    for name, side in zip("st", sides, strict=True):
        side.to_csv(tmp_path / name, index=False)
    files = [tmp_path / "s", tmp_path / "t"]
    output = run("join", *files, "--on=age", "--how=outer", "--within=1").stdout
    joined = join(*sides, "age", how="outer", within=1)
    assert joined.to_csv(index=False).splitlines()[1:] == output.splitlines()[1:]


def test_the_command_keeps_its_exit_codes(tmp_path):
    assert __version__ in run("--version").stdout
    assert "--no-such-flag" in run("solve", "--no-such-flag", code=2).stderr
    (tmp_path / "points.csv").write_text("side,position\nS,0\nT,1\nT,2\n")
    assert "infeasible" in run("solve", tmp_path / "points.csv", "--capacity-s=1", code=3).stderr


def test_the_command_can_check_itself():
    assert "20 instances" in run("check", "--cases=20", "--solver", f"{COMMAND} solve -").stderr


def test_the_help_and_the_types_have_the_commands_options():
    def flags_of(command):
        found = re.findall(r"^ +(?:-\w, )?--([\w-]+)", run(command, "--help").stdout, re.MULTILINE)
        return {flag.replace("-", "_") for flag in found}

    for name in StudyOptions.__optional_keys__:
        assert name in match_points.__doc__ + match_study.__doc__
    only_here = {"certify", "decimals", "exact_floats", "threads"}
    assert StudyOptions.__optional_keys__ - flags_of("solve") == only_here
    for_processes = {"batch", "help", "input", "jobs", "junit"}
    signatures = map(inspect.signature, (testing.check, testing.check_assignment))
    keywords = {name for it in signatures for name in it.parameters} - {"regressions"}
    assert flags_of("check") - for_processes == keywords | {"matrix"}
