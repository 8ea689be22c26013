"""Decimals as whole numbers at one scale, with no digit lost."""

import math
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

# With more, not even 10 would fit 64 bits.
_MOST_PLACES = 18


def in_steps(values: list[Decimal], name: str) -> tuple[NDArray[np.int64], int]:
    """Each value as a count of some power of ten, and the largest exponent up to 0 that serves.

    Zeros at the end take no room, for databases export small amounts with 18 places.
    """

    def refuse(row: int, fault: str) -> InputError:
        advice = "round the column, or cast it to floats"
        return InputError(f"{values[row]} in row {row} of {name} {fault}; {advice}", row)

    # Arithmetic on decimals would round to the caller's context, and that on fractions is exact.
    fractions = []
    for row, value in enumerate(values):
        # The fraction of 1e999999999 would take minutes to write out.
        if not value.is_finite() or (value and abs(value.adjusted()) > _MOST_PLACES):
            raise refuse(row, "does not fit 64 bits")
        fractions.append(value.as_integer_ratio())
        if 10**_MOST_PLACES % fractions[-1][1]:
            raise refuse(row, f"has more than {_MOST_PLACES} decimal places")

    common = math.lcm(*{denominator for _, denominator in fractions})
    places = next(it for it in range(_MOST_PLACES + 1) if 10**it % common == 0)
    one = 10**places
    steps = [numerator * (one // denominator) for numerator, denominator in fractions]
    try:
        return np.array(steps, np.int64), -places
    except OverflowError:
        row = next(row for row, it in enumerate(steps) if not -(2**63) <= it < 2**63)
        raise refuse(row, f"does not fit 64 bits with {places} decimal places") from None
