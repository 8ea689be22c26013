"""Asks a solver for an answer: here, or under a time limit in a process that can be killed."""

import multiprocessing
import pickle
import signal
import sys
import warnings
from collections.abc import Callable, Iterable
from contextlib import redirect_stdout, suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._case import Case, case_of
from ._errors import InfeasibleError
from ._points import Matching

Matrix = NDArray[np.float64]
Solver = Callable[[Case], object]
MatrixSolver = Callable[[Matrix], object]
AnySolver = Callable[[Any], object]
Posed = tuple[Any, ...] | Matrix

_is_loading = False


class _SolverIsDefined(BaseException):
    """Ends the run of a user's script in a child, where it first calls the harness."""


class Worker:
    """What the library calls for each case. It returns a plain answer, or a tuple for trouble."""

    def __init__(self, solver: AnySolver, takes: type = object) -> None:
        """It skips whatever is posed as another type than it `takes`."""
        if _is_loading:
            raise _SolverIsDefined
        if not callable(solver):
            raise TypeError(f"solver must be a function, not of type {type(solver).__name__}")
        self._solver, self._takes = solver, takes
        self._child: tuple[BaseProcess, Connection] | None = None

    def __call__(self, posed: Posed, seconds: float | None) -> object:
        if not isinstance(posed, self._takes):
            return "skip"
        if seconds is None:
            return _answer(self._solver, posed)
        process, pipe = self._child = self._child or _start(self._solver)
        try:
            pipe.send((posed, seconds))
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


def _answer(solver: AnySolver, posed: Posed) -> object:
    """A word, a number or a list of pairs."""
    try:
        reply = solver(case_of(posed)) if isinstance(posed, tuple) else _assign(solver, posed)
    except InfeasibleError:
        return "infeasible"
    if isinstance(reply, Matching):
        reply = reply.s, reply.t
    if isinstance(reply, tuple) and [type(it) for it in reply] == [np.ndarray] * 2:
        return [*zip(reply[0].tolist(), reply[1].tolist(), strict=True)]
    if isinstance(reply, (np.ndarray, np.generic)):
        return reply.tolist()
    return list(reply) if isinstance(reply, Iterable) and not isinstance(reply, str) else reply


def _assign(solver: MatrixSolver, matrix: Matrix) -> object:
    try:
        # Some solvers work in place.
        reply = solver(matrix.copy())
    except ValueError:
        if not (matrix > -np.inf).all():
            return "refused"
        if np.isinf(matrix).any():
            return "infeasible"
        raise
    is_column_list = isinstance(reply, list) or (isinstance(reply, np.ndarray) and reply.ndim == 1)
    columns: Any = reply
    if is_column_list and all(isinstance(it, int | np.integer) for it in columns):
        return [(row, int(column)) for row, column in enumerate(columns) if column != -1]
    return reply


def _start(solver: AnySolver) -> tuple[BaseProcess, Connection]:
    # A fork has none of its parent's threads, so a library such as polars would wait for them.
    # But only a fork takes along a function that a new interpreter cannot load.
    if "fork" not in multiprocessing.get_all_start_methods():
        return _spawn(solver)
    with suppress(pickle.PicklingError, AttributeError, TypeError, EOFError, OSError):
        return _spawn(solver)
    return _start_by("fork", _serve, solver)


def _spawn(solver: AnySolver) -> tuple[BaseProcess, Connection]:
    main, pickled = sys.modules["__main__"], pickle.dumps(solver)
    script = main.__file__ if b"__main__" in pickled else None
    # Left to itself, multiprocessing would run all of a script again, its call of `check` too.
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        return _start_by("spawn", _load_and_serve, (pickled, script))
    finally:
        sys.modules["__main__"] = main


def _start_by(
    method: str, target: Callable[..., None], solver: object
) -> tuple[BaseProcess, Connection]:
    context: Any = multiprocessing.get_context(method)
    ours, theirs = context.Pipe()
    process = context.Process(target=target, args=(solver, theirs, ours))
    with warnings.catch_warnings(), theirs:
        # NumPy's idle threads make Python warn of every fork.
        warnings.simplefilter("ignore", DeprecationWarning)
        process.start()
    try:
        # It says when it is ready, so that its start counts against no case.
        ours.recv()
    except BaseException:
        process.kill()
        process.join()
        raise
    return process, ours


def _load_and_serve(source: tuple[bytes, str | None], pipe: Connection, other: Connection) -> None:
    """If the solver cannot be loaded, this ends quietly, and the parent forks instead."""
    global _is_loading
    pickled, script = source
    with suppress(Exception):
        if script is not None:
            main = sys.modules["__main__"] = sys.modules["__mp_main__"] = ModuleType("__mp_main__")
            main.__file__, _is_loading = script, True
            with suppress(_SolverIsDefined), redirect_stdout(None):
                exec(compile(Path(script).read_bytes(), script, "exec"), vars(main))
        _serve(pickle.loads(pickled), pipe, other)


def _serve(solver: AnySolver, pipe: Connection, parents_end: Connection) -> None:
    parents_end.close()
    # Ctrl-C is for the parent, which then kills this.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    pipe.send(None)
    while True:
        try:
            posed, seconds = pipe.recv()
        except EOFError:
            return
        _end_after(int(seconds) + 2)
        try:
            reply = _answer(solver, posed)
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
