"""Whole processes, start-up included. The peak is that of the largest process."""

import compileall
import os
import shutil
import subprocess
import sys
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any
from zipfile import ZipFile

from benchmarks.harness import Benchmark, Done, Side

_RELEASE = "09fffd5"
_ROOT = Path(__file__).parent.parent


def _python(*arguments: str, **options: Any) -> Done:
    command = [sys.executable, *arguments]
    return Done(subprocess.run(command, capture_output=True, check=True, **options).stdout)


def _command(words: str) -> Side:
    arguments = "-m", "combstruct", *words.split()
    return Side(f"`combstruct {words}`", _python, arguments, (), program=sys.executable)


def _git(*arguments: str) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(["git", *arguments], capture_output=True, check=False, cwd=_ROOT)


def _released_command(words: str) -> Done:
    """Unpack and compile the release, and only then start the clock."""
    with TemporaryDirectory() as folder:
        ZipFile(BytesIO(_git("archive", "--format=zip", _RELEASE).stdout)).extractall(folder)
        compileall.compile_dir(Path(folder, "combstruct"), quiet=1)
        environment = os.environ | {"PYTHONPATH": folder}
        start = perf_counter()
        done = _python("-m", "combstruct", *words.split(), cwd=folder, env=environment)
        return done._replace(seconds=perf_counter() - start)


class _Released(Side):
    def missing(self) -> str | None:
        is_there = shutil.which("git") and not _git("cat-file", "-e", _RELEASE).returncode
        return None if is_there else f"the commit {_RELEASE}"


def _against_release(words: str) -> Benchmark:
    then = _Released(f"the same at `{_RELEASE}`", _released_command, (words,), (), sys.executable)
    return Benchmark(_command(words), then, faster=2, same_answer=True)


_NETWORKX = Side(
    '`python -c "import networkx"`', _python, ("-c", "import networkx"), (), sys.executable
)

COMMANDS = [
    Benchmark(_command("value T 9 3"), _NETWORKX, within=1),
    Benchmark(_command("check 9"), megabytes=300),
    _against_release("check 9"),
    _against_release("check --bijections"),
    Benchmark(_command("check 9 --jobs 2"), _command("check 9"), faster=1.7, same_answer=True),
    Benchmark(_command("check 6 --proofs"), _command("check --bijections"), within=1),
    Benchmark(_command("identities")),
    Benchmark(_command("identities --up-to 25")),
]

TOPICS = {"Commands": COMMANDS}
