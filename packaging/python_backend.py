"""The build backend (PEP 517) of the Python package. The words of CMAKE_ARGS go to CMake."""

import base64
import hashlib
import importlib
import importlib.util
import io
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VERSION = re.findall(r"project\(cutbridge VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
STEM = f"cutbridge-{VERSION}"
METADATA = f"""Metadata-Version: 2.1
Name: cutbridge
Version: {VERSION}
Summary: Cutting-stock planner with an editable MathProg model
License: GPL-3.0-or-later
Requires-Python: >=3.10
Classifier: Operating System :: POSIX :: Linux
Classifier: Typing :: Typed
""".encode()
SOURCES = ("CMakeLists.txt LICENSE pyproject.toml bridge cmake docs/examples generators include models "
           "packaging/python_backend.py python").split()


def get_requires_for_build_wheel(config_settings: object = None) -> list[str]:
    prefixes = ("/usr", "/usr/local", os.environ.get("CONDA_PREFIX", "/usr"))
    return [] if any(Path(prefix, "include/pybind11").is_dir() for prefix in prefixes) else ["pybind11>=2.10"]


def compiled_module(build: str) -> Path:
    options = ["-DCMAKE_BUILD_TYPE=Release", f"-DPython_EXECUTABLE={sys.executable}"]
    if importlib.util.find_spec("pybind11"):
        options.append(f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}")
    options += shlex.split(os.environ.get("CMAKE_ARGS", ""))
    cores = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    subprocess.run(["cmake", "-S", ROOT / "python", "-B", build, *options], check=True)
    subprocess.run(["cmake", "--build", build, "--parallel", cores], check=True)
    return next(Path(build).glob("_native*.so"))


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    with tempfile.TemporaryDirectory() as build:
        paths = [*sorted((ROOT / "python" / "cutbridge").iterdir()), compiled_module(build)]
        files = {f"cutbridge/{path.name}": path.read_bytes() for path in paths if path.is_file()}
    info = f"{STEM}.dist-info"
    files[f"{info}/METADATA"] = METADATA
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: cutbridge\nRoot-Is-Purelib: false\nTag: {tag}\n".encode())
    record = "".join(record_line(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    wheel = Path(wheel_directory, f"{STEM}-{tag}.whl")
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    sdist = Path(sdist_directory, f"{STEM}.tar.gz")
    with tarfile.open(sdist, "w:gz") as archive:
        for name in SOURCES:
            archive.add(ROOT / name, f"{STEM}/{name}")
        entry = tarfile.TarInfo(f"{STEM}/PKG-INFO")
        entry.size = len(METADATA)
        archive.addfile(entry, io.BytesIO(METADATA))
    return sdist.name
