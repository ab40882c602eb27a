"""What the tests of the Python package share."""

import subprocess
import sys
import unittest
import warnings

import truncres
from harness import PATIENCE

CUSP = ("y^2 - x^3", "y^2 + x*y + x^2")


class PythonCase(unittest.TestCase):
    """A warning that a test does not expect fails it."""

    def setUp(self):
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error", truncres.ReadingWarning)

    def refused(self, words):
        return self.assertRaisesRegex(truncres.InvalidInput, words)

    def warned(self, words=""):
        return self.assertWarnsRegex(truncres.ReadingWarning, words)

    def printed_by(self, script):
        """Runs it in an interpreter of its own, which must end well."""
        command = [sys.executable, "-c", "import truncres\n" + script]
        return subprocess.check_output(command, text=True, timeout=PATIENCE).split()
