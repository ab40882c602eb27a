"""The operations as subcommands."""

import json
import os
import pty
import re
import select
import shlex
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import BINARY, PATIENCE

OPERATIONS = """resultant discriminant leading-term pseudo-inverse multiplicity subresultants
    inspect""".split()
CUSP = ("y^2-x^3", "y^2+x*y+x^2")
SERIES = "x^4 + x^5 + x^6 + O(x^7)\n"
REQUEST = json.dumps({"P": CUSP[0], "Q": CUSP[1], "characteristic": 0, "k": 7})
LONG_WORK = ("y^600 + 1234567*x*y + 3", "y^599 + x^2 + 7654321*y", "-k", "600", "--threads", "1")


def run(*arguments, stdin=b"", stdout=subprocess.PIPE):
    command = [BINARY, *map(str, arguments)]
    return subprocess.run(
        command, input=stdin, stdout=stdout, stderr=subprocess.PIPE, timeout=PATIENCE
    )


class CommandLineTest(unittest.TestCase):
    def output(self, *arguments, stdin=b""):
        done = run(*arguments, stdin=stdin)
        self.assertEqual((done.returncode, done.stderr), (0, b""))
        return done.stdout.decode()

    def error(self, status, *arguments):
        done = run(*arguments)
        self.assertEqual((done.returncode, done.stdout), (status, b""), done.stderr)
        return done.stderr.decode()

    def file(self, content):
        path = Path(self.enterContext(tempfile.TemporaryDirectory()), "a file")
        path.write_bytes(content)
        return path

    def test_each_operation(self):
        self.assertEqual(self.output("resultant", *CUSP, "-k", 7), SERIES)
        self.assertEqual(self.output("discriminant", "y^2-x^3", "-p", 3), "x^3\n")
        self.assertEqual(self.output("leading-term", *CUSP), "x^4 + O(x^5)\n")
        self.assertEqual(self.output("pseudo-inverse", "y", "y+x"), "t = 1\nU = -1\nV = 1\n")
        self.assertEqual(self.output("multiplicity", *CUSP), "4\n")
        self.assertEqual(self.output("multiplicity", CUSP[0]), "2\n")
        self.assertEqual(self.output("subresultants", "y^2", "y^2+y", "--index", 1), "S1 = y\n")
        self.assertIn("multiplicity over", self.output("inspect", *CUSP, "--point", "0,0"))
        inspection = self.output("inspect", *CUSP, "--operation", "leading-term")
        self.assertIn("leading-term over the rationals", inspection)

    def test_settings(self):
        flags = ("-p2^3-1", "-k010", "--at", "-1", "--eliminate=z", "--syntax", "singular")
        reply = json.loads(self.output("resultant", "z", "z+t2", *flags, "--json"))
        self.assertEqual(reply["coefficients"], ["1", "5", "1"] + ["0"] * 7)

    def test_coefficients(self):
        for expected, *arguments in (
            (["2", "2*a", "1"], "y-x", "y^2", "--extension", "a^2-2", "--at", "a"),
            (["4", "24"], "y-6x-2", "y^2", "--modulus", "6^2"),
            (["b", "a"], "--parameters", "a,b", "y", "y+a*x+b"),
            (["b", "a"], "--parameters", "a", "y", "--parameters=b", "y+a*x+b"),
        ):
            reply = json.loads(self.output("resultant", *arguments, "--json"))
            self.assertEqual(reply["coefficients"], expected)

    def test_a_point_has_two_coordinates(self):
        curve = "(y-3)^2-(x+1/2)^3"
        for point in "-1/2,3", "(-1/2, 3)", "[-.5,3]", "(-1/2),(3)", "Rational(-1,2),3":
            self.assertEqual(self.output("multiplicity", curve, "--point", point), "2\n")
        for point in "1", "1,2,3", "(1)", "()":
            self.assertIn("two coordinates", self.error(2, "multiplicity", curve, "--point", point))

    def test_a_polynomial_may_start_with_a_minus_sign(self):
        self.assertEqual(self.output("resultant", "-x^3+y^2", CUSP[1], "-k", 7), SERIES)
        self.assertEqual(self.output("resultant", "-y", "-h^2+y"), "h^2\n")

    def test_files_and_standard_input(self):
        text = self.file("y² −\r\n x³\r\n".encode("utf-16"))
        terms = b' { "terms": [[1, 0, 2], [1, 1, 1], [1, 2, 0]] }\n'
        self.assertEqual(self.output("resultant", f"@{text}", "-", "-k7", stdin=terms), SERIES)
        request = self.file(REQUEST.encode("utf-8-sig"))
        self.assertEqual(self.output("resultant", "--request", request), SERIES)
        self.assertEqual(self.output("resultant", "--request", "-", stdin=REQUEST.encode()), SERIES)

    def test_refusals_go_to_standard_error(self):
        self.assertIn("Q: line 1, column 3", self.error(1, "resultant", "y", "y+(x"))
        self.assertIn("Q: missing", self.error(1, "resultant", "y"))
        self.assertIn("limit of 5", self.error(1, "resultant", *CUSP, "-k", 6, "--max-k", 5))
        self.assertIn("1 MiB", self.error(1, "resultant", *LONG_WORK, "--max-memory", "1M"))
        self.assertIn("deadline", self.error(1, "resultant", *LONG_WORK, "--timeout", 0.01))
        problem = json.loads(self.error(1, "resultant", *CUSP, "-p", 9, "--json"))
        self.assertEqual((problem["status"], problem["pointer"]), (422, "/characteristic"))

    def test_refusals_advise_flags_unless_the_request_is_json(self):
        for advice, *arguments in (
            ("set --eliminate x", "x", "x+1"),
            ("--syntax singular", "y2-x3", "y"),
            ("--parameters a,b", "y+a*x+b", "y"),
            ("--extension 'a^2 + ", *CUSP, "-p", 9),
            ("--modulus 9", *CUSP, "-p", 9),
            ("truncres: --extension: ", *CUSP, "--extension", "a^2-1"),
            ("give -k", *CUSP, "--max-k", 5),
            ("truncres: --characteristic: 9 is not a prime", *CUSP, "-p", 9),
        ):
            self.assertIn(advice, self.error(1, "resultant", *arguments))
        self.assertIn("truncres: --point: ", self.error(1, "multiplicity", "y", "--point", "0,1/0"))
        request = self.file(b'{"P": "x", "Q": "x+1", "characteristic": 0}')
        self.assertIn('"eliminate": "x"', self.error(1, "resultant", "--request", request))

    def test_a_flag_that_an_operation_does_not_take_is_hidden_and_refused(self):
        for name, flag in (
            ("multiplicity", "--at"),
            ("multiplicity", "--modulus"),
            ("resultant", "--index"),
        ):
            self.assertNotIn(flag, self.output(name, "--help"))
            self.assertIn(f"truncres: {flag}: ", self.error(1, name, *CUSP, flag, 6))

    def test_misuse_has_status_2(self):
        for mention, *arguments in (
            ("Usage",),
            ("resultnat", "resultnat"),
            ("give the polynomials", "resultant"),
            ("not expected", "discriminant", *CUSP),
            ("empty", "resultant", *CUSP, "-p", ""),
            ("'-1'", "resultant", *CUSP, "--threads", "-1"),
            ("size", "resultant", *CUSP, "--max-memory", "5 apples"),
            ("No such file", "resultant", "@/no/such/file", "y"),
            ("Is a directory", "resultant", "--request", "/"),
            ("holds the polynomials", "resultant", "--request", "-", "y"),
            ("only one", "resultant", "-", "-"),
        ):
            self.assertIn(mention, self.error(2, *arguments))

    def test_a_result_that_cannot_be_written_is_an_error(self):
        with open("/dev/full", "wb") as full:
            done = run("resultant", *CUSP, stdout=full)
        self.assertEqual(done.returncode, 1)
        self.assertIn(b"cannot write", done.stderr)

    def test_help_and_version(self):
        self.assertRegex(self.output("--version"), r"^truncres \d+\.\d+\.\d+\n$")
        for name in OPERATIONS:
            self.assertIn(name, self.output("--help"))
            examples = re.findall(r"^  truncres (\S+ 'y.*)", self.output(name, "--help"), re.M)
            self.assertTrue(examples)
            for example in examples:
                self.assertEqual(run(*shlex.split(example)).returncode, 0, example)

    def test_a_terminal_shows_progress_until_an_interrupt(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        with subprocess.Popen([BINARY, "resultant", *LONG_WORK], stderr=theirs) as process:
            os.close(theirs)
            try:
                self.assertTrue(select.select([ours], [], [], PATIENCE)[0])
                self.assertRegex(os.read(ours, 4096), rb"\r\[[# ]+\] +\d+%")
                process.send_signal(signal.SIGINT)
                self.assertEqual(process.wait(PATIENCE), -signal.SIGINT)
            finally:
                process.kill()
