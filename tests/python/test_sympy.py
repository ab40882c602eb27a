"""SymPy in and out, against the determinant of the Sylvester matrix."""

import math
import pickle
import random

import sympy
import truncres
from python_case import PythonCase
from sympy import QQ, I, Poly, Rational, Symbol, sqrt
from sympy.abc import a, b, c, s, t, x, y, z
from sympy.polys.subresultants_qq_zz import sylvester


def determinant(P, Q, name):
    return sylvester(sympy.expand(P), sympy.expand(Q), name).det(method="berkowitz")


class SymPyCase(PythonCase):
    def assert_same(self, result, expected):
        self.assertEqual(sympy.expand(result.as_expr() - expected), 0, result)


class Expressions(SymPyCase):
    def test_random_expressions_that_are_not_expanded(self):
        seeded = random.Random(2)

        def formula(depth):
            if depth == 0:
                return seeded.choice([x, x, a, Rational(seeded.randint(-5, 5), 3)])
            left, right = formula(depth - 1), formula(depth - 1)
            return seeded.choice([left + right, left - right, left * right, -(left**2)])

        for _ in range(25):
            P, Q = y**2 + formula(3), formula(1) * (y - 1) - 7 * y + formula(2)
            with self.subTest(P=P, Q=Q):
                self.assert_same(truncres.resultant(P, Q, y), determinant(P, Q, y))

    def test_which_symbol_plays_which_part(self):
        for P, keywords, parts in [
            (y**2 + x, {}, ("y", "x", [])),
            (y**2 + t, {}, ("y", "t", [])),
            (y**2 + a * y + x, {}, ("y", "x", ["a"])),
            (x**2 + b * x + c, {"eliminate": x}, ("x", "b", ["c"])),
            (x**2 + b * x + y, {"eliminate": "x"}, ("x", "y", ["b"])),
            (y**2 + a * t, {"variable": t}, ("y", "t", ["a"])),
            (y**2 + a * t, {"parameters": a}, ("y", "t", ["a"])),
            (y**2 + a * b * t, {"parameters": "b, a"}, ("y", "t", ["b", "a"])),
            (Symbol("Y") ** 2 + Symbol("X"), {}, ("Y", "X", [])),
            (Poly(x**2 + y, x), {}, ("x", "y", [])),
            (Poly(x**2 + y**2, x, y), {}, ("y", "x", [])),
            (Poly(y**2 + a * t, t, y), {}, ("y", "t", ["a"])),
            (y**2 + sympy.pi * t, {}, ("y", "t", ["pi"])),
            ([[0, t], [], [1]], {}, ("y", "x", ["t"])),
        ]:
            with self.subTest(P=P, keywords=keywords):
                found = truncres.discriminant(P, **keywords)
                self.assertEqual((found.eliminate, found.variable, found.parameters), parts)

    def test_the_name_to_eliminate_is_never_guessed(self):
        with self.refused("no y in it"):
            truncres.resultant(s**2 - t, s + t)

    def test_text_beside_an_expression(self):
        self.assert_same(truncres.resultant("y - 2x", y**2 + a, k=3), 4 * x**2 + a)
        self.assert_same(truncres.resultant("y - t", y**2 + t), t**2 + t)
        eps = Symbol("eps", positive=True)
        self.assertEqual(truncres.resultant("y - eps", y + eps).as_expr(), 2 * eps)

    def test_the_callers_own_symbols_come_back(self):
        odd = "I ab a b x2 sqrt2 Poly lambda α x_{1} x_1 symbol_0 a+b <b>$ # 2 O E e j X".split()
        symbols = [Symbol(name, real=True) for name in [*odd, "two words", r"\rho", 'a"b']]
        symbols += [sympy.Dummy("d"), sympy.Dummy("d"), sympy.IndexedBase("u")[1, 2]]
        total = sum((i + 1) * symbol for i, symbol in enumerate(symbols))
        self.assert_same(truncres.resultant(y - total, y - x, y), total - x)
        for symbol in symbols:
            with self.subTest(symbol):
                found = truncres.resultant(symbol**2 - t, symbol - 2, symbol)
                self.assertEqual(found.as_expr(), 4 - t)
                self.assertEqual(truncres.resultant(y - symbol**2, y).as_expr(), symbol**2)

    def test_odd_names_show_as_they_are_and_never_as_latex(self):
        odd = Symbol("<b>$")
        found = truncres.resultant(y - odd * x, y, y)
        self.assertEqual((str(found), found.parameters), ("<b>$*x", ["<b>$"]))
        self.assertEqual(found.coefficients, [0, "<b>$"])
        self.assertIsNone(found._repr_latex_())
        self.assertEqual(pickle.loads(pickle.dumps(found)).as_expr(), odd * x)
        self.assertEqual(truncres.discriminant(odd**2 - x, "<b>$").as_expr(), 4 * x)

    def test_roots(self):
        for root in (I, sqrt(2), sqrt(-3), 1 / sqrt(8), (1 + sqrt(5)) / 2, -sqrt(-2) / 3):
            P, Q = y**2 - root * x, y - root
            with self.subTest(root), self.warned("adjoined"):
                self.assert_same(truncres.resultant(P, Q), determinant(P, Q, y))

    def test_points(self):
        found = truncres.resultant(y - x**2, y, at=Rational(1, 2), k=2)
        self.assert_same(found, x - Rational(1, 4))
        with self.warned("adjoined"):
            self.assert_same(truncres.resultant(y - x**2, y, at=1 - I), x**2)
        with self.warned("adjoined"):
            self.assertEqual(truncres.multiplicity(y - (x**2 - 2) ** 3, y, point=(sqrt(2), 0)), 3)
        self.assertEqual(truncres.multiplicity(y - 1, y - x, point=sympy.Point(1, 1)), 1)
        self.assertEqual(truncres.multiplicity(x * y, sympy.Eq(y * x, y**2)), math.inf)

    def test_an_extension_as_an_expression_or_as_text(self):
        for extension in (a**2 + 1, "a^2 + 1"):
            found = truncres.resultant(y - a * x, y + a**2, extension=extension, characteristic=3)
            self.assertEqual((found.as_expr(), found.parameters), (a * x + 2, []))

    def test_cofactors_and_subresultants(self):
        P, Q = s**2 - t**3, s**2 + s * t + t**2
        inverse = truncres.pseudo_inverse(P, Q, s)
        rest = inverse.U.as_expr() * P + inverse.V.as_expr() * Q - t**inverse.t
        self.assertEqual(sympy.rem(rest, t ** (inverse.t + 1), t), 0)
        chain = truncres.subresultants(P, Q, s).as_expr()
        self.assertEqual(chain, [determinant(P, Q, s).expand(), Q - P])

    def test_what_is_no_polynomial(self):
        for P, words in [
            (y - sympy.sin(x), r"P: sin\(x\) cannot be part of a polynomial"),
            (y - sympy.Function("f")(x), "cannot be part"),
            (y - sympy.oo, "cannot be part"),
            (y + sympy.O(x**3), "cannot be part"),
            (y * Symbol("A", commutative=False), "cannot be part"),
            (y > x, "cannot be part"),
            (y - sympy.CRootOf(x**5 - x - 1, 0), "extension"),
            (y - sqrt(2) - sqrt(3), "extension"),
            (y - sympy.cbrt(2), "extension"),
            (y - sqrt(x), "P: "),
            (y - 2**x, "P: "),
            (y - x * (1 / 3), "not exact"),
            (y - x * Symbol("x", positive=True), "two different symbols are called 'x'"),
        ]:
            with self.subTest(P), self.refused(words):
                truncres.resultant(P, y)
        with self.refused("two different symbols"):
            truncres.resultant(y - x, y, Symbol("y", real=True))
        with self.refused("z = 1"):
            truncres.multiplicity(y * z - x**2, y)


class Domains(SymPyCase):
    def test_a_modulus_is_kept(self):
        found = truncres.resultant(Poly(y + 2 * x, x, y, modulus=7), y - 1)
        self.assertEqual((found.characteristic, found.coefficients), (7, [6, 5]))
        found = truncres.discriminant(Poly(y**2 + x, x, y, modulus=6))
        self.assertEqual((found.modulus, found.coefficients), (6, [0, 2]))
        found = truncres.discriminant(Poly(y**2 + x, y, domain=sympy.GF(5)[x]))
        self.assertEqual((found.characteristic, found.coefficients), (5, [0, 1]))
        _, u, v = sympy.ring("x, y", sympy.GF(5))
        self.assertEqual(truncres.discriminant(v**2 + u), found)

    def test_a_domain_is_not_overridden(self):
        P = Poly(y**2 + x, x, y, modulus=7)
        self.assertEqual(truncres.discriminant(P, characteristic=7).characteristic, 7)
        self.assertEqual(truncres.discriminant(P, modulus=7).modulus, 7)
        self.assertEqual(
            truncres.discriminant(Poly(y**2 + x), characteristic=3).characteristic, 3
        )
        for keywords in ({"characteristic": 0}, {"characteristic": 5}, {"modulus": 49}):
            with self.subTest(keywords), self.refused("domain"):
                truncres.discriminant(P, **keywords)
        with self.refused("domains differ"):
            truncres.resultant(P, Poly(y, x, y, modulus=5))

    def test_algebraic_fields(self):
        for u, v in [(sqrt(2), sqrt(8)), (sympy.cbrt(2), 1), (sqrt(2), sqrt(3)), (sqrt(-3), 2)]:
            P, Q = y**2 - u * x, y - v * x + u
            field = QQ.algebraic_field(u, v)
            for other in (Q, Poly(Q, x, y, extension=True)):
                with self.subTest(field=field, other=other):
                    found = truncres.resultant(Poly(P, x, y, domain=field), other)
                    self.assert_same(found, determinant(P, Q, y))
        root = sympy.CRootOf(x**5 - x - 1, 0)
        P = Poly(y - root**4, y, domain=QQ.algebraic_field(root))
        self.assertEqual(truncres.resultant(P, root * y - x).as_expr(), root + 1 - x)
        with self.refused("not in the operands' domain"):
            truncres.resultant(Poly(y - sqrt(2), y, extension=True), y - sqrt(3))

    def test_gaussian_and_real_domains(self):
        with self.warned("imaginary unit"):
            self.assert_same(truncres.discriminant(Poly(y**2 - I * x, x, y)), 4 * I * x)
        self.assert_same(truncres.discriminant(Poly(y**2 - 0.5 * x, x, y)), 2 * x)
