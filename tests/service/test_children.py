"""The child processes that compute, under real faults."""

import os
import resource
import signal
import subprocess
import unittest
from pathlib import Path

from case import ADMITTED, RUNNING, ServiceCase
from harness import BINARY, PATIENCE, SANITIZED, head, post_message, wait_until
from processes import busy_children, children, is_alive, state
from workloads import (
    CUSP,
    ENDLESS,
    ENDLESS_IN_NTL,
    HUNGRY_IN_NTL,
    REPEATED_FACTOR,
    RESULTANT,
    SMALL_IN_CHILD,
    sizable,
)

CRASHES = "truncres_child_crashes_total"


class Children(ServiceCase):
    def children(self):
        return children(self.server.process.pid)

    def busy(self, count=1):
        return busy_children(self.server.process.pid, count)

    def assert_computing(self):
        self.assertEqual(self.server.post(RESULTANT, SMALL_IN_CHILD).json["valuation"], 4)

    def test_a_repeated_factor_with_long_coefficients_is_refused_on_every_route(self):
        self.start()
        for path, headers in [
            ("/v1/inspect", None),
            (RESULTANT, None),
            ("/v1/multiplicity", {"Prefer": "respond-async"}),
        ]:
            reply = self.server.post(path, REPEATED_FACTOR, headers)
            self.assertEqual(reply.problem, (422, "invalid-request"))
            self.assertIn("it has the factor a + 1", reply.json["detail"])
        self.assertEqual(self.server.metric(CRASHES), 0)

    def test_a_death_fails_one_request_and_is_logged_and_counted(self):
        self.start("--threads", 2)
        neighbour = self.submit(ENDLESS)
        innocent = self.busy()
        deaths = {signal.SIGKILL: "was killed", signal.SIGABRT: "aborted"}
        for count, (death, words) in enumerate(deaths.items(), 1):
            victim = self.submit(ENDLESS)
            (child,) = self.busy(2) - innocent
            resource.prlimit(child, resource.RLIMIT_CORE, (0, 0))
            os.kill(child, death)
            reply = victim.reply()
            self.assertEqual(reply.problem, (500, "computation-crashed"))
            self.assertIn(words, reply.json["detail"])
            self.assertEqual(self.server.metric(CRASHES), count)
            wait_until(lambda: self.server.log().count('"a child process died"') == count)
        self.assertEqual(self.busy(), innocent)
        self.assertFalse(neighbour.has_input())
        self.assert_computing()

    def test_children_are_reused_and_the_death_of_an_idle_one_fails_nothing(self):
        self.start("--threads", 1)
        first = self.children()
        request, answer = sizable(300, 1000)
        for _ in range(3):
            self.assert_computing()
            self.assert_answer(self.server.post(RESULTANT, request), answer)
        self.assertEqual(self.children(), first)
        os.kill(first.pop(), signal.SIGKILL)
        self.assert_computing()
        self.assertEqual(self.server.metric(CRASHES), 0)

    def test_a_deadline_or_a_hang_up_stops_a_library_that_does_not_listen(self):
        self.start("--threads", 1)
        reply = self.server.post(RESULTANT, ENDLESS_IN_NTL | {"timeout": 0.3})
        self.assertEqual(reply.problem, (504, "timeout"))
        connection = self.submit(ENDLESS_IN_NTL)
        (child,) = self.busy()
        connection.close()
        self.await_metric(RUNNING, 0)
        wait_until(lambda: child not in self.children())
        self.assertEqual(self.server.metric(CRASHES), 0)
        self.assert_computing()

    def test_no_child_outlives_a_killed_server_whether_busy_paused_or_idle(self):
        self.start("--threads", 1)
        self.occupy()
        self.submit(ENDLESS_IN_NTL)
        wait_until(lambda: "T" in map(state, self.children()))
        self.assert_computing()
        orphans = self.children()
        self.assertGreaterEqual(len(orphans), 3)
        self.server.kill()
        wait_until(lambda: not any(map(is_alive, orphans)))

    def test_a_signal_to_every_process_lets_the_work_drain(self):
        self.start("--threads", 1)
        connection = self.submit(ENDLESS | {"timeout": 3})
        self.busy()
        for process in *self.children(), self.server.process.pid:
            os.kill(process, signal.SIGTERM)
        self.assertEqual(connection.reply().problem, (504, "timeout"))

    @unittest.skipIf(SANITIZED, "their reports need files of their own")
    def test_without_a_child_a_direct_call_is_refused_and_a_job_waits(self):
        self.start("--threads", 1)
        pid = self.server.process.pid
        blocker = self.server.submit(RESULTANT, ENDLESS).headers["Location"]
        job = self.server.submit(RESULTANT, SMALL_IN_CHILD).headers["Location"]
        self.busy()
        with self.server.connect() as client:
            client.send(head("GET", "/healthz")).reply()
            limits = resource.prlimit(pid, resource.RLIMIT_NOFILE)
            resource.prlimit(pid, resource.RLIMIT_NOFILE, (3, limits[1]))
            for child in self.children():
                os.kill(child, signal.SIGKILL)
            reply = client.send(post_message(RESULTANT, SMALL_IN_CHILD)).reply()
            self.assert_retry_later(reply, "no-process")
            client.send(head("DELETE", blocker)).reply()
            wait_until(lambda: f'no process","job":"{job[-32:]}' in self.server.log())
        resource.prlimit(pid, resource.RLIMIT_NOFILE, limits)
        self.assertEqual(self.server.get(f"{job}/result", {"Prefer": "wait=30"}).status, 200)

    def test_a_child_inherits_no_socket_store_or_key(self):
        secret = {"TRUNCRES_QUEUE_PASSWORD": "secret-1", "TRUNCRES_API_KEY": "secret-2"}
        self.start("--api-key", "secret-3", env=secret)
        headers = {"Authorization": "Bearer secret-3"}
        job = self.server.submit(RESULTANT, CUSP, headers).headers["Location"]
        result = self.server.get(f"{job}/result", headers | {"Prefer": "wait=30"})
        self.assertEqual(result.status, 200)
        # The one that takes their place is started beside open connections and an open store.
        killed = self.children()
        for child in killed:
            os.kill(child, signal.SIGKILL)
        self.assertEqual(self.server.post(RESULTANT, SMALL_IN_CHILD, headers).status, 200)
        child = Path(f"/proc/{min(self.children() - killed)}")
        wait_until(lambda: sorted(os.listdir(child / "fd")) == ["0", "1", "2"])
        self.assertIn("memfd", os.readlink(child / "fd/2"))
        for name in "environ", "cmdline":
            self.assertNotIn(b"secret", (child / name).read_bytes())

    @unittest.skipIf(SANITIZED, "the sanitizers map terabytes")
    def test_memory_that_nobody_counts_is_held_to_the_budget(self):
        self.start("--memory", "8MiB")
        reply = self.server.post(RESULTANT, HUNGRY_IN_NTL)
        self.assertEqual(reply.problem, (422, "limit-exceeded"))
        self.assertRegex(reply.json["detail"], "memory .* over the limit of 5.5 MiB")
        self.assertEqual((self.server.metric(CRASHES), self.server.metric(ADMITTED)), (0, 0))
        self.assert_computing()

    @unittest.skipIf(SANITIZED, "the sanitizers map terabytes")
    def test_work_that_passes_its_grant_starts_again_with_more(self):
        self.start("--memory", "1GiB")
        connection = self.submit(HUNGRY_IN_NTL)
        wait_until(lambda: self.server.metric(ADMITTED) >= 64 << 20)
        self.busy()
        self.assertFalse(connection.has_input())
        self.assertEqual(self.server.metric(CRASHES), 0)


class CommandLine(unittest.TestCase):
    def command(self, request, *flags):
        members = [f"--{name}={value}" for name, value in request.items() if len(name) > 1]
        process = subprocess.Popen(
            [BINARY, "resultant", request["P"], request["Q"], *members, *flags],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def assert_fails(self, process, words):
        output, errors = process.communicate(timeout=PATIENCE)
        self.assertEqual((process.returncode, output), (1, ""))
        self.assertRegex(errors, words)

    def test_an_abort_is_a_message_and_status_1(self):
        for flags, words in [((), "^truncres: .* aborted\n$"), (["--json"], "computation-crashed")]:
            process = self.command(ENDLESS_IN_NTL, *flags)
            (child,) = busy_children(process.pid)
            resource.prlimit(child, resource.RLIMIT_CORE, (0, 0))
            os.kill(child, signal.SIGABRT)
            self.assert_fails(process, words)

    def test_the_timeout_holds_in_any_library(self):
        self.assert_fails(self.command(ENDLESS_IN_NTL, "--timeout=0.2"), "deadline")

    @unittest.skipIf(SANITIZED, "the sanitizers map terabytes")
    def test_the_limit_on_memory_holds_in_any_library(self):
        self.assert_fails(self.command(HUNGRY_IN_NTL, "--max-memory=1MiB"), "limit of 1 MiB")

    def test_the_child_ends_with_a_killed_command(self):
        process = self.command(ENDLESS_IN_NTL)
        (child,) = busy_children(process.pid)
        process.kill()
        wait_until(lambda: not is_alive(child))
