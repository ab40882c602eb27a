"""Clients that stall, trickle, do not read or come in crowds."""

import resource
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

from case import ADMITTED, ServiceCase
from harness import SANITIZED, chunked_message, head, post_message, wait_until
from workloads import CUSP, ENDLESS, RESULTANT, padded

# Quick to compute, with a reply that no socket buffer holds.
LONG_REPLY = {"P": "y - 1", "Q": "y - x", "characteristic": 7, "k": 3_000_000}


class Connections(ServiceCase):
    def test_silent_and_stalled_clients_time_out(self):
        self.start("--idle-timeout", 0.5)
        message = post_message(RESULTANT, CUSP)
        silent, in_head, in_body = map(self.send, (b"", message[:20], message[:-1]))
        self.assertTrue(silent.is_closed())
        for connection in in_head, in_body:
            self.assertEqual(connection.reply().problem, (408, "request-timeout"))
            self.assertTrue(connection.is_closed())

    def test_a_trickle_times_out_though_it_never_pauses(self):
        self.start("--idle-timeout", 0.5)
        for start in b"GET / HTTP/1.1\r\nA: ", head("POST", RESULTANT, {"Content-Length": 9999}):
            connection = self.send(start)
            wait_until(lambda: connection.send(b"1").has_input())
            self.assertEqual(connection.reply().problem, (408, "request-timeout"))

    def test_a_steady_upload_may_outlast_the_idle_timeout(self):
        self.start("--idle-timeout", 1.5)
        message = post_message(RESULTANT, padded(CUSP, 200_000))
        connection = self.send(b"")
        for start in range(0, len(message), 10_000):
            connection.send(message[start : start + 10_000])
            time.sleep(0.1)
        self.assert_answer(connection.reply())

    def test_a_reply_holds_memory_until_it_is_read(self):
        self.start()
        connection = self.submit(LONG_REPLY)
        wait_until(connection.has_input)
        held = self.server.metric(ADMITTED)
        self.assertEqual(held, len(connection.reply().body))
        self.await_metric(ADMITTED, 0)

    def test_a_client_that_does_not_read_is_dropped(self):
        self.start("--idle-timeout", 0.5)
        self.submit(LONG_REPLY)
        self.await_metric('truncres_http_requests_total{route="/v1/resultant",status="499"}', 1)
        self.await_metric(ADMITTED, 0)

    def test_stalled_uploads_do_not_hold_the_memory_that_they_announce(self):
        self.start("--memory", "16MiB")
        largest = padded(CUSP, self.server.get("/v1/limits").json["body_bytes"])
        for _ in range(20):
            self.send(post_message(RESULTANT, largest)[:1000])
        self.assert_answer(self.server.post(RESULTANT, largest))

    def test_a_chunked_upload_does_not_wait_for_running_work(self):
        self.start("--memory", "1GiB", "--threads", 2)
        self.submit(padded(ENDLESS, 100_000))
        wait_until(lambda: self.server.metric(ADMITTED) > 16 << 20)
        for size in 200_000, 40_000_000:
            self.assert_answer(self.send(chunked_message(RESULTANT, padded(CUSP, size))).reply())

    def test_a_chunked_upload_does_not_wait_for_stalled_ones(self):
        self.start("--memory", "1GiB", "--idle-timeout", 3600)
        body = padded(CUSP, 200_000)
        for frame in post_message, chunked_message:
            held = self.server.metric(ADMITTED)
            self.send(frame(RESULTANT, body)[:100_000])
            wait_until(lambda: self.server.metric(ADMITTED) > held)
        self.assert_answer(self.send(chunked_message(RESULTANT, body)).reply())

    def test_uploads_that_each_need_the_whole_share_all_finish(self):
        self.start("--memory", "8MiB")
        body = padded(CUSP, self.server.get("/v1/limits").json["body_bytes"])
        messages = [post_message(RESULTANT, body), chunked_message(RESULTANT, body)] * 4
        with ThreadPoolExecutor(len(messages)) as clients:
            for reply in clients.map(lambda message: self.send(message).reply(), messages):
                self.assert_answer(reply)
        self.await_metric(ADMITTED, 0)

    def test_past_the_limit_work_is_refused_and_probes_are_answered(self):
        self.start("--max-connections", 2, "--threads", 1)
        # Both come before any other connection, which could still hold a place after it is closed.
        busy, _ = self.submit(ENDLESS), self.submit(ENDLESS)
        wait_until(lambda: self.server.get("/v1/limits").status == 503)
        self.assert_retry_later(self.server.post(RESULTANT, CUSP), "too-many-connections")
        self.assertEqual(self.server.get("/healthz").status, 200)
        busy.close()
        wait_until(lambda: self.server.post(RESULTANT, CUSP).status == 200)

    def test_at_the_limit_the_longest_stalled_connection_makes_way(self):
        self.start("--max-connections", 3, "--idle-timeout", 3600)
        stalled = [self.send(b"") for _ in range(3)]
        wait_until(lambda: self.server.post(RESULTANT, CUSP).status == 200)
        self.assertTrue(stalled[0].is_closed())
        self.assertEqual(stalled[2].send(head("GET", "/v1/limits")).reply().status, 200)

    def test_probes_are_answered_behind_a_crowd_of_idle_sockets(self):
        # The sanitizers need descriptors of their own.
        for rlimits in [None] if SANITIZED else [None, {resource.RLIMIT_NOFILE: 64}]:
            self.start("--max-connections", 50, rlimits=rlimits)
            for _ in range(300):
                self.send(b"")
            for path in "/healthz", "/readyz":
                self.assertEqual(self.server.get(path).status, 200)
            self.assertNotIn("cannot accept", self.server.log())

    @unittest.skipIf(SANITIZED, "the sanitizers need descriptors of their own")
    def test_running_out_of_descriptors_passes(self):
        self.start("--idle-timeout", 3600, rlimits={resource.RLIMIT_NOFILE: 200})
        self.assertEqual(self.server.get("/v1/limits").json["connections"], 100)
        resource.prlimit(self.server.process.pid, resource.RLIMIT_NOFILE, (48, 48))
        crowd = [self.send(b"") for _ in range(100)]
        wait_until(lambda: "cannot accept" in self.server.log())
        for connection in crowd:
            connection.close()
        wait_until(lambda: self.server.post(RESULTANT, CUSP).status == 200)
        self.assertLess(self.server.log().count("cannot accept"), 1000)
