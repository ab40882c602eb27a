"""The Python sessions in the README and the manual print what they show."""

import doctest
import re
import unittest
from pathlib import Path

from harness import Server

ROOT = Path(__file__).resolve().parents[2]


class Examples(unittest.TestCase):
    def test_sessions(self):
        runner = doctest.DocTestRunner()
        with Server() as server:
            for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
                session = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(), re.DOTALL))
                session = session.replace("http://localhost:8080", server.url)
                runner.run(doctest.DocTestParser().get_doctest(session, {}, page.name, None, None))
        self.assertGreater(runner.tries, 0)
        self.assertEqual(runner.failures, 0)
