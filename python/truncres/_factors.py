"""What factor and gcd return."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from ._expression import expression
from ._notation import Text
from ._results import Member, Polynomial, Sum, Value, polynomial_from_text
from ._summands import Term, text_terms


class Factor(NamedTuple):
    factor: Polynomial
    exponent: int


class Factors(Value):
    """A sequence of (factor, exponent), by ascending degree. With `unit` they multiply to P."""

    #: An int or a Fraction, or text if it holds the generator.
    unit = Member[Any]()

    @cached_property
    def factors(self) -> list[Factor]:
        return [
            Factor(polynomial_from_text(self._reply, one["factor"]), one["exponent"])
            for one in self._reply.members["factors"]
        ]

    def __len__(self) -> int:
        return len(self.factors)

    def __getitem__(self, position: int) -> Factor:
        return self.factors[position]

    def __iter__(self) -> Iterator[Factor]:
        return iter(self.factors)

    def as_expr(self) -> Any:
        """The product, which SymPy does not expand and Sage does."""
        unit = expression([self._unit()], self._reply.members, self._reply.names)
        powers = [one.as_expr() ** exponent for one, exponent in self]
        if hasattr(unit, "parent"):
            return math.prod(powers, start=unit)
        import sympy

        # A number would be multiplied into a single sum.
        keeps_unit = len(powers) == 1 and powers[0].is_Add and unit not in (1, -1)
        return sympy.Mul(unit, *powers, evaluate=not keeps_unit)

    def _whole(self, notation: Text) -> str:
        return self._lines(notation)[0]

    def _number(self) -> int | Fraction | None:
        return self.unit if not self.factors and not isinstance(self.unit, str) else None

    def _unit(self) -> Term:
        return Term(self._reply.members["unit"], 0, 0)

    def _lines(self, notation: Text) -> list[str]:
        unit = notation.sum([self._unit()])
        if not self.factors:
            return [unit]
        powers = [notation.power(notation.factor(one._lines(notation)[0]), n) for one, n in self]
        if unit not in ("1", "-1"):
            powers.insert(0, notation.factor(unit))
        return [("-" if unit == "-1" else "") + notation.times.join(powers)]


class Gcd(Sum):
    """A greatest common divisor, normalised as a factor is."""

    #: As text.
    gcd = Member[str]()

    def _terms(self) -> Iterator[Term]:
        members = self._reply.members
        return text_terms(members["gcd"], members["variable"], members["eliminate"])
