"""`check` and `identities`."""

from __future__ import annotations

import json
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import click

from combstruct._integers import brief
from combstruct._names import suggestion
from combstruct.cli.options import command, json_option, worker_options
from combstruct.cli.streams import emit, progress_bar
from combstruct.cli.values import SIZE

if TYPE_CHECKING:
    from combstruct.identities import Identity, Result


@command("check")
@click.argument("n", type=SIZE, default=7)
@click.option("--bijections", is_flag=True, help="Verify the library's bijections as well.")
@click.option("--stirling", is_flag=True, help="Check b and the r-Stirling numbers as well.")
@click.option("--proofs", is_flag=True, help="Verify four of the paper's identities on objects.")
@click.option("--statistics", is_flag=True, help="Check the formulas for distributions as well.")
@json_option
@worker_options
@click.option("--checkpoint", metavar="FILE", help="Save progress to FILE, and resume from it.")
def check(n: int, as_json: bool, jobs: int | None, scheduler: str | None, **options: Any) -> int:
    """List the objects, compute the numbers, and compare the two.

    Every object on up to N labels (by default 7) is listed and tested against its definition.

    Examples:
      $ combstruct check 5 --bijections
      ...
      All agree up to n = 5: ...
    """
    from combstruct import crosscheck
    from combstruct.cli.workers import executor_for

    with executor_for(jobs, scheduler) as executor, progress_bar("Checking") as progress:
        report = crosscheck.check(n, executor=executor, progress=progress, **options)
    emit([json.dumps(report.to_dict(), indent=2) if as_json else str(report)])
    return 0 if report else 1


@command("identities")
@click.argument("names", metavar="[NAME]...", nargs=-1)
@click.option("--up-to", type=SIZE, default=10, show_default=True, help="The largest index.")
@click.option("--list", "only_list", is_flag=True, help="Show the identities without checking.")
@json_option
def identities(names: Sequence[str], up_to: int, only_list: bool, as_json: bool) -> int:
    """Check the paper's identities exactly.

    Without a NAME, all of them are checked.

    Examples:
      $ combstruct identities main-recurrence --up-to 4
      ok    main-recurrence (10 cases)
    """
    entries = _entries_named(names)
    if only_list:
        if as_json:
            emit([_document(identities=list(map(_described, entries)))])
        else:
            emit(map(str, entries))
        return 0
    for entry in entries:
        entry.cases(up_to)  # refuses at once, not after checking the cheaper entries
    results = []
    for entry in entries:
        results.append(entry.check(up_to))
        if not as_json:
            emit([str(results[-1])])
            sys.stdout.flush()
    # A small --up-to leaves some identities without a case, which is no failure.
    ok = all(result.counterexample is None for result in results)
    if as_json:
        checked = [_described(e) | _outcome(r) for e, r in zip(entries, results, strict=True)]
        emit([_document(ok=ok, up_to=up_to, identities=checked)])
    return 0 if ok else 1


def _entries_named(names: Sequence[str]) -> list[Identity]:
    from combstruct.identities import catalogue

    known = catalogue()
    for name in names:
        if name not in known:
            hint = suggestion(name, known) or "; --list shows them"
            raise ValueError(f"no identity is named {brief(name)}{hint}")
    return [known[name] for name in names or known]


def _described(entry: Identity) -> dict[str, object]:
    return {field: getattr(entry, field) for field in ("name", "formula", "valid", "source")}


def _outcome(result: Result) -> dict[str, object]:
    sides = {"left": str(result.left), "right": str(result.right)}
    found = None if result.counterexample is None else {"indices": result.counterexample, **sides}
    return {"ok": found is None, "cases": result.cases, "counterexample": found}


def _document(**content: object) -> str:
    return json.dumps({"format": "combstruct-identities", "version": 1, **content}, indent=2)
