"""Runs the `sh` blocks of each page in order, in a folder of its own with a copy of docs/ and models/.

usage: run_docs.py PROGRAM PAGE...

If PROGRAM is a Python interpreter, it runs the `python` blocks instead.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def is_python(program: Path) -> bool:
    return program.name.startswith("python")


def passes(program: Path, page: str, blocks: list[str]) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        for name in ("docs", "models"):
            shutil.copytree(ROOT / name, Path(folder, name))
        runner = [str(program)] if is_python(program) else ["bash", "-exo", "pipefail"]
        done = subprocess.run([*runner, "-c", "\n".join(blocks)], cwd=folder, text=True,
                              env={**os.environ, "PATH": f"{program.parent}:{os.environ['PATH']}"},
                              stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
                              timeout=600)
    verdict = f"FAILED\n{done.stderr}" if done.returncode else "passed"
    print(f"{page}: {len(blocks)} blocks {verdict}", flush=True)
    return done.returncode == 0


def main(program: Path, pages: list[str]) -> int:
    block = rf"(?ms)^```{'python' if is_python(program) else 'sh'}\n(.*?)^```$"
    found = {page: re.findall(block, Path(page).read_text()) for page in pages}
    results = [passes(program, page, blocks) for page, blocks in found.items() if blocks]
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).absolute(), sys.argv[2:]))
