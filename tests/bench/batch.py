"""Times `truncres resultant --batch` on pairs of dense cubics, beside separate calls.

Usage: batch.py PROGRAM [PAIRS]
"""

import json
import random
import subprocess
import sys
import time

SEPARATE_CALLS = 200


def cubic(rng):
    return " + ".join(f"{rng.randint(1, 999)}*x^{i}*y^{j}" for i in range(4) for j in range(4 - i))


def seconds_for(command, stdin=b""):
    start = time.perf_counter()
    subprocess.run(command, input=stdin, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main(program, count="10000"):
    rng = random.Random(1)
    pairs = [(cubic(rng), cubic(rng)) for _ in range(int(count))]
    lines = "".join(json.dumps({"P": p, "Q": q}) + "\n" for p, q in pairs).encode()
    for label, flags in (("a batch on one thread", ["--threads", "1"]), ("on all", [])):
        best = min(
            seconds_for([program, "resultant", "--batch", "-", *flags], lines) for _ in range(3)
        )
        print(f"{len(pairs)} pairs, {label}: {best:.2f} s")
    some = pairs[:SEPARATE_CALLS]
    each = sum(seconds_for([program, "resultant", *pair]) for pair in some) / len(some)
    print(f"separate calls: {each * 1e3:.1f} ms each")


if __name__ == "__main__":
    main(*sys.argv[1:])
