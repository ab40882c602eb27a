"""Fractions and floats as operands, and results as values and as operands."""

from fractions import Fraction

import numpy
import sympy
import truncres
from python_case import CUSP, PythonCase
from sympy import GF, QQ, ZZ, E, Float, Poly, sqrt
from sympy.abc import a, t, x, y, z


class Chaining(PythonCase):
    def test_from_a_parametrisation_to_its_meetings_with_a_line(self):
        with self.warned(r"denominator, t\^2 \+ 1"):
            circle = truncres.resultant(
                x - (1 - t**2) / (1 + t**2), y - 2 * t / (1 + t**2), t
            )
        self.assertEqual(circle, 4 * (x**2 + y**2 - 1))
        factor, exponent = circle.factor()[0]
        self.assertEqual((factor, exponent), (x**2 + y**2 - 1, 1))
        self.assertEqual(list(truncres.solve(factor, x + y - 1)), [(0, 1), (1, 0)])

    def test_rational_functions_and_derivatives(self):
        _, u = sympy.field("u", GF(5))
        with self.warned("cancelled|denominator"):
            self.assertEqual(list(truncres.roots((u**2 + 1) / (u + 1))), [2, 3])
        cubic = y**3 + x * y + 1
        self.assertEqual(truncres.resultant(cubic, sympy.Derivative(cubic, y)), 4 * x**3 + 27)

    def test_a_result_keeps_its_ring_and_its_symbols(self):
        self.assertEqual(
            list(truncres.resultant("y^2 + 1", "y - x", characteristic=5).roots()), [2, 3]
        )
        over_gf4 = truncres.resultant("y - a", "y - x", characteristic=2, extension="a^2 + a + 1")
        self.assertEqual(list(over_gf4.roots()), ["a"])
        self.assertEqual(
            list(truncres.solve(over_gf4, y - a * x, extension="a^2+a+1")), [("a", "a + 1")]
        )
        odd, other = sympy.symbols("\\theta' \\phi'", positive=True)
        result = truncres.resultant(y - odd, y**2 - other**2)
        self.assertEqual(truncres.gcd(other + odd, result), other + odd)
        in_field = truncres.resultant(Poly(y - sqrt(2) - sqrt(3), y, extension=True), y - x)
        self.assertEqual(in_field.roots().as_expr(), [sqrt(2) + sqrt(3)])
        self.assertEqual(truncres.gcd(truncres.subresultants(*CUSP, index=1), "x^2"), x)
        self.assertEqual(truncres.resultant(*CUSP, k=20, at=1).factor(), x**4 * (x**2 + x + 1))

    def test_only_a_whole_polynomial_is_an_operand(self):
        for result, words in (
            (truncres.resultant(*CUSP, k=5), "truncated"),
            (truncres.leading_term(*CUSP), "truncated"),
            (truncres.subresultants(*CUSP), "2 subresultants"),
            (truncres.solve(*CUSP), "no polynomial"),
        ):
            with self.refused(words):
                truncres.factor(result)

    def test_results_compare_and_convert_as_they_print(self):
        five = truncres.resultant(x**2 + 1, x - 2, x)
        self.assertTrue(five == 5 and 5 == five and five != 6 and five == sympy.Integer(5))
        self.assertEqual((int(five), float(truncres.resultant("y", "y - 1/2"))), (5, -0.5))
        self.assertEqual(truncres.resultant("y", "y - 1/2"), Fraction(-1, 2))
        self.assertEqual(truncres.resultant("y", "y"), 0)
        self.assertEqual(sympy.factor(truncres.resultant(*CUSP)), x**4 * (x**2 + x + 1))
        cut = truncres.resultant("y", "y + 5 + x^2", k=1)
        self.assertEqual((cut == 5, sympy.sympify(cut)), (False, 5 + sympy.O(x)))
        for value in (cut, truncres.resultant(*CUSP)):
            self.assertRaises(TypeError, int, value)

    def test_a_float_is_judged_by_its_own_precision(self):
        for inexact in (
            sqrt(2).evalf(3),
            numpy.float32(123456.7),
            numpy.float16(0.1),
            Float(0.1),
            0.1,
        ):
            with self.refused("not exact"):
                truncres.resultant("y", [[inexact], [1]])
        for half in (Float("0.5", 30), Float(0.5), numpy.float16(0.5), numpy.longdouble(0.5), 0.5):
            self.assertEqual(truncres.resultant("y", [[half], [1]]), Fraction(1, 2))

    def test_floats_can_be_read_as_they_print(self):
        for tenth in (0.1, numpy.float32(0.1), numpy.float16(0.1), Float(0.1)):
            self.assertEqual(
                truncres.resultant("y", [[tenth], [1]], floats="printed"), Fraction(1, 10)
            )
        self.assertEqual(
            truncres.resultant("y", numpy.array([[0.3], [1]]), floats="printed"), Fraction(3, 10)
        )
        self.assertEqual(
            list(truncres.roots(x - sqrt(2).evalf(3), floats="printed")), [Fraction(141, 100)]
        )
        with self.refused("floats"):
            truncres.roots("x", floats="rounded")

    def test_numbers_of_sympy_domains(self):
        self.assertEqual(truncres.resultant("y", [[QQ(1, 2)], [ZZ(3)]]), Fraction(1, 2))
        residue = truncres.resultant("y", [[GF(7)(4)], [1]])
        self.assertEqual((residue.characteristic, residue), (7, 4))
        self.assertEqual(truncres.resultant(sympy.expand((y - E * x) ** 2), y), E**2 * x**2)

    def test_a_point_can_name_its_coordinates(self):
        self.assertEqual(truncres.multiplicity((y - 2) ** 2 - (z - 1) ** 3, point={y: 2, z: 1}), 2)
        self.assertEqual(truncres.multiplicity("v^2 - (u - 1)^3", point={"v": 0, "u": 1}), 2)

    def test_an_error_in_an_object_has_no_line(self):
        with self.refused("^P: the exponent 1/3") as caught:
            truncres.discriminant(y ** sympy.Rational(1, 3))
        self.assertEqual((caught.exception.line, caught.exception.column), (None, None))
        with self.refused("^P: line 1, column 2: "):
            truncres.discriminant("y^(1/3)")
