"""Running a command line, and reading its flags."""

import io
import re
import shlex
from contextlib import redirect_stderr, redirect_stdout
from unittest.mock import patch

from combstruct.cli import main

OBJECT_FORMATS = ["text", "jsonl", "csv"]


def run(line):
    """Return the exit status and the standard output of a command. `<<< TEXT` is its input."""
    words, given = shlex.split(line), ""
    if "<<<" in words:
        given = words.pop(words.index("<<<") + 1)
        words.remove("<<<")
    source = io.TextIOWrapper(io.BytesIO(given.encode()), encoding="utf-8")
    output = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True)
    with redirect_stdout(output), redirect_stderr(io.StringIO()), patch("sys.stdin", source):
        status = main(words)
    return [status, output.buffer.getvalue().decode()]


def flags(name):
    """Return the flags that a command's help defines."""
    options = run(f"{name} --help")[1].partition("Options:")[2]
    spellings = re.findall(r"^  (-[\w-]+(?:, -[\w-]+)*)", options, re.MULTILINE)
    return sorted(flag for each in spellings for flag in each.split(", "))
