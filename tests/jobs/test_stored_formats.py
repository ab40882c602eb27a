"""Stores that earlier releases wrote must open, and those of later ones must be left alone.

Each sample holds the same jobs, made with the API key below. A sample never changes.
"""

import json
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import client
from brokers import Broker
from client import SMALL_ANSWER
from harness import PATIENCE, Process, Server

FORMATS = Path(__file__).parent / "formats"
API_KEY = "sample-api-key"
AUTHORIZED = {"Authorization": f"Bearer {API_KEY}"}
BODY = '{"P": "y^2 - x^3", "Q": "y^2 + x*y + x^2", "characteristic": 0, "k": 7}'
SUCCEEDED, FAILED, CANCELLED, INTERRUPTED, QUEUED = (f"/v1/jobs/{digit * 32}" for digit in "12345")


class StoredFormats(client.JobTest):
    def sqlite_sample(self, name, *statements):
        directory = Path(self.enterContext(tempfile.TemporaryDirectory()))
        with closing(sqlite3.connect(directory / "jobs.sqlite")) as database:
            database.executescript((FORMATS / name).read_text() + ";".join(statements))
        return directory

    def jetstream_sample(self, name):
        broker = self.enterContext(Broker())
        for line in (FORMATS / name).read_text().splitlines():
            self.assertNotIn("error", broker.request(*json.loads(line)))
        return broker

    def assert_serves_the_sample(self, *flags):
        server = self.enterContext(Server("--api-key", API_KEY, *flags))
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

    def test_sqlite_version_1(self):
        self.assert_serves_the_sample("--data-dir", self.sqlite_sample("sqlite-1.sql"))

    def test_jetstream_version_1(self):
        queue = "--queue", self.jetstream_sample("jetstream-1.jsonl").url
        self.enterContext(client.worker(*queue))
        self.assert_serves_the_sample(*queue)

    def test_a_newer_sqlite_store_is_refused(self):
        directory = self.sqlite_sample("sqlite-1.sql", "PRAGMA user_version = 99")
        before = (directory / "jobs.sqlite").read_bytes()
        self.assert_refused("--data-dir", directory)
        self.assertEqual((directory / "jobs.sqlite").read_bytes(), before)

    def test_a_newer_jetstream_store_is_refused(self):
        broker = self.jetstream_sample("jetstream-1.jsonl")
        broker.request("$KV.truncres_jobs.format", "99")
        self.assert_refused("--queue", broker.url)
