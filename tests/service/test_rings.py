"""Extensions, Z/n and parameters over HTTP, against determinants that SymPy takes over Z[names]."""

import random
import unittest
from dataclasses import dataclass

import sympy
from harness import Server, wait_until
from sympy.abc import a, b, c, x, y
from sympy.polys.matrices import DomainMatrix
from workloads import CUSP, KNOWN, LONG_WORK, MULTIPLICITY, RESULTANT

INTEGERS, *_ = sympy.ring([y, x, a, b, c], sympy.ZZ)


def parse(text):
    return sympy.sympify(text.replace("^", "**"))


@dataclass
class Ring:
    """A quotient of the integer polynomials in `names`. The first of them may be a generator."""

    members: dict
    names: tuple = ()
    at: str = "2"

    def reduce(self, expression):
        polynomial = INTEGERS(expression)
        if extension := self.members.get("extension"):
            polynomial %= INTEGERS(parse(extension))
        n = self.members.get("modulus") or self.members["characteristic"]
        return (polynomial.trunc_ground(n) if n else polynomial).as_expr()

    def random_curve(self, rng, degree):
        def coefficient():
            return sum(rng.randint(-9, 9) * name for name in (1, *self.names))

        places = [(i, j) for i in range(2) for j in range(degree + 1)]
        while (
            sympy.degree(
                curve := self.reduce(sum(coefficient() * x**i * y**j for i, j in places)), y
            )
            < degree
        ):
            pass
        return curve


RINGS = [
    Ring({"characteristic": 2, "extension": "a^3 + a + 1"}, (a,), "a"),
    Ring({"characteristic": 2**127 - 1, "extension": "a^2 + 1"}, (a,), "a - 1"),
    Ring({"characteristic": 0, "extension": "a^3 - 2"}, (a,), "a^2 + 1"),
    Ring({"modulus": 72}),
    Ring({"modulus": (2**61 - 1) * (2**31 - 1)}),
    Ring({"characteristic": 0, "parameters": ["b", "c"]}, (b, c)),
    Ring({"characteristic": 3, "extension": "a^2 + 1", "parameters": ["b"]}, (a, b), "a"),
    Ring({"modulus": 12, "parameters": ["b"]}, (b,)),
]


def subresultant(f, g, j):
    """By its definition: the last column holds the lowest j + 1 terms of each row."""
    m, n = sympy.degree(f, y), sympy.degree(g, y)
    rows = [
        sympy.Poly(side * y**shift, y)
        for side, count in ((f, n - j), (g, m - j))
        for shift in reversed(range(count))
    ]
    entries = [
        [INTEGERS(row.nth(power)) for power in range(m + n - j - 1, j, -1)]
        + [INTEGERS(sum(row.nth(power) * y**power for power in range(j + 1)))]
        for row in rows
    ]
    return DomainMatrix(entries, (len(rows), len(rows)), INTEGERS.to_domain()).det().as_expr()


def from_rows(rows, at=0):
    return sum(
        parse(entry) * (x - at) ** i * y**j
        for j, row in enumerate(rows)
        for i, entry in enumerate(row)
    )


class RingsTest(unittest.TestCase):
    server: Server

    @classmethod
    def setUpClass(cls):
        cls.server = cls.enterClassContext(Server("--memory", "1GiB"))

    def call(self, operation, request, accept="application/json"):
        reply = self.server.post(f"/v1/{operation}", request, {"Accept": accept})
        self.assertEqual(reply.status, 200, reply.body)
        return reply.json if accept.endswith("json") else reply.body.decode()

    def refusal(self, problem, request, path=RESULTANT):
        reply = self.server.post(path, request)
        self.assertEqual(reply.problem, (422, problem), reply.body)
        return reply.json["detail"]

    def assert_same(self, ring, found, expected):
        self.assertEqual(ring.reduce(found - expected), 0, ring)

    def random_cases(self):
        rng = random.Random(5)
        for ring in RINGS:
            f, g = ring.random_curve(rng, 2), ring.random_curve(rng, 2)
            yield ring, f, g, {"P": str(f), "Q": str(g), "at": ring.at, **ring.members}

    def test_known_answers_and_their_routes_in_the_metrics(self):
        for path, request, members in KNOWN:
            sample = f'truncres_http_requests_total{{route="{path}",status="200"}}'
            before, reply = self.server.metric(sample), self.server.post(path, request).json
            self.assertEqual({name: reply.get(name) for name in members}, members, reply)
            wait_until(lambda: self.server.metric(sample) > before)

    def test_each_operation_matches_its_determinant(self):
        for ring, f, g, request in self.random_cases():
            at, expected = parse(ring.at), [subresultant(f, g, j) for j in (0, 1)]
            whole = self.call("resultant", request)["coefficients"]
            self.assert_same(ring, from_rows([whole], at), expected[0])
            self.assertEqual(self.call("resultant", request | {"k": 2})["coefficients"], whole[:2])
            term = self.call("leading-term", request)
            first = next((i, entry) for i, entry in enumerate(whole) if entry != "0")
            self.assertEqual((term["valuation"], term["coefficient"]), first)
            found = self.call("discriminant", request | {"Q": None})["coefficients"]
            self.assert_same(ring, from_rows([found], at), sympy.discriminant(f, y))
            chain = self.call("subresultants", request)["subresultants"]
            for entry, polynomial in zip(chain, expected, strict=True):
                self.assert_same(ring, from_rows(entry["dense"], at), polynomial)
            one = self.call("subresultants", request | {"index": 1})["subresultants"]
            self.assertEqual(one, chain[1:])

    def test_replies_read_back(self):
        for ring, f, g, request in self.random_cases():
            whole = self.call("resultant", request)["coefficients"]
            text = self.call("resultant", request, "text/plain")
            self.assert_same(ring, parse(text), from_rows([whole], parse(ring.at)))
            # The resultant of y and a polynomial in x alone is that polynomial.
            for echo in {"Q": text}, {"Q": {"dense": [whole]}, "at": 0}:
                reply = self.call("resultant", request | {"P": "y"} | echo)
                self.assertEqual(reply["coefficients"], whole)
            line = self.call("subresultants", request | {"index": 1}, "text/plain")
            self.assert_same(ring, parse(line.removeprefix("S1 = ")), subresultant(f, g, 1))

    def test_roots_read_back(self):
        for root in "I", "sqrt(2)", "sqrt(-3)", "sqrt(3/5)":
            value = f"(1 + {root})*x - {root}/3"
            request = {"P": f"y - ({value})", "Q": "y^3", "characteristic": 0, "at": root}
            text = self.call("resultant", request, "text/plain")
            self.assertEqual(sympy.expand(parse(text) - parse(value) ** 3), 0, text)
            reply = self.call("resultant", request)
            whole = reply["coefficients"]
            for echo in {"Q": text, "at": reply["at"]}, {"Q": {"dense": [whole]}, "at": 0}:
                again = self.call("resultant", request | {"P": "y"} | echo)
                self.assertEqual(again["coefficients"], whole)

    def test_multiplicities_on_a_vertical_line_add_up_to_the_valuation(self):
        for ring in RINGS[:3]:
            u = f"(x - ({ring.at}))"
            curves = {"P": f"(y - {u}^2)*((y - a)^2 - {u}^3)", "Q": "y*(y - a)", **ring.members}
            found = [
                self.call("multiplicity", curves | {"point": [ring.at, height]})["multiplicity"]
                for height in ("0", "a", "1")
            ]
            self.assertEqual(found, [2, 3, 0])
            self.assertEqual(self.call("leading-term", curves | {"at": ring.at})["valuation"], 5)

    def test_long_work_meets_its_deadline_and_as_a_job_shows_progress_and_is_cancelled(self):
        for kind, (path, request) in LONG_WORK.items():
            with self.subTest(kind):
                reply = self.server.post(path, request | {"timeout": 0.15})
                self.assertEqual(reply.problem, (504, "timeout"))
                job = self.server.submit(path, request).headers["Location"]
                wait_until(lambda: self.server.get(job).json["progress"] > 0)
                self.assertEqual(self.server.request("DELETE", job).json["state"], "cancelled")
                wait_until(lambda: self.server.metric("truncres_memory_admitted_bytes") == 0)

    def test_operations_that_need_a_field_say_so(self):
        for path in MULTIPLICITY, "/v1/pseudo-inverse":
            for ring in {"modulus": 6}, {"characteristic": 0, "parameters": ["a"]}:
                request = {"P": "y", "Q": "y + x", **ring}
                self.assertIn("field", self.refusal("invalid-request", request, path))

    def test_refusals_give_the_limit_and_the_figure(self):
        limits = self.server.get("/v1/limits").json
        for p, limit in (2, limits["extension_degree"]), (0, limits["rational_extension_degree"]):
            request = CUSP | {"characteristic": p, "extension": f"a^{limit + 1} + a + 1"}
            self.assertRegex(self.refusal("limit-exceeded", request), f"{limit + 1}.*{limit}")
        limit = limits["parameters"]
        request = CUSP | {"parameters": [f"a_{i}" for i in range(limit + 1)]}
        self.assertRegex(self.refusal("limit-exceeded", request), f"{limit + 1}.*{limit}")

    def test_a_parametric_result_that_cannot_fit_is_refused(self):
        request = {
            "P": "(x + y + a + b + c)^12 + y^60",
            "Q": "(x - y + 2*a - b + 3*c + 1)^12 + y^61",
            "eliminate": "y",
            "characteristic": 65537,
        }
        with Server("--memory", "16MiB") as server:
            reply = server.post("/v1/resultant", request)
        self.assertEqual(reply.problem, (422, "limit-exceeded"))
        self.assertRegex(reply.json["detail"], r"\d.*limit of [\d.]+ MiB.*may have \d+ terms")
        self.assertFalse(self.call("inspect", request)["within_limits"])
