"""What a call from Python costs, and how soon Ctrl-C is obeyed. Each time is the best of several.

After ./run test: PYTHONPATH=build/python /usr/bin/python3 tests/python/benchmark.py
"""

import os
import random
import signal
import threading
import time
import timeit

import numpy
import truncres

PRIME = 998244353


def dense(degree, k):
    return [[random.randrange(PRIME) for _ in range(k)] for _ in range(degree + 1)]


def as_text(rows):
    return " + ".join(f"{c}*x^{i}*y^{j}" for j, row in enumerate(rows) for i, c in enumerate(row))


def small_call():
    P, Q = as_text(dense(4, 8)), as_text(dense(4, 8))

    def call():
        return truncres.resultant(P, Q, k=8, characteristic=PRIME).coefficients

    seconds = min(timeit.repeat(call, number=100, repeat=100)) / 100
    print(f"d = 4, k = 8, from text: {seconds * 1e6:.1f} µs")


def large_call(form, P, Q):
    """The computation's own time is the one that its result reports."""
    inside, outside = [], []
    for _ in range(9):
        start = time.perf_counter()
        result = truncres.resultant(P, Q, k=1024, characteristic=PRIME, threads=1)
        assert len(result.coefficients) == 1024
        outside.append(time.perf_counter() - start - result.seconds)
        inside.append(result.seconds)
    print(
        f"d = k = 1024, from {form}: {min(inside) * 1e3:.0f} ms to compute, and "
        f"{min(outside) * 1e3:.0f} ms more ({min(outside) / min(inside):.2f} times as much)"
    )


def interrupt(phase, P, Q, **keywords):
    delays = []
    for after in (0.1, 0.23, 0.37, 0.5, 0.71):
        due = time.perf_counter() + after
        threading.Timer(after, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            truncres.resultant(P, Q, **keywords)
        except KeyboardInterrupt:
            delays.append(time.perf_counter() - due)
    print(f"Ctrl-C while {phase}: after {max(delays) * 1e3:.0f} ms at worst")


def main():
    random.seed(1)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    small_call()
    P, Q = dense(1024, 1024), dense(1024, 1024)
    large_call("lists", P, Q)
    large_call("arrays", numpy.array(P), numpy.array(Q))
    interrupt("reading", "+".join(["(x+y+1)^1000"] * 99), "y", characteristic=2**61 - 1)
    interrupt("computing", P, Q, characteristic=2**255 - 19, k=4096)
    interrupt("in NTL", "y", "x", characteristic=2**1279 - 1, extension="a^1000 + a + 7")


if __name__ == "__main__":
    main()
