"""openapi.yaml, the manual page, Python and the playground agree with the table of operations."""

import ast
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ["TRUNCRES_BINARY"])
DECLARED = json.loads(subprocess.check_output(PROGRAM.with_name("declarations")))
COMPUTING = {name: row for name, row in DECLARED.items() if name != "inspect"}
COMMON = set.intersection(*(set(row["members"]) for row in DECLARED.values()))
OPENAPI = yaml.safe_load((ROOT / "openapi.yaml").read_text())
SCHEMAS = OPENAPI["components"]["schemas"]


def named(reference):
    return reference["$ref"].rsplit("/", 1)[1]


def gathered(schema, key):
    """The properties, or the required ones, of a schema and of all that it is made of."""
    schema = SCHEMAS[named(schema)] if "$ref" in schema else schema
    parts = (gathered(part, key) for part in schema.get("allOf", ()))
    return set(schema.get(key, ())).union(*parts)


def python_module(name):
    return ast.parse((ROOT / "python/truncres" / name).read_text())


def python_constant(module, name):
    assignments = (node for node in python_module(module).body if isinstance(node, ast.Assign))
    return next(ast.literal_eval(a.value) for a in assignments if ast.unparse(a.targets[0]) == name)


class Declarations(unittest.TestCase):
    def test_openapi(self):
        routes = {path: item["post"] for path, item in OPENAPI["paths"].items() if "post" in item}
        self.assertEqual(list(routes), [f"/v1/{name}" for name in DECLARED])
        for name, row in DECLARED.items():
            with self.subTest(name):
                route = routes[f"/v1/{name}"]
                request = route["requestBody"]["content"]["application/json"]["schema"]
                self.assertEqual(gathered(request, "properties"), set(row["members"]))
                self.assertEqual("Q" in gathered(request, "required"), row["needs_q"])
                reply = route["responses"]["200"]["content"]["application/json"]["schema"]
                self.assertEqual(named(reply), row["result"])
        self.assertEqual(SCHEMAS["Computation"]["enum"], list(COMPUTING))
        stored = OPENAPI["paths"]["/v1/jobs/{id}/result"]["get"]["responses"]["200"]["content"]
        results = stored["application/json"]["schema"]["anyOf"]
        self.assertEqual(set(map(named, results)), {row["result"] for row in DECLARED.values()})

    def test_version(self):
        version = subprocess.check_output([PROGRAM, "--version"], text=True).split()[1]
        self.assertEqual(OPENAPI["info"]["version"], version)

    def test_manual_page(self):
        with tempfile.TemporaryDirectory() as directory:
            path = Path(directory, "truncres.1")
            script = ROOT / "server/packaging/write_manual.cmake"
            subprocess.check_call(
                ["cmake", f"-Dprogram={PROGRAM}", f"-Dmanual={path}", "-P", script]
            )
            page = path.read_text().replace("\\-", "-").replace("\\(ha", "^")
        listed = page[page.index(".SH OPERATIONS") : page.index(".SH SERVING")]
        for name, row in DECLARED.items():
            self.assertRegex(listed, rf"\n +{name} +{re.escape(row['summary'])}\n")
        for member in set(DECLARED["inspect"]["members"]) - {"P", "Q"}:
            self.assertRegex(listed, rf"-{member}\b")

    def test_python(self):
        methods = {
            node.name: node
            for node in ast.walk(python_module("_operations.py"))
            if isinstance(node, ast.FunctionDef)
        }
        steering = {"self", "threads", "max_memory", "progress", "floats"}
        # Released signatures keep these, though the operations refuse them.
        refused = {name: {"modulus", "parameters"} for name in ("pseudo-inverse", "multiplicity")}
        for name, row in DECLARED.items():
            with self.subTest(name):
                method = methods[name.replace("-", "_")]
                keywords = {argument.arg for argument in method.args.args + method.args.kwonlyargs}
                self.assertEqual(keywords, {*row["members"], *steering, *refused.get(name, ())})
                self.assertIn(method.name, python_constant("__init__.py", "__all__"))
                if name != "multiplicity":  # which is a plain number
                    self.assertEqual(ast.unparse(method.returns), row["result"])
        in_fields = {name for name, row in DECLARED.items() if "parameters" not in row["members"]}
        self.assertEqual(set(python_constant("_findings.py", "NEED_A_FIELD")), in_fields)

    def test_playground(self):
        page = (ROOT / "server/web/playground.html").read_text()
        pattern = r'<option\s+value="([^"]*)"\s+data-result="([^"]*)"\s+data-takes="([^"]*)"'
        options = {name: (result, takes) for name, result, takes in re.findall(pattern, page)}
        self.assertEqual(options.keys(), COMPUTING.keys())
        controls = set(re.findall(r'<(?:input|select|textarea)\s+name="(\w+)', page))
        for name, row in COMPUTING.items():
            with self.subTest(name):
                result, takes = options[name]
                self.assertEqual(result, row["result"])
                self.assertEqual(set(takes.replace("?", "").split()), set(row["members"]) - COMMON)
                self.assertEqual("Q" in takes.split(), row["needs_q"])
                self.assertLessEqual(set(row["members"]), controls)
        form = (ROOT / "server/web/assets/form.js").read_text()
        self.assertEqual(set(re.search(r'COMMON = "([^"]*)"', form)[1].split()), COMMON)
