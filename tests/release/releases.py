"""The releases. Each has a folder, named by its commit, with `pinned.py` and the recorded data."""

import json
from importlib import import_module
from pathlib import Path

import pytest


class Release:
    def __init__(self, folder):
        self.commit, self._folder = folder.name, folder

    @property
    def pinned(self):
        """The module that says what is recorded."""
        return import_module(f"tests.release.{self.commit}.pinned")

    def load(self, name):
        return json.loads((self._folder / f"{name}.json").read_text(encoding="utf-8"))

    def save(self, name, entries):
        lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        text = "{\n" + ",\n".join(lines) + "\n}\n"
        (self._folder / f"{name}.json").write_text(text, encoding="utf-8")


RELEASES = {
    path.parent.name: Release(path.parent)
    for path in sorted(Path(__file__).parent.glob("*/pinned.py"))
}

each_release = pytest.mark.parametrize("release", RELEASES.values(), ids=RELEASES)


def each_recorded(name, keys=None):
    """Run a test on the entries of a data file in every release, or on those that `keys` picks."""
    cases = [
        pytest.param(release, key, data[key], id=f"{release.commit}-{key}")
        for release in RELEASES.values()
        for data in [release.load(name)]
        for key in (data if keys is None else keys(release.pinned))
    ]
    return pytest.mark.parametrize(("release", "key", "recorded"), cases)
