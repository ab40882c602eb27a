"""What the tests of the service's behaviour have in common."""

import unittest

from harness import Server, post_message, wait_until
from workloads import CUSP, CUSP_COEFFICIENTS, ENDLESS, RESULTANT

RUNNING = "truncres_computations_running"
QUEUED = "truncres_computations_queued"
ADMITTED = "truncres_memory_admitted_bytes"


class ServiceCase(unittest.TestCase):
    server: Server

    def start(self, *flags, **options):
        self.server = self.enterContext(Server(*flags, **options))

    def send(self, data):
        """A new connection on which `data` has been sent."""
        return self.enterContext(self.server.connect()).send(data)

    def submit(self, request):
        return self.send(post_message(RESULTANT, request))

    def await_metric(self, name, value):
        wait_until(lambda: self.server.metric(name) == value)

    def occupy(self):
        """Takes a thread of an idle server until the connection returned is closed."""
        connection = self.submit(ENDLESS)
        # Admitted memory tells the computation from the reading that comes before it.
        wait_until(lambda: self.server.metric(ADMITTED) > 16 << 20)
        return connection

    def assert_answer(self, reply, coefficients=CUSP_COEFFICIENTS):
        self.assertEqual(reply.status, 200, reply.body)
        self.assertTrue(reply.json["coefficients"] == coefficients, reply.body[:500])

    def assert_serving(self, headers=None):
        self.assert_answer(self.server.post(RESULTANT, CUSP, headers))

    def assert_retry_later(self, reply, problem):
        self.assertEqual(reply.problem, (503, problem))
        self.assertGreater(int(reply.headers["Retry-After"]), 0)

    def assert_start_fails(self, message, *flags, **options):
        with self.assertRaisesRegex(RuntimeError, message):
            self.start(*flags, **options)
