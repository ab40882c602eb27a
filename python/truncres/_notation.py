"""Results as the command line writes them, and in LaTeX."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from . import _native
from ._names import Names
from ._summands import Summand, Term, radicand, summands, text_terms

_GREEK = (
    "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi "
    "pi rho varrho sigma tau upsilon phi varphi chi psi omega ell "
    "Gamma Delta Theta Lambda Xi Sigma Upsilon Phi Psi Omega"
).split()


class Text:
    times, left, right, comma, about = "*", "(", ")", ", ", "≈"

    def __init__(self, members: dict[str, Any], names: Names) -> None:
        self._names = names
        self._members = members
        self._written: dict[str, str] = {}
        if (number := radicand(members)) is not None:
            self._written[members["generator"]] = self.root(number)
        self._y = self._spell(members["eliminate"])
        self._x = self._spell(members["variable"])
        if shift := [
            self._summand(Summand(-n, powers)) for n, powers in summands(members.get("at", 0))
        ]:
            self._x = self._bracket([self._x, *shift])

    def sum(self, terms: Iterable[Term], order: int | None = None) -> str:
        """With O(x^order) at its end, if there is an order."""
        written = []
        for coefficient, i, j in terms:
            powers = [self.power(base, n) for base, n in ((self._x, i), (self._y, j)) if n]
            parts = list(summands(coefficient))
            if len(parts) > 1 and powers:
                written.append(self.times.join([self._bracket(map(self._summand, parts)), *powers]))
            else:
                written += [self._summand(part, powers) for part in parts]
        if order is not None:
            written.append(f"O{self.left}{self.power(self._x, order)}{self.right}")
        return _joined(written)

    def of_root(self, text: str) -> str:
        """A polynomial in the root of an orbit, or a quotient of two."""
        root = self._members["root"]
        notation = type(self)(self._members | {"variable": root}, self._names)
        halves = text[1:-1].split(")/(") if ")/(" in text else [text]
        sums = [notation.sum(text_terms(half, root, "")) for half in halves]
        return sums[0] if len(sums) == 1 else self.quotient_of_sums(*sums)

    def complex(self, real: str, imag: str) -> str:
        """From the decimals of its parts."""
        parts = [self.decimal(real)] if real != "0" else []
        if imag != "0":
            parts.append(self.times.join([self.decimal(imag), self.root(-1)]))
        return _joined(parts)

    def factor(self, written: str) -> str:
        """In brackets, if it is a sum."""
        is_sum = " + " in written or " - " in written
        return self.left + written + self.right if is_sum else written

    def words(self, words: str) -> str:
        return words

    def decimal(self, decimal: str) -> str:
        return decimal

    def quotient_of_sums(self, numerator: str, denominator: str) -> str:
        return f"({numerator})/({denominator})"

    def root(self, number: int) -> str:
        return "I" if number == -1 else f"sqrt({number})"

    def name(self, name: str) -> str:
        return self._names.labels.get(name, name)

    def raised(self, base: str, exponent: int) -> str:
        return f"{base}^{exponent}"

    def quotient(self, numerator: str, denominator: str) -> str:
        return f"{numerator}/{denominator}"

    def _spell(self, name: str) -> str:
        if name not in self._written:
            self._written[name] = self.name(name)
        return self._written[name]

    def power(self, base: str, exponent: int) -> str:
        return base if exponent == 1 else self.raised(base, exponent)

    def _bracket(self, terms: Iterable[str]) -> str:
        return self.left + _joined(terms) + self.right

    def _magnitude(self, number: int | Fraction) -> str:
        digits = _native.decimal(abs(number.numerator))
        if number.denominator == 1:
            return digits
        return self.quotient(digits, _native.decimal(number.denominator))

    def _summand(self, summand: Summand, last: Iterable[str] = ()) -> str:
        factors = [*(self.power(self._spell(name), n) for name, n in summand.powers), *last]
        if summand.number not in (1, -1) or not factors:
            factors.insert(0, self._magnitude(summand.number))
        return ("-" if summand.number < 0 else "") + self.times.join(factors)


class NoLatex(Exception):
    """A name is not plain enough to be safe as LaTeX."""


class Latex(Text):
    times, left, right, comma, about = " ", r"\left(", r"\right)", r",\ ", r"\approx"

    def words(self, words: str) -> str:
        return rf"\text{{{words}}}"

    def decimal(self, decimal: str) -> str:
        digits, _, exponent = decimal.partition("e")
        return rf"{digits} \cdot 10^{{{int(exponent)}}}" if exponent else digits

    def quotient_of_sums(self, numerator: str, denominator: str) -> str:
        return self.quotient(numerator, denominator)

    def root(self, number: int) -> str:
        return "i" if number == -1 else rf"\sqrt{{{number}}}"

    def name(self, name: str) -> str:
        label = super().name(name)
        if root := re.fullmatch(r"sqrt\((\d+)\)", label):
            return self.root(int(root[1]))
        parts = re.fullmatch(r"([^\W\d_]+)(?:(\d+)|_([^\W_]+)|\[(\d+)\])?", label)
        if not parts:
            raise NoLatex
        stem, index = parts[1], parts[2] or parts[3] or parts[4]
        if len(stem) > 1:
            stem = "\\" + stem if stem in _GREEK else rf"\mathit{{{stem}}}"
        return f"{stem}_{{{index}}}" if index else stem

    def raised(self, base: str, exponent: int) -> str:
        return f"{base}^{{{exponent}}}"

    def quotient(self, numerator: str, denominator: str) -> str:
        return rf"\frac{{{numerator}}}{{{denominator}}}"


def _joined(terms: Iterable[str]) -> str:
    first, *rest = list(terms) or ["0"]
    return first + "".join(f" - {t[1:]}" if t.startswith("-") else f" + {t}" for t in rest)
