"""One result feeds the next step: as JSON, in a pipe, and in a batch."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import BINARY, PATIENCE, Server

FOLIUM = {"P": "x = 3*t/(t^3 + 1)", "Q": "y = 3*t^2/(t^3 + 1)", "eliminate": "t"}
LINES = {"P": "y - x", "Q": "y + x + 2", "characteristic": 0}


def shell(script, stdin=b""):
    environment = os.environ | {"PATH": f"{Path(BINARY).parent}:{os.environ['PATH']}"}
    command = ["bash", "-o", "pipefail", "-c", script]
    return subprocess.run(
        command, input=stdin, env=environment, capture_output=True, timeout=PATIENCE
    )


class ChainingTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.server = cls.enterClassContext(Server())

    def answer(self, operation, **members):
        reply = self.server.post(f"/v1/{operation}", members)
        self.assertEqual(reply.status, 200, reply.body)
        return reply.json

    def printed(self, script, stdin=b""):
        done = shell(script, stdin)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout.decode()

    def test_from_a_parametrisation_to_its_meetings_with_a_line(self):
        implicit = self.answer("resultant", **FOLIUM, characteristic=0)
        factors = self.answer("factor", P=implicit)
        self.assertEqual([one["factor"] for one in factors["factors"]], ["y^3 - 3*x*y + x^3"])
        points = self.answer("solve", P=factors, Q="y = x")["solutions"]
        self.assertEqual(
            [(p["point"][0], p["multiplicity"]) for p in points], [("0", 2), ("3/2", 1)]
        )
        steps = ["resultant '{P}' '{Q}' --eliminate t".format(**FOLIUM), "factor -", "solve - y=x"]
        for flag in ("", " --json"):
            pipe = f"{flag} | ".join(f"truncres {step}" for step in steps)
            self.assertEqual(self.printed(pipe), "x = 0, y = 0, multiplicity 2\nx = 3/2, y = 3/2\n")

    def test_a_result_reads_back_with_its_ring_and_its_names(self):
        pair = {"P": "y^2 - x^3 - 2", "Q": "y^2 + 3*x*y - 1"}
        for operation, members, text in (
            ("resultant", {"at": "1/2", "k": 20}, "x^6 - 9*x^5 + 2*x^3 - 18*x^2 + 1"),
            ("subresultants", {"index": 1}, "3*x*y + x^3 + 1"),
            ("gcd", {"Q": "y^4 - (x^3 + 2)^2"}, "y^2 - x^3 - 2"),
            ("resultant", {"P": "y - I", "Q": "y - x"}, "-x + I"),
            (
                "resultant",
                {"P": "y - a", "Q": "y - x", "characteristic": 2, "extension": "a^2+a+1"},
                "x + a",
            ),
            ("resultant", {"P": "y - ax", "Q": "y - a*x", "parameters": ["a", "ax"]}, "-a*x + ax"),
            (
                "resultant",
                {"P": "y - 1", "Q": "y - x", "characteristic": None, "modulus": 6},
                "5*x + 1",
            ),
            ("resultant", {"Q": pair["P"]}, "0"),
        ):
            with self.subTest(text):
                result = self.answer(operation, **pair | {"characteristic": 0} | members)
                again = self.answer("inspect", P=result, eliminate="y", Q="y")
                self.assertEqual(again["P"]["text"], text)
                for member in ("characteristic", "modulus", "extension"):
                    self.assertEqual(again.get(member), result.get(member))
        self.assertEqual(
            self.printed("truncres subresultants y^2-x y^2+y --index 1 | truncres factor -"),
            "(y + x)\n",
        )
        self.assertEqual(
            self.printed("truncres resultant y^2+1 y-x -p 5 --json | truncres roots -"),
            "x = 2\nx = 3\n",
        )

    def test_only_a_whole_polynomial_of_the_same_ring_is_an_operand(self):
        for operation, members, words in (
            ("resultant", {"k": 1}, "truncated"),
            ("leading-term", {}, "no polynomial"),
            ("solve", {}, "no polynomial"),
            ("subresultants", {"P": "y^2 - x", "Q": "y^2 + y"}, "one subresultant"),
            ("resultant", {"characteristic": 7}, "modulo 7"),
        ):
            result = self.answer(operation, **LINES | members)
            reply = self.server.post("/v1/factor", {"P": result, "characteristic": 0})
            self.assertEqual((reply.status, reply.json["pointer"]), (422, "/P"))
            self.assertIn(words, reply.json["detail"])

    def test_poles_are_no_solutions(self):
        for members, points in (
            ({"P": "(x^2 - 1)/(x - 1) - y", "Q": "y^2 - 4"}, [["-3", "-2"]]),
            ({"P": "s/t - 1", "Q": "s*t - t"}, [["1", "1"]]),
            ({"P": "x/y - 1", "Q": "x*y - y", "characteristic": 2}, [["1", "1"]]),
        ):
            found = self.answer("solve", **{"characteristic": 0} | members)["solutions"]
            self.assertEqual([one["point"] for one in found], points)
        self.assertEqual(self.printed("truncres roots '(y^2 - y)/y'"), "y = 1\n")

    def test_a_batch_answers_each_line_in_order(self):
        lines = [json.dumps({"P": f"y - {n}", "Q": "y - x"}) for n in range(300)]
        lines[5:10] = [
            '{"P": "y - ("}',
            "{",
            "y^2 - x, y",
            '{"P": "y", "Q": "y + 9", "modulus": 6}',
            "",
        ]
        done = shell(
            "truncres resultant --batch - -p 101 --threads 3", "\r\n".join(lines).encode("utf-16")
        )
        self.assertEqual((done.returncode, done.stderr), (1, b""))
        replies = [json.loads(line) for line in done.stdout.splitlines()]
        self.assertEqual([reply.get("status") for reply in replies[4:8]], [None, 422, 422, None])
        self.assertEqual([reply["coefficients"] for reply in replies[7:9]], [["0", "100"], ["3"]])
        self.assertEqual(
            [int(r["coefficients"][0]) for r in replies[9:]], [n % 101 for n in range(10, 300)]
        )

    def test_a_line_that_runs_out_of_time_does_not_stop_a_batch(self):
        slow = {"P": "(x + y + 3)^300 + x", "Q": "(x - y + 5)^300 + y", "timeout": 0.05}
        done = shell("truncres resultant --batch -", f"{json.dumps(slow)}\ny, y - x\n".encode())
        self.assertEqual(
            [json.loads(line).get("status") for line in done.stdout.splitlines()], [504, None]
        )

    def test_flags_come_from_files_and_join_a_request(self):
        with tempfile.TemporaryDirectory() as directory:
            Path(directory, "p").write_text("2^3 - 1\n")
            Path(directory, "e").write_text("a^2 + 1\n")
            flags = f"-p @{directory}/p --extension @{directory}/e"
            self.assertEqual(self.printed(f"truncres resultant y-a^3 y {flags}"), "6*a\n")
        request = json.dumps(LINES | {"k": 5}).encode()
        printed = self.printed("truncres resultant --request - --timeout 25 -k 1", request)
        self.assertEqual(printed, "2 + O(x)\n")

    def test_answers_that_could_mislead_come_with_a_warning(self):
        cusp = "multiplicity '(y-2)^2-(z-1)^3'"
        for arguments, answer, warning in (
            ("multiplicity x^2+y^2-1", "1", "not on the curve"),
            ("multiplicity x^2+y^2", "1", ""),
            (f"{cusp} --point 1,2", "2", "[z, y]"),
            (f"{cusp} --point y=2,z=1", "2", ""),
            (f"{cusp} --point 2,1 --variables y,z", "2", ""),
            ("multiplicity 'v^2-(u-1)^3' --point v=0,u=1", "2", ""),
            ("resultant x^2+1 x-2 --eliminate t", "1", "'t' does not occur"),
            ("resultant y^2+a*x^3 y -p 2 --extension x^8+x^4+x^3+x+1", "x^3*a", "generator"),
            ("resultant x-t^2 'y-D(t^3)' --eliminate t", "-y^2 + D^2*x^3", "a function"),
        ):
            with self.subTest(arguments):
                done = shell(f"set -f; truncres {arguments}")
                self.assertEqual(done.stdout.decode(), answer + "\n")
                self.assertEqual(bool(done.stderr), bool(warning))
                self.assertIn(warning, done.stderr.decode())

    def test_advice_is_what_works(self):
        for arguments, advice in (
            ("multiplicity 'y^2 - (x^3+a*x+b)' --point 1,0", "give 'b' a value"),
            ("multiplicity 'y^2*z - x^3'", "set z = 1"),
            ("multiplicity y^2-x --point u=1,y=0", "give 'x' a value"),
            ("resultant x-t^2 y-t^3", "To eliminate 't', set --eliminate t"),
            ("resultant 'dx/dt = y' y", "differential equation"),
            ("resultant 'cos_t*y' y-x", "set --parameters cos_t"),
            ("resultant y-x y --at infinity", "write 1/x for x"),
        ):
            self.assertIn(advice, shell(f"truncres {arguments}").stderr.decode())
