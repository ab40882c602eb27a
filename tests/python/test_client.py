"""The client's jobs, keys and failures. test_results.py compares its answers."""

import http.server
import os
import signal
import tempfile
import threading
from unittest import mock

import truncres
from harness import Server, wait_until
from python_case import CUSP, PythonCase
from workloads import ENDLESS

RUNNING = "truncres_stored_jobs_running"


def all_work_counts_as_long():
    return mock.patch("truncres._client._DIRECT_BYTES", 0)


class Jobs(PythonCase):
    @classmethod
    def setUpClass(cls):
        cls.server = cls.enterClassContext(Server())
        cls.client = truncres.Client(cls.server.url + "/")

    def test_a_job_gives_the_result_and_its_progress(self):
        reports = []
        with all_work_counts_as_long():
            found = self.client.resultant(*CUSP, progress=reports.append)
            with self.refused("never closed"):
                self.client.resultant("(y", "y")
        self.assertEqual(found, truncres.resultant(*CUSP))
        self.assertEqual((reports[0], reports[-1]), (0, 1))

    def test_ctrl_c_cancels_the_job(self):
        def interrupt():
            wait_until(lambda: self.server.metric(RUNNING) == 1)
            os.kill(os.getpid(), signal.SIGINT)

        signal.signal(signal.SIGINT, signal.default_int_handler)
        thread = threading.Thread(target=interrupt)
        with self.assertRaises(KeyboardInterrupt):
            self.client.resultant(**ENDLESS, progress=lambda _: thread.ident or thread.start())
        wait_until(lambda: self.server.metric(RUNNING) == 0, 10)

    def test_a_job_that_runs_out_of_time(self):
        with self.assertRaises(truncres.DeadlineExceeded):
            self.client.resultant(**ENDLESS, timeout=0.3)

    def test_a_job_outlives_a_restart(self):
        data = self.enterContext(tempfile.TemporaryDirectory())
        first = self.enterContext(Server("--data-dir", data))
        successors = []

        def restart(_):
            if not first.killed:
                first.kill()
                start = threading.Timer(
                    0.1, lambda: successors.append(Server("--data-dir", data, "--port", first.port))
                )
                start.start()

        with all_work_counts_as_long():
            found = truncres.Client(first.url).resultant(*CUSP, progress=restart)
        self.enterContext(wait_until(lambda: successors)[0])
        self.assertEqual(found.valuation, 4)

    def test_without_a_store_the_call_is_direct(self):
        with Server("--data-dir", "/dev/null/jobs") as server, all_work_counts_as_long():
            self.assertEqual(truncres.Client(server.url).multiplicity(*CUSP), 4)


class Access(PythonCase):
    def test_keys_and_limits(self):
        key = "0123456789abcdef0123"
        with Server("--api-key", key, "--max-body", 4096) as server:
            client = truncres.Client(server.url, api_key=key + "\n")
            self.assertEqual(client.multiplicity(*CUSP), 4)
            self.assertNotIn(key, repr(client))
            with self.assertRaises(truncres.LimitExceeded):
                client.resultant([[1] * 9999], "y")
            with self.assertRaises(truncres.Error) as caught:
                truncres.Client(server.url).multiplicity(*CUSP)
            self.assertEqual(caught.exception.status, 401)

    def test_bad_arguments(self):
        for url in ("localhost:8080", "ftp://localhost", "http://", "http://me:word@localhost"):
            with self.subTest(url), self.refused("url"):
                truncres.Client(url)
        with self.refused("api_key"):
            truncres.Client("http://localhost", api_key="two\nlines")

    def test_a_server_that_is_not_truncres(self):
        class Stranger(http.server.BaseHTTPRequestHandler):
            def do_POST(self):
                self.rfile.read(int(self.headers["Content-Length"]))
                self.send_response_only(int(self.path.split("/")[1]))
                self.end_headers()
                self.wfile.write(b"<html>")

        with http.server.HTTPServer(("127.0.0.1", 0), Stranger) as stranger:
            for status, words in [(200, "does not answer as"), (302, "302"), (502, "502")]:
                threading.Thread(target=stranger.handle_request).start()
                client = truncres.Client(f"http://127.0.0.1:{stranger.server_port}/{status}")
                with self.subTest(status), self.assertRaisesRegex(truncres.Error, words):
                    client.multiplicity(*CUSP)
