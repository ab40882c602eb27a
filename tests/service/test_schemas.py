"""Holds real replies against openapi.yaml, and sends every example that it gives."""

import unittest
from pathlib import Path

import yaml
from harness import Server
from jsonschema import Draft202012Validator, RefResolver
from workloads import ENDLESS, KNOWN, MULTIPLICITY, SUBRESULTANTS

DOCUMENT = yaml.safe_load((Path(__file__).parents[2] / "openapi.yaml").read_bytes())
RESOLVER = RefResolver.from_schema(DOCUMENT)
OPERATIONS = {path: item["post"] for path, item in DOCUMENT["paths"].items() if "post" in item}
JSON = "application/json"
KEY = {"Authorization": "Bearer a-key-for-the-schema-test"}
ASYNC = KEY | {"Prefer": "respond-async, wait=30"}
LINES = {"P": "y - x", "Q": "y + x", "characteristic": 0}


def resolved(node):
    return RESOLVER.resolve(node["$ref"])[1] if "$ref" in node else node


def validate(instance, schema):
    Draft202012Validator(schema, resolver=RESOLVER).validate(instance)


def members(schema):
    schema = resolved(schema)
    parts = schema.get("allOf", []) + schema.get("anyOf", [])
    return set(schema.get("properties", {})).union(*map(members, parts))


def examples(operation):
    media = operation["requestBody"]["content"][JSON]
    named = [example["value"] for example in media.get("examples", {}).values()]
    for example in named or [media["example"]]:
        validate(example, media["schema"])
        yield example


class SchemaTest(unittest.TestCase):
    server: Server

    @classmethod
    def setUpClass(cls):
        keys = {"TRUNCRES_API_KEY": KEY["Authorization"].split()[1]}
        cls.server = cls.enterClassContext(Server("--max-body", "64KiB", env=keys))

    def check(self, status, method, route, body=None, headers=KEY, job=""):
        """Sends a request, and checks that its reply is described, member for member."""
        reply = self.server.request(method.upper(), route.replace("{id}", job), body, headers)
        self.assertEqual(reply.status, status, reply.body)
        responses = DOCUMENT["paths"][route][method]["responses"]
        response = resolved(responses.get(str(status)) or responses["default"])
        for header in response.get("headers", {}):
            self.assertIn(header, reply.headers)
        if "content" not in response:
            self.assertEqual(reply.body, b"")
        elif (content_type := reply.headers.get_content_type()).endswith("json"):
            schema = response["content"][content_type]["schema"]
            validate(reply.json, schema)
            self.assertLessEqual(set(reply.json), members(schema))
            if status >= 400:
                self.assertIn(f"`{reply.problem[1]}`", yaml.safe_dump(DOCUMENT, width=10**6))
        else:
            self.assertIn(content_type, response["content"])
        return reply

    def test_the_examples_are_true(self):
        varying = dict.fromkeys(["seconds", "estimate"])
        for route, operation in OPERATIONS.items():
            with self.subTest(route):
                first, *others = examples(operation)
                content = operation["responses"]["200"]["content"]
                reply = self.check(200, "post", route, first).json
                self.assertEqual(reply | varying, content[JSON]["example"] | varying)
                text = self.check(200, "post", route, first, KEY | {"Accept": "text/plain"})
                self.assertEqual(
                    text.body.decode().partition("estimate:")[0],
                    content["text/plain"]["example"].partition("estimate:")[0],
                )
                for example in others:
                    self.check(200, "post", route, example)

    def test_results_that_are_null_or_empty(self):
        for operation, members in (
            ("solve", {"Q": "2*y - 2*x"}),
            ("solve", {"Q": "1", "orbits": True, "projective": True, "characteristic": 2}),
            ("roots", {"P": "1", "Q": None, "extension": "a^2 + 1"}),
            ("factor", {"P": "0", "Q": None}),
            ("gcd", {"P": "0", "Q": "0"}),
        ):
            self.check(200, "post", f"/v1/{operation}", LINES | members)
        for route in list(OPERATIONS)[4:]:
            alone = {"Q": None} if route.endswith(("discriminant", "inspect")) else {}
            place = {"point": [1, -1]} if route == MULTIPLICITY else {"at": "-1/3"}
            self.check(200, "post", route, LINES | {"P": "(y + x)^2"} | place | alone)
        self.check(200, "post", SUBRESULTANTS, LINES | {"P": "x"})

    def test_every_kind_of_coefficient(self):
        for route, request, _ in KNOWN:
            validate(request, OPERATIONS[route]["requestBody"]["content"][JSON]["schema"])
            self.check(200, "post", route, request)
            self.check(200, "post", "/v1/inspect", request | {"operation": route.split("/")[-1]})

    def test_warnings_come_with_direct_and_stored_replies(self):
        labelled = LINES | {"P": "f = y - x"}
        direct = self.check(200, "post", "/v1/resultant", labelled).json
        self.assertEqual(direct["warnings"], ["P: 'f =' was dropped as a label"])
        job = self.check(202, "post", "/v1/resultant", labelled, ASYNC).json["id"]
        stored = self.check(200, "get", "/v1/jobs/{id}/result", job=job).json
        self.assertEqual(stored["warnings"], direct["warnings"])

    def test_problems(self):
        route = "/v1/resultant"
        self.check(400, "post", route, "{")
        self.check(401, "post", route, LINES, {})
        self.check(403, "post", route, LINES, KEY | {"Origin": "http://elsewhere.example"})
        self.check(413, "post", route, " " * 70_000)
        self.check(415, "post", route, LINES, KEY | {"Content-Encoding": "gzip"})
        self.check(422, "post", route, LINES | {"k": 0})
        self.check(422, "post", route, LINES | {"k": 10**12})
        self.check(504, "post", route, ENDLESS | {"timeout": 0.01})
        reply = self.check(422, "post", route, LINES | {"P": "y + (x"})
        described = DOCUMENT["components"]["responses"]["Invalid"]["content"]
        self.assertEqual(reply.json, described["application/problem+json"]["example"])

    def test_jobs_that_succeed(self):
        for route, operation in OPERATIONS.items():
            job = self.check(202, "post", route, next(examples(operation)), ASYNC).json["id"]
            self.check(200, "get", "/v1/jobs/{id}", job=job)
            self.check(200, "get", "/v1/jobs/{id}/result", job=job)
            self.check(204, "delete", "/v1/jobs/{id}", job=job)
            self.check(404, "get", "/v1/jobs/{id}", job=job)

    def test_jobs_that_fail_or_are_cancelled(self):
        job = self.server.submit("/v1/resultant", ENDLESS | {"timeout": 0.3}, ASYNC).json["id"]
        self.assertIn("error", self.check(200, "get", "/v1/jobs/{id}", job=job).json)
        self.check(504, "get", "/v1/jobs/{id}/result", job=job)
        live = self.check(202, "post", "/v1/resultant", ENDLESS, KEY | {"Prefer": "respond-async"})
        self.check(409, "get", "/v1/jobs/{id}/result", job=live.json["id"])
        self.check(200, "delete", "/v1/jobs/{id}", job=live.json["id"])

    def test_every_other_route(self):
        for route, item in DOCUMENT["paths"].items():
            if "get" in item and "{id}" not in route:
                is_open = item["get"].get("security") == []
                self.check(200 if is_open else 401, "get", route, headers={})
                self.check(200, "get", route)
        limits = self.server.get("/v1/limits", KEY).json
        self.assertEqual(set(limits), members(DOCUMENT["components"]["schemas"]["Limits"]))
