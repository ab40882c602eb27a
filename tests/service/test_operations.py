"""Every operation over HTTP, against SymPy's Sylvester determinant and against known values."""

import random
import unittest

import sympy
from harness import Server
from sympy.abc import x, y
from sympy.polys.matrices import DomainMatrix

CHARACTERISTICS = (0, 2, 3, 65537, 2**64 - 59, 2**127 - 1)
CUSP = {"P": "y^2 - x^3", "Q": "y^2 + x*y + x^2", "characteristic": 0}


def reduced(expression, p):
    """An integer polynomial with its coefficients taken into [0, p)."""
    terms = sympy.Poly(expression, x, y).terms()
    return sum(((c % p if p else c) * x**i * y**j for (i, j), c in terms), sympy.S.Zero)


def sylvester(f, g, m, n):
    """The determinant for the degrees m and n in y, over the integers."""
    rows = [
        [0] * shift + [side.coeff(y, j) for j in range(degree, -1, -1)] + [0] * (count - 1 - shift)
        for side, degree, count in ((f, m, n), (g, n, m))
        for shift in range(count)
    ]
    ring = sympy.ZZ[x]
    return ring.to_sympy(DomainMatrix.from_Matrix(sympy.Matrix(rows)).convert_to(ring).det())


def coefficients(expression, p, at=0):
    """Up to the last non-zero one, in powers of x - at."""
    shifted = reduced(expression.subs(x, x + at), p)
    return [str(c) for c in reversed(sympy.Poly(shifted, x).all_coeffs())] if shifted else []


def random_curve(rng, p, at):
    """Of degree 1 or more in y, and through the point (at, 0)."""
    while True:
        places = [(i, j) for i in range(3) for j in range(4) if i + j and rng.random() < 0.5]
        curve = reduced(sum(rng.randint(-9, 9) * (x - at) ** i * y**j for i, j in places), p)
        if curve.has(y):
            return curve


def from_dense(polynomial):
    rows = enumerate(polynomial["dense"])
    return sum(sympy.Rational(c) * x**i * y**j for j, row in rows for i, c in enumerate(row))


class OperationsTest(unittest.TestCase):
    server: Server

    @classmethod
    def setUpClass(cls):
        cls.server = cls.enterClassContext(Server("--max-k", 1000))

    def call(self, operation, request):
        reply = self.server.post(f"/v1/{operation}", request)
        self.assertEqual(reply.status, 200, reply.body)
        return reply.json

    def text(self, operation, request):
        reply = self.server.post(f"/v1/{operation}", request, {"Accept": "text/plain"})
        self.assertEqual(reply.headers.get_content_type(), "text/plain", reply.body)
        return reply.body.decode()

    def random_cases(self):
        rng = random.Random(4)
        for p in CHARACTERISTICS:
            for at in (0, 0, -1, 5):
                f, g = random_curve(rng, p, at), random_curve(rng, p, at)
                yield f, g, p, at, {"P": str(f), "Q": str(g), "characteristic": p, "at": at}

    def test_resultant_and_leading_term_match_the_determinant(self):
        for f, g, p, at, request in self.random_cases():
            with self.subTest(request):
                whole = coefficients(sylvester(f, g, sympy.degree(f, y), sympy.degree(g, y)), p, at)
                self.assertEqual(self.call("resultant", request)["coefficients"], whole)
                truncated = self.call("resultant", request | {"k": 4})
                self.assertEqual(truncated["coefficients"], (whole + ["0"] * 4)[:4])
                first = next(((i, c) for i, c in enumerate(whole) if c != "0"), (None, None))
                term = self.call("leading-term", request)
                self.assertEqual((term["valuation"], term["coefficient"]), first)

    def test_discriminant_is_the_integer_one_reduced(self):
        for f, _, p, at, request in self.random_cases():
            with self.subTest(request):
                reply = self.call("discriminant", request | {"Q": None})
                self.assertEqual(
                    reply["coefficients"], coefficients(sympy.discriminant(f, y), p, at)
                )

    def test_cofactors_give_the_power_of_x(self):
        checked = 0
        for f, g, p, at, request in self.random_cases():
            reply = self.call("pseudo-inverse", request)
            if (t := reply["t"]) is None:
                self.assertIsNone(self.call("leading-term", request)["valuation"], request)
                continue
            f, g = f.subs(x, x + at), g.subs(x, x + at)
            rest = sympy.expand(from_dense(reply["U"]) * f + from_dense(reply["V"]) * g - x**t)
            self.assertFalse(any(reduced(rest, p).coeff(x, i) for i in range(t + 1)), request)
            if t > 0:
                self.assertIsNone(self.call("pseudo-inverse", request | {"k": t})["t"], request)
            checked += 1
        self.assertGreater(checked, 10)

    def test_what_sympy_prints_is_read_as_it_means(self):
        curve = (y - sympy.Rational(2, 3) * x**11) ** 3 * (x + 7) - (x * y + 1) ** 2 / 5
        expected = {(str(c), i, j) for (i, j), c in sympy.Poly(curve, x, y).terms()}
        printers = (str, sympy.latex, sympy.mathematica_code, sympy.maple_code)
        for form in (curve, curve.expand(), sympy.horner(curve, y), curve.factor()):
            for text in (*(printer(form) for printer in printers), str(sympy.Poly(form, x, y))):
                with self.subTest(text):
                    terms = self.call("inspect", {"P": text, "characteristic": 0})["P"]["terms"]
                    self.assertEqual(set(map(tuple, terms)), expected)

    def test_the_degree_counts_terms_beyond_the_truncation(self):
        request = {"P": "x^100000*y^2 + y + 1", "Q": "3*y", "characteristic": 0, "k": 2}
        self.assertEqual(self.call("resultant", request)["coefficients"], ["9", "0"])

    def test_text_replies(self):
        line = {"P": "z", "Q": "z - 3/4*t^2 + t - 1", "eliminate": "z", "characteristic": 0}
        zero = CUSP | {"Q": CUSP["P"]}
        for operation, request, expected in (
            ("resultant", CUSP | {"k": 6}, "x^4 + x^5 + O(x^6)"),
            ("resultant", CUSP | {"k": 1}, "O(x)"),
            ("resultant", zero, "0"),
            ("resultant", line, "-1 + t - 3/4*t^2"),
            ("resultant", line | {"at": -2, "k": 2}, "-6 + 4*(t + 2) + O((t + 2)^2)"),
            ("leading-term", CUSP, "x^4 + O(x^5)"),
            ("leading-term", CUSP | {"k": 3}, "O(x^3)"),
            ("pseudo-inverse", CUSP | {"P": "y - x", "Q": "y + x"}, "t = 1\nU = -1/2\nV = 1/2"),
            ("pseudo-inverse", zero, "t = none"),
        ):
            self.assertEqual(self.text(operation, request), expected + "\n")
        self.assertIn("Q = y^2 + x*y + x^2\n", self.text("inspect", CUSP))

    def test_inspect_describes_what_is_too_large_to_run(self):
        request = {"P": "(x + y + 1)^90", "Q": "y^12 - x^12", "characteristic": 101}
        reply = self.call("inspect", request)
        self.assertFalse(reply["within_limits"])
        self.assertEqual((reply["P"]["term_count"], reply["P"]["terms"]), (91 * 92 // 2, None))
        self.assertEqual(reply["Q"]["text"], "y^12 + 100*x^12")
        refusal = self.server.post("/v1/resultant", request)
        self.assertEqual(refusal.problem, (422, "limit-exceeded"))
        self.assertIn("1000", refusal.json["detail"])
        self.assertTrue(self.call("inspect", request | {"k": 5})["within_limits"])

    def test_the_estimate_covers_the_reply(self):
        for *_, request in self.random_cases():
            estimate = self.call("inspect", request)["estimate"]
            body = self.server.post("/v1/resultant", request).body
            self.assertGreaterEqual(estimate["reply_bytes"], len(body), request)

    def test_a_discriminant_needs_a_degree(self):
        reply = self.server.post("/v1/discriminant", {"P": "3*y + x", "characteristic": 3})
        self.assertEqual((reply.problem, reply.json["pointer"]), ((422, "invalid-request"), "/P"))
