"""Work stops at its deadline, or when its client goes. The load run measures how soon."""

import socket
import struct

from case import ADMITTED, QUEUED, RUNNING, ServiceCase
from harness import head
from workloads import ENDLESS, ENDLESS_IN_NTL, RESULTANT, padded, sizable


class Deadlines(ServiceCase):
    def assert_idle(self):
        for gauge in RUNNING, QUEUED, ADMITTED:
            self.await_metric(gauge, 0)
        request, answer = sizable(300, 1000)
        self.assert_answer(self.server.post(RESULTANT, request), answer)

    def test_a_timeout_stops_the_computation_and_keeps_the_connection(self):
        self.start("--threads", 2)
        connection = self.submit({**ENDLESS, "timeout": 0.2})
        self.assertEqual(connection.reply().problem, (504, "timeout"))
        self.assertEqual(connection.send(head("GET", "/healthz")).reply().status, 200)
        self.assert_idle()

    def test_a_long_test_of_an_extension_waits_for_a_thread_and_holds_up_nothing(self):
        self.start("--threads", 1)
        self.occupy()
        reply = self.server.post(RESULTANT, {**ENDLESS_IN_NTL, "timeout": 0.2})
        self.assertEqual(reply.problem, (504, "timeout"))
        waiting = self.submit(ENDLESS_IN_NTL)
        self.await_metric(QUEUED, 1)
        self.assert_serving()
        self.assertFalse(waiting.has_input())

    def test_the_server_caps_the_timeout(self):
        self.start("--timeout", 0.2)
        self.assertEqual(self.server.post(RESULTANT, ENDLESS).problem, (504, "timeout"))
        self.assertEqual(self.server.post(RESULTANT, {**ENDLESS, "timeout": 1e30}).status, 504)

    def test_a_timeout_ends_the_wait_in_the_queue(self):
        self.start("--threads", 1)
        self.occupy()
        for size in 1000, 1_000_000:
            reply = self.server.post(RESULTANT, padded({**ENDLESS, "timeout": 0.2}, size))
            self.assertEqual(reply.problem, (504, "timeout"))

    def test_a_computation_may_outlast_the_idle_timeout(self):
        self.start("--idle-timeout", 0.5)
        self.assertEqual(self.server.post(RESULTANT, {**ENDLESS, "timeout": 1}).status, 504)

    def test_a_hang_up_of_any_kind_stops_the_computation(self):
        self.start("--threads", 1)
        self.occupy().close()
        self.assert_idle()

        self.occupy().send(head("GET", "/healthz")).close()
        self.assert_idle()

        reset = self.occupy()
        reset.socket.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        reset.close()
        self.assert_idle()

        half_closed = self.occupy()
        half_closed.socket.shutdown(socket.SHUT_WR)
        self.assertEqual(half_closed.reply().problem, (503, "cancelled"))
        self.await_metric('truncres_http_requests_total{route="/v1/resultant",status="499"}', 4)

    def test_a_hang_up_frees_a_place_in_the_queue(self):
        self.start("--threads", 1)
        self.occupy()
        waiting = self.submit(ENDLESS)
        self.await_metric(QUEUED, 1)
        waiting.close()
        self.await_metric(QUEUED, 0)
