"""The line that a long solve shows on a terminal."""

import contextlib
import sys

_LINE = "linematch: {:4.0%} solved"


def show(share: float) -> None:
    """Draw over the last line."""
    _write("\r" + _LINE.format(share))


def clear() -> None:
    """Leave the line empty. Not every terminal knows the escape codes for that."""
    _write("\r" + " " * len(_LINE.format(1)) + "\r")


def _write(text: str) -> None:
    # A stream that is absent or closed is no reason to lose a result.
    with contextlib.suppress(AttributeError, OSError, ValueError):
        if sys.stderr.isatty():
            sys.stderr.write(text)
            sys.stderr.flush()
