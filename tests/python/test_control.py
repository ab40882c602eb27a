"""Interrupts, timeouts, threads, progress and memory. ENDLESS would outlast each test."""

import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import truncres
from harness import wait_until
from processes import children, state
from python_case import CUSP, PythonCase
from workloads import ENDLESS, ENDLESS_IN_NTL, sizable

LONG_TO_READ = {"P": "+".join(["(x+y+1)^700"] * 1000), "Q": "y", "characteristic": 2**61 - 1}


class Stopping(PythonCase):
    def setUp(self):
        super().setUp()
        # A shell has its background jobs ignore Ctrl-C.
        signal.signal(signal.SIGINT, signal.default_int_handler)

    def tearDown(self):
        wait_until(lambda: "R" not in map(state, children(os.getpid())), 10)

    def test_ctrl_c_while_computing_and_while_reading(self):
        for request in (ENDLESS, LONG_TO_READ, ENDLESS_IN_NTL):
            # The timer's thread runs only if the interpreter lock is free.
            threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
            with self.assertRaises(KeyboardInterrupt):
                truncres.resultant(**request)
        self.assertEqual(truncres.multiplicity(*CUSP), 4)

    def test_timeout(self):
        for request in (ENDLESS, LONG_TO_READ, ENDLESS_IN_NTL):
            with self.assertRaisesRegex(TimeoutError, "passed its deadline") as caught:
                truncres.resultant(**request, timeout=0.05)
            self.assertIsInstance(caught.exception, truncres.DeadlineExceeded)

    def test_what_progress_raises_ends_the_work(self):
        with self.assertRaises(ZeroDivisionError):
            truncres.resultant(**ENDLESS, progress=lambda done: done / 0)

    def test_the_interpreter_may_end_beside_a_daemon_thread(self):
        script = f"""import threading
busy = threading.Event()
arguments = {ENDLESS} | {{"progress": lambda done: busy.set()}}
threading.Thread(target=truncres.resultant, kwargs=arguments, daemon=True).start()
print(busy.wait())"""
        self.assertEqual(self.printed_by(script), ["True"])


class Running(PythonCase):
    def test_progress_rises_to_one_on_the_calling_thread(self):
        reports = []

        def report(done):
            reports.append((done, threading.get_ident(), truncres.multiplicity(*CUSP)))
            time.sleep(0.001)

        truncres.resultant(
            "(x+y+1)^400", "(x-y+2)^400+x", k=1000, characteristic=2**61 - 1, progress=report
        )
        self.assertEqual(reports, sorted(reports))
        self.assertEqual(reports[-1], (1.0, threading.get_ident(), 4))
        self.assertEqual({report[1:] for report in reports}, {reports[-1][1:]})

    def test_calls_from_several_threads(self):
        def check(degree):
            request, answer = sizable(degree, 300)
            found = truncres.resultant(**request, threads=1 + degree % 2)
            return found.coefficients == list(map(int, answer))

        with ThreadPoolExecutor(4) as pool:
            self.assertTrue(all(pool.map(check, range(1, 400, 17))))

    def test_bad_arguments(self):
        for name, value in [
            ("threads", 0),
            ("threads", True),
            ("max_memory", "1G"),
            ("progress", 1),
        ]:
            with self.subTest(name), self.refused(name):
                truncres.resultant(*CUSP, **{name: value})


class Memory(PythonCase):
    def test_max_memory(self):
        with self.assertRaisesRegex(MemoryError, "over the limit of 1 MiB"):
            truncres.resultant(**ENDLESS, max_memory=2**20)
        self.assertEqual(truncres.resultant(*CUSP, max_memory=1e6).valuation, 4)

    def test_work_that_no_machine_holds(self):
        with self.assertRaises(MemoryError):
            truncres.resultant("(x+y+1)^100000", "y")
        with self.assertRaises(MemoryError):
            truncres.resultant({(2**21, j): 1 for j in range(10**5)}, "y")

    def test_a_limit_on_address_space_is_heeded(self):
        script = """import resource
mapped = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (mapped + 2**27,) * 2)
shared_rows = [[1] * 10**5] * 10**5
for P, k in [("(x+y+3)^9000", 9), ("(y+1)^300*(x+1)^9 + x^9999", 90000), (shared_rows, 1)]:
    try:
        truncres.resultant(P, "(y+2)^300*(x+5)^9 + x", k=k, characteristic=998244353)
    except MemoryError:
        print("refused")
print(truncres.multiplicity("y^2 - x^3", "y"))"""
        self.assertEqual(self.printed_by(script), ["refused"] * 3 + ["3"])
