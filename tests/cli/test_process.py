"""What only a real process shows."""

import os
import pty
import signal
import subprocess
from contextlib import suppress

import pytest

from tests.processes import COMMAND, run_command, run_python


@pytest.mark.parametrize(
    ("stop", "status"),
    [
        (lambda p: p.stdout.close(), 141),
        (lambda p: (p.send_signal(signal.SIGINT), p.stdout.read()), 130),
    ],
    ids=["closed pipe", "Ctrl-C"],
)
def test_an_endless_listing_streams_and_ends_quietly(stop, status):
    with subprocess.Popen(
        [*COMMAND, "list", "endofunctions", "30"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A test runner started in the background passes on an ignored Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline().startswith(b"[1,1,")
        stop(process)
        assert (process.wait(), process.stderr.read()) == (status, b"")


def test_progress_shows_only_on_a_terminal():
    assert run_command("check", 3).stderr == ""
    screen, terminal = pty.openpty()
    shown, environment = b"", os.environ | {"TERM": "xterm"}
    with subprocess.Popen(
        [*COMMAND, "check", "3"], stdout=subprocess.DEVNULL, stderr=terminal, env=environment
    ):
        os.close(terminal)
        with suppress(OSError):
            while chunk := os.read(screen, 4096):
                shown += chunk
    os.close(screen)
    assert b"Checking" in shown


def test_importing_loads_nothing_heavy_and_leaves_the_digit_limit_alone():
    finished = run_python(
        "import sys; sys.set_int_max_str_digits(700)\n"
        "import combstruct.cli, combstruct.strategies\n"
        "heavy = 'numpy flint networkx matplotlib sympy hypothesis rich distributed'.split()\n"
        "print([name for name in heavy if name in sys.modules])\n"
        "combstruct.cli.main(['count', 'endofunctions', '1000'])\n"
        "print(sys.get_int_max_str_digits())"
    )
    assert finished.stdout.split() == ["[]", "1" + "0" * 3000, "700"]
