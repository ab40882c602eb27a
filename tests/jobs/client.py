"""Jobs as a client handles them, and work whose answer can be checked without the service."""

import functools
import unittest

from harness import Process, Server, wait_until

ASYNC = {"Prefer": "respond-async"}
SMALL = {"P": "y^2 - x^3", "Q": "y^2 + x*y + x^2", "characteristic": 0, "k": 7}
SMALL_ANSWER = ["0", "0", "0", "0", "1", "1", "1"]
PRIME = 2**61 - 1


def power(degree, tag):
    """Res((y - a)^d, Q) = Q(a)^d, here with d^2 + 1 terms and at a cost of d^3."""
    return {"P": f"(y - 1 - x)^{degree}", "Q": f"y^{degree} + x + {tag}", "characteristic": PRIME}


def is_power(coefficients, degree, tag):
    """Compares the two polynomials at one point; a wrong one passes once in 10^13."""
    x, value = 0x123456789ABCDEF, 0
    for coefficient in reversed(coefficients):
        value = (value * x + int(coefficient)) % PRIME
    return value == pow(pow(1 + x, degree, PRIME) + x + tag, degree, PRIME)


@functools.cache
def degree_lasting(seconds):
    """The degree at which `power` takes about so long on one thread, in this build."""
    with Server("--threads", 1) as server:
        degree = 16
        while (
            taken := server.post("/v1/resultant", power(degree, 1)).json["seconds"]
        ) < seconds / 4:
            degree += degree // 2
        return round(degree * (seconds / taken) ** (1 / 3))


def worker(*flags, **options):
    return Process("worker", "--threads", 1, *flags, **options)


def patiently(send):
    """The first reply to send() that is no 503."""
    return wait_until(lambda: (reply := send()).status != 503 and reply)


class JobTest(unittest.TestCase):
    """Jobs are named by their paths."""

    def submit(self, server, body, headers=None, operation="resultant"):
        reply = server.submit(f"/v1/{operation}", body, headers)
        self.assertEqual(reply.status, 202, reply.body)
        return reply.headers["Location"]

    def await_state(self, server, job, state):
        return wait_until(lambda: (seen := server.get(job).json).get("state") == state and seen)

    def result(self, server, job, headers=None):
        """Waits for the job's end, through any outage."""
        headers = {"Prefer": "wait=5", **(headers or {})}
        return wait_until(
            lambda: (reply := server.get(f"{job}/result", headers)).status not in (409, 503)
            and reply
        )

    def assert_small_answer(self, server, job):
        self.assertEqual(self.result(server, job).json.get("coefficients"), SMALL_ANSWER)

    def submit_batch(self, server, tags):
        """Jobs of a few tenths of a second, by their tags."""
        degree = degree_lasting(0.3)

        def send(tag):
            headers = {**ASYNC, "Idempotency-Key": f"batch {tag}"}
            reply = patiently(lambda: server.post("/v1/resultant", power(degree, tag), headers))
            self.assertEqual(reply.status, 202, reply.body)
            return reply.headers["Location"]

        return {tag: send(tag) for tag in tags}

    def assert_batch_right(self, server, batch):
        """Returns the replies, whose `seconds` would tell two computations of a job apart."""
        replies = {tag: self.result(server, job) for tag, job in batch.items()}
        for tag, reply in replies.items():
            self.assertEqual(reply.status, 200, reply.body)
            self.assertTrue(is_power(reply.json["coefficients"], degree_lasting(0.3), tag), tag)
        return [reply.body for reply in replies.values()]
