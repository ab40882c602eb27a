"""Results and errors, here and through a client, against the service's own replies."""

import copy
import math
import pickle
from fractions import Fraction

import truncres
from harness import Server
from python_case import CUSP, PythonCase

PAIR = {"P": "3y^3 - x^3*y + 1/5x - 2", "Q": "y^2 - x*y + x^2"}
NAMED = {"P": "y^3 - (a + 2)*x*y - a", "Q": "a*y^2 - x - a^2"}
REQUESTS = [
    PAIR,
    PAIR | {"k": 3, "at": "-1/2"},
    PAIR | {"k": 1, "characteristic": 7, "at": 2},
    PAIR | {"modulus": 12},
    {"P": "s^2 - t^3", "Q": "s^2 + t*s + t^2", "eliminate": "s", "k": 2},
    {"P": "y2-x3", "Q": "y2+xy", "syntax": "singular"},
    {"P": "y^2 - x^2", "Q": "y - x"},
    {"P": "y^2 - x", "Q": "3"},
    NAMED | {"extension": "a^3 - 2", "at": "a - 1", "k": 2},
    NAMED | {"extension": "a^2 + a + 1", "characteristic": 2},
    NAMED | {"parameters": ["a"], "k": 3},
    {"P": "y^2 - α*x_1 - b[2]*x", "Q": "y - α - x", "eliminate": "y"},
    {"P": "y^2 - sqrt(-3)*x", "Q": "y - x - sqrt(-3)", "at": "sqrt(-3)"},
    {"P": "f = y^2 - I*x", "Q": "y - 2"},
    {"P": 'y^2 - \\frac{x}{2} # "a comment"\n', "Q": "y\t"},
    {"P": "y^2 - (x", "Q": "y"},
    {"P": "y - a*x", "Q": "y"},
    PAIR | {"characteristic": 49},
    PAIR | {"k": 0},
    PAIR | {"k": 10**30},
    PAIR | {"timeout": -1},
]
OPERATIONS = ["resultant", "discriminant", "leading-term", "pseudo-inverse", "subresultants"]


def as_in_json(value):
    if isinstance(value, truncres.Polynomial):
        return as_in_json({"index": value.index, "dense": value.dense})
    if isinstance(value, dict):
        return {key: as_in_json(entry) for key, entry in value.items() if entry is not None}
    return [as_in_json(entry) for entry in value] if isinstance(value, list) else str(value)


class AsTheService(PythonCase):
    @classmethod
    def setUpClass(cls):
        cls.server = cls.enterClassContext(Server())
        cls.client = truncres.Client(cls.server.url)

    def compare(self, function, path, arguments):
        body = arguments if "modulus" in arguments else {"characteristic": 0} | arguments
        reply = self.server.post(path, body)
        expected = reply.json
        if reply.status != 200:
            with self.assertRaises(ValueError) as caught:
                function(**arguments)
            self.assertIn(expected["cause"], str(caught.exception))
            self.assertEqual(caught.exception.remedies, expected.get("remedies", ()))
            for member in ("type", "status", "pointer", "line", "column"):
                self.assertEqual(getattr(caught.exception, member), expected.get(member))
            return
        if "warnings" in expected:
            with self.warned():
                result = function(**arguments)
        else:
            result = function(**arguments)
        for member in expected.keys() - {"seconds", "method"}:
            self.assertEqual(as_in_json(getattr(result, member)), as_in_json(expected[member]))
        text = self.server.post(path, body, {"Accept": "text/plain"}).body.decode()
        self.assertEqual(f"{result}\n", text)
        self.assertTrue(result._repr_latex_().startswith("$"))
        self.assertEqual(pickle.loads(pickle.dumps(result)), result)

    def test_members_text_warnings_and_problems(self):
        for operation in OPERATIONS:
            for request in REQUESTS:
                arguments = dict(request)
                if operation == "discriminant":
                    del arguments["Q"]
                for where in (truncres, self.client):
                    with self.subTest(operation, request=request, where=where):
                        function = getattr(where, operation.replace("-", "_"))
                        self.compare(function, "/v1/" + operation, arguments)

    def test_multiplicity(self):
        for where in (truncres, self.client):
            self.assertEqual(where.multiplicity(*CUSP), 4)
            self.assertEqual(where.multiplicity(CUSP[0]), 2)
            self.assertEqual(where.multiplicity(*CUSP, point=(1, 1)), 0)
            self.assertEqual(where.multiplicity("x*y", "y"), math.inf)

    def test_inspect(self):
        here, there = (
            where.inspect([[0, 1], [], [-2]], "y - x", operation="leading_term", k=5)
            for where in (truncres, self.client)
        )
        self.assertEqual(here, there)
        self.assertEqual(str(here).splitlines()[:-1], str(there).splitlines()[:-1])
        self.assertEqual((here.operation, here.k, here.within_limits), ("leading-term", 5, True))
        self.assertEqual((here.P["form"], here.P["terms"]), ("dense", [[-2, 0, 2], [1, 1, 0]]))


class Objects(PythonCase):
    def test_types_of_coefficients(self):
        found = truncres.resultant("y - 2 - x/2 - a*x^2", "y", parameters=["a"], k=4).coefficients
        self.assertEqual(found, [2, Fraction(1, 2), "a", 0])
        self.assertEqual(list(map(type, found)), [int, Fraction, str, int])

    def test_equality(self):
        found = truncres.resultant(*CUSP, k=7)
        self.assertEqual(found, truncres.resultant({(0, 2): 1, (3, 0): -1}, CUSP[1], k=7))
        self.assertEqual(found, copy.deepcopy(found))
        self.assertNotEqual(found, truncres.resultant(*CUSP, k=7, characteristic=5))
        self.assertNotEqual(found, found.coefficients)

    def test_subresultants_are_a_sequence(self):
        chain = truncres.subresultants(*CUSP)
        self.assertEqual([one.index for one in chain], [0, 1])
        self.assertEqual(list(truncres.subresultants(*CUSP, index=1)), [chain[-1]])
        self.assertEqual(chain[1].dense, [[0, 0, 1, 1], [0, 1]])

    def test_latex(self):
        found = truncres.resultant("y - (alpha + b_1)*x^10 + eps/2", "y", "y", k=11)
        self.assertEqual(
            found._repr_latex_(),
            r"$\displaystyle -\frac{1}{2} \mathit{eps} + \left(\alpha + b_{1}\right) x^{10}"
            r" + O\left(x^{11}\right)$",
        )
        self.assertIsNone(truncres.resultant("y - (x + 1)^500", "y")._repr_latex_())

    def test_errors_can_cross_between_processes(self):
        with self.assertRaises(truncres.InvalidInput) as caught:
            truncres.resultant("y - (x", "y")
        error = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual((str(error), error.column), (str(caught.exception), 5))

    def test_a_warning_points_at_the_caller(self):
        with self.warned("label") as caught:
            truncres.resultant("f = y - x", "y")
        self.assertEqual(caught.filename, __file__)
