"""The child processes that compute for the package."""

import os
import signal
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import truncres
from harness import PATIENCE, wait_until
from processes import busy_children, children, is_alive
from python_case import CUSP, PythonCase
from truncres import _native
from workloads import ENDLESS, ENDLESS_IN_NTL, HUNGRY_IN_NTL, REPEATED_FACTOR


def kill_children():
    for child in children(os.getpid()):
        os.kill(child, signal.SIGKILL)


class Faults(PythonCase):
    def test_a_repeated_factor_with_long_coefficients(self):
        with self.refused("it has the factor a \\+ 1"):
            truncres.resultant(**REPEATED_FACTOR)

    def test_the_death_of_a_child_is_an_error(self):
        with ThreadPoolExecutor(1) as pool:
            call = pool.submit(truncres.resultant, **ENDLESS)
            os.kill(busy_children(os.getpid()).pop(), signal.SIGKILL)
            with self.assertRaisesRegex(truncres.Error, "was killed"):
                call.result()
        self.assertEqual(truncres.multiplicity(*CUSP), 4)

    def test_max_memory_holds_in_any_library(self):
        kill_children()  # One that has worked may have enough freed memory at hand.
        with self.assertRaisesRegex(MemoryError, "over the limit of 1 MiB"):
            truncres.resultant(**HUNGRY_IN_NTL, max_memory=2**20, timeout=PATIENCE)

    def test_an_exit_after_ctrl_c_is_clean_and_leaves_nothing(self):
        script = f"""import os, signal, threading, processes
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupt():
    print(*processes.busy_children(os.getpid()))
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=interrupt).start()
try:
    truncres.resultant(**{ENDLESS_IN_NTL})
except KeyboardInterrupt:
    truncres.multiplicity("y", "x")
    print(*processes.children(os.getpid()))"""
        busy, idle = map(int, self.printed_by(script))
        wait_until(lambda: not is_alive(busy) and not is_alive(idle))


class Neighbours(PythonCase):
    def test_a_child_outlives_the_thread_that_started_it(self):
        kill_children()
        thread = threading.Thread(target=truncres.multiplicity, args=CUSP)
        thread.start()
        thread.join()
        started = children(os.getpid())
        for _ in range(100):
            self.assertEqual(truncres.multiplicity(*CUSP), 4)
        self.assertEqual(children(os.getpid()), started)

    def test_a_fork_has_children_of_its_own_and_disturbs_no_call(self):
        script = f"""import os, sys, threading, time
busy, forked = threading.Event(), threading.Event()
def go_on(done):
    busy.set()
    if forked.is_set():
        raise InterruptedError
def compute():
    try:
        truncres.resultant(**{ENDLESS}, progress=go_on)
    except InterruptedError:
        print("undisturbed")
thread = threading.Thread(target=compute)
thread.start()
busy.wait()
truncres.multiplicity("y", "x")
pid = os.fork()
n = 2 if pid else 3
is_right = all(truncres.multiplicity(f"y - x^{{n}}", "y") == n for _ in range(300))
if not pid:
    sys.exit(not is_right)
print(is_right, os.waitpid(pid, 0)[1])
forked.set()"""
        self.assertEqual(self.printed_by(script), ["True", "0", "undisturbed"])

    def test_the_module_shares_no_library_with_its_host(self):
        def listed(*command):
            return subprocess.check_output([*command, _native.__file__], text=True)

        self.assertNotRegex(listed("readelf", "--dynamic"), "gmp|ntl|flint")
        symbols = listed("nm", "--dynamic", "--demangle")
        self.assertIn("PyInit__native", symbols)
        self.assertNotRegex(symbols, "gmp|NTL|_ntl_|flint|fmpz|truncres::")

    def test_long_numbers_on_both_sides_of_each_way_to_convert_them(self):
        for digits in 18, 19, 20, 38, 39, 599, 600, 601, 9999, 10_000, 10_001, 30_000:
            for sign, start in ("", 1), ("-", -1):
                nines = start * (10**digits - 1)
                self.assertTrue(_native.read_coefficient(sign + "9" * digits) == nines)
                self.assertEqual(_native.decimal(nines), sign + "9" * digits)
                number = start * 7 ** int(digits * 1.18)
                fraction = _native.read_coefficient(_native.decimal(number) + "/2")
                self.assertTrue(fraction == Fraction(number, 2))
