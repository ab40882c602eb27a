"""What clients see of jobs, which must be the same with either store."""

import datetime
import json
import time

import client
from brokers import Broker
from client import ASYNC, SMALL, SMALL_ANSWER
from harness import Server, post_message, wait_until
from processes import busy_children
from workloads import ENDLESS, KNOWN

TEXT = {"Accept": "text/plain"}


def without_time(reply):
    document = reply.json
    document.pop("seconds", None)
    return reply.status, reply.headers["Content-Type"], document


class Routes(client.JobTest):
    def start(self, *job_flags, server_flags=()):
        """A server whose jobs are computed on one thread."""
        raise NotImplementedError

    def test_every_operation_gives_what_the_direct_call_does(self):
        server = self.start()
        requests = [(f"/v1/{name}", SMALL) for name in ("resultant", "pseudo-inverse", "inspect")]
        requests += [("/v1/discriminant", SMALL | {"Q": None}), ("/v1/leading-term", SMALL)]
        for path, body in requests + [(path, body) for path, body, _ in KNOWN]:
            with self.subTest(path=path, body=body):
                job = self.submit(server, body, operation=path.removeprefix("/v1/"))
                direct = server.post(path, body)
                self.assertEqual(direct.status, 200)
                self.assertEqual(without_time(self.result(server, job)), without_time(direct))
                if path != "/v1/inspect":
                    text = server.post(path, body, TEXT).body
                    self.assertEqual(self.result(server, job, TEXT).body, text)

    def test_the_format_is_that_of_the_fetch_or_else_of_the_submission(self):
        server = self.start()
        direct = server.post("/v1/resultant", SMALL, TEXT)
        plain, textual = self.submit(server, SMALL), self.submit(server, SMALL, TEXT)
        for reply in self.result(server, plain, TEXT), self.result(server, textual):
            self.assertEqual(reply.body, direct.body)
            self.assertEqual(reply.headers["Content-Type"], direct.headers["Content-Type"])
        reply = self.result(server, textual, {"Accept": "application/json"})
        self.assertEqual(reply.json["coefficients"], SMALL_ANSWER)

    def test_a_fetch_weighs_accept_as_a_direct_call_does(self):
        server = self.start()
        job = self.submit(server, SMALL, TEXT)
        for accept, expected in {
            "*/*": "text/plain",
            "image/png": "text/plain",
            "application/json;q=0": "text/plain",
            "application/json;q=0, */*": "text/plain",
            "application/json-seq": "text/plain",
            "text/plain;q=0.9, application/json;q=0.5": "text/plain",
            "text/plain;q=0.5, application/json;q=0.9": "application/json",
            "text/plain;q=0, */*": "application/json",
            "application/*": "application/json",
            "Application/JSON": "application/json",
        }.items():
            with self.subTest(accept):
                reply = self.result(server, job, {"Accept": accept})
                self.assertEqual(reply.headers.get_content_type(), expected)

    def test_no_reply_about_a_job_may_be_cached(self):
        server = self.start()
        accepted = server.post("/v1/resultant", SMALL, ASYNC)
        job = accepted.headers["Location"]
        result, removed = self.result(server, job), server.request("DELETE", job)
        for reply in accepted, result, removed, server.get(job):
            self.assertEqual(reply.headers.get_all("Cache-Control"), ["no-store"])
            self.assertIn("Accept", ", ".join(reply.headers.get_all("Vary")).split(", "))

    def test_wait_holds_the_reply_until_the_job_ends_or_time_is_up(self):
        server = self.start()
        reply = server.post("/v1/resultant", SMALL, {"Prefer": "respond-async, wait=50"})
        job = reply.json
        self.assertEqual((reply.status, job["state"], job["progress"]), (202, "succeeded", 1))
        self.assertRegex(job["id"], "^[0-9a-f]{32}$")
        self.assertEqual(reply.headers["Location"], f"/v1/jobs/{job['id']}")
        self.assertEqual(server.get(job["result"]).json["coefficients"], SMALL_ANSWER)
        ended, expires = (datetime.datetime.fromisoformat(job[t]) for t in ("ended", "expires"))
        self.assertEqual(expires - ended, datetime.timedelta(days=1))

        endless = self.submit(server, ENDLESS, {"Prefer": "respond-async, wait=0.1"})
        self.assertEqual(server.request("DELETE", endless).json["state"], "cancelled")
        self.assertEqual(server.post("/v1/resultant", SMALL, {"Prefer": "wait=5"}).status, 200)

    def test_an_invalid_request_is_refused_at_once(self):
        server = self.start()
        for body in (
            "{",
            {**SMALL, "characteristic": 6},
            {**SMALL, "P": "y +"},
            {**SMALL, "k": 2**40},
        ):
            direct, reply = (server.post("/v1/resultant", body, h) for h in ({}, ASYNC))
            self.assertIn(direct.status, (400, 422))
            self.assertEqual((reply.status, reply.body), (direct.status, direct.body))

    def test_a_job_shows_progress_and_is_cancelled_and_removed(self):
        server = self.start()
        running, queued = self.submit(server, ENDLESS), self.submit(server, ENDLESS)
        last = self.submit(server, SMALL)
        wait_until(lambda: 0 < server.get(running).json["progress"] < 1)
        self.assertEqual(server.get(queued).json["state"], "queued")
        for job in queued, running:
            self.assertEqual(server.get(f"{job}/result").problem, (409, "job-not-ended"))
            self.assertEqual(server.request("DELETE", job).json["state"], "cancelled")
            self.assertEqual(server.get(f"{job}/result").problem, (409, "job-cancelled"))
        self.assert_small_answer(server, last)

        for job in running, last:
            self.assertEqual(server.request("DELETE", job).status, 204)
        for job in running, last, "/v1/jobs/*", "/v1/jobs/'%20OR%201":
            for method, path in ("GET", job), ("GET", f"{job}/result"), ("DELETE", job):
                self.assertEqual(server.request(method, path).problem, (404, "job-not-found"))

    def test_jobs_have_a_time_limit_of_their_own(self):
        server = self.start("--job-timeout", 1, server_flags=("--timeout", 0.5))
        for body, least in ({**ENDLESS, "timeout": 0.3}, 0.3), (ENDLESS, 1):
            job = self.submit(server, body)
            reply = self.result(server, job)
            self.assertEqual(reply.problem, (504, "timeout"))
            seen = server.get(job).json
            self.assertEqual((seen["state"], seen["error"]), ("failed", reply.json))
            started, ended = (
                datetime.datetime.fromisoformat(seen[t]) for t in ("started", "ended")
            )
            self.assertGreaterEqual((ended - started).total_seconds(), least - 0.002)

    def test_jobs_and_idempotency_keys_belong_to_an_api_key(self):
        server = self.start(server_flags=("--api-key", "first-api-key,second-api-key"))
        ann, bob = (
            {"Authorization": f"Bearer {key}-api-key", "Idempotency-Key": "same"}
            for key in ("first", "second")
        )
        job = self.submit(server, SMALL, ann)
        self.assertEqual(self.submit(server, SMALL, ann), job)
        self.assertNotEqual(self.submit(server, SMALL, bob), job)
        reused = server.post("/v1/resultant", {**SMALL, "k": 8}, {**ASYNC, **ann})
        self.assertEqual(reused.problem, (422, "idempotency-key-reused"))
        too_long = server.post(
            "/v1/resultant", SMALL, {**ASYNC, **ann, "Idempotency-Key": "k" * 256}
        )
        self.assertEqual(too_long.problem, (400, "invalid-idempotency-key"))

        for method, path in ("GET", job), ("GET", f"{job}/result"), ("DELETE", job):
            self.assertEqual(server.request(method, path, None, bob).status, 404)
            self.assertEqual(server.request(method, path).status, 401)
        self.assertEqual(self.result(server, job, ann).json["coefficients"], SMALL_ANSWER)

    def test_requests_and_results_may_be_larger_than_a_message(self):
        server = self.start()
        row = [str(pow(3, i, client.PRIME)) for i in range(70_000)]
        body = {"P": "y", "Q": {"dense": [row, [1]]}, "characteristic": client.PRIME}
        self.assertGreater(len(json.dumps(body)), 2**20)
        self.assertTrue(self.result(server, self.submit(server, body)).json["coefficients"] == row)

    def test_ended_jobs_expire_and_give_their_room_back(self):
        server = self.start("--job-ttl", 0.2, "--max-job-bytes", "1MiB")
        self.assertEqual(server.get("/v1/limits").json["job_store_bytes"], 2**20)
        padded = json.dumps(SMALL) + " " * 400_000
        blocker, waiting = self.submit(server, ENDLESS), self.submit(server, padded)
        refused = server.post("/v1/resultant", padded, ASYNC)
        self.assertEqual(refused.problem, (503, "job-store-full"))
        self.assertIn("Retry-After", refused.headers)
        wait_until(lambda: server.metric("truncres_job_store_bytes") > 400_000)

        server.request("DELETE", blocker)
        wait_until(lambda: server.get(waiting).status == 404)
        wait_until(lambda: server.metric("truncres_job_store_bytes") < 100_000)
        self.submit(server, padded)


class Embedded(Routes):
    def start(self, *job_flags, server_flags=()):
        return self.enterContext(Server("--threads", 1, *job_flags, *server_flags))

    def test_time_in_the_queue_does_not_count_against_a_job_that_was_paused(self):
        server = self.start()
        with server.connect() as direct:
            direct.send(post_message("/v1/resultant", ENDLESS))
            busy_children(server.process.pid)
            # Its reading outlasts the short slices, in which the wait for a thread begins.
            slow = {**SMALL, "P": "(x+y+1)^200 - (x+y+1)^200 + y^2 - x^3", "timeout": 2}
            job = self.submit(server, {**slow, "characteristic": 2**61 - 1})
            self.await_state(server, job, "running")
            time.sleep(2.1)
        self.assert_small_answer(server, job)


class Queued(Routes):
    def start(self, *job_flags, server_flags=()):
        queue = "--queue", self.enterContext(Broker()).url
        self.enterContext(client.worker(*queue, *job_flags))
        return self.enterContext(Server("--threads", 1, *queue, *job_flags, *server_flags))


del Routes
