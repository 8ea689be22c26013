"""Asks a solver for an answer: here, or under a time limit in a process that can be killed."""

import multiprocessing
import signal
import warnings
from collections.abc import Callable, Iterable
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any

import numpy as np

from ._case import Case, case_of
from ._errors import InfeasibleError
from ._points import Matching

Solver = Callable[[Case], object]


class Worker:
    """What the library calls for each case. It returns a plain answer, or a tuple for trouble."""

    def __init__(self, solver: Solver) -> None:
        if not callable(solver):
            raise TypeError(f"solver must be a function, not of type {type(solver).__name__}")
        self._solver = solver
        self._child: tuple[BaseProcess, Connection] | None = None

    def __call__(self, fields: tuple[Any, ...], seconds: float | None) -> object:
        if seconds is None:
            return _answer(self._solver, fields)
        process, pipe = self._child = self._child or _start(self._solver)
        try:
            pipe.send((fields, seconds))
            if pipe.poll(seconds):
                return pipe.recv()
            trouble = ("hung", "", "")
        except (EOFError, OSError):
            process.join(seconds)
            code = process.exitcode or 0
            trouble = ("ended", "", f"by signal {-code}" if code < 0 else f"with code {code}")
        self.close()
        return trouble

    def close(self) -> None:
        if self._child is not None:
            (process, pipe), self._child = self._child, None
            process.kill()
            process.join()
            pipe.close()


def _answer(solver: Solver, fields: tuple[Any, ...]) -> object:
    """A word, a number or a list of pairs."""
    try:
        reply = solver(case_of(fields))
    except InfeasibleError:
        return "infeasible"
    if isinstance(reply, Matching):
        reply = reply.s, reply.t
    if isinstance(reply, tuple) and [type(it) for it in reply] == [np.ndarray] * 2:
        return [*zip(reply[0].tolist(), reply[1].tolist(), strict=True)]
    if isinstance(reply, (np.ndarray, np.generic)):
        return reply.tolist()
    return list(reply) if isinstance(reply, Iterable) and not isinstance(reply, str) else reply


def _start(solver: Solver) -> tuple[BaseProcess, Connection]:
    # A fork takes any function along, whereas the other ways need one that can be pickled.
    can_fork = "fork" in multiprocessing.get_all_start_methods()
    context: Any = multiprocessing.get_context("fork" if can_fork else "spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(solver, theirs, ours))
    with warnings.catch_warnings():
        # NumPy's idle threads make Python warn of every fork.
        warnings.simplefilter("ignore", DeprecationWarning)
        process.start()
    theirs.close()
    # It says when it is ready, so that its start counts against no case.
    ours.recv()
    return process, ours


def _serve(solver: Solver, pipe: Connection, parents_end: Connection) -> None:
    parents_end.close()
    # Ctrl-C is for the parent, which then kills this.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    pipe.send(None)
    while True:
        try:
            fields, seconds = pipe.recv()
        except EOFError:
            return
        _end_after(int(seconds) + 2)
        try:
            reply = _answer(solver, fields)
        except BaseException as error:
            reply = ("raised", type(error).__name__, str(error))
        _end_after(0)
        try:
            pipe.send(reply)
        except Exception:
            pipe.send(("unreadable", "", repr(reply)[:200]))


def _end_after(seconds: int) -> None:
    """The system then ends even native code, in case the parent has been killed. 0 is never."""
    if hasattr(signal, "alarm"):
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(min(seconds, 10**8))
