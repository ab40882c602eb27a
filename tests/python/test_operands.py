"""Lists, dictionaries, arrays and numbers, against answers that owe nothing to the core."""

import collections
import decimal
import enum
import math
import random
from fractions import Fraction

import numpy
import truncres
from python_case import CUSP, PythonCase
from workloads import FIELDS, solved

CUSP_ROWS = [[0, 0, 0, -1], [], [1]]


def value_of(number, **keywords):
    """Res(y - c, y) is c."""
    return truncres.resultant([[number], [-1]], [[], [-1]], k=1, **keywords).coefficients[0]


class Forms(PythonCase):
    def test_rows_in_each_field_whether_or_not_they_fit_words(self):
        seeded = random.Random(1)
        for p in FIELDS:
            request, answer = solved(seeded, p, 4, 9)
            rows = request["P"]["dense"], request["Q"]["dense"]
            for spell in (int, str, Fraction):
                with self.subTest(p=p, spell=spell):
                    P, Q = ([[spell(c) for c in row] for row in side] for side in rows)
                    found = truncres.resultant(P, Q, characteristic=p, k=9)
                    self.assertEqual(found.coefficients, list(map(int, answer)))

    def test_every_form_of_one_polynomial(self):
        padded = [[0, 0, 0, -1], [0] * 4, [1, 0, 0, 0]]
        for form in [
            CUSP_ROWS,
            tuple(map(tuple, padded)),
            [numpy.array(row, dtype=int) for row in CUSP_ROWS],
            [list(row) for row in numpy.array(padded)],
            [collections.deque(row) for row in CUSP_ROWS],
            *(numpy.array(padded, dtype=t) for t in ("i1", "i4", "i8", ">i8", object, str)),
            numpy.asfortranarray(padded),
            numpy.array(padded[::-1])[::-1],
            numpy.ma.array(padded),
            {(0, 2): 1, (3, 0): -1},
            collections.Counter({(numpy.int8(0), 2): numpy.int64(1), (3, 0): "-1"}),
            {"dense": CUSP_ROWS},
            {"dense": numpy.array(padded)},
            {"terms": [[1, 0, 2], [-1, 3, 0]]},
        ]:
            with self.subTest(form):
                found = truncres.resultant(form, CUSP[1])
                self.assertEqual(found.coefficients, [0, 0, 0, 0, 1, 1, 1])

    def test_zero_and_constants(self):
        for zero in ([], [[]], {}, 0, numpy.zeros((2, 0), dtype=int), numpy.zeros((0, 2), "u8")):
            self.assertEqual(truncres.resultant(zero, CUSP[1]).coefficients, [])
        self.assertEqual(truncres.resultant(Fraction(2, 3), CUSP[1]).coefficients, [Fraction(4, 9)])

    def test_rows_beside_names(self):
        found = truncres.resultant(CUSP_ROWS, [["-a"], [1]], parameters=["a"])
        self.assertEqual(found.coefficients, ["a^2", 0, 0, -1])

    def test_what_is_no_polynomial(self):
        endless = []
        endless.append(endless)
        for operand, words in [
            ([1, 2, 3], "P/dense/0: expected a list"),
            ([[1], "y"], "P/dense/1: expected a list"),
            ([[1], [True]], "P/dense/1/0: expected a number"),
            ([[1], [numpy.True_]], "P/dense/1/0: expected a number"),
            ([[1, None]], "P/dense/0/1: expected a number"),
            ([[[1]]], "expected a number"),
            (endless, "expected a number"),
            ([[1j]], "type complex"),
            ([[0.1]], "0.1 is not exact"),
            (numpy.ones((2, 2)), "integers, not float64"),
            (numpy.ones((2, 2), dtype=bool), "integers, not bool"),
            (numpy.ones(3, dtype=int), "expected a list"),
            (numpy.ones((2, 2, 2), dtype=int), "expected a number"),
            (numpy.ma.array([[1, 2]], mask=[[0, 1]]), "expected a number"),
            ({(1, 2, 3): 1}, "pair of exponents"),
            ({1: 1}, "pair of exponents"),
            ({(-1, 0): 1}, "an exponent must be a whole number"),
            ({"rows": []}, "unknown field"),
            (None, "P: missing"),
            (True, "no polynomial"),
            (b"y - x", "P: a value of type bytes"),
            ({1, 2}, "type set"),
        ]:
            with self.subTest(words), self.refused(words):
                truncres.resultant(operand, "y")


class Numbers(PythonCase):
    def test_integers_and_fractions_of_any_length(self):
        for n in (1, 2**63 - 1, 2**63, 2**64, 10**19, 2**1990, 2**2000, 7**9000):
            for number in (n, -n, -n - 1, Fraction(n, 3 * n + 1)):
                found = value_of(number)
                self.assertTrue(found == number and type(found) is type(number))
            self.assertEqual(value_of(-n, characteristic=101), -n % 101)

    def test_a_long_result_prints(self):
        self.assertEqual(str(truncres.resultant("y - 10^5000", "y")), "1" + "0" * 5000)

    def test_unsigned_words(self):
        rows = numpy.array([[2**64 - 1], [1]], dtype=numpy.uint64)
        self.assertEqual(truncres.resultant("y", rows).coefficients, [2**64 - 1])

    def test_other_kinds_of_number(self):
        self.assertEqual(value_of(decimal.Decimal("0.1")), Fraction(1, 10))
        self.assertEqual(value_of(enum.IntEnum("Kind", "one two").two), 2)
        self.assertEqual(value_of(numpy.float32(-0.25)), Fraction(-1, 4))
        self.assertEqual(value_of(2.0), 2)

    def test_a_float_that_may_have_been_rounded_is_refused(self):
        for number in (1 / 3, 0.1, 2.0**70, float(2**53 + 1), math.inf, math.nan):
            with self.subTest(number), self.refused("not exact"):
                value_of(number)

    def test_members_take_any_kind_of_number(self):
        found = truncres.resultant(
            *CUSP, k=numpy.int16(2), at=Fraction(1, 2), characteristic="2^255 - 19", timeout=60.5
        )
        self.assertEqual((found.k, found.at), (2, pow(2, -1, 2**255 - 19)))
        self.assertEqual(truncres.multiplicity("y^2 - (x-1)^3", point=numpy.array([1, 0])), 2)

    def test_sympy_and_numpy_are_not_needed(self):
        script = """import sys
print(truncres.resultant([[0, 1], [1]], {(0, 1): 1}), {"sympy", "numpy"} & sys.modules.keys())"""
        self.assertEqual(self.printed_by(script), ["-x", "set()"])
