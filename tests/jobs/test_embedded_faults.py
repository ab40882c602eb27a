"""The embedded store under kills, full disks and neighbours."""

import json
import os
import resource
import signal
import tempfile
from pathlib import Path

import client
from client import ASYNC, SMALL, SMALL_ANSWER
from harness import Server, wait_until
from processes import busy_children
from workloads import ENDLESS


class EmbeddedFaults(client.JobTest):
    def setUp(self):
        self.directory = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def serve(self, threads=1, *flags):
        return self.enterContext(Server("--data-dir", self.directory, "--threads", threads, *flags))

    def await_attempt(self, server, job, number):
        wait_until(lambda: server.get(job).json["attempts"] == number)

    def test_accepted_jobs_survive_a_kill(self):
        server = self.serve()
        ended = self.submit_batch(server, [1])
        before = self.assert_batch_right(server, ended)
        batch = self.submit_batch(server, [2, 3, 4])
        self.await_attempt(server, batch[2], 1)
        server.kill()

        server = self.serve()
        self.assertEqual(self.submit_batch(server, [2, 3, 4]), batch)
        self.assert_batch_right(server, batch)
        self.assertEqual(self.assert_batch_right(server, ended), before)

    def test_three_crashes_fail_a_job_but_not_its_neighbour(self):
        server = self.serve(2)
        culprit, neighbour = self.submit(server, ENDLESS), self.submit(server, ENDLESS)
        for attempts in (1, 1), (2, 2), (3, 2):
            self.await_attempt(server, culprit, attempts[0])
            self.await_attempt(server, neighbour, attempts[1])
            server.kill()
            server = self.serve(2, "--grace", 0)

        self.assertEqual(self.result(server, culprit).problem, (500, "job-crashed"))
        failed = server.get(culprit).json
        self.assertEqual((failed["state"], failed["attempts"]), ("failed", 3))
        self.assertIn("3 times", failed["error"]["detail"])
        self.await_attempt(server, neighbour, 3)

    def test_the_deaths_of_its_children_fail_a_job_and_leave_its_neighbour_alone(self):
        server = self.serve(2, "--grace", 0)
        neighbour = self.submit(server, ENDLESS)
        innocent = busy_children(server.process.pid)
        culprit = self.submit(server, ENDLESS)
        for attempt in 1, 2, 3:
            self.await_attempt(server, culprit, attempt)
            (child,) = busy_children(server.process.pid, 2) - innocent
            os.kill(child, signal.SIGKILL)

        reply = self.result(server, culprit)
        self.assertEqual(reply.problem, (500, "job-crashed"))
        self.assertRegex(reply.json["detail"], "3 times.* was killed")
        seen = server.get(neighbour).json
        self.assertEqual((seen["state"], seen["attempts"]), ("running", 1))

    def test_the_gauge_tells_of_a_limit_on_file_size(self):
        server = self.serve()

        def is_refused():
            return server.post("/v1/resultant", {**SMALL, "k": 3000}, ASYNC).status == 503

        self.assert_small_answer(server, self.submit(server, SMALL))
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (1100 << 10, -1))
        wait_until(lambda: is_refused() and server.metric("truncres_job_store_up") == 0)
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (-1, -1))
        wait_until(lambda: server.metric("truncres_job_store_up") == 1)

    def test_clean_shutdowns_do_not_count_against_a_job(self):
        server = self.serve(1, "--grace", 0)
        job = self.submit(server, ENDLESS)
        for attempt in 1, 2, 3, 4:
            self.await_attempt(server, job, attempt)
            self.assertEqual(server.stop(), 0)
            server = self.serve(1, "--grace", 0)
        self.await_attempt(server, job, 5)

    def test_servers_share_the_default_directory(self):
        home = {"XDG_DATA_HOME": "", "HOME": str(self.directory)}
        first, second = (self.enterContext(Server("--threads", 1, env=home)) for _ in range(2))
        database = self.directory / ".local/share/truncres/jobs.sqlite"
        self.assertEqual(database.stat().st_mode & 0o777, 0o600)
        endless = self.submit(first, ENDLESS)
        stranded = self.submit(first, SMALL)
        self.await_state(second, endless, "running")
        self.assert_small_answer(first, self.submit(second, SMALL))
        self.assertEqual(second.get(endless).json["attempts"], 1)

        first.kill()
        self.await_attempt(second, endless, 2)
        second.request("DELETE", endless)
        self.assert_small_answer(second, stranded)

    def test_a_full_disk_refuses_new_jobs_and_loses_none(self):
        server = self.serve()

        def limit_files_to(size):
            resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (size, -1))

        blocker = self.submit(server, ENDLESS)
        limit_files_to(2**20)
        padded, jobs = json.dumps(SMALL) + " " * 100_000, []
        while (reply := server.post("/v1/resultant", padded, ASYNC)).status == 202:
            jobs.append(reply.headers["Location"])
        self.assertEqual(reply.problem, (503, "job-store-unavailable"))
        self.assertIn("full", reply.json["detail"])
        self.assertEqual(server.get(jobs[-1]).json["state"], "queued")
        self.assertEqual(server.post("/v1/resultant", SMALL).json["coefficients"], SMALL_ANSWER)

        limit_files_to(-1)
        server.request("DELETE", blocker)
        for job in jobs:
            self.assert_small_answer(server, job)

    def test_a_result_waits_for_room_on_the_disk(self):
        server = self.serve()
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (2**20, -1))
        job = self.submit(server, {**SMALL, "k": 400_000})
        wait_until(lambda: "job waits for the store" in server.log())
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (-1, -1))
        coefficients = self.result(server, job).json["coefficients"]
        self.assertTrue(coefficients == SMALL_ANSWER + ["0"] * (400_000 - 7))
        self.assertEqual(server.get(job).json["attempts"], 1)

    def test_direct_calls_need_no_writable_directory(self):
        # Unlike permissions, a file in the way stops root too.
        obstacle = self.directory / "data"
        obstacle.touch()
        server = self.enterContext(Server("--data-dir", obstacle / "truncres"))
        self.assertEqual(server.post("/v1/resultant", SMALL).json["coefficients"], SMALL_ANSWER)
        self.assertEqual(server.get("/readyz").status, 200)
        refused = server.post("/v1/resultant", SMALL, ASYNC)
        self.assertEqual(refused.problem, (503, "job-store-unavailable"))
        self.assertEqual(server.metric("truncres_job_store_up"), 0)

        obstacle.unlink()
        self.assert_small_answer(server, self.submit(server, SMALL))
