"""Who gets the threads and the memory, and in what order."""

import resource
import unittest
from concurrent.futures import ThreadPoolExecutor

from case import ADMITTED, QUEUED, RUNNING, ServiceCase
from harness import SANITIZED, wait_until
from workloads import CUSP, ENDLESS, RESULTANT, padded, sizable

LENT = "truncres_threads_lent"


class Admission(ServiceCase):
    def estimate(self, request):
        return self.server.post("/v1/inspect", request).json["estimate"]["memory_bytes"]

    def post_together(self, bodies):
        with ThreadPoolExecutor(len(bodies)) as clients:
            return list(clients.map(self.server.post, [RESULTANT] * len(bodies), bodies))

    def test_a_full_queue_refuses_large_work_and_nothing_else(self):
        self.start("--threads", 1, "--max-queue", 2)
        self.occupy()
        for waiting in 1, 2:
            self.submit(ENDLESS)
            self.await_metric(QUEUED, waiting)
        self.assert_retry_later(self.server.post(RESULTANT, ENDLESS), "queue-full")
        self.assertEqual(self.server.get("/healthz").status, 200)
        # On a crowded machine even a small request can overrun its turn, and meet the full queue.
        self.assert_answer(
            wait_until(lambda: (r := self.server.post(RESULTANT, CUSP)).status != 503 and r)
        )

    def test_a_long_body_is_read_while_every_thread_is_taken(self):
        self.start("--threads", 1)
        self.occupy()
        self.assert_answer(self.server.post(RESULTANT, padded(CUSP, 300_000)))
        invalid = padded({**CUSP, "characteristic": 6}, 300_000)
        self.assertEqual(self.server.post(RESULTANT, invalid).status, 422)

    def test_shorter_work_passes_longer_work_in_the_queue(self):
        self.start("--threads", 1)
        busy = self.occupy()
        self.submit(ENDLESS)
        request, answer = sizable(200, 500, 2**255 - 19)
        shorter = self.submit(request)
        self.await_metric(QUEUED, 2)
        busy.close()
        self.assert_answer(shorter.reply(), answer)

    def test_a_lone_computation_borrows_idle_threads_and_returns_them(self):
        self.start("--threads", 2)
        self.occupy()
        self.await_metric(LENT, 1)
        for _ in range(2):
            self.submit(ENDLESS)
        wait_until(lambda: list(map(self.server.metric, (RUNNING, QUEUED, LENT))) == [2, 1, 0])

    def test_work_that_can_never_fit_is_refused_with_its_estimate(self):
        self.start("--memory", "16MiB")
        reply = self.server.post(RESULTANT, sizable(3000, 30000)[0])
        self.assertEqual(reply.problem, (422, "limit-exceeded"))
        self.assertRegex(reply.json["detail"], r"\d [MG]iB.* 11 MiB")

    def test_work_that_fits_later_waits_for_memory(self):
        self.start()
        self.start("--threads", 2, "--memory", 2 * self.estimate(ENDLESS))
        first = self.occupy()
        second = self.submit(ENDLESS)
        self.await_metric(QUEUED, 1)
        self.assert_serving()
        self.assertFalse(second.has_input())
        first.close()
        wait_until(lambda: list(map(self.server.metric, (RUNNING, QUEUED))) == [1, 0])

    def test_bodies_and_work_that_overfill_the_budget_all_get_their_turn(self):
        request, answer = sizable(200, 2000)
        self.start()
        budget = max(2 * self.estimate(request), 8 << 20)
        self.start("--threads", 3, "--memory", budget)
        for reply in self.post_together([padded(request, budget // 5)] * 6):
            self.assert_answer(reply, answer)
        self.await_metric(ADMITTED, 0)

    def test_work_that_outgrows_its_estimate_takes_more_or_fails_cleanly(self):
        request = {"P": "y^120 - x^1001", "Q": "y^121 - x^1000*(1+y)", "characteristic": 998244353}
        self.start()
        self.assertEqual(self.server.post("/v1/leading-term", request).json["valuation"], 120000)
        self.start("--memory", "8MiB")
        self.assertEqual(
            self.server.post("/v1/leading-term", request).problem, (422, "limit-exceeded")
        )
        self.await_metric(ADMITTED, 0)

    @unittest.skipIf(SANITIZED, "the sanitizers map terabytes")
    def test_the_default_budget_keeps_within_a_cap_on_memory(self):
        cap = 500 << 20
        self.start("--threads", 2, rlimits={resource.RLIMIT_AS: cap})
        self.assertLess(self.server.get("/v1/limits").json["memory_budget_bytes"], cap)
        cases = [sizable(degree, 8 * degree) for degree in (100, 200, 300, 400, 600, 2000)] * 2
        cases.append(sizable(500_000, 2000))
        replies = self.post_together([request for request, _ in cases])
        self.assertEqual({reply.status for reply in replies}, {200, 422})
        for reply, (_, answer) in zip(replies, cases):
            if reply.status == 200:
                self.assert_answer(reply, answer)

    def test_each_limit_is_a_flag_and_is_shown(self):
        shown_as = {
            "--threads": ("threads", 3),
            "--memory": ("memory_budget_bytes", 100_000_000),
            "--timeout": ("timeout_seconds", 12.5),
            "--max-body": ("body_bytes", 5000),
            "--max-header": ("header_bytes", 2000),
            "--max-nesting": ("nesting", 20),
            "--max-degree": ("degree", 30),
            "--max-k": ("k", 40),
            "--max-prime-bits": ("prime_bits", 50),
            "--max-number-bits": ("number_bits", 600),
            "--max-expansion": ("expansion_bytes", 6000),
            "--max-connections": ("connections", 70),
            "--max-queue": ("queue_length", 80),
            "--idle-timeout": ("idle_timeout_seconds", 90),
            "--min-rate": ("min_bytes_per_second", 100),
        }
        self.start(*(word for flag, (_, value) in shown_as.items() for word in (flag, value)))
        limits = self.server.get("/v1/limits").json
        self.assertEqual(
            {name: limits[name] for name, _ in shown_as.values()}, dict(shown_as.values())
        )
        self.assertEqual(
            self.server.post(RESULTANT, {**CUSP, "k": 41}).problem, (422, "limit-exceeded")
        )
