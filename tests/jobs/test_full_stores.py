"""Disks and brokers with no room left. Deleting and expiry free it, and no accepted job is lost.

The disks are small tmpfs mounts in a namespace of this process. Where the machine forbids that,
their tests are skipped.
"""

import ctypes
import errno
import functools
import json
import os
import shlex
import shutil
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path
from unittest import mock

import client
import harness
from brokers import Broker, three_brokers
from client import ASYNC, SMALL, SMALL_ANSWER, patiently
from harness import Server, wait_until
from workloads import ENDLESS

MIB = 2**20
BROKER_LIMIT = "max_file_store: 8MB"
UNAVAILABLE = 503, "job-store-unavailable"


def padded(size):
    return json.dumps(SMALL) + " " * size


def with_result_of(size):
    """A request whose result is about `size` bytes of zeros."""
    return {**SMALL, "k": size // 4}


class FullStore(client.JobTest):
    """The store has room for 8 MiB. `computer` is the process that computes its jobs."""

    def start(self, *flags):
        """A server whose jobs are computed on one thread."""
        raise NotImplementedError

    def take_all_room(self):
        """Fills the store's disk or broker with foreign data."""
        raise NotImplementedError

    def blob_bytes(self):
        """Looks into the store while no server runs."""
        raise NotImplementedError

    def assert_room_was_freed(self, server):
        raise NotImplementedError

    def await_gauge(self, server, value):
        wait_until(lambda: server.metric("truncres_job_store_up") == value)

    def submit_until_refused(self, server, body):
        jobs = []
        while (reply := server.post("/v1/resultant", body, ASYNC)).status == 202:
            jobs.append(reply.headers["Location"])
        self.assertEqual(reply.problem, UNAVAILABLE)
        self.assertIn("full", reply.json["detail"])
        return jobs

    def assert_result_of(self, size, server, job):
        coefficients = self.result(server, job).json["coefficients"]
        self.assertTrue(coefficients == SMALL_ANSWER + ["0"] * (size // 4 - len(SMALL_ANSWER)))

    def assert_takes_a_large_job(self, server):
        reply = patiently(lambda: server.post("/v1/resultant", padded(MIB), ASYNC))
        self.assert_small_answer(server, reply.headers["Location"])

    def test_requests_that_fill_the_store_are_all_computed(self):
        server = self.start()
        blocker = self.submit(server, ENDLESS)
        jobs = self.submit_until_refused(server, padded(500_000))
        self.assertGreaterEqual(len(jobs), 8)
        self.assertEqual(server.request("DELETE", blocker).json["state"], "cancelled")
        for job in jobs:
            self.assert_small_answer(server, job)
        self.assert_takes_a_large_job(server)

    def submit_more_results_than_fit(self, server, size):
        blocker = self.submit(server, ENDLESS)
        jobs = [self.submit(server, with_result_of(size)) for _ in range(9 * MIB // size + 1)]
        server.request("DELETE", blocker)
        return jobs

    def test_deleting_makes_room_for_the_results_that_wait(self):
        server = self.start()
        jobs = self.submit_more_results_than_fit(server, 2 * MIB)
        wait_until(lambda: "job waits for the store" in self.computer.log())
        for job in jobs:
            self.assert_result_of(2 * MIB, server, job)
            self.assertEqual(server.get(job).json["attempts"], 1)
            self.assertEqual(server.request("DELETE", job).status, 204)
        self.assert_takes_a_large_job(server)

    def test_expiry_makes_room_for_the_results_that_wait(self):
        server = self.start("--job-ttl", 0.4)
        jobs = self.submit_more_results_than_fit(server, 2 * MIB)
        wait_until(lambda: all(server.get(job).status == 404 for job in jobs))
        wait_until(lambda: self.computer.log().count("job left") == len(jobs) + 1)
        self.assertNotIn('"state":"failed"', self.computer.log())
        wait_until(lambda: server.metric("truncres_job_store_bytes") < 100_000)
        self.await_gauge(server, 1)

    def test_jobs_are_deleted_and_cancelled_when_others_have_taken_all_room(self):
        server = self.start()
        ended, kept = (self.submit(server, with_result_of(size)) for size in (2 * MIB, 400))
        self.assert_result_of(400, server, kept)
        running, queued = self.submit(server, ENDLESS), self.submit(server, SMALL)
        self.await_state(server, running, "running")
        self.take_all_room()
        self.assertEqual(server.post("/v1/resultant", padded(MIB), ASYNC).problem, UNAVAILABLE)
        self.await_gauge(server, 0)

        self.assertEqual(server.request("DELETE", running).json["state"], "cancelled")
        self.assertEqual(server.request("DELETE", ended).status, 204)
        self.assert_small_answer(server, queued)
        self.assert_result_of(400, server, kept)
        self.assert_room_was_freed(server)

    def assert_jobs_expire_after(self, end):
        """Ends the server with `end`, and lets others take all room before it starts again."""

        def leave_a_result():
            """False if the result expired before its server ended."""
            server = self.start("--job-ttl", 1)
            self.submit(server, with_result_of(2 * MIB))
            wait_until(lambda: "job left" in self.computer.log())
            end(server)
            self.computer.stop()
            return self.blob_bytes() > 2 * MIB

        wait_until(leave_a_result)
        self.take_all_room()
        server = self.start("--job-ttl", 1)
        wait_until(lambda: 0 < server.metric("truncres_job_store_bytes") < 100_000)
        self.assert_room_was_freed(server)

    def test_jobs_expire_in_a_store_that_was_filled_after_a_shutdown(self):
        self.assert_jobs_expire_after(Server.stop)


@functools.cache
def may_mount():
    """Moves this process into namespaces in which it is root and its mounts are private."""
    new_user, new_mounts = 0x10000000, 0x20000
    ids = {"setgroups": "deny", "uid_map": f"0 {os.getuid()} 1", "gid_map": f"0 {os.getgid()} 1"}
    probe = "unshare -rm mount -t tmpfs tmpfs".split() + [tempfile.gettempdir()]
    if not shutil.which("unshare") or subprocess.run(probe, capture_output=True).returncode != 0:
        return False
    if ctypes.CDLL(None).unshare(new_user | new_mounts) != 0:
        return False
    for name, value in ids.items():
        Path("/proc/self", name).write_text(value)
    return True


class FullDisk(FullStore):
    def setUp(self):
        if not may_mount():
            self.skipTest("this machine does not let a user mount a tmpfs")
        self.disk = Path(self.enterContext(tempfile.TemporaryDirectory()))
        subprocess.run(["mount", "-t", "tmpfs", "-o", "size=8m", "tmpfs", self.disk], check=True)
        self.addCleanup(subprocess.run, ["umount", self.disk], check=True)

    def start(self, *flags):
        options = "--data-dir", self.disk, "--threads", 1, "--grace", 0
        self.computer = self.enterContext(Server(*options, *flags))
        return self.computer

    def take_all_room(self):
        with self.assertRaises(OSError) as refusal, open(self.disk / "other", "ab", 0) as file:
            while True:
                file.write(bytes(4096))
        self.assertEqual(refusal.exception.errno, errno.ENOSPC)

    def blob_bytes(self):
        # A connection that may write would delete the log as it closes.
        file = f"{self.disk.as_uri()}/jobs.sqlite?mode=ro"
        with closing(sqlite3.connect(file, uri=True)) as database:
            return database.execute("SELECT total(length(bytes)) FROM chunks").fetchone()[0]

    def assert_room_was_freed(self, server):
        wait_until(lambda: shutil.disk_usage(self.disk).free > 1.5 * MIB)
        (self.disk / "other").unlink()
        self.assert_takes_a_large_job(server)

    def test_jobs_expire_in_a_store_that_was_filled_after_a_kill(self):
        self.assert_jobs_expire_after(Server.kill)

    def test_a_log_that_the_disk_has_no_room_to_copy_is_recovered(self):
        server = self.start()
        ended = self.submit(server, SMALL)
        self.assert_small_answer(server, ended)
        server.stop()
        # Version 1.0.0 commits a large result like this, and then cannot make a checkpoint.
        blob = os.urandom(6 * MIB)
        file = self.disk / "jobs.sqlite"
        with closing(sqlite3.connect(file)) as database, database:
            database.execute("INSERT INTO chunks SELECT id, 'large', 0, ? FROM jobs", [blob])
        self.assertEqual(shutil.disk_usage(self.disk).free, 0)

        server = self.start()
        self.assert_small_answer(server, ended)
        with closing(sqlite3.connect(file)) as database:
            self.assertEqual(database.execute("PRAGMA integrity_check").fetchall(), [("ok",)])
            stored = database.execute("SELECT bytes FROM chunks WHERE name = 'large'").fetchall()
            self.assertTrue(stored == [(blob,)])
        self.assertEqual(server.request("DELETE", ended).status, 204)
        self.assert_takes_a_large_job(server)

    def test_only_the_data_directory_needs_to_be_writable(self):
        # The root, and the file system of every folder in which SQLite tries a temporary file.
        script = f"""
            for mount in $(for folder in / /var/tmp /usr/tmp /tmp . "$TMPDIR"; do
                             findmnt --noheadings --output TARGET --target "$folder"; done); do
              mount -o remount,bind,ro "$mount" || exit
            done
            exec {shlex.quote(harness.BINARY)} "$@"
        """
        wrapper = Path(self.enterContext(tempfile.TemporaryDirectory()), "truncres")
        wrapper.write_text(f'#!/bin/sh\nexec unshare -m sh -c {shlex.quote(script)} sh "$@"\n')
        wrapper.chmod(0o700)
        with mock.patch("harness.BINARY", wrapper):
            server = self.start()
        for body in padded(2_000_000), with_result_of(2_000_000):
            job = self.submit(server, body)
            self.assertEqual(self.result(server, job).json["coefficients"][:7], SMALL_ANSWER)
            self.assertEqual(server.request("DELETE", job).status, 204)


class FullBroker(FullStore):
    def setUp(self):
        self.broker = self.enterContext(Broker(jetstream=BROKER_LIMIT))

    def start(self, *flags):
        queue = "--queue", self.broker.url
        self.computer = self.enterContext(client.worker(*queue, "--grace", 0, *flags))
        server = self.enterContext(Server(*queue, *flags))
        wait_until(lambda: server.metric("truncres_job_store_bytes") > 0)
        return server

    def take_all_room(self):
        self.assertNotIn(
            "error", self.broker.request("$JS.API.STREAM.CREATE.other", {"name": "other"})
        )
        for size in 100_000, 5000, 100, 0:
            while "error" not in (reply := self.broker.request("other", "0" * size)):
                pass
            self.assertIn("resource", reply["error"]["description"])

    def blob_bytes(self):
        return self.broker.stream("KV_truncres_blobs")["state"]["bytes"]

    def assert_room_was_freed(self, server):
        self.await_gauge(server, 1)
        self.assert_takes_a_large_job(server)

    def test_a_cluster_is_never_filled_since_it_would_lose_its_quorum(self):
        self.broker = self.enterContext(three_brokers(BROKER_LIMIT))[0]
        self.test_deleting_makes_room_for_the_results_that_wait()

    def test_no_record_is_lost_at_the_limit_of_an_account(self):
        account = "A { jetstream { max_file: 8MB }, users: [{ user: u, password: p }] }"
        self.broker = self.enterContext(Broker(f"accounts {{ {account} }}\nno_auth_user: u"))
        queue = "--queue", self.broker.url
        server = self.enterContext(Server(*queue))
        job = self.submit(server, SMALL)
        self.take_all_room()
        # Starting the job makes its record longer.
        worker = self.enterContext(client.worker(*queue))
        wait_until(lambda: "job waits for the store" in worker.log())
        self.broker.request("$JS.API.STREAM.DELETE.other")
        self.assert_small_answer(server, job)


del FullStore
