"""The manual's examples print what it says they print, and its links lead somewhere."""

import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from harness import Server

ROOT = Path(__file__).resolve().parents[2]
INTERPRETERS = {"sh": ["bash", "-euo", "pipefail", "-c"], "python": [sys.executable, "-c"]}
# A block of code directly followed by a block of output.
EXAMPLE = re.compile(r"```(sh|python)\n([^`]*)```\n\n```(text|json)\n([^`]*)```")
# A command behind a prompt, and its output.
PROMPTED = re.compile(r"^\$ (truncres .*)\n((?:(?!\$ |```).*\n)*)", re.MULTILINE)
PROGRAM = re.compile(r"```cpp\n([^`]*)```\n\nThis prints `([^`]*)`")


def without_time(reply):
    return {**json.loads(reply), "seconds": None}


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def arb_and_flint(build):
    cache = (build / "CMakeCache.txt").read_text()
    return re.findall(r"^(?:ARB|FLINT|MPFR)_LIBRARY:FILEPATH=(/.*)", cache, re.MULTILINE)


class Manual(unittest.TestCase):
    def check_examples(self, page):
        examples = EXAMPLE.findall((ROOT / page).read_text())
        self.assertTrue(examples)
        with Server() as server, tempfile.TemporaryDirectory() as directory:
            for language, code, output_format, expected in examples:
                code = code.replace("localhost:8080", server.url.removeprefix("http://"))
                code = code.replace("build/truncres", os.environ["TRUNCRES_BINARY"])
                with self.subTest(code):
                    command = [*INTERPRETERS[language], code]
                    printed = subprocess.check_output(command, cwd=directory, text=True, timeout=60)
                    read = without_time if output_format == "json" else str
                    self.assertEqual(read(printed), read(expected))

    def test_readme(self):
        self.check_examples("README.md")

    def test_recipes(self):
        self.check_examples("docs/recipes.md")

    def test_api(self):
        self.check_examples("docs/api.md")

    def test_commands(self):
        directory = Path(os.environ["TRUNCRES_BINARY"]).parent
        environment = os.environ | {"PATH": f"{directory}:{os.environ['PATH']}"}
        examples = [
            example
            for page in ROOT.glob("docs/*.md")
            for example in PROMPTED.findall(page.read_text())
        ]
        self.assertTrue(examples)
        for code, expected in examples:
            with self.subTest(code):
                printed = subprocess.check_output(["bash", "-c", code], env=environment, text=True)
                self.assertEqual(printed, expected)

    @unittest.skipIf(os.environ["TRUNCRES_SANITIZED"], "the libraries need a sanitizer's runtime")
    def test_library(self):
        build = Path(os.environ["TRUNCRES_BINARY"]).parent
        libraries = [
            *build.glob("core/*/*.a"),
            *build.glob("core/*.a"),
            *arb_and_flint(build),
            "-lntl",
            "-lgmpxx",
            "-lgmp",
        ]
        page = (ROOT / "docs/library.md").read_text()
        programs = PROGRAM.findall(page)
        self.assertEqual(len(programs), page.count("```cpp"))
        for code, expected in programs:
            with self.subTest(expected), tempfile.TemporaryDirectory() as directory:
                source, program = Path(directory, "main.cpp"), Path(directory, "main")
                source.write_text(code)
                flags = ["-std=c++20", f"-I{ROOT}/core/include", "-o", program]
                subprocess.check_call(["c++", *flags, source, *libraries])
                self.assertEqual(subprocess.check_output(program, text=True).strip(), expected)

    def test_links(self):
        for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
            prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(), flags=re.DOTALL)
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
                with self.subTest(page=page.name, link=path, anchor=anchor):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_readme_lists_every_page(self):
        readme = (ROOT / "README.md").read_text()
        for page in ROOT.glob("docs/*.md"):
            self.assertIn(f"(docs/{page.name})", readme)
