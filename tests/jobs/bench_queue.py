"""Measures what the job queue costs and how it scales, on loopback.

    PYTHONPATH=tests/service python3 tests/jobs/bench_queue.py
"""

import argparse
import statistics
import time
from collections.abc import Callable
from contextlib import ExitStack

import client
from brokers import Broker, three_brokers
from client import ASYNC, SMALL, SMALL_ANSWER
from harness import Server, wait_until
from workloads import sizable

WAIT = {"Prefer": "wait=60"}


def submit(server: Server, body: dict) -> str:
    reply = client.patiently(lambda: server.post("/v1/resultant", body, ASYNC))
    return f"{reply.headers['Location']}/result"


def start_workers(stack: ExitStack, count: int, *queue: str) -> None:
    for _ in range(count):
        worker = stack.enter_context(client.worker(*queue))
        wait_until(lambda: "worker started" in worker.log())


def report_latency(name: str, server: Server, samples: int) -> None:
    """From sending a small job to holding its result, beside the direct call."""
    direct, queued = [], []
    server.get(submit(server, SMALL), WAIT)
    for _ in range(samples):
        start = time.perf_counter()
        first = server.post("/v1/resultant", SMALL)
        middle = time.perf_counter()
        second = server.get(submit(server, SMALL), WAIT)
        queued.append(1000 * (time.perf_counter() - middle))
        direct.append(1000 * (middle - start))
        assert first.json["coefficients"] == second.json["coefficients"] == SMALL_ANSWER
    median, base = statistics.median(queued), statistics.median(direct)
    print(
        f"{name}: direct {base:.2f} ms, job {median:.2f} ms "
        f"(99% within {statistics.quantiles(queued, n=100)[-1]:.2f}), added {median - base:.2f} ms"
    )


def truncated_job(seconds: float) -> tuple[dict, Callable[[list], bool]]:
    """A request for 1000 terms that takes about so long, and the check of its coefficients."""
    degree = 1000
    with Server("--threads", 1) as server:
        for _ in range(4):
            request = sizable(degree, 1000, client.PRIME)[0]
            taken = min(server.post("/v1/resultant", request).json["seconds"] for _ in range(2))
            degree = round(degree * (seconds / taken) ** 0.8)
    request, answer = sizable(degree, 1000, client.PRIME)
    return request, lambda coefficients: coefficients == answer


def whole_job(seconds: float) -> tuple[dict, Callable[[list], bool]]:
    """Likewise for a whole resultant, whose reply is long."""
    degree = client.degree_lasting(seconds)
    return client.power(degree, 1), lambda coefficients: client.is_power(coefficients, degree, 1)


def time_batch(workers: int, jobs: int, request: dict, is_right: Callable[[list], bool]) -> float:
    """From the first submission to the last result."""
    with ExitStack() as stack:
        queue = "--queue", stack.enter_context(Broker()).url
        server = stack.enter_context(Server(*queue))
        start_workers(stack, workers, *queue)
        start = time.perf_counter()
        paths = [submit(server, request) for _ in range(jobs)]
        replies = [server.get(path, WAIT) for path in paths]
        seconds = time.perf_counter() - start
    assert all(is_right(reply.json["coefficients"]) for reply in replies)
    each = statistics.median(reply.json["seconds"] for reply in replies)
    size = len(replies[0].body) // 1000
    print(f"{workers} worker(s): {jobs} jobs of {each:.3f} s and {size} kB in {seconds:.2f} s")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=40, help="in a batch")
    parser.add_argument("--seconds", type=float, default=0.2, help="that each of them lasts")
    parser.add_argument("--samples", type=int, default=500, help="of the latency")
    arguments = parser.parse_args()

    with Server("--threads", 1) as server:
        report_latency("SQLite", server, arguments.samples)
    with Broker() as single, ExitStack() as stack:
        start_workers(stack, 1, "--queue", single.url)
        server = stack.enter_context(Server("--queue", single.url))
        report_latency("1 broker", server, arguments.samples)
    with three_brokers() as brokers, ExitStack() as stack:
        urls = ",".join(broker.url for broker in brokers)
        start_workers(stack, 1, "--queue", urls)
        report_latency("3 brokers", stack.enter_context(Server("--queue", urls)), arguments.samples)

    for make_job in truncated_job, whole_job:
        job = make_job(arguments.seconds)
        one, two = (time_batch(workers, arguments.jobs, *job) for workers in (1, 2))
        print(f"2 workers are {one / two:.2f} times as fast as 1")


if __name__ == "__main__":
    main()
