"""The log, the metrics and request ids."""

import json
import os

from case import ServiceCase
from harness import head
from workloads import CUSP, RESULTANT


class Observability(ServiceCase):
    def logged_requests(self):
        self.server.stop()
        lines = [json.loads(line) for line in self.server.log().splitlines()]
        return [line for line in lines if line["message"] == "request"]

    def test_each_request_has_one_line_that_its_id_finds(self):
        self.start()
        replies = [
            self.server.post(RESULTANT, CUSP),
            self.server.post(RESULTANT, "{"),
            self.send(b'GET /"}{\\\xff%v HTTP/1.1\r\nHost: a\r\n\r\n').reply(),
            self.send(b"\0\r\n\r\n").reply(),
        ]
        lines = self.logged_requests()
        self.assertEqual(
            [(line["request_id"], line["status"], line["bytes_out"]) for line in lines],
            [(reply.headers["X-Request-Id"], reply.status, len(reply.body)) for reply in replies],
        )
        self.assertEqual(len({line["request_id"] for line in lines}), len(replies))
        self.assertEqual(
            [lines[0][name] for name in ("level", "peer", "method", "path", "bytes_in")],
            ["info", "127.0.0.1", "POST", RESULTANT, len(json.dumps(CUSP))],
        )
        self.assertEqual(lines[2]["path"], '/"}{\\\ufffd%v')

    def test_a_clients_id_is_kept_if_it_is_plain(self):
        self.start()
        for sent, kept in ("trace-7f.1", True), ("a b", False), ('"', False), ("x" * 999, False):
            reply = self.server.get("/healthz", {"X-Request-Id": sent})
            self.assertEqual(reply.headers["X-Request-Id"] == sent, kept, sent)

    def test_the_log_level_silences_requests(self):
        self.start(env={"TRUNCRES_LOG_LEVEL": "warning"})
        self.assert_serving()
        self.assertEqual(self.logged_requests(), [])

    def test_a_log_that_nobody_reads_holds_up_neither_requests_nor_the_exit(self):
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, writer)
        self.start(stderr=writer)
        connection = self.send(b"")
        for _ in range(100):
            connection.send(head("GET", "/healthz") * 100)
            self.assertEqual({connection.reply().status for _ in range(100)}, {200})
        self.assertGreater(self.server.metric("truncres_log_lines_dropped_total"), 0)

    def test_a_log_whose_reader_has_gone_does_no_harm(self):
        reader, writer = os.pipe()
        self.start(stderr=writer)
        os.close(reader)
        os.close(writer)
        self.assert_serving()

    def test_requests_are_counted_and_timed_by_route(self):
        self.start()
        for body in CUSP, CUSP, {}:
            self.server.post(RESULTANT, body)
        for path in "/a", "/b":
            self.server.get(path)
        for sample, value in {
            'requests_total{route="/v1/resultant",status="200"}': 2,
            'requests_total{route="/v1/resultant",status="422"}': 1,
            'requests_total{route="unmatched",status="404"}': 2,
            'request_duration_seconds_bucket{route="/v1/resultant",le="300"}': 3,
        }.items():
            self.assertEqual(self.server.metric("truncres_http_" + sample), value, sample)
