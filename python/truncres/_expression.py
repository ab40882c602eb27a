"""Results as expressions in the caller's own symbols."""

import math
from collections.abc import Iterable
from typing import Any

from ._names import Names
from ._summands import Summand, Term, radicand, summands


def expression(terms: Iterable[Term], members: dict[str, Any], names: Names) -> Any:
    """Of Sage if all that it holds came from there, and else of SymPy."""
    x, y = members["variable"], members["eliminate"]
    shift = list(summands(members.get("at", 0)))
    products = [
        Summand(number, [*powers, *((name, n) for name, n in ((x, i), (y, j)) if n)])
        for coefficient, i, j in terms
        for number, powers in summands(coefficient)
    ]
    used = {name for _, powers in products + shift for name, _ in powers}
    is_sage = names.sage_ring is not None and used <= names.sage_objects.keys()
    system: _Sage | _SymPy = _Sage(names) if is_sage else _SymPy(members, names, used)
    if shift and x in used:
        system.symbols[x] = system.symbols[x] - system.sum(shift)
    return system.sum(products)


class _SymPy:
    def __init__(self, members: dict[str, Any], names: Names, used: set[str]) -> None:
        import sympy

        self._sympy = sympy
        self.symbols = {name: sympy.Symbol(names.labels.get(name, name)) for name in used}
        if (number := radicand(members)) is not None:
            self.symbols[members["generator"]] = sympy.sqrt(number)
        self.symbols.update(names.sympy_objects)

    def sum(self, products: list[Summand]) -> Any:
        return self._sympy.Add(*map(self._product, products))

    def _product(self, product: Summand) -> Any:
        number = self._sympy.Rational(product.number.numerator, product.number.denominator)
        return self._sympy.Mul(number, *(self.symbols[name] ** n for name, n in product.powers))


class _Sage:
    def __init__(self, names: Names) -> None:
        self._ring = names.sage_ring
        self.symbols = dict(names.sage_objects)

    def sum(self, products: list[Summand]) -> Any:
        # Each addition copies both sides, so they are kept of one size.
        if len(products) > 1:
            half = len(products) // 2
            return self.sum(products[:half]) + self.sum(products[half:])
        number, powers = products[0] if products else Summand(0, [])
        start = self._ring(number.numerator)
        if number.denominator != 1:
            start = start * (self._ring.base_ring()(1) / number.denominator)
        return math.prod((self.symbols[name] ** n for name, n in powers), start=start)
