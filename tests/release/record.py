"""Write a release's data from a checkout of its commit. See README.md."""

import base64
import json
import pickle
import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import combstruct
from tests.release import commands, observations, surface
from tests.release.releases import RELEASES


def _checked_out_release():
    checkout = Path(combstruct.__file__).parents[1]
    command = ["git", "describe", "--always", "--dirty", "--abbrev=7", "--exclude=*"]
    found = subprocess.run(command, cwd=checkout, capture_output=True, text=True).stdout.strip()
    if found not in RELEASES:
        raise SystemExit(f"{checkout} is at {found or 'no commit'}, not at one of {[*RELEASES]}")
    return RELEASES[found]


def _pickles(expression):
    value = observations.evaluate(expression)
    return [base64.b64encode(pickle.dumps(value, protocol)).decode() for protocol in (2, 5)]


def _checkpoints(options):
    """Make the release save after each of many small steps, and keep a few of the files."""
    saved = []
    with (
        TemporaryDirectory() as folder,
        patch("combstruct.crosscheck.run._SECONDS_BETWEEN_SAVES", 0),
        patch("combstruct.crosscheck.listings.SLICE", 40),
    ):
        path = Path(folder) / "checkpoint"
        combstruct.crosscheck.check(
            4, **options, checkpoint=path, progress=lambda *_: saved.append(path.read_text())
        )
    inside = next(text for text in saved if re.search(r'"resume_at": [1-9]', text))
    stages = {"inside a listing": inside}
    for kind in filter(options.get, ("bijections", "proofs", "statistics")):
        done = json.loads(saved[-1])[kind]
        stages[f"among the {kind}"] = next(t for t in saved if json.loads(t)[kind] == done[:-3])
    return stages | {"finished": saved[-1]}


def main():
    release = _checked_out_release()
    pinned = release.pinned
    release.save("results", {name: ask() for name, ask in pinned.QUESTIONS.items()})
    release.save("surface", surface.surface(pinned.MODULES, pinned.INSTANCES))
    release.save("pickles", {expression: _pickles(expression) for expression in pinned.PICKLED})
    release.save("checkpoints", _checkpoints(pinned.CHECK))
    release.save("outputs", {line: commands.run(line) for line in pinned.LINES + pinned.REPORTS})
    release.save("flags", {name: commands.flags(name) for name in pinned.COMMANDS})


if __name__ == "__main__":
    main()
