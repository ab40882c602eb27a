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


def text_terms(text: str, x: str, y: str) -> Iterator[Term]:
    """Of a polynomial as the service writes it: "y^2 - (a + 1)*x*y + 2*a*x + a - 1"."""
    constant = ""
    for sign, bracket, product in re.findall(
        r"(-?) ?(?:\(((?:[^()]|\([^()]*\))*)\)\*)?([^ +-]+)", text
    ):
        powers, rest = {x: 0, y: 0}, []
        for factor in product.split("*"):
            name, _, exponent = factor.partition("^")
            if name in powers:
                powers[name] = int(exponent or 1)
            else:
                rest.append(factor)
        coefficient = bracket or "*".join(rest) or "1"
        if any(powers.values()):
            yield Term(_native.read_coefficient(sign + coefficient), powers[x], powers[y])
        else:
            constant += f" {sign or '+'} {coefficient}" if constant else sign + coefficient
    if constant not in ("", "0"):
        yield Term(_native.read_coefficient(constant), 0, 0)


def rows_of(terms: Iterable[Term]) -> list[list[Coefficient]]:
    rows: list[list[Coefficient]] = []
    for coefficient, i, j in terms:
        rows += [[] for _ in range(j + 1 - len(rows))]
        rows[j] += [0] * (i + 1 - len(rows[j]))
        rows[j][i] = coefficient
    return rows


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
