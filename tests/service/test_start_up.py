"""A start that lacks memory or threads, or is stuck, ends and says why."""

import os
import resource
import tempfile
import unittest
from pathlib import Path

from case import ServiceCase
from harness import SANITIZED, Process, wait_until


class StartUp(ServiceCase):
    @unittest.skipIf(SANITIZED, "the sanitizers map terabytes")
    def test_under_any_cap_on_address_space_it_serves_or_names_the_cap(self):
        served = []
        for which in resource.RLIMIT_AS, resource.RLIMIT_DATA:
            for mebibytes in range(40, 280, 10):
                rlimits = {which: mebibytes << 20, resource.RLIMIT_STACK: 8 << 20}
                try:
                    self.start("--threads", 2, rlimits=rlimits)
                except RuntimeError as failure:
                    self.assertIn("ulimit -v", str(failure))
                else:
                    self.assert_serving()
                    served.append(self.server.stop())
        self.assertEqual(set(served), {0})

    def test_sigterm_ends_a_start_that_is_stuck(self):
        pipe = Path(self.enterContext(tempfile.TemporaryDirectory()), "keys")
        os.mkfifo(pipe)
        with Process("serve", "--port", 0, "--api-key-file", pipe) as stuck:
            wait_until(lambda: len(os.listdir(f"/proc/{stuck.process.pid}/task")) > 2)
            self.assertEqual(stuck.stop(), 0)
            self.assertIn("before the start-up had finished", stuck.log())
