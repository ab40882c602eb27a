"""Has CMake build the extension module and its child program. CMAKE_ARGS holds more options."""

import os
import re
import shlex
import sys
from pathlib import Path

import pybind11
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
CHILD_PROGRAM = "_child"


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        options = [
            "-DTRUNCRES_BUILD_SERVER=OFF",
            "-DTRUNCRES_BUILD_PYTHON=ON",
            f"-DTRUNCRES_PYTHON={sys.executable}",
            f"-DCMAKE_PREFIX_PATH={Path(pybind11.__file__).parent}",
            "-DCMAKE_UNITY_BUILD=ON",
            "-DCMAKE_UNITY_BUILD_BATCH_SIZE=64",
            *shlex.split(os.environ.get("CMAKE_ARGS", "")),
        ]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(min(os.cpu_count() or 1, 4))
        self.spawn(["cmake", "-S", str(ROOT), "-B", self.build_temp, *options])
        self.spawn(["cmake", "--build", self.build_temp, "--parallel", jobs])
        target = Path(self.get_ext_fullpath(extension.name))
        self.mkpath(str(target.parent))
        for name in target.name, CHILD_PROGRAM:
            self.copy_file(str(Path(self.build_temp, "python/truncres", name)), str(target.parent))

    def copy_extensions_to_source(self) -> None:
        """For an editable installation."""
        super().copy_extensions_to_source()
        built = Path(self.build_lib, "truncres", CHILD_PROGRAM)
        self.copy_file(str(built), str(ROOT / "python/truncres"))


setup(
    version=re.findall(r"truncres VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    packages=["truncres"],
    package_dir={"": "python"},
    package_data={"truncres": ["py.typed", "*.pyi"]},
    ext_modules=[Extension("truncres._native", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    # The directory "build" is that of ./run.
    options={"build": {"build_base": "build-python"}},
)
