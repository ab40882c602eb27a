"""Exact numbers of any length."""

import math
import numbers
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


def float_text(number: Any) -> str:
    """Refuses a float unless it is exactly a short decimal, as 0.5 is: it may have been rounded."""
    if math.isfinite(value := float(number)) and value == number:
        if (exact := Fraction(f"{value:.15g}")) == value:
            return rational_text(exact.numerator, exact.denominator)
    raise InvalidInput(
        f"the floating-point number {number} is not exact; give a fraction, or the number as text"
    )
