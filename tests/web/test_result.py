"""How results are typeset and copied, and what is said about them."""

from page import PageTest


class Result(PageTest):
    def assert_shows(self, formulas, **members):
        self.visit(**members)
        self.assertEqual(self.texts("#result .formula"), formulas)

    def assert_says(self, words, **members):
        self.visit(eliminate="y", **members)
        self.assertIn(words, self.text("#result .remark"), members)

    def test_sets_signs_fractions_and_the_point_of_expansion(self):
        expected = "Resy(P, Q) = −1 − 3(x + 1) + 3(x + 1)^2 + O((x + 1)^3)"
        self.assert_shows([expected], P="y + x^3/2", Q="2y = 2", k="3", at="-1")
        self.assertEqual(self.text("#operands .formula"), "P = y + 1/2x^3")

    def test_sets_coefficients_that_hold_names(self):
        p = "y - (alpha - 1) x + (3/2 alpha^2 b_1 - 4) x^2 - b_1 x^3"
        expected = "Resy(P, Q) = (α − 1)x − (3/2α^2b1 − 4)x^2 + b1x^3"
        self.assert_shows([expected], P=p, Q="y", parameters="alpha, b_1")
        self.assertIn("with the parameters α, b1", self.text("#operands"))
        self.assert_shows(["Resy(P, Q) = 2 + √2(x − √2)"], P="y - sqrt(2) x", Q="y", at="sqrt(2)")
        self.assertEqual(self.copied("result"), "2 + sqrt(2)*(x - sqrt(2))")

    def test_a_long_result_is_cut_but_copied_whole(self):
        self.visit(P="y - (a + b + c + x)^6", Q="y", parameters="a, b, c")
        self.assertIn("more)", self.text("#result .formula"))
        request = {"P": f"{self.copied('result')} - (a + b + c + x)^6", "Q": "y"}
        request |= {"characteristic": 0, "parameters": "a, b, c"}
        self.assertEqual(self.server.post("/v1/inspect", request).json["P"]["term_count"], 0)

    def test_a_copy_is_what_the_server_writes(self):
        curves = {"P": "y^2 - x^3/2 + 1", "Q": "y^2 + x y + 1", "characteristic": 0}
        for operation, members in [
            ("resultant", {}),
            ("resultant", {"k": 3, "at": "-1/2"}),
            ("leading-term", {}),
            ("multiplicity", {}),
        ]:
            self.visit(operation=operation, **curves, **members)
            reply = self.server.post(f"/v1/{operation}", curves | members, {"Accept": "text/plain"})
            self.assertEqual(self.copied("result") + "\n", reply.body.decode())

    def test_shows_warnings_beside_the_result(self):
        self.visit(P="cusp := y^2 - x^3", Q="y - x")
        self.assertIn("P: 'cusp :=' was dropped", self.text("#result .warning"))
        self.visit(P="y^2 - x^3", Q="y - x")
        self.assertEqual(self.find_all("#result .warning"), [])

    def test_prime_field_and_own_names(self):
        members = {"P": "s - t", "Q": "s - 3", "characteristic": 7, "eliminate": "s"}
        self.assert_shows(["Ress(P, Q) = 4 + t"], **members)
        self.assertIn("modulo 7", self.text("#operands"))

    def test_each_operation_with_and_without_an_answer(self):
        for operation, p, q, expected in [
            ("resultant", "y - x", "y^2 - x^2", ["Resy(P, Q) = 0"]),
            ("leading-term", "y - x^2", "y + x^2", ["Resy(P, Q) = 2x^2 + O(x^3)"]),
            ("leading-term", "y", "y^2", ["Resy(P, Q) = 0"]),
            ("pseudo-inverse", "y - x", "y + x", ["UP + VQ = x + O(x^2)", "U = −1/2", "V = 1/2"]),
            ("pseudo-inverse", "y", "y^2", ["t = none"]),
            ("discriminant", "y^2 - x^3", "", ["Discy(P) = 4x^3"]),
            ("multiplicity", "y^2 - x^3", "y^2 + x y + x^2", ["I(0, 0)(P, Q) = 4"]),
            ("multiplicity", "x y", "x", ["I(0, 0)(P, Q) = infinite"]),
            ("multiplicity", "y^3 - x^5", "", ["μ(0, 0)(P) = 8"]),
            ("subresultants", "y^2", "y^2 + (x + 1) y - x", ["S0 = x^2", "S1 = (1 + x)y − x"]),
            ("subresultants", "x", "y", []),
        ]:
            self.assert_shows(expected, operation=operation, P=p, Q=q)

    def test_says_when_both_curves_contain_the_line(self):
        both = "Both curves contain the line"
        for operation in ("resultant", "leading-term"):
            self.assert_says(both, operation=operation, P="x", Q="x")
            self.assert_says(both, operation=operation, P="x(y-1)", Q="x(y-2)")
        self.assert_says(both, P="(2x-1)(y-1)", Q="(2x-1)(y-2)", at="1/2")
        self.assert_says(both, P="(x+3)(y-1)", Q="x^2 - 4", at="2", characteristic=5)
        self.assert_says(both, P="(x^2+1) y", Q="x - a", at="a", extension="a^2 + 1")
        self.assert_says(both, P="(x-1)(y-b)", Q="(x-1) y", at="1", parameters="b")
        self.assert_says("total multiplicity 1 ", P="(x-1)(y-1)", Q="y - 2", at="1")
        self.assert_says("do not meet on the line x = 1", P="x", Q="x", at="1")
        self.assert_says("contains the line", operation="discriminant", P="x y")

    def test_claims_no_more_than_the_reply_proves(self):
        self.assert_says("the curves share a component.", P="y - x", Q="y^2 - x^2")
        self.assert_says("or meet with total multiplicity at least 3", P="y - x^9", Q="y", k=3)
        self.assert_says("P is zero", P="0", Q="1")
        self.assert_says("generic values", P="y - a x", Q="y - x", parameters="a")
        self.assert_says("zero exactly where", P="y - a", Q="y - x", parameters="a")
        self.assert_says("Unless both contain", P="x (x + y + 1)^99", Q="x")
        self.assert_says("and at y = ∞", operation="discriminant", P="x y^2 + x y + 1")
        self.visit(P="y - 2", Q="y - x", modulus=4)
        self.assertEqual(self.find_all("#result .remark"), [])
