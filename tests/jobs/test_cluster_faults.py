"""Servers, workers and brokers that die. No accepted job is lost, and each has one result."""

import shutil
import signal

import client
from brokers import Broker, three_brokers
from client import ASYNC, SMALL, SMALL_ANSWER
from harness import Server, wait_until
from workloads import ENDLESS


class ClusterFaults(client.JobTest):
    def use(self, *brokers):
        """Returns a server on these brokers."""
        self.flags = "--queue", ",".join(b.url for b in brokers), "--queue-ack-wait", 1
        return self.serve()

    def serve(self):
        return self.enterContext(Server(*self.flags))

    def work(self, *flags):
        return self.enterContext(client.worker(*self.flags, *flags))

    def freeze_in_mid_job(self, server, worker):
        """Stops the only worker while it has a job, and returns that job as a batch."""
        for tag in range(100, 110):
            batch = self.submit_batch(server, [tag])
            wait_until(lambda: server.get(batch[tag]).json["state"] != "queued")
            worker.process.send_signal(signal.SIGSTOP)
            if server.get(batch[tag]).json["state"] == "running":
                return batch
            worker.process.send_signal(signal.SIGCONT)
        self.fail("every job ended before its worker could be stopped")

    def assert_one_result_each(self, server, batch, broker):
        """The results are right, and still the same once no delivery is left."""
        first = self.assert_batch_right(server, batch)
        wait_until(
            lambda: [broker.consumer().get(n) for n in ("num_pending", "num_ack_pending")] == [0, 0]
        )
        self.assertEqual(self.assert_batch_right(server, batch), first)

    def test_a_worker_is_killed_in_mid_job(self):
        broker = self.enterContext(Broker())
        server, victim = self.use(broker), self.work()
        interrupted = self.freeze_in_mid_job(server, victim)
        victim.kill()
        batch = interrupted | self.submit_batch(server, [1, 2])
        self.work()
        self.assert_one_result_each(server, batch, broker)
        self.assertEqual([server.get(job).json["attempts"] for job in interrupted.values()], [2])

    def test_a_worker_wakes_up_after_its_job_was_done_elsewhere(self):
        server = self.use(self.enterContext(Broker()))
        sleeper = self.work()
        batch = self.freeze_in_mid_job(server, sleeper)
        self.work()
        first = self.assert_batch_right(server, batch)
        sleeper.process.send_signal(signal.SIGCONT)
        self.assertEqual(sleeper.stop(), 0)
        self.assertEqual(self.assert_batch_right(server, batch), first)

    def test_three_killed_workers_fail_a_job_and_stopped_ones_do_not(self):
        server = self.use(self.enterContext(Broker()))
        job = self.submit(server, ENDLESS)
        for attempt, end in enumerate(["stop"] * 3 + ["kill"] * 3, 1):
            worker = self.work("--grace", 0)
            wait_until(lambda: server.get(job).json["attempts"] == attempt)
            getattr(worker, end)()
        self.work()
        self.assertEqual(self.result(server, job).problem, (500, "job-crashed"))
        self.assertEqual(server.get(job).json["attempts"], 6)

    def test_a_server_is_killed(self):
        broker = self.enterContext(Broker())
        victim, other = self.use(broker), self.serve()
        self.work()
        batch = self.submit_batch(victim, [1, 2, 3])
        victim.kill()
        self.assertEqual(self.submit_batch(other, [1, 2, 3]), batch)
        self.assert_one_result_each(other, batch, broker)

    def test_the_broker_goes_away_and_comes_back(self):
        broker = self.enterContext(Broker())
        server, worker = self.use(broker), self.work()
        batch = self.freeze_in_mid_job(server, worker) | self.submit_batch(server, [1, 2])
        broker.kill()
        worker.process.send_signal(signal.SIGCONT)
        latecomer = self.serve()
        self.work()
        for each in server, latecomer:
            for reply in each.post("/v1/resultant", SMALL, ASYNC), each.get(batch[1]):
                self.assertEqual(reply.problem, (503, "job-store-unavailable"))
            self.assertEqual(each.post("/v1/resultant", SMALL).json["coefficients"], SMALL_ANSWER)

        broker.start()
        batch |= self.submit_batch(latecomer, [3])
        self.assert_one_result_each(server, batch, broker)

    def test_the_broker_comes_back_with_an_empty_disk(self):
        broker = self.enterContext(Broker())
        server = self.use(broker)
        self.work()
        self.assert_small_answer(server, self.submit(server, SMALL))
        broker.kill()
        shutil.rmtree(broker.storage)
        broker.start()
        self.assert_batch_right(server, self.submit_batch(server, [1]))

    def test_a_job_from_the_lost_disk_does_not_take_a_new_one_out_of_the_queue(self):
        broker = self.enterContext(Broker())
        server, worker = self.use(broker), self.work()
        self.await_state(server, self.submit(server, ENDLESS), "running")
        worker.process.send_signal(signal.SIGSTOP)
        broker.kill()
        shutil.rmtree(broker.storage)
        broker.start()
        # Both jobs are the first entry of their queue.
        job = client.patiently(lambda: server.post("/v1/resultant", SMALL, ASYNC))
        worker.process.send_signal(signal.SIGCONT)
        self.assert_small_answer(server, job.headers["Location"])

    def test_results_survive_a_restart_of_all_three_brokers(self):
        brokers = self.enterContext(three_brokers())
        server = self.use(*brokers)
        batch = self.submit_batch(server, [1, 2])
        self.work()
        self.assert_one_result_each(server, batch, brokers[0])
        for broker in brokers:
            broker.kill()
        for broker in brokers:
            broker.start()
        self.assert_batch_right(server, batch | self.submit_batch(server, [3]))

    def test_one_broker_of_three_is_killed(self):
        brokers = self.enterContext(three_brokers())
        server = self.use(*brokers)
        batch = self.submit_batch(server, [1, 2, 3, 4])
        self.work()
        self.work()
        records = brokers[0].stream("KV_truncres_jobs")
        self.assertEqual(records["config"]["num_replicas"], 3)
        wait_until(lambda: server.get(batch[1]).json["state"] != "queued")
        next(b for b in brokers if b.url == records["cluster"]["leader"]).kill()

        batch |= self.submit_batch(server, [5, 6])
        first = self.assert_batch_right(server, batch)
        self.assertEqual(self.assert_batch_right(self.serve(), batch), first)
