"""The coefficients of a reply, taken apart for printing and for expressions."""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from . import _native
from ._names import ROOT

Coefficient = int | Fraction | str


class Summand(NamedTuple):
    number: int | Fraction
    powers: list[tuple[str, int]]


class Term(NamedTuple):
    """coefficient * x^i * y^j"""

    coefficient: Coefficient
    i: int
    j: int


def series_terms(coefficients: Iterable[Coefficient]) -> Iterator[Term]:
    return (Term(c, i, 0) for i, c in enumerate(coefficients) if c)


def falling_terms(rows: list[list[Coefficient]]) -> Iterator[Term]:
    for j in reversed(range(len(rows))):
        yield from (Term(rows[j][i], i, j) for i in reversed(range(len(rows[j]))) if rows[j][i])


def summands(coefficient: Coefficient) -> Iterator[Summand]:
    """Text is expanded, as in "3/2*a^2*b - 4*c + 1", and no name holds one of its operators."""
    if not isinstance(coefficient, str):
        if coefficient:
            yield Summand(coefficient, [])
        return
    for sign, product in re.findall(r"(-?) ?([^ +-]+)", coefficient):
        factors = product.split("*")
        if isinstance(number := _native.read_coefficient(factors[0]), str):
            number = 1
        else:
            del factors[0]
        parts = (factor.partition("^") for factor in factors)
        yield Summand(-number if sign else number, [(n, int(e or 1)) for n, _, e in parts])


def radicand(members: dict[str, Any]) -> int | None:
    """The number whose square root the generator is, if it is called so."""
    root = ROOT.fullmatch(members.get("generator", ""))
    if not root or members["characteristic"] != 0:
        return None
    is_negative = root["negative"] or not root["radicand"]
    number = int(root["radicand"] or 1) * (-1 if is_negative else 1)
    square = f"{root[0]}^2 {'-' if number > 0 else '+'} {abs(number)}"
    return number if members["extension"] == square else None
