"""SymPy's objects as text. Products and powers are left for the core to expand."""

from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.fields import FracElement
from sympy.polys.rings import PolyElement

from ._errors import InvalidInput
from ._findings import Findings
from ._formula import sum_text, term_text, univariate_text
from ._numbers import float_text, rational_text

_PLAIN_DOMAINS = ("ZZ", "QQ", "ZZ_I", "QQ_I", "RR", "CC", "EX", "EXRAW")


def _as_poly(operand: Any) -> Any:
    """An element of one of SymPy's rings as a Poly, and anything else as it is."""
    if not isinstance(operand, PolyElement):
        return operand
    return sympy.Poly.from_dict(dict(operand), *operand.ring.symbols, domain=operand.ring.domain)


def surveyed(operand: Any, found: Findings) -> Any:
    """An operand as an expression or a Poly, once the ring that it comes from is noted.

    Call it for both operands before either is written.
    """
    if isinstance(operand, FracElement):
        _note_domain(_as_poly(operand.numer), found)
        return operand.as_expr()
    _note_domain(operand := _as_poly(operand), found)
    return operand


def _note_domain(operand: Any, found: Findings) -> None:
    if not isinstance(operand, sympy.Poly):
        return
    domain = operand.domain
    while domain.is_PolynomialRing or domain.is_FractionField:
        domain = domain.dom
    if domain.is_FiniteField:
        size = int(domain.characteristic())
        found.imply_residues(size, sympy.isprime(size))
    elif domain.is_AlgebraicField:
        found.number_field = domain.unify(found.number_field or domain)
    elif str(domain) not in _PLAIN_DOMAINS:
        raise InvalidInput(f'the domain {domain} is not supported; give a field as "extension"')
    symbols = [g for g in operand.gens if isinstance(g, (sympy.Symbol, sympy.Indexed))]
    found.note_generators([found.names.of_sympy(s, s.is_Dummy) for s in symbols])


def _exact_value(number: Any) -> Fraction:
    exact = sympy.Rational(number)
    return Fraction(int(exact.p), int(exact.q))


def _is_algebraic(e: Any) -> bool:
    """SymPy may not know that a RootOf is."""
    return bool(e.is_number and (e.is_algebraic or e.has(sympy.CRootOf)))


class Writer:
    def __init__(self, found: Findings) -> None:
        self._found = found
        self._field = found.number_field
        self._known: dict[Any, str] = {}
        if self._field:
            self._generator = self._name_generator()

    def value(self, value: Any) -> Any:
        if isinstance(value, (sympy.Tuple, sympy.Point)):
            return list(value)
        return self.text(value if isinstance(value, sympy.Basic) else value.as_expr())

    def text(self, e: Any) -> str:
        if (name := self._known.get(e)) is not None:
            return name
        if e.is_Poly:
            return self._polynomial(e)
        if e.is_Rational:
            return rational_text(e.p, e.q)
        if e.is_Float:
            return float_text(e, _exact_value(e), self._found.prints_floats)
        if isinstance(e, (sympy.Symbol, sympy.Indexed)) and e.is_commutative:
            return self._name(e)
        if e in (sympy.pi, sympy.E):
            # These are transcendental, so each is as good as a parameter.
            self._found.constants.add(name := self._name(e))
            return name
        if isinstance(e, sympy.exp) and e.args[0].is_Integer:
            return f"{self.text(sympy.E)}^({e.args[0]})"
        if isinstance(e, sympy.Derivative):
            orders = (f"{self.text(name)}, {self.text(count)}" for name, count in e.variable_count)
            return f"diff({self.text(e.expr)}, {', '.join(orders)})"
        if isinstance(e, sympy.Eq):
            return f"{self.text(e.lhs)} - ({self.text(e.rhs)})"
        if self._field and _is_algebraic(e):
            return self._algebraic(e)
        if e.is_Add:
            return sum_text(map(self.text, e.args))
        if e.is_Mul:
            return self._product(e)
        if e.is_Pow:
            return f"{self._factor(e.base)}^{self._factor(e.exp)}"
        if e is sympy.I:
            return "I"
        if isinstance(e, sympy.AlgebraicNumber):
            return self.text(e.as_expr())
        remedy = 'give its field as "extension"' if _is_algebraic(e) else None
        raise InvalidInput(
            f"{str(e)[:60]} cannot be part of a polynomial; {remedy or 'put a symbol in its place'}"
        )

    def _name(self, symbol: Any) -> str:
        name = self._known[symbol] = self._found.names.of_sympy(symbol, symbol.is_Dummy)
        self._found.used.add(name)
        return name

    def _factor(self, e: Any) -> str:
        text = self.text(e)
        return text if e in self._known or text.isdigit() else f"({text})"

    def _product(self, e: Any) -> str:
        number, factors = e.as_coeff_mul()
        roots = [f for f in factors if _is_algebraic(f)]
        texts = [self._factor(f) if f.is_Add else self.text(f) for f in factors if f not in roots]
        if self._field and roots:
            roots, texts = [], [f"({self._algebraic(sympy.Mul(*roots))})", *texts]
        return term_text(self.text(number), [(t, 1) for t in [*map(self._factor, roots), *texts]])

    def _polynomial(self, poly: Any) -> str:
        is_native = poly.domain == self._field
        write = self._element if is_native else self.text
        return sum_text(
            term_text(write(c), [(self._factor(g), n) for g, n in zip(poly.gens, powers) if n])
            for powers, c in poly.as_dict(native=is_native).items()
        )

    def _name_generator(self) -> str:
        root = self._field.ext.as_expr()
        label = str(root).replace("**", "^")
        is_whole = root.is_Atom or (root.is_Pow and root.exp == sympy.S.Half)
        name = self._found.names.name(label if is_whole else f"({label})", root)
        self._found.names.sympy_objects[name] = root
        self._generator = name
        self._found.imply("extension", self._element(self._field.mod))
        return name

    def _algebraic(self, number: Any) -> str:
        try:
            return self._element(self._field.from_sympy(number))
        except sympy.polys.polyerrors.BasePolynomialError:
            raise InvalidInput(f"{number} is not in the operands' domain {self._field}") from None

    def _element(self, element: Any) -> str:
        numbers = [rational_text(c.numerator, c.denominator) for c in reversed(element.to_list())]
        return univariate_text(numbers, self._generator)
