"""How subcommands, flags and their variables are read."""

import os
import subprocess

from case import ServiceCase
from harness import BINARY, PATIENCE

RESULTANT = ("resultant", "y^2-x^3", "y^2+x*y+x^2", "-k", "7")


def run(*arguments, **variables):
    return subprocess.run(
        [BINARY, *arguments],
        env={**os.environ, **variables},
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )


class Flags(ServiceCase):
    def assert_misuse(self, mention, *arguments, **variables):
        done = run(*arguments, **variables)
        self.assertEqual(done.returncode, 2, arguments)
        self.assertIn(mention, done.stderr)

    def limits(self, *flags, **variables):
        self.start(*flags, env=variables)
        return self.server.get("/v1/limits").json

    def test_a_subcommand_reads_only_its_own_variables(self):
        bad = {"TRUNCRES_PORT": "tcp://10.0.0.1:8080", "TRUNCRES_MAX_HEADER": "many"}
        self.assertEqual(run(*RESULTANT, TRUNCRES_THREADS="all", **bad).returncode, 0)
        self.assertEqual(run("--version", **bad).returncode, 0)
        self.assertIn("a worker needs --queue", run("worker", **bad).stderr)
        self.assert_misuse("TRUNCRES_PORT: 'tcp:", "serve", **bad)

    def test_a_flag_overrides_its_variable(self):
        self.assertEqual(self.limits("--max-k", 5, TRUNCRES_MAX_K="many")["k"], 5)

    def test_an_unknown_subcommand_is_told_the_nearest(self):
        for typed, meant in {
            "resultnat": "resultant",
            "res": "resultant",
            "server": "serve",
            "sevre": "serve",
            "Leading_Term": "leading-term",
            "disc": "discriminant",
        }.items():
            self.assert_misuse(f"did you mean '{meant}'?", typed, "y", "--port", "1")
        self.assert_misuse("no subcommand 'y^2-x'.\nThe subcommands are solve, ", "y^2-x")

    def test_limits_take_formulas(self):
        cases = {
            "--max-k": ("k", "2^24", 2**24),
            "--max-degree": ("degree", "2 ** 3^2 - 2*3 - 1", 505),
            "--max-number-bits": ("number_bits", "2^64-1", 2**64 - 1),
            "--max-nesting": ("nesting", "(1+2)*10^3/4/2", 375),
            "--max-prime-bits": ("prime_bits", "010", 10),
            "--max-queue": ("queue_length", "1e3", 1000),
            "--max-body": ("body_bytes", "2^20+1", 2**20 + 1),
            "--max-expansion": ("expansion_bytes", "3*2^4 KiB", 48 << 10),
            "--memory": ("memory_budget_bytes", "1.5G", 3 << 29),
            "--timeout": ("timeout_seconds", "5*60+1/2", 300.5),
            "--idle-timeout": ("idle_timeout_seconds", "0.1", 0.1),
        }
        flags = [word for flag, (_, text, _) in cases.items() for word in (flag, text)]
        variables = {
            "TRUNCRES_" + flag[2:].upper().replace("-", "_"): text
            for flag, (_, text, _) in cases.items()
        }
        for limits in self.limits(*flags), self.limits(**variables):
            for name, text, value in cases.values():
                self.assertEqual(limits[name], value, text)
        self.assertIn("limit of 4", run(*RESULTANT, "--max-k", "2^2").stderr)

    def test_what_is_no_number_in_range_is_refused(self):
        wrong = "2^ (1 1) 1-2 -0 1/2 1/0 2^64 2^70+1-2^70 1^x nan^0 1/inf 0x10 1,000 2(3) [5] 5k"
        for text in *wrong.split(), "1 2", "(" * 100_000:
            self.assert_misuse(f"'{text}' is not a", *RESULTANT, "--max-k", text)
        for text in "1+1GiB", "1GiB+1", "2^63", "GiB", "1PiB":
            self.assert_misuse("is not a size", *RESULTANT, "--max-body", text)

    def test_memory_has_two_names(self):
        for name in "memory", "max-memory":
            variable = {"TRUNCRES_" + name.upper().replace("-", "_"): "32MiB"}
            self.assertEqual(self.limits(f"--{name}=16MiB")["memory_budget_bytes"], 16 << 20)
            self.assertEqual(self.limits(**variable)["memory_budget_bytes"], 32 << 20)
            self.assertIn("a worker needs --queue", run("worker", f"--{name}", "1G").stderr)
            self.assertIn("limit of 100 ", run(*RESULTANT, f"--{name}", "100").stderr)
        self.assert_misuse("--memory", "serve", "--memory", "1G", "--max-memory", "2G")

    def test_no_value_is_dropped_or_taken_from_the_next_argument(self):
        self.assert_misuse("empty", "resultant", "--at=", "y", "y+x")
        self.assert_misuse("not expected", *RESULTANT, "++")
        self.assert_misuse("empty", "serve", "--queue", ",")
        self.assertEqual(run("--", "resultant", "--", "y", "-k^2").stdout, "-k^2\n")
