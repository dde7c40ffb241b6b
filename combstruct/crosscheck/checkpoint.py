"""The state of a cross-check, and the file that lets it resume."""

import json
import os
from collections import Counter
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from typing import Any

from combstruct import limits
from combstruct.crosscheck.listings import Listing, Tally
from combstruct.crosscheck.report import BijectionResult, CheckResult
from combstruct.formats.files import PathLike, write_lines

_FORMAT = "combstruct-checkpoint"
_VERSION = 1
_RESULTS = {"bijections": BijectionResult, "proofs": CheckResult, "statistics": CheckResult}
_OPTIONAL = {"stirling": "Stirling numbers", "proofs": "proofs", "statistics": "statistics"}
"""The parameters that a file holds only if they are true, and what a message calls them."""


@dataclass
class State:
    """What a check was asked, and what it has finished."""

    largest_n: int
    bijections: bool
    stirling: bool
    proofs: bool = False
    statistics: bool = False
    tallies: dict[Listing, Tally] = field(default_factory=dict)
    results: dict[str, list[Any]] = field(default_factory=lambda: {kind: [] for kind in _RESULTS})
    """The finished checks of each kind, in order."""

    def save(self, path: PathLike) -> None:
        content = {
            "parameters": self._parameters(),
            "listings": [
                {
                    "family": name,
                    "n": n,
                    "k": k,
                    **({"r": r} if r else {}),
                    "resume_at": tally.resume_at,
                    "counts": sorted(tally.counts.items()),
                    "faults": sorted(tally.faults.items()),
                }
                for (name, n, k, r), tally in self.tallies.items()
            ],
            **{
                kind: list(map(asdict, results))
                for kind, results in self.results.items()
                if kind in self._parameters()
            },
        }
        document = {"format": _FORMAT, "version": _VERSION, "sha256": _digest(content), **content}
        write_lines(iter([json.dumps(document)]), path)

    def resume(self, path: PathLike) -> None:
        """Take over the work saved at `path`, if there is a file."""
        if not os.path.exists(path):
            return
        content = _read(path)
        saved = content["parameters"]
        if saved != self._parameters():
            options = ", ".join(
                f"{'with' if saved.get(name) else 'without'} {words}"
                for name, words in {"bijections": "bijections", **_OPTIONAL}.items()
                if name in saved | self._parameters()
            )
            raise ValueError(
                f"{path} is the checkpoint of another check: N = {saved['largest_n']}, {options}"
            )
        for entry in content["listings"]:
            listing = Listing(entry["family"], entry["n"], entry["k"], entry.get("r", 0))
            tally = Tally(Counter(dict(entry["counts"])), dict(entry["faults"]), entry["resume_at"])
            self.tallies[listing] = tally
        for kind, result in _RESULTS.items():
            self.results[kind] = [result(**entry) for entry in content.get(kind, ())]

    def _parameters(self) -> dict[str, int]:
        optional = {name: True for name in _OPTIONAL if getattr(self, name)}
        return {"largest_n": self.largest_n, "bijections": self.bijections, **optional}


def _read(path: PathLike) -> dict[str, Any]:
    limits.require(f"the checkpoint {path}", input_length=os.path.getsize(path))
    with open(path, "rb") as file:
        try:
            document = json.loads(file.read())
        except (ValueError, RecursionError) as error:
            raise ValueError(f"{path} is not a checkpoint: it is not JSON ({error})") from None
    if not isinstance(document, dict) or document.pop("format", None) != _FORMAT:
        raise ValueError(f"{path} is not a checkpoint: it lacks the format {_FORMAT!r}")
    if (version := document.pop("version", None)) != _VERSION:
        raise ValueError(
            f"{path} is a checkpoint of version {version!r}, and this release reads {_VERSION}"
        )
    if document.pop("sha256", None) != _digest(document):
        raise ValueError(f"{path} is damaged: its content does not match its checksum")
    return document


def _digest(content: object) -> str:
    return sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()
