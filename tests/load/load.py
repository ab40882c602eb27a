#!/usr/bin/python3
"""Puts a server of its own under load on loopback, checks every answer, and prints the figures."""

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "service"))

import processes  # noqa: E402
from harness import Server, encode, head, post_message, wait_until  # noqa: E402
from workloads import (  # noqa: E402
    CUSP,
    ENDLESS,
    ENDLESS_IN_NTL,
    FIELDS,
    KNOWN,
    LONG_WORK,
    RESULTANT,
    SMALL_IN_CHILD,
    padded,
    sizable,
    solved,
)

MIB = 1 << 20
BODY_LIMIT = 4 * MIB
CLIENTS = 8
ROUNDS = 10


def require(holds, message):
    if not holds:
        sys.exit(f"load: {message}")


def random_text(rng, degree, k, p):
    powers = [(i, j) for j in range(degree + 1) for i in range(k)]
    return " + ".join(f"{rng.randrange(1, p)}*x^{i}*y^{j}" for i, j in powers)


def random_dense(rng, degree, k, p):
    return {"dense": [[rng.randrange(1, p) for _ in range(k)] for _ in range(degree + 1)]}


def random_request(form, degree, k, p):
    rng = random.Random(1)
    return {"P": form(rng, degree, k, p), "Q": form(rng, degree, k, p), "characteristic": p, "k": k}


def wrk(url, connections, body=None):
    """Requests a second."""
    with tempfile.NamedTemporaryFile("w", suffix=".lua") as script:
        if body:
            print(f'wrk.method = "POST"; wrk.body = [==[{json.dumps(body)}]==]', file=script)
        script.flush()
        command = ["wrk", "-t1", f"-c{connections}", "-d2s", "-s", script.name, url]
        report = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    require("Non-2xx" not in report and "Socket errors" not in report, report)
    return float(report.split("Requests/sec:")[1].split()[0])


def rate(_):
    """A request with d = 4 and k = 8 against /healthz: the best of three runs of each."""
    with Server() as server:
        for connections in 1, 32:
            probe = max(wrk(server.url + "/healthz", connections) for _ in range(3))
            print(f"{connections:2} connections: /healthz {probe:6.0f}/s", end="")
            for name, form in ("dense", random_dense), ("text", random_text):
                body = random_request(form, 4, 8, 998244353)
                small = max(wrk(server.url + RESULTANT, connections, body) for _ in range(3))
                print(f", {name} {small:6.0f}/s ({small / probe:.2f})", end="")
            small = max(wrk(server.url + RESULTANT, connections, SMALL_IN_CHILD) for _ in range(3))
            print(f", in a child {small:6.0f}/s ({small / probe:.2f})")


def bulk(_):
    """What HTTP and JSON add to the computation for d = k = 1024: the best of five."""
    with Server("--threads", 1) as server:
        for name, form in ("dense", random_dense), ("text", random_text):
            body = encode(random_request(form, 1024, 1024, 998244353))
            added = []
            for _ in range(5):
                start = time.monotonic()
                reply = server.post(RESULTANT, body)
                added.append(time.monotonic() - start - reply.json["seconds"])
            size = len(body) / 1e6
            print(f"{name}: {size:.0f} MB adds {min(added):.2f} s", end="")
            print(f", or {min(added) * 50 / size:.2f} s per 50 MB")


def family(server):
    return server.process.pid, *processes.children(server.process.pid)


def cpu_seconds(server):
    return sum(map(processes.cpu_seconds, family(server)))


def resident_mib(server):
    """Of the server and its children, with the pages that they share counted once."""
    tables = (Path(f"/proc/{pid}/smaps_rollup").read_text() for pid in family(server))
    return round(sum(int(table.split("Pss:")[1].split()[0]) for table in tables) / 1024)


def sharing(_):
    """What a second thread gives a lone request, and what many requests take of one thread."""
    for name, request in {
        "d = k = 1024": random_request(random_dense, 1024, 1024, 998244353),
        "rational": {**random_request(random_dense, 48, 48, 1 << 16), "characteristic": 0},
    }.items():
        body, best = encode(request), []
        for threads in 1, 2:
            with Server("--threads", threads) as server:
                best.append(min(server.post(RESULTANT, body).json["seconds"] for _ in range(7)))
        with Server("--threads", 1) as server, ThreadPoolExecutor(CLIENTS) as clients:
            start, used = time.monotonic(), cpu_seconds(server)
            replies = clients.map(server.post, [RESULTANT] * 24, [body] * 24)
            require(all(reply.status == 200 for reply in replies), "a request failed")
            cores = (cpu_seconds(server) - used) / (time.monotonic() - start)
        print(
            f"{name}: {best[0] / best[1]:.2f} times faster; {CLIENTS} clients use {cores:.2f} cores"
        )

    with Server("--threads", 2) as server, ExitStack() as connections:
        for _ in range(32):
            connections.enter_context(server.connect()).send(post_message(RESULTANT, ENDLESS))
        wait_until(lambda: server.metric("truncres_memory_admitted_bytes") > 16 * MIB)
        waits = sorted(timeit.repeat(lambda: server.post(RESULTANT, CUSP), number=1, repeat=1000))
        print(f"behind 32 long requests: median {waits[500] * 1e3:.1f} ms", end="")
        print(f", worst {waits[-1] * 1e3:.0f} ms")


def submissions(_):
    """Long bodies submitted as jobs while every thread is taken, and small requests meanwhile."""
    body = encode(random_request(random_text, 1024, 1024, 998244353))
    with Server("--threads", 1) as server, server.connect() as busy, ThreadPoolExecutor() as client:
        busy.send(post_message(RESULTANT, ENDLESS))
        wait_until(lambda: server.metric("truncres_memory_admitted_bytes") > 16 * MIB)

        def submit():
            reply = server.post(RESULTANT, body, {"Prefer": "respond-async"})
            require(reply.status == 202, f"expected 202, got {reply.status}")

        accepted = client.submit(timeit.repeat, submit, number=1, repeat=5)
        waits = []
        while not accepted.done():
            waits.append(timeit.timeit(lambda: server.post(RESULTANT, CUSP), number=1))
            time.sleep(0.002)
        print(f"{len(body) / 1e6:.0f} MB is accepted within {max(accepted.result()):.1f} s", end="")
        print(f"; small requests: median {statistics.median(waits) * 1e3:.1f} ms", end="")
        print(f", worst {max(waits) * 1e3:.0f} ms")


def time_to_stop(server, message, hang_up_after=None):
    """The seconds from the hang-up, or else from the end of the request, until no work is left."""
    with server.connect() as connection:
        connection.send(message)
        start = time.monotonic()
        if hang_up_after:
            require(not connection.has_input(hang_up_after), "the work ended too soon")
            start = time.monotonic()
        else:
            require(connection.reply().status == 504, "the work did not meet its deadline")
    wait_until(lambda: server.metric("truncres_computations_running") == 0)
    return time.monotonic() - start


def stops(_):
    """The longest that work goes on after its deadline or a hang-up, at several points in it."""
    powers = {"P": "(x+y+1)^2000", "Q": "(x-y+2)^2000", "characteristic": 2**61 - 1, "k": 2000}
    with Server() as server:
        for name, (path, request) in {
            "rationals": (RESULTANT, ENDLESS),
            "d = k = 2048": (RESULTANT, random_request(random_dense, 2048, 2048, 2**61 - 1)),
            "255-bit prime": (RESULTANT, sizable(1000, 3000, 2**255 - 19)[0]),
            "powers in text": (RESULTANT, powers),
            "inside NTL": (RESULTANT, ENDLESS_IN_NTL),
            **LONG_WORK,
        }.items():
            body, late, lingering = encode(request), [], []
            for seconds in 0.05, 0.15, 0.3, 0.45, 0.6:
                timed = b'{"timeout": %f, ' % seconds + body[1:]
                late.append(time_to_stop(server, post_message(path, timed)) - seconds)
                lingering.append(time_to_stop(server, post_message(path, body), seconds))
            print(
                f"{name}: deadline {max(late) * 1e3:.0f} ms, hang-up {max(lingering) * 1e3:.0f} ms"
            )


class Mix:
    """Valid, invalid, oversized and abandoned requests. Each method sends one."""

    def __init__(self, server):
        rng = random.Random(1)
        self.server = server
        self.small = [
            solved(rng, p, rng.randint(1, 6), rng.randint(1, 16)) for p in FIELDS for _ in range(30)
        ]
        self.larger = [
            sizable(rng.randint(50, 250), rng.randint(50, 500), p) for p in FIELDS[3:] * 3
        ]
        self.endless = [(RESULTANT, ENDLESS), *LONG_WORK.values()]
        self.weights: dict[Callable[..., None], int] = {
            self.valid: 700,
            self.valid_of_another_kind: 150,
            self.valid_and_larger: 10,
            self.invalid: 100,
            self.oversized: 15,
            self.abandoned_upload: 20,
            self.abandoned_computation: 2,
            self.timed_out: 3,
        }

    def expect(self, connection, body, status, members=None, path=RESULTANT):
        reply = connection.send(post_message(path, body)).reply()
        require(reply.status == status, f"expected {status}, got {reply.body[:300]!r}")
        require((members or {}).items() <= reply.json.items(), f"wrong answer to {body!r:.999}")

    def valid(self, rng, connection):
        request, answer = rng.choice(self.small)
        self.expect(connection, request, 200, {"coefficients": answer})

    def valid_of_another_kind(self, rng, connection):
        path, request, members = rng.choice(KNOWN)
        self.expect(connection, request, 200, members, path)

    def valid_and_larger(self, rng, connection):
        request, answer = rng.choice(self.larger)
        self.expect(
            connection, padded(request, rng.randrange(BODY_LIMIT)), 200, {"coefficients": answer}
        )

    def invalid(self, rng, connection):
        body = json.dumps(rng.choice(self.small)[0])
        faults = [
            {"characteristic": 91},
            {"P": "y^^2"},
            {"k": 10**12},
            {"Q": "9^(9^9)"},
            {"K": 1},
            {"characteristic": 49},
            {"extension": "a^4 - 1"},
            {"extension": "a^5000 - 2"},
            {"Q": "y - sqrt(2) - sqrt(3)"},
        ]
        if rng.random() < 0.5:
            self.expect(connection, body[: rng.randrange(len(body))], 400)
        else:
            self.expect(connection, {**CUSP, **rng.choice(faults)}, 422)

    def oversized(self, rng, _):
        with self.server.connect() as connection:
            if rng.random() < 0.5:
                self.expect(connection, padded(CUSP, BODY_LIMIT + 1), 413)
            else:
                reply = connection.send(head("GET", "/", {"A": "a" * 50_000})).reply()
                require(reply.status == 431, f"expected 431, got {reply.status}")

    def abandoned_upload(self, rng, _):
        message = post_message(RESULTANT, padded(CUSP, 300_000))
        with self.server.connect() as connection:
            connection.send(message[: rng.randrange(1, len(message))])

    def abandoned_computation(self, rng, _):
        with self.server.connect() as connection:
            connection.send(post_message(*rng.choice(self.endless)))

    def timed_out(self, rng, connection):
        path, request = rng.choice(self.endless)
        self.expect(connection, {**request, "timeout": 0.02}, 504, path=path)

    def client(self, seed, requests):
        rng = random.Random(seed)
        kinds = rng.choices(list(self.weights), list(self.weights.values()), k=requests)
        with self.server.connect() as connection:
            for kind in kinds:
                kind(rng, connection)
        return Counter(kind.__name__ for kind in kinds)


def mix(options):
    """Resident memory after each tenth of the requests. The later half may not add a quarter."""
    flags = "--threads", 2, "--memory", "1GiB", "--max-body", BODY_LIMIT
    each = -(-options.requests // (ROUNDS * CLIENTS))
    with Server(*flags) as server, ThreadPoolExecutor(CLIENTS) as clients:
        requests, start = Mix(server), time.monotonic()
        sent: Counter[str] = Counter()
        resident = []
        for first in range(0, ROUNDS * CLIENTS, CLIENTS):
            seeds = range(first, first + CLIENTS)
            sent = sum(clients.map(requests.client, seeds, [each] * CLIENTS), sent)
            wait_until(lambda: server.metric("truncres_memory_admitted_bytes") == 0)
            resident.append(resident_mib(server))
        print(f"{sent.total()} requests in {time.monotonic() - start:.0f} s: {dict(sent)}")
        time.sleep(4)
        at_rest = resident_mib(server)
        print(f"resident MiB: {resident}, then {at_rest} at rest")
        require('"level":"error"' not in server.log(), "the server logged an error")
        half = ROUNDS // 2
        require(max(resident[half:]) <= 1.25 * max(resident[:half]), "memory keeps growing")


def main():
    stages = {stage.__name__: stage for stage in (rate, bulk, sharing, submissions, stops, mix)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("stages", nargs="*", help=f"of {', '.join(stages)}; all by default")
    parser.add_argument("--requests", type=int, default=100_000, help="in the mix")
    options = parser.parse_args()
    if unknown := set(options.stages) - set(stages):
        parser.error(f"no such stage: {', '.join(unknown)}")
    for name in options.stages or stages:
        print(f"== {name}: {stages[name].__doc__}", flush=True)
        stages[name](options)


if __name__ == "__main__":
    main()
