"""Stand-ins with the few methods of Sage's that the package calls. Sage is too large for CI."""

from fractions import Fraction
from types import SimpleNamespace

import truncres
from python_case import PythonCase


def ring(characteristic=0, names=(), base=None, **answers):
    answers |= {"characteristic": characteristic, "variable_names": names, "gens": names}
    answers["base_ring"] = base
    return SimpleNamespace(**{name: lambda a=answer: a for name, answer in answers.items()})


class Element:
    def __init__(self, parent, **answers):
        for name, answer in {"parent": parent, **answers}.items():
            setattr(self, name, lambda a=answer: a)


class Residue(Element):
    def __init__(self, value, size, is_field):
        super().__init__(ring(size, is_field=is_field), lift=value)

    def __index__(self):
        return self.lift()


def rational(value):
    value = Fraction(value)
    return Element(ring(), numerator=value.numerator, denominator=value.denominator)


def polynomial(names, terms, scalar):
    terms = {key: c if isinstance(c, Element) else scalar(c) for key, c in terms.items()}
    return Element(ring(names=names, base=scalar), dict=terms)


class StandIns(PythonCase):
    def test_over_the_rationals(self):
        P = polynomial(("t", "y", "z"), {(0, 2, 0): 1, (3, 0, 0): "-1/8"}, rational)
        found = truncres.discriminant(P, k=rational(5))
        self.assertEqual((str(found), found.parameters), ("1/2*t^3 + O(t^5)", []))

    def test_residues_bring_their_ring(self):
        for size, is_field, expected in [(7, True, (7, None)), (12, False, (None, 12))]:
            P = polynomial(("x", "y"), {(0, 2): 1, (1, 0): 1}, lambda c: Residue(c, size, is_field))
            found = truncres.discriminant(P)
            self.assertEqual((found.characteristic, found.modulus), expected)
            self.assertEqual(found.coefficients, [0, size - 4])

    def test_a_tower_eliminates_its_outer_name(self):
        def inner(c):
            return polynomial(("t",), c if isinstance(c, dict) else {0: c}, rational)

        found = truncres.discriminant(polynomial(("s",), {2: 1, 0: {1: 3}}, inner))
        self.assertEqual((str(found), found.eliminate), ("-12*t", "s"))

    def test_a_number_field_brings_its_polynomial(self):
        def in_powers(*coefficients):
            return Element(None, list=list(map(rational, coefficients)))

        field = ring(names=("r",), degree=2, polynomial=in_powers(-2, 0, 1))
        root = Element(field, polynomial=in_powers(0, 1))
        found = truncres.resultant([[0, root], [1]], "y^2 + r")
        self.assertEqual((found.coefficients, found.extension), (["r", 0, 2], "r^2 - 2"))

    def test_a_quotient_stands_for_its_numerator(self):
        above, below = (polynomial(("s",), {2: 1, 0: c}, rational) for c in (-4, 1))
        with self.warned(r"denominator, s\^2 \+ 1"):
            found = truncres.roots(Element(ring(), numerator=above, denominator=below))
        self.assertEqual((list(found), found.variables), ([-2, 2], ["s"]))

    def test_other_rings_are_refused(self):
        for element in (Element(ring(is_exact=False), dict={}), Element(ring()), Element(None)):
            with self.refused("not supported"):
                truncres.resultant([[element]], "y")
