"""Exact numbers of any length."""

import math
import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from ._errors import InvalidInput


class _Reduced(NamedTuple):
    numerator: int
    denominator: int


numbers.Rational.register(_Reduced)


def fraction(numerator: int, denominator: int) -> Fraction:
    """For lowest terms. It spares the gcd, for which Python takes quadratic time."""
    reduced: Any = _Reduced(numerator, denominator)
    return Fraction(reduced)


def rational_text(numerator: Any, denominator: Any = 1) -> str:
    text = _integer_text(int(numerator))
    return text if denominator == 1 else f"{text}/{_integer_text(int(denominator))}"


def _integer_text(integer: int) -> str:
    # Python may refuse to write more than 640 decimal digits.
    return str(integer) if integer.bit_length() <= 2000 else hex(integer)


def float_text(number: Any, exact: Fraction | None, as_printed: bool) -> str:
    """A float may have been rounded, so it must be just the decimal that it prints as.

    That depends on its own precision. `exact` is its value, or None unless that is finite.
    """
    if exact is not None:
        is_double = isinstance(number, float)
        printed = Fraction(
            Decimal(f"{number:.15g}" if is_double and not as_printed else str(number))
        )
        if as_printed or printed == exact:
            return rational_text(printed.numerator, printed.denominator)
    raise InvalidInput(
        f"the floating-point number {number} is not exact; give a fraction, or the number as "
        'text, or pass floats="printed"'
    )


def exact_value(number: Any) -> Fraction | None:
    """Of a float of Python or NumPy."""
    return Fraction(*number.as_integer_ratio()) if math.isfinite(number) else None
