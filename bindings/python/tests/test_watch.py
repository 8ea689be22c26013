"""Ctrl-C and progress during a long solve, in a process of its own."""

import contextlib
import os
import pty
import re
import select
import signal
import subprocess
import sys
import time

import pytest

# Far apart and in many columns, these points outlast the tests even in an optimised build.
SCRIPT = """
import numpy as np
from linematch import match_points

s, t = np.random.default_rng(0).normal(size=(2, 20_000, 12))
print("solving", flush=True)
try:
    match_points(s + 10, t, ratio=1)
except KeyboardInterrupt:
    print("interrupted", flush=True)
print(match_points([[0, 0]], [[3, 4]]).cost)
"""
PATIENCE = 60


@contextlib.contextmanager
def long_solve(stderr):
    # A shell starts its background jobs with SIGINT ignored, and a child would inherit that.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    child = subprocess.Popen([sys.executable, "-c", SCRIPT], stdout=subprocess.PIPE, stderr=stderr)
    signal.signal(signal.SIGINT, handler)
    with child:
        try:
            assert read(child.stdout.fileno(), until="\n") == "solving\n"
            yield child
        finally:
            child.kill()


def read(descriptor, until):
    text = ""
    while not re.search(until, text):
        assert select.select([descriptor], [], [], PATIENCE)[0], text
        byte = os.read(descriptor, 1)
        assert byte, text
        text += byte.decode()
    return text


def interrupt(child):
    """Press Ctrl-C, and return the seconds until the call raises."""
    start = time.monotonic()
    child.send_signal(signal.SIGINT)
    assert read(child.stdout.fileno(), until="\n") == "interrupted\n"
    return time.monotonic() - start


@pytest.fixture
def terminal():
    screen, device = pty.openpty()
    yield screen, device
    os.close(screen)
    os.close(device)


def test_ctrl_c_stops_a_solve_and_a_pipe_gets_no_progress():
    with long_solve(subprocess.PIPE) as child:
        time.sleep(2)
        assert interrupt(child) < 1
        assert child.communicate(timeout=PATIENCE) == (b"5.0\n", b"")


def test_a_terminal_gets_progress_which_is_then_cleared(terminal):
    screen, device = terminal
    with long_solve(device) as child:
        line = read(screen, until="solved")
        assert re.fullmatch(r"\rlinematch: +\d+% solved", line)
        assert interrupt(child) < 1
        blank = read(screen, until="\r +\r").split("\r")[-2]
        assert len(blank) == len(line.lstrip("\r"))
