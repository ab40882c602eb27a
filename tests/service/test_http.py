"""The protocol: framing, keep-alive, methods, and refusals of what is not quite HTTP."""

import random
import socket
from concurrent.futures import ThreadPoolExecutor

from case import ServiceCase
from harness import Server, chunked_message, head, post_message
from workloads import CUSP, FIELDS, RESULTANT, padded, sizable, solved

BODY_LIMIT = 1 << 20
HEADER_LIMIT = 4096


class Http(ServiceCase):
    @classmethod
    def setUpClass(cls):
        flags = "--threads", 2, "--max-body", BODY_LIMIT, "--max-header", HEADER_LIMIT
        cls.server = cls.enterClassContext(Server(*flags))

    def test_many_clients_over_many_fields_at_once(self):
        def client(seed):
            rng = random.Random(seed)
            with self.server.connect() as connection:
                for _ in range(25):
                    request, answer = solved(
                        rng, rng.choice(FIELDS), rng.randint(1, 6), rng.randint(1, 12)
                    )
                    reply = connection.send(post_message(RESULTANT, request)).reply()
                    self.assert_answer(reply, answer)

        with ThreadPoolExecutor(8) as clients:
            list(clients.map(client, range(8)))

    def test_pipelined_requests_are_answered_in_order(self):
        slow, answer = sizable(200, 500)
        connection = self.send(
            post_message(RESULTANT, slow)
            + b"\r\n"
            + post_message("/nowhere", CUSP)
            + head("GET", "/healthz")
            + post_message(RESULTANT, padded(CUSP, 100_000))
            + chunked_message(RESULTANT, CUSP, 5)
        )
        self.assert_answer(connection.reply(), answer)
        self.assertEqual(connection.reply().problem, (404, "not-found"))
        self.assertEqual(connection.reply().json, {"status": "ok"})
        self.assert_answer(connection.reply())
        self.assert_answer(connection.reply())

    def test_a_request_may_arrive_a_byte_at_a_time(self):
        connection = self.send(b"")
        for byte in chunked_message(RESULTANT, CUSP, 7):
            connection.send(bytes([byte]))
        self.assert_answer(connection.reply())

    def test_a_body_may_be_as_long_as_the_limit_and_no_longer(self):
        for frame in post_message, chunked_message:
            self.assert_answer(self.send(frame(RESULTANT, padded(CUSP, BODY_LIMIT))).reply())
            reply = self.send(frame(RESULTANT, padded(CUSP, BODY_LIMIT + 1))).reply()
            self.assertEqual(reply.problem, (413, "body-too-large"))
            self.assertIn(str(BODY_LIMIT), reply.json["detail"])

    def test_a_client_that_sends_a_huge_body_before_reading_gets_its_refusal(self):
        reply = self.server.post(RESULTANT, padded(CUSP, 30_000_000))
        self.assertEqual(reply.problem, (413, "body-too-large"))
        self.assertIn("30000000", reply.json["detail"])

    def test_expect_continue(self):
        def announce(length):
            headers = {"Content-Length": length, "Expect": "100-continue"}
            return self.send(head("POST", RESULTANT, headers))

        connection = announce(1000)
        self.assertEqual(connection.reply().status, 100)
        self.assert_answer(connection.send(padded(CUSP, 1000)).reply())
        connection = announce(BODY_LIMIT + 1)
        self.assertEqual(connection.reply().status, 413)
        self.assertTrue(connection.is_closed())

    def test_a_header_may_be_as_long_as_the_limit_and_no_longer(self):
        def status(size):
            spare = size - len(head("GET", "/healthz", {"A": "", "B": ""}))
            headers = {"A": "a" * (spare // 2), "B": "b" * (spare - spare // 2)}
            return self.send(head("GET", "/healthz", headers)).reply().status

        self.assertEqual([status(HEADER_LIMIT + n) for n in (0, 1, 1 << 20)], [200, 431, 431])
        reply = self.send(head("GET", "/" + "a" * 100_000)).reply()
        self.assertEqual(reply.problem, (431, "header-too-large"))

    def test_head_has_the_length_of_get_and_no_body(self):
        connection = self.send(head("HEAD", "/openapi.yaml") + head("GET", "/openapi.yaml?v=1"))
        length = connection.reply(with_body=False).headers["Content-Length"]
        document = connection.reply().body
        self.assertIn(b"openapi: 3", document)
        self.assertEqual(len(document), int(length))

    def test_a_wrong_method_is_told_the_right_ones(self):
        for method, path, allowed in [
            ("GET", RESULTANT, "POST"),
            ("OPTIONS", RESULTANT, "POST"),
            ("BREW", "/healthz", "GET, HEAD"),
        ]:
            reply = self.server.request(method, path)
            self.assertEqual(reply.problem, (405, "method-not-allowed"))
            self.assertEqual(reply.headers["Allow"], allowed)

    def test_a_target_may_name_the_host(self):
        self.assertEqual(self.send(head("GET", "http://localhost/healthz")).reply().status, 200)

    def test_the_connection_closes_when_the_client_wants_it_to(self):
        for request in head("GET", "/", {"Connection": "close"}), b"GET /healthz HTTP/1.0\r\n\r\n":
            connection = self.send(request)
            self.assertEqual(connection.reply().status, 200)
            self.assertTrue(connection.is_closed())

    def test_an_unclear_host_or_framing_is_refused_and_ends_the_connection(self):
        start = b"POST /v1/resultant HTTP/1.1\r\nHost: localhost\r\n"
        for request in [
            b"\x16\x03\x01\x02\x00\x01\r\n\r\n",
            b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n",
            start + b"No colon\r\n\r\n",
            start + b"Content-Length: -1\r\n\r\n",
            start + b"Content-Length: 99999999999999999999999\r\n\r\n",
            start + b"Content-Length: 2\r\nContent-Length: 3\r\n\r\n{} ",
            start + b"Content-Length: 2\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n",
            start + b"Transfer-Encoding: chunked\r\nContent-Length: 2\r\n\r\n0\r\n\r\n",
            start + b"Transfer-Encoding: gzip\r\n\r\n",
            start + b"Transfer-Encoding: chunked\r\n\r\nxyz\r\n",
            chunked_message(RESULTANT, CUSP, 9, {"Connection": "keep-alive"}).replace(
                b"1.1", b"1.0"
            ),
            b"GET /healthz HTTP/1.1\r\n\r\n",
            b"GET /healthz HTTP/1.1\r\nHost: a\r\nAccept: */*\r\nhost: a\r\n\r\n",
            b"GET /healthz HTTP/1.0\r\nHost: a\r\nHost: b\r\n\r\n",
            b"GET /healthz HTTP/1.1\r\nHost: a b\r\n\r\n",
            b"GET /healthz HTTP/1.1\r\nHost: a@b/c\r\n\r\n",
        ]:
            with self.subTest(request):
                connection = self.send(request + head("GET", "/healthz"))
                self.assertEqual(connection.reply().problem, (400, "malformed-request"))
                self.assertTrue(connection.is_closed())

    def test_endless_chunk_headers_and_trailers_are_refused(self):
        start = head("POST", RESULTANT, {"Transfer-Encoding": "chunked"})
        for rest in b"1;" + b"a" * 200_000, b"0\r\n" + b"A: b\r\n" * 50_000:
            self.assertEqual(self.send(start + rest).reply().status, 431)

    def test_a_body_that_ends_early_is_refused(self):
        connection = self.send(post_message(RESULTANT, padded(CUSP, 200))[:-1])
        connection.socket.shutdown(socket.SHUT_WR)
        self.assertEqual(connection.reply().problem, (400, "malformed-request"))

    def test_a_compressed_body_is_named_as_the_cause(self):
        reply = self.server.post(RESULTANT, b"\x1f\x8b", {"Content-Encoding": "gzip"})
        self.assertEqual(reply.problem, (415, "unsupported-encoding"))

    def test_accept_chooses_the_format(self):
        for accept, expected in {
            "*/*": "application/json",
            "text/html": "application/json",
            "application/json, text/plain, */*": "application/json",
            "text/plain;q=0": "application/json",
            "text/plain; q=0.5, */*": "application/json",
            "Text/Plain": "text/plain",
            "text/*": "text/plain",
            "*/*, text/plain; charset=utf-8": "text/plain",
            "application/json;q=0.9, text/plain": "text/plain",
        }.items():
            reply = self.server.post(RESULTANT, CUSP, {"Accept": accept})
            self.assertEqual(reply.headers.get_content_type(), expected, accept)

    def test_bad_settings_stop_the_start(self):
        self.assert_start_fails("cannot listen .* in use", "--port", self.server.port)
        self.assert_start_fails("--port must be", "--port", 65536)
        self.assert_start_fails("--memory must be", "--memory", 1000)
        self.assert_start_fails("--max-header must be", "--max-header", "1MiB")
        self.assert_start_fails("--log-level must be", "--log-level", "loud")
