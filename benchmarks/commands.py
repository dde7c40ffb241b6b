"""Whole processes, start-up included. The peak is that of the largest process."""

import subprocess
import sys

from benchmarks.harness import Benchmark, Done, Side


def _python(*arguments: str) -> Done:
    return Done(
        subprocess.run([sys.executable, *arguments], capture_output=True, check=True).stdout
    )


def _command(words: str) -> Side:
    arguments = "-m", "combstruct", *words.split()
    return Side(f"`combstruct {words}`", _python, arguments, (), program=sys.executable)


_NETWORKX = Side(
    '`python -c "import networkx"`', _python, ("-c", "import networkx"), (), sys.executable
)

COMMANDS = [
    Benchmark(_command("value T 9 3"), _NETWORKX, within=1),
    Benchmark(_command("check 9"), megabytes=300),
    Benchmark(_command("check 9 --jobs 2"), _command("check 9"), faster=1.7, same_answer=True),
    Benchmark(_command("check 6 --proofs"), _command("check --bijections"), within=1),
    Benchmark(_command("identities")),
    Benchmark(_command("identities --up-to 25")),
]

TOPICS = {"Commands": COMMANDS}
