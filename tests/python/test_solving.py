"""solve, roots, factor and gcd, with SymPy's objects in and out."""

import math
import pickle
from fractions import Fraction

import mpmath
import sympy
import truncres
from python_case import PythonCase
from sympy import I, Poly, Rational, sqrt
from sympy.abc import a, s, t, x, y, z


class Solving(PythonCase):
    def test_points_unpack_and_compare(self):
        found = truncres.solve(x**2 + y**2 - 25, 2 * x + y - Rational(10))
        self.assertEqual(list(found), [(3, 4), (5, 0)])
        self.assertEqual([(int(u), float(v)) for u, v in found], [(3, 4.0), (5, 0.0)])
        self.assertEqual(truncres.solve("2x - 1", "y")[0].point, [Fraction(1, 2), 0])
        self.assertEqual(
            list(truncres.solve("x^2 + 1", "y - x", characteristic=5)), [(2, 2), (3, 3)]
        )

    def test_symbols_take_their_places(self):
        u, v, w = sympy.symbols("xy x_2 \\theta'")
        for first, second, variables in (
            (s, t, None),
            (x, a, None),
            (z, y, None),
            (t, s, (t, s)),
            (w, u, [w, u]),
            (v, u, None),
        ):
            found = truncres.solve(first + 2 * second - 5, 3 * first - second - 1, variables)
            self.assertEqual((found.variables, list(found)), ([str(first), str(second)], [(1, 2)]))
        self.assertEqual(list(truncres.solve(s - 1, "t - 2")), [(1, 2)])
        self.assertEqual(list(truncres.solve(y - 1, y**2 - 4)), [])
        self.assertEqual(list(truncres.roots(u**2 - 1)), [-1, 1])
        self.assertEqual(list(truncres.roots(Poly(y**2 - 2, y, modulus=7))), [3, 4])
        with self.warned("projective"):
            self.assertTrue(truncres.solve(y - x, y - x - z)[0].at_infinity)
        with self.refused("one name"):
            truncres.roots(x * y - 1)
        with self.refused("field"):
            truncres.solve(x - sympy.pi, y)

    def test_digits_reach_mpmath(self):
        root = truncres.roots(x**2 - 2, digits=5000)[1]
        with mpmath.workdps(5000):
            self.assertLess(abs(mpmath.mpf(root) - mpmath.sqrt(2)), mpmath.mpf(10) ** -4998)
            self.assertEqual(mpmath.mpmathify(truncres.roots(x**2 + 4)[0]), -2j)
        self.assertEqual(float(root), math.sqrt(2))
        with self.assertRaisesRegex(TypeError, "not real"):
            float(truncres.roots(x**2 + 1)[0])

    def test_square_roots_are_exact(self):
        found = truncres.solve(x**2 + y**2 - 3, y - 1).as_expr()
        self.assertEqual(found, [(-sqrt(2), 1), (sqrt(2), 1)])
        found = truncres.roots(-3 * x**2 - 3 * x - 3).as_expr()
        self.assertEqual(found, [(-1 - sqrt(3) * I) / 2, (-1 + sqrt(3) * I) / 2])

    def test_exact_coordinates_have_the_printed_values(self):
        systems = [
            truncres.solve(x**2 + x * y - 7, y**2 - 4 * x - 8),
            truncres.solve(x * y - 8, x**3 + 64 * x + 512),
            truncres.solve("y - a*x", "x^2 - a", extension="a^2 - 2", embedding=-1.4),
        ]
        for found in systems:
            found = pickle.loads(pickle.dumps(found))
            self.assertGreater(len(found), 1)
            for coordinate in (c for point in found for c in point):
                exact = coordinate.as_expr()
                self.assertFalse(exact.has(sympy.Float))
                self.assertAlmostEqual(complex(exact.evalf(12)), complex(coordinate), 8)

    def test_close_roots_are_not_guessed(self):
        close = "x^3 - 2*(10^30*x - 1)^2"
        with self.assertRaisesRegex(truncres.Error, "more digits"):
            truncres.roots(close)[0].as_expr()
        self.assertEqual(truncres.roots(close, digits=80)[1].as_expr().as_coeff_Mul()[1].index, 1)

    def test_a_box_takes_infinity(self):
        box = [(0, math.inf), (-sympy.oo, Fraction(-1, 2))]
        self.assertEqual(list(truncres.solve(x**2 - 1, y**2 - 1, box=box)), [(1, -1)])
        with self.refused("not exact"):
            truncres.solve(x, y, box=[(math.inf, None), None])

    def test_orbits_and_the_common_factor(self):
        with self.warned("share a component"):
            found = truncres.solve((x - y) * (x**2 - 2), (x - y) * (y - 1), orbits=True)
        self.assertEqual(found.common_factor.as_expr(), y - x)
        self.assertEqual(
            [(o.degree, o.polynomial, o.y) for o in found.orbits], [(2, "t^2 - 2", "1")]
        )
        self.assertEqual([point.orbit for point in found], [0, 0])

    def test_factors_multiply_back(self):
        for polynomial in (
            -6 * (a * x - y + a + 1) ** 3 * x * (x**2 + 2),
            2 * x + 2,
            Rational(-1, 2),
            sympy.S.Zero,
        ):
            product = truncres.factor(polynomial).as_expr()
            self.assertEqual(sympy.expand(product - polynomial), 0)
        self.assertEqual(str(truncres.factor(2 * x + 2).as_expr()), "2*(x + 1)")
        with self.warned("adjoined"):
            split = truncres.factor(I * (x**2 + y**2))
        self.assertEqual({one.as_expr() for one, _ in split}, {y + I * x, y - I * x})
        self.assertEqual(truncres.factor("y^2 - x^2/4")[0].factor.dense, [[0, -1], [2]])
        self.assertEqual(truncres.gcd(a**2 - x**2, a**3 - x**3).as_expr(), x - a)

    def test_notebooks_get_mathematics(self):
        shown = truncres.roots("(x - 1/2)^2*(x^2 + 2/10^30)", digits=3, orbits=True)._repr_latex_()
        for part in (
            r"x = \frac{1}{2},\ \text{multiplicity 2}",
            r"x \approx 1.41 \cdot 10^{-15} i",
        ):
            self.assertIn(part, shown)
        self.assertIn(r"2 \left(y - x\right)^{2}", truncres.factor("2*(x - y)^2")._repr_latex_())
