"""Whole processes, start-up included. The peak is that of the largest process."""

import compileall
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any
from zipfile import ZipFile

from benchmarks.harness import Benchmark, Done, Side

_RELEASE = "09fffd5"
_ROOT = Path(__file__).parent.parent


def run_python(*arguments: str, **options: Any) -> Done:
    command = [sys.executable, *arguments]
    return Done(subprocess.run(command, capture_output=True, check=True, **options).stdout)


def _command(words: str) -> Side:
    arguments = "-m", "combstruct", *words.split()
    return Side(f"`combstruct {words}`", run_python, arguments, (), program=sys.executable)


def _git(*arguments: str) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(["git", *arguments], capture_output=True, check=False, cwd=_ROOT)


@contextmanager
def released(commit: str) -> Iterator[dict[str, Any]]:
    """Unpack and compile a release, and give the options with which a process imports it."""
    with TemporaryDirectory() as folder:
        ZipFile(BytesIO(_git("archive", "--format=zip", commit).stdout)).extractall(folder)
        compileall.compile_dir(Path(folder, "combstruct"), quiet=1)
        yield {"cwd": folder, "env": os.environ | {"PYTHONPATH": folder}}


def _released_command(commit: str, words: str) -> Done:
    with released(commit) as options:
        start = perf_counter()
        done = run_python("-m", "combstruct", *words.split(), **options)
        return done._replace(seconds=perf_counter() - start)


class Released(Side):
    """Its first argument is a commit."""

    def missing(self) -> str | None:
        commit = self.arguments[0]
        is_there = shutil.which("git") and not _git("cat-file", "-e", commit).returncode
        return None if is_there else f"the commit {commit}"


def _against_release(words: str) -> Benchmark:
    label = f"the same at `{_RELEASE}`"
    then = Released(label, _released_command, (_RELEASE, words), (), sys.executable)
    return Benchmark(_command(words), then, faster=2, same_answer=True)


_NETWORKX = Side(
    '`python -c "import networkx"`', run_python, ("-c", "import networkx"), (), sys.executable
)

COMMANDS = [
    Benchmark(_command("value T 9 3"), _NETWORKX, within=1),
    Benchmark(_command("check 9"), megabytes=300),
    _against_release("check 9"),
    _against_release("check --bijections"),
    Benchmark(_command("check 9 --jobs 2"), _command("check 9"), faster=1.5, same_answer=True),
    Benchmark(_command("check 6 --proofs"), _command("check --bijections"), within=1),
    Benchmark(_command("identities")),
    Benchmark(_command("identities --up-to 25")),
]

TOPICS = {"Commands": COMMANDS}
