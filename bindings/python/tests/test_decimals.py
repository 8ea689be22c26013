"""Decimals are read with every digit, in whatever holds them."""

import decimal
from decimal import Decimal
from itertools import permutations

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from linematch import InputError, LinematchWarning, join, match_points

HOLDERS = {
    "objects": lambda values: pd.Series(values, dtype=object),
    "arrow": lambda values: pd.Series(values, dtype=pd.ArrowDtype(pa.decimal128(38, 18))),
    "polars": lambda values: pl.Series(values, dtype=pl.Decimal(38, 18)),
    "list": list,
}


def decimals(*texts):
    return [None if text is None else Decimal(text) for text in texts]


# Near this origin, floats are 0.125 apart.
AMOUNTS = st.builds(
    lambda steps, places: 10**15 + Decimal(steps).scaleb(-places),
    st.integers(-300, 300),
    st.integers(0, 3),
)


@pytest.mark.parametrize("hold", HOLDERS.values(), ids=HOLDERS)
@settings(derandomize=True, database=None, deadline=None)
@given(s=st.lists(AMOUNTS, min_size=1, max_size=3), t=st.lists(AMOUNTS, min_size=3, max_size=4))
def test_the_cost_is_that_of_decimal_arithmetic(hold, s, t):
    totals = (
        sum(abs(a - b) for a, b in zip(s, chosen, strict=True))
        for chosen in permutations(t, len(s))
    )
    assert match_points(hold(s), hold(t), ratio=1).cost == min(totals)


@pytest.mark.parametrize("hold", HOLDERS.values(), ids=HOLDERS)
def test_a_window_has_an_exact_edge_and_a_null_is_missing(hold):
    s, t = hold(decimals("1.00", None)), hold(decimals("1.05"))
    with pytest.raises(InputError, match=r"s\[1\] is missing"):
        match_points(s, t)
    with pytest.warns(LinematchWarning, match="1 of 2 in S"), decimal.localcontext(prec=1):
        assert match_points(s, t, within=0.05, skip_missing=True).cost == Decimal("0.05")


def test_decimals_meet_integers_exactly_and_floats_only_when_rounded():
    assert match_points(decimals("0.1"), [3]).cost == Decimal("2.9")
    with pytest.raises(InputError, match=r"s has exact decimals, but .* decimals=N"):
        match_points(decimals("0.1"), [0.3])
    assert match_points(decimals("0.14"), [0.3], decimals=1).cost == Decimal("0.2")
    with pytest.raises(TypeError, match="Decimals beside floats"):
        match_points([Decimal(1), 0.5], [1])


def test_strata_go_by_value_and_the_columns_come_back_as_they_were(library):
    left = library.DataFrame({"at": decimals("1.10", "2.20"), "fee": decimals("0.50", "0.000001")})
    right = library.DataFrame({"at": decimals("1.1", "2.2"), "fee": [1e-6, 0.5]})
    joined = join(left, right, on="at", by="fee")
    assert [*joined["at_right"]] == decimals("2.2", "1.1")
    assert [*joined["distance"]] == [1.1, 1.1]


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("NaN", "is missing"),
        ("Infinity", "does not fit 64 bits"),
        ("1e999999999", "does not fit 64 bits"),
        ("9e18", "does not fit 64 bits with 1 decimal places"),
        ("0.1234567890123456789", "more than 18 decimal places"),
    ],
)
def test_what_cannot_be_read_exactly_is_refused_at_its_row(text, fault):
    with pytest.raises(InputError, match=fault) as caught:
        match_points(decimals("0.5", text), [1])
    assert caught.value.row == 1
