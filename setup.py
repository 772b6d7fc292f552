"""Has CMake build the Python package's extension module. The words of CMAKE_ARGS go to CMake."""

import importlib
import importlib.util
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Any

from setuptools import Extension, setup  # type: ignore[import]
from setuptools.command.build_ext import build_ext  # type: ignore[import]

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Any) -> None:
        output = Path(self.get_ext_fullpath(extension.name)).resolve().parent
        options = ["-DCMAKE_BUILD_TYPE=Release", f"-DPython_EXECUTABLE={sys.executable}",
                   f"-DCMAKE_LIBRARY_OUTPUT_DIRECTORY={output}"]
        # Otherwise CMake looks for the system's copy.
        if importlib.util.find_spec("pybind11"):
            options.append(f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}")
        options += shlex.split(os.environ.get("CMAKE_ARGS", ""))
        cores = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
        subprocess.run(["cmake", "--fresh", "-S", ROOT / "python", "-B", self.build_temp, *options],
                       check=True)
        subprocess.run(["cmake", "--build", self.build_temp, "--parallel", cores], check=True)


setup(version=re.findall(r"project\(cutbridge VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("cutbridge._native", [])], cmdclass={"build_ext": BuildWithCMake})
