"""Running the library in a process of its own."""

import subprocess
import sys

COMMAND = [sys.executable, "-m", "combstruct"]


def run_command(*words, **options):
    return _run([*COMMAND, *map(str, words)], **options)


def run_python(code, **options):
    return _run([sys.executable, "-c", code], **options)


def _run(command, **options):
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, **options)
