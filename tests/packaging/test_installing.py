"""./run against stand-ins for the package manager, and what configuring finds."""

import os
import platform
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# Notes its arguments, and would remove whatever REMOVED names.
APT_GET = """#!/bin/sh
echo "$*" >>"$CALLS"
case "$*" in *--simulate*) for package in $REMOVED; do echo "Remv $package [1.0]"; done ;; esac
"""


class Installing(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def setup_with(self, removed):
        """On a machine that has no package yet. Returns the outcome, and each real installation."""
        programs = {"apt-get": APT_GET, "dpkg-query": "#!/bin/sh\n", "sudo": '#!/bin/sh\n"$@"\n'}
        for name, script in programs.items():
            (self.scratch / name).write_text(script)
            (self.scratch / name).chmod(0o755)
        calls = self.scratch / "calls"
        variables = {"PATH": f"{self.scratch}:/usr/bin:/bin", "CALLS": calls, "REMOVED": removed}
        done = subprocess.run(
            [ROOT / "run", "setup"], env=variables, capture_output=True, text=True
        )
        lines = calls.read_text().splitlines()
        return done, [line for line in lines if " install " in line and "--simulate" not in line]

    def test_run_removes_nothing(self):
        done, installations = self.setup_with("libcgal-dev libboost-dev")
        self.assertEqual((done.returncode, installations), (1, []))
        self.assertIn("would remove your packages libcgal-dev libboost-dev", done.stderr)

    def test_run_keeps_the_boost_that_is_there(self):
        done, [installation] = self.setup_with("")
        self.assertEqual(done.returncode, 0)
        self.assertIn("--no-remove", installation)
        has_boost = Path("/usr/include/boost/version.hpp").exists()
        self.assertEqual("libboost" in installation, not has_boost)

    def configure(self, *options):
        command = ["cmake", "-S", ROOT, "-B", self.scratch / "build", "-DTRUNCRES_BUILD_SERVER=OFF"]
        return subprocess.run([*command, *options], capture_output=True, text=True)

    @unittest.skipUnless(platform.machine() == "x86_64", "the flags are those of x86")
    def test_a_recent_processor_keeps_its_kernels(self):
        done = self.configure("-DCMAKE_CXX_FLAGS=-march=sapphirerapids")
        self.assertIn("kernels for AVX512, AVX2,", done.stderr)

    def test_ntl_gets_the_headers_beside_it(self):
        prefix = self.scratch / "prefix"
        os.makedirs(prefix / "lib")
        (prefix / "lib/libntl.a").touch()
        self.assertNotEqual(self.configure(f"-DCMAKE_PREFIX_PATH={prefix}").returncode, 0)
        shutil.rmtree(self.scratch / "build")
        os.makedirs(prefix / "include/NTL")
        (prefix / "include/NTL/version.h").touch()
        self.assertEqual(self.configure(f"-DCMAKE_PREFIX_PATH={prefix}").returncode, 0)
        cache = (self.scratch / "build/CMakeCache.txt").read_text()
        self.assertIn(f"NTL_INCLUDE:PATH={prefix}/include\n", cache)
