"""What SIGTERM does to the work in flight."""

import signal

from case import ServiceCase
from harness import PATIENCE, encode, head, wait_until
from workloads import CUSP, RESULTANT


class Shutdown(ServiceCase):
    def terminate(self):
        self.assertEqual(self.server.get("/readyz").status, 200)
        self.server.process.terminate()
        wait_until(lambda: self.server.get("/readyz").status == 503)

    def assert_exit(self, status):
        self.assertEqual(self.server.process.wait(PATIENCE), status)

    def test_work_in_flight_finishes_and_new_work_is_refused(self):
        self.start("--grace", 3600)
        body = encode(CUSP)
        headers = {"Content-Length": len(body), "Expect": "100-continue"}
        in_flight = self.send(head("POST", RESULTANT, headers))
        self.assertEqual(in_flight.reply().status, 100)
        self.terminate()
        self.server.process.terminate()

        self.assert_retry_later(self.server.post(RESULTANT, CUSP), "draining")
        self.assertEqual(self.server.get("/healthz").status, 200)
        reply = in_flight.send(body).reply()
        self.assert_answer(reply)
        self.assertEqual(reply.headers["Connection"], "close")
        self.assert_exit(0)

    def test_work_past_the_grace_period_is_told_to_retry(self):
        self.start("--grace", 0.2)
        busy = self.occupy()
        self.server.process.terminate()
        self.assert_retry_later(busy.reply(), "cancelled")
        self.assert_exit(0)

    def test_idle_connections_do_not_delay_the_exit(self):
        self.start("--grace", 3600, "--idle-timeout", 3600)
        self.send(b"")
        self.send(head("GET", "/healthz")).reply()
        self.server.process.send_signal(signal.SIGINT)
        self.assert_exit(0)

    def test_a_stalled_upload_does_not_outlast_the_grace_period(self):
        self.start("--grace", 0.1, "--idle-timeout", 3600)
        self.send(head("POST", RESULTANT, {"Content-Length": 9, "Expect": "100-continue"})).reply()
        self.assertEqual(self.server.stop(), 0)
