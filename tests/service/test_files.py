"""Files on the command line, as other programs and editors write them."""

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
