"""The page's exact arithmetic, run in the browser against answers that are known beforehand."""

import itertools
import math
import random
from collections import Counter
from fractions import Fraction

from browser import BrowserTest

# Integers travel as strings, and each module is in scope under its own name.
RUN = """
const [input] = arguments;
const names = ["bivariate", "integer", "ratio", "roots", "survey", "univariate"];
const [bivariate, integer, ratio, roots, survey, univariate] =
  await Promise.all(names.map((name) => import(`/assets/exact/${name}.js`)));
const { Client } = await import("/assets/client.js");
const revive = (value) => (Array.isArray(value) ? value.map(revive) : BigInt(value));
const results = await Promise.all(revive(input).map((operands) => (%s)(...operands)));
return JSON.parse(JSON.stringify(results, (_, v) => (typeof v === "bigint" ? `${v}` : v)));
"""

SURVEY = """async (...curves) => {
  const entries = curves.map((terms) => terms.map(([c, i, j]) => [c, Number(i), Number(j)]));
  return survey.survey(new Client(""), entries.map(bivariate.fromEntries));
}"""


def strings(value):
    return [strings(item) for item in value] if isinstance(value, (list, tuple)) else str(value)


def fraction(pair):
    return Fraction(*map(int, pair))


def product(*factors):
    """Of polynomials as lists of coefficients, lowest first."""
    result = [1]
    for factor in factors:
        terms = [0] * (len(result) + len(factor) - 1)
        for (i, a), (j, b) in itertools.product(enumerate(result), enumerate(factor)):
            terms[i + j] += a * b
        result = terms
    return result


def union(lines):
    """The terms of the product of the lines a x + b y + c, with like terms left apart."""
    choices = itertools.product(*([(a, 1, 0), (b, 0, 1), (c, 0, 0)] for a, b, c in lines))
    return [(math.prod(c), sum(i), sum(j)) for c, i, j in (zip(*choice) for choice in choices)]


def crossings(pairs):
    """How many of the pairs of lines cross at each point."""
    return Counter(
        (Fraction(b * f - c * e, a * e - b * d), Fraction(c * d - a * f, a * e - b * d))
        for (a, b, c), (d, e, f) in pairs
        if a * e != b * d
    )


class Exact(BrowserTest):
    def setUp(self):
        self.browser.get(self.server.url + "/docs")
        self.random = random.Random(1)

    def each(self, function, cases):
        return self.browser.execute_script(RUN % function, strings(cases))

    def test_gcd_of_short_and_long_integers(self):
        sizes = itertools.product([0, 60, 2000, 2100, 6000], repeat=3)
        numbers = [[self.random.getrandbits(size) for size in triple] for triple in sizes]
        cases = [(a * (c + 1), -b * (c + 1)) for a, b, c in numbers]
        self.assertEqual(self.each("integer.gcd", cases), [str(math.gcd(*c)) for c in cases])

    def test_simplest_number_in_an_interval(self):
        ends = sorted({Fraction(n, d) for n in range(-9, 10) for d in range(1, 8)})
        cases = list(itertools.combinations_with_replacement(ends[::3], 2))
        pairs = [[end.as_integer_ratio() for end in case] for case in cases]
        for (low, high), found in zip(cases, self.each("ratio.simplestBetween", pairs)):
            inside = [end for end in ends if low <= end <= high]
            self.assertEqual(fraction(found), min(inside, key=lambda r: (r.denominator, abs(r))))

    def test_squarefree_factors(self):
        a, b, c = [-2, 0, 1], [10**30, 7], [1, 1, 1]
        cases = [[product([-6], a, b, b, b, c, c, c)], [product(a, a)], [[5]]]
        expected = [[a, [1], product(b, c)], [[1], a], []]
        self.assertEqual(self.each("univariate.squarefreeFactors", cases), strings(expected))

    def test_isolates_and_refines_real_roots(self):
        close = Fraction(1, 3) + Fraction(1, 10**40)
        cases = [
            [],
            [0],
            range(-10, 11),
            [Fraction(1, 3), close],
            [-(10**50), Fraction(1, 2**70)],
        ]
        cases += [
            {Fraction(self.random.randint(-40, 40), self.random.randint(1, 8)) for _ in range(9)}
            for _ in range(20)
        ]
        # One more factor has complex roots next to the real line.
        factors = [[[-r.numerator, r.denominator] for r in map(Fraction, case)] for case in cases]
        polynomials = [[product([10**20 + 1, -2 * 10**20, 10**20], *f)] for f in factors]
        for bits in (-1000, 150):
            found = self.each(
                f"(f) => roots.realRoots(f).map((root) => roots.refine(root, {bits}))", polynomials
            )
            for case, roots in zip(cases, found):
                self.assertEqual(len(roots), len(case))
                for expected, root in zip(sorted(case), roots):
                    self.assertGreaterEqual(root["bits"], bits)
                    scaled = expected * Fraction(2) ** root["bits"]
                    self.assertEqual(int(root["low"]), math.floor(scaled))

    def test_arrangements_of_lines(self):
        """With small coefficients, they are often parallel, concurrent or unlucky in a shear."""
        directions = [(1, 0), (0, 1), (1, 1), (1, -1), (1, -2), (1, 3)]
        lines = [(a, b, c) for a, b in directions for c in (-1, 0, 1)]
        cases = [[self.random.choices(lines, k=4) for _ in "PQ"] for _ in range(15)]
        surveys = self.each(SURVEY, [[union(curve) for curve in case] for case in cases])
        for case, survey in zip(cases, surveys):
            p, q = map(Counter, case)
            marks = {
                tuple(map(fraction, m["rational"])): m["multiplicity"] for m in survey["marks"]
            }
            pairs = itertools.product((p - q).elements(), (q - p).elements())
            self.assertEqual(marks, crossings(pairs), case)
            self.assertEqual(bool(survey["shared"]), bool(p & q))
            outline = survey["outlines"][0]
            singular = {tuple(map(fraction, point["rational"])) for point in outline["singular"]}
            self.assertEqual(singular, set(crossings(itertools.combinations(p, 2))))
            self.assertEqual(outline["hasRepeatedFactor"], len(p) < 4)

    def test_irrational_meetings(self):
        """The Chebyshev curves y = T_3(x) and x = T_3(y) meet where x = T_9(x)."""
        curves = [[(1, 0, 1), (-4, 3, 0), (3, 1, 0)], [(1, 1, 0), (-4, 0, 3), (3, 0, 1)]]
        angles = [n * math.pi / 4 for n in range(5)] + [n * math.pi / 5 for n in range(1, 5)]
        [survey] = self.each(SURVEY, [curves])
        for mark, angle in zip(survey["marks"], sorted(angles, reverse=True), strict=True):
            self.assertAlmostEqual(mark["x"], math.cos(angle), places=14)
            self.assertAlmostEqual(mark["y"], math.cos(3 * angle), places=14)
            self.assertEqual(mark["multiplicity"], 1)
        self.assertEqual(sum(mark["rational"] is not None for mark in survey["marks"]), 3)
