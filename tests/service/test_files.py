"""Files on the command line, as other programs and editors write them."""

import json
import unittest

from test_cli import run

RESULT = "x^4 + x^5 + x^6\n"
CGAL = "P[2(0,P[3(3,-1)])(2,P[0(0,1)])]\nP[2(0,P[2(2,1)])(1,P[1(1,1)])(2,P[0(0,1)])]\n"


def resultant(text, *flags, encoding="utf-8"):
    done = run("resultant", "-", *flags, stdin=text.encode(encoding))
    return done.returncode, done.stdout.decode(), done.stderr.decode()


class FilesTest(unittest.TestCase):
    def test_one_file_may_hold_both_polynomials(self):
        for text in (
            "y^2-x^3; y^2+x*y+x^2;",
            "y^2-x^3,y^2+x*y+x^2",
            "y^2-x^3,1*y^2+x*y+x^2",
            "y^2\n - x^3\r\n\r\n+y^2 + x*y\n + x^2\n",
            "y^2-x^3\ny^2+x*y+x^2\n",
            "# P, Q; both\n-- the cusp\ny^2-x^3;\n% the lines\ny^2+x*y+x^2 // last",
            "[pow(y, 2)-x^3,\n y^2+x*y+x^2]",
            "$y^2-x^3$ $y^2+xy+x^2$",
            "[0,2] 1\n[3,0] -1\n\n[0,2] 1\n[1,1] 1\n[2,0] 1\n",
            "2\n" + CGAL,
            CGAL,
        ):
            with self.subTest(text):
                self.assertEqual(resultant(text), (0, RESULT, ""))

    def test_labels_part_polynomials_and_are_reported(self):
        for text in (
            "f = y^2 - x^3\ng = y^2 + x*y\n  + x^2",
            "f := y^2-x^3: g := y^2+x*y+x^2:",
            "f: y^2-x^3$ g: y^2+x*y+x^2$",
            "f =\n \n- x^3 + y^2\n \n \ng =\n \nx^2 + x*y + y^2\n",
            "ideal I = y^2-x^3, y^2+x*y+x^2;",
            "I = ideal(y^2-x^3, y^2+x*y+x^2)",
            "F = {y^2 == x^3, y^2 + x y + x^2 == 0};",
        ):
            with self.subTest(text):
                status, output, errors = resultant(text)
                self.assertEqual((status, output), (0, RESULT))
                self.assertRegex(errors, "^truncres: warning: .* was dropped as a label\n")

    def test_msolve(self):
        text = "s,t\n7\ns-t^2,\ns+1\n"
        self.assertEqual(resultant(text), (0, "1 + t^2\n", ""))
        self.assertEqual(resultant(text, "--eliminate", "t"), (0, "1 + 2*s + s^2\n", ""))
        self.assertEqual(resultant(text, "--variable", "s"), (0, "1 + 2*s + s^2\n", ""))
        self.assertEqual(resultant("x, y\r\n7\r\nx+y,\r\nx-y"), (0, "5*y\n", ""))
        status, output, errors = resultant("x,y\n7\nx+y,\nx-y", "-p", 0)
        self.assertEqual((status, output), (0, "-2*y\n"))
        self.assertIn("the file's 7", errors)
        self.assertEqual(run("discriminant", "-", stdin=b"x,y\n0\nx^2-y").stdout, b"4*y\n")

    def test_msolve_with_more_names_or_other_coefficients(self):
        text = "x1,x3,x2,x4\n7\nx1,\nx1+x3*x2^2\n"
        for flags, variable, parameters in (
            ((), "x2", ["x3"]),
            (("--variable", "x3"), "x3", ["x2"]),
            (("--parameters", "x2"), "x3", ["x2"]),
            (("--extension", "x2^2+1"), "x3", None),
        ):
            reply = json.loads(resultant(text, *flags, "--json")[1])
            self.assertEqual((reply["variable"], reply.get("parameters")), (variable, parameters))
        self.assertEqual(resultant("x,y,z\n0\nx,\nx+z"), (0, "z\n", ""))
        status, output, errors = resultant("x,y\n7\nx+y,\nx-y", "--modulus", 6)
        self.assertEqual((status, output), (0, "4*y\n"))
        self.assertIn("--modulus 6 takes the place of the file's 7", errors)

    def test_a_point_follows_the_order_of_the_names_unless_y_is_first(self):
        for text in "s,t\n0\ns-1,\nt-2", "x,y\n0\nx-1,\ny-2", "y,x\n0\nx-1,\ny-2":
            done = run("multiplicity", "-", "--point", "1,2", stdin=text.encode())
            self.assertEqual(done.stdout, b"1\n", text)

    def test_a_file_with_one_curve_gives_its_milnor_number(self):
        self.assertEqual(run("multiplicity", "-", stdin=b"y^3-x^5").stdout, b"8\n")
        self.assertEqual(run("multiplicity", "-", stdin=b"y^3-x^5; y").stdout, b"5\n")

    def test_encodings(self):
        text = "# Müller\r\ny² – x³;\r\ny² + x·y + x²\r\n"
        for encoding in ("cp1252", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"):
            self.assertEqual(resultant(text, encoding=encoding), (0, RESULT, ""))

    def test_refusals_name_the_cause_and_the_place_in_the_file(self):
        for text, mention in (
            ("y - x; y + x; y", "column 15: here starts one polynomial too many"),
            ("3\n" + CGAL, "the count is 3"),
            ("y - 1,5", "with a point"),
            ("2\ny  - x", "exponent"),
            ("y - x\n-y + x", "Q: missing"),
            ("# é\ny² - x;  y + (x", "Q: line 2, column 14"),
            ("", "empty"),
        ):
            with self.subTest(text):
                status, output, errors = resultant(text)
                self.assertEqual((status, output), (1, ""))
                self.assertIn(mention, errors)
