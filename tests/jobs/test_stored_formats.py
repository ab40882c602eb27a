"""Stores that earlier releases wrote must open, and those of later ones must be left alone.

Each sample holds the same jobs, made with the API key below. A sample never changes.
"""

import json
import sqlite3
import tempfile
from base64 import b64decode
from contextlib import closing
from hashlib import sha256
from pathlib import Path

import client
from brokers import Broker
from client import SMALL, SMALL_ANSWER
from harness import PATIENCE, Process, Server

FORMATS = Path(__file__).parent / "formats"
API_KEY = "sample-api-key"
AUTHORIZED = {"Authorization": f"Bearer {API_KEY}"}
BODY = '{"P": "y^2 - x^3", "Q": "y^2 + x*y + x^2", "characteristic": 0, "k": 7}'
SUCCEEDED, FAILED, CANCELLED, INTERRUPTED, QUEUED = (f"/v1/jobs/{digit * 32}" for digit in "12345")


def sample(name, *changes):
    """The text of a sample, with each (old, new) replaced in records and in blobs."""
    text = (FORMATS / name).read_text()
    for old, new in changes:
        for quote in str, lambda s: json.dumps(s)[1:-1], lambda s: s.encode().hex().upper():
            text = text.replace(quote(old), quote(new))
    return text


class StoredFormats(client.JobTest):
    def sqlite_sample(self, script):
        directory = Path(self.enterContext(tempfile.TemporaryDirectory()))
        with closing(sqlite3.connect(directory / "jobs.sqlite")) as database:
            database.executescript(script)
        return directory

    def jetstream_sample(self, script):
        broker = self.enterContext(Broker())
        for line in script.splitlines():
            self.assertNotIn("error", broker.request(*json.loads(line)))
        return broker

    def servers(self, *changes):
        """A server on each sample."""
        directory = self.sqlite_sample(sample("sqlite-1.sql", *changes))
        queue = "--queue", self.jetstream_sample(sample("jetstream-1.jsonl", *changes)).url
        self.enterContext(client.worker(*queue))
        for flags in ("--data-dir", directory), queue:
            yield self.enterContext(Server("--api-key", API_KEY, *flags))

    def assert_serves_the_sample(self, server):
        for job in SUCCEEDED, INTERRUPTED, QUEUED:
            self.assertEqual(
                self.result(server, job, AUTHORIZED).json["coefficients"], SMALL_ANSWER
            )
        text = self.result(server, SUCCEEDED, {**AUTHORIZED, "Accept": "text/plain"})
        self.assertEqual(text.body.strip(), b"x^4 + x^5 + x^6 + O(x^7)")
        self.assertEqual(self.result(server, FAILED, AUTHORIZED).problem, (504, "timeout"))
        self.assertEqual(server.get(CANCELLED, AUTHORIZED).json["state"], "cancelled")
        self.assertEqual(server.get(INTERRUPTED, AUTHORIZED).json["attempts"], 2)
        repeat = {**AUTHORIZED, "Idempotency-Key": "sample"}
        self.assertEqual(self.submit(server, BODY, repeat), SUCCEEDED)

    def assert_refused(self, *flags):
        process = Process("serve", "--port", 0, *flags)
        self.addCleanup(process.close)
        self.assertEqual(process.process.wait(PATIENCE), 1)
        self.assertIn("version 99, which is newer than version", process.log())

    def test_version_1(self):
        for server in self.servers():
            self.assert_serves_the_sample(server)

    def test_a_job_is_read_as_the_earlier_release_read_it(self):
        for name, p in ("I", 0), ("I", 7), ("sqrt2", 0):
            body = json.dumps({"P": "y", "Q": f"y + {name}^2", "characteristic": p})
            for server in self.servers((BODY, body.ljust(len(BODY)))):
                for job in INTERRUPTED, QUEUED:
                    reply = self.result(server, job, AUTHORIZED).json
                    self.assertEqual(reply.get("coefficients"), ["0", "0", "1"], reply)
                    self.assertEqual((reply["variable"], reply.get("extension")), (name, None))

    def test_a_repeated_key_gets_its_job_even_if_the_body_would_now_be_refused(self):
        def fingerprint(body):
            return sha256(f"9:resultant{len(body)}:{body}".encode()).hexdigest()

        body = '{"P": "y(x)^2", "Q": "y^2 + 3", "characteristic": 0}'
        for server in self.servers((fingerprint(BODY), fingerprint(body))):
            self.assertEqual(server.submit("/v1/resultant", body, AUTHORIZED).status, 422)
            repeat = {**AUTHORIZED, "Idempotency-Key": "sample"}
            self.assertEqual(self.submit(server, body, repeat), SUCCEEDED)

    def test_a_job_of_a_later_edition_fails_with_the_remedy(self):
        for server in self.servers(('"resultant"', '"resultant (edition 99)"')):
            reply = self.result(server, QUEUED, AUTHORIZED)
            self.assertEqual(reply.problem, (500, "internal-error"))
            self.assertIn("resultant (edition 99); upgrade it", reply.json["detail"])

    def test_an_earlier_worker_knows_the_operation_only_of_jobs_that_it_reads_alike(self):
        broker = self.enterContext(Broker())
        server = self.enterContext(Server("--queue", broker.url))
        line = {"P": "y", "Q": "y + I^2", "characteristic": 0}
        for body, stored in (
            (SMALL, "resultant"),
            (line | {"variable": "I"}, "resultant"),
            (line, "resultant (edition 2)"),
            (SMALL | {"at": "sqrt(2)"}, "resultant (edition 2)"),
            (SMALL | {"P": "y - a*x", "eliminate": "y"}, "resultant (edition 2)"),
            (SMALL | {"characteristic": None, "modulus": 7}, "resultant (edition 2)"),
        ):
            job = server.get(self.submit(server, body)).json
            self.assertEqual(job["operation"], "resultant")
            key = {"last_by_subj": f"$KV.truncres_jobs.job.{job['id']}"}
            message = broker.request("$JS.API.STREAM.MSG.GET.KV_truncres_jobs", key)["message"]
            self.assertEqual(json.loads(b64decode(message["data"]))["operation"], stored, body)

    def test_a_newer_sqlite_store_is_refused(self):
        directory = self.sqlite_sample(sample("sqlite-1.sql") + "PRAGMA user_version = 99")
        before = (directory / "jobs.sqlite").read_bytes()
        self.assert_refused("--data-dir", directory)
        self.assertEqual((directory / "jobs.sqlite").read_bytes(), before)

    def test_a_newer_jetstream_store_is_refused(self):
        broker = self.jetstream_sample(sample("jetstream-1.jsonl"))
        broker.request("$KV.truncres_jobs.format", "99")
        self.assert_refused("--queue", broker.url)
