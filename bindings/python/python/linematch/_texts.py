"""Keywords as the library takes them: each as text, which it checks."""

import datetime
import inspect
import textwrap
from collections.abc import Callable, Hashable, Iterable, Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from ._errors import InputError

Distance = int | float | Decimal | str | datetime.timedelta | np.timedelta64 | np.number[Any]
PerColumn = Distance | Mapping[Any, Distance]
Texts = list[tuple[str, str | None]]

_WINDOWS = ("within", "caliper", "before", "after")
# Each of NumPy's units of fixed length, as a multiple of one that the library reads.
_UNITS = {"W": (7, "d"), "D": (1, "d"), "h": (1, "h"), "m": (1, "min")}
_UNITS |= {unit: (1, unit) for unit in ("s", "ms", "us", "ns")}

# The keywords of pandas' merge_asof and polars' join_asof.
_FOREIGN = dict.fromkeys(
    ("direction", "strategy"),
    "the nearest either way is the default, after=0 looks backward, and before=0 forward",
)
_FOREIGN["tolerance"] = "give within, or before and after"
_FOREIGN["allow_exact_matches"] = "a negative before or after leaves out equal values"


def require_known(options: Mapping[str, object], known: frozenset[str], call: str) -> None:
    """Refuse a keyword as Python would if the signature listed them all."""
    for name in options:
        if name not in known:
            hint = f"; {_FOREIGN[name]}" if name in _FOREIGN else ""
            raise TypeError(f"{call}() got an unexpected keyword argument {name!r}{hint}")


def document(function: Callable[..., object], keywords: str) -> None:
    """Put the help on some keywords in place of the docstring's line for them."""
    if function.__doc__:
        # From Python 3.13 on, a docstring has lost its indentation.
        text = textwrap.indent(inspect.cleandoc(function.__doc__), "    ")
        function.__doc__ = text.replace("        KEYWORDS", keywords.strip("\n")).lstrip()


def as_texts(options: Mapping[str, object], position: Hashable | None = None) -> Texts:
    """Spell each value as the command's flag would take it.

    Windows may call the position by this name, where its two columns have no heading in common.
    """
    texts: Texts = []
    for name, value in options.items():
        if name in _WINDOWS and isinstance(value, Mapping):
            texts += [(name, _window(name, *item, position)) for item in value.items()]
        elif name == "type" and isinstance(value, Mapping):
            texts += [(name, f"{column}={kind}") for column, kind in value.items()]
        else:
            texts.append((name, _text(name, value)))
    return texts


def as_repeated(name: str, columns: object) -> Texts:
    """Spell a keyword that lists columns, once for each."""
    return [] if columns is None else [(name, str(it)) for it in in_order(columns, name)]


def in_order(columns: object, name: str) -> list[Any]:
    """One column or several. Their order tells a longitude from a latitude, so sets are refused."""
    if isinstance(columns, (set, frozenset, Mapping)):
        raise TypeError(f"{name} must be a list of columns, not of type {type(columns).__name__}")
    if isinstance(columns, str) or not isinstance(columns, Iterable):
        return [columns]
    if listed := list(columns):
        return listed
    raise InputError(f"{name} names no column")


def _window(name: str, column: object, width: object, position: Hashable | None) -> str:
    text = _text(f"{name}[{column!r}]", width)
    if text is None:
        raise TypeError(f"{name}[{column!r}] cannot be None; leave it out for no limit")
    return text if position is not None and column == position else f"{column}={text}"


def _text(name: str, value: object) -> str | None:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, (float, np.floating)):
        return repr(float(value)).removesuffix(".0")
    if isinstance(value, (bool, np.bool_)):
        # A column of booleans reaches the library as ones and zeros.
        return str(int(value)) if name == "s_value" else str(value).lower()
    if isinstance(value, datetime.timedelta):
        # pandas' subclass has nanoseconds, which only its own conversion keeps.
        convert = getattr(value, "to_timedelta64", None)
        if convert is None:
            return f"{value // datetime.timedelta(microseconds=1)}us"
        value = convert()
    if isinstance(value, np.timedelta64):
        unit, step = np.datetime_data(value.dtype)
        if unit not in _UNITS or np.isnat(value):
            raise TypeError(f"{name} must be a fixed length of time, not {value!r}")
        factor, suffix = _UNITS[unit]
        return f"{int(value.astype(np.int64)) * step * factor}{suffix}"
    if isinstance(value, (int, np.integer, Decimal)):
        return str(value)
    raise TypeError(f"{name} cannot be of type {type(value).__name__}")
