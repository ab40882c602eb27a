"""Brokers that are far away, busy, of a later version, or refuse their clients for a while."""

import signal
import socket
from concurrent.futures import ThreadPoolExecutor

import client
from brokers import Broker
from client import ASYNC, SMALL, patiently
from harness import PATIENCE, Server, wait_until
from proxy import Proxy
from workloads import ENDLESS


class BrokerLink(client.JobTest):
    def serve(self, url, *flags):
        return self.enterContext(Server("--queue", url, *flags))

    def work(self, url, *flags):
        return self.enterContext(client.worker("--queue", url, "--grace", 0, *flags))

    def assert_takes_a_job(self, server):
        reply = patiently(lambda: server.post("/v1/resultant", SMALL, ASYNC))
        self.assert_small_answer(server, reply.headers["Location"])

    def test_a_distant_worker_takes_only_the_job_that_it_starts(self):
        broker = self.enterContext(Broker())
        proxy = self.enterContext(Proxy(broker, delay=0.01))
        server = self.serve(broker.url)
        self.work(proxy.url)
        wait_until(lambda: proxy.sent.count(b"CONSUMER.MSG.NEXT") >= 10)
        endless = self.submit(server, ENDLESS)
        others = [self.submit(server, SMALL) for _ in range(3)]
        self.await_state(server, endless, "running")
        self.assertEqual(broker.consumer()["num_pending"], len(others))

        self.work(proxy.url)
        for job in others:
            self.assert_small_answer(server, job)
        for job in endless, *others:
            self.assertEqual(server.get(job).json["attempts"], 1)
        self.assertEqual(broker.consumer()["delivered"]["consumer_seq"], 1 + len(others))

    def test_credentials_that_were_refused_for_a_while_work_again(self):
        broker = self.enterContext(Broker("authorization { user: u, password: right }"))
        credentials = "--queue-user", "u", "--queue-password", "right"
        server = self.serve(broker.url, *credentials)
        accepted = self.submit(server, SMALL)

        def restart_with(old, new):
            broker.kill()
            broker.configuration.write_text(broker.configuration.read_text().replace(old, new))
            broker.start()

        restart_with("password: right", "password: other")
        wait_until(lambda: broker.log.read_text().count("authentication error") >= 2)
        self.assertEqual(server.get(accepted).problem, (503, "job-store-unavailable"))
        restart_with("password: other", "password: right")
        self.work(broker.url, *credentials)
        self.assert_small_answer(server, accepted)

        restart_with("password: right", "password: other")
        wait_until(lambda: broker.log.read_text().count("authentication error") >= 6)
        restart_with("password: other", "password: right")
        self.assert_takes_a_job(server)

    def test_a_broker_with_no_connection_to_spare_is_tried_again(self):
        broker = self.enterContext(Broker("max_connections: 2"))
        address = "127.0.0.1", broker.port
        occupants = [self.enterContext(socket.create_connection(address, PATIENCE)) for _ in "12"]
        for occupant in occupants:
            occupant.sendall(b'CONNECT {"verbose":false}\r\nPING\r\n')
            with occupant.makefile("rb") as lines:
                self.assertIn(b"PONG\r\n", lines)
        server, worker = self.serve(broker.url), self.work(broker.url)
        wait_until(lambda: "worker started" in worker.log())
        self.assertEqual(server.post("/v1/resultant", SMALL, ASYNC).status, 503)
        for occupant in occupants:
            occupant.close()
        self.assert_takes_a_job(server)

    def test_a_broker_that_is_silent_at_first_is_tried_again(self):
        broker = self.enterContext(Broker())
        broker.process.send_signal(signal.SIGSTOP)
        worker, server = self.work(broker.url), self.serve(broker.url)
        wait_until(lambda: "worker started" in worker.log())
        broker.process.send_signal(signal.SIGCONT)
        self.assert_takes_a_job(server)

    def test_the_conflict_code_of_later_brokers_is_no_error(self):
        def as_version_2_11(line):
            return line.replace(b'"err_code":10071', b'"err_code":10164')

        broker = self.enterContext(Broker())
        proxy = self.enterContext(Proxy(broker, delay=0.005, rewrite=as_version_2_11))
        server = self.serve(proxy.url)
        conflicts_at_start = proxy.received.count(b'"err_code":10164')

        def race_for(key):
            with ThreadPoolExecutor(6) as pool:
                headers = [{"Idempotency-Key": str(key)}] * 6
                (job,) = set(pool.map(lambda each: self.submit(server, SMALL, each), headers))
            return job

        jobs = []
        while not jobs or proxy.received.count(b'"err_code":10164') == conflicts_at_start:
            self.assertLess(len(jobs), 100, "no write lost a race")
            jobs.append(race_for(len(jobs)))
        self.work(proxy.url)
        for job in jobs:
            self.assert_small_answer(server, job)
