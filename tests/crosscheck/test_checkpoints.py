import json
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from combstruct import bijections, limits
from combstruct.crosscheck import BijectionResult, Count, check, run
from combstruct.crosscheck.listings import Listing
from tests.crosscheck.planting import FAULTS, plant, plant_in_iteration
from tests.processes import run_command

STORED = Path(__file__).parents[1] / "data" / "checkpoint-v1.json"

# The command line, saving at every step and never reaching its end.
STALLING = """
import time
from combstruct import cli
from combstruct.crosscheck import checks, run
run._SECONDS_BETWEEN_SAVES = 0
checks.MapCheck.run = lambda *arguments: time.sleep(100)
cli.main()
"""


def interrupt_at(share):
    def progress(done, total):
        if 100 * done >= share * total:
            raise KeyboardInterrupt

    return progress


@pytest.mark.parametrize(("share", "bijections"), [(30, False), (80, False), (30, True)])
def test_a_resumed_check_gives_the_same_report_without_starting_over(
    tmp_path, lower, share, bijections
):
    lower(slice=20, seconds=0)
    options, shares = {"bijections": bijections, "checkpoint": tmp_path / "state"}, []
    with pytest.raises(KeyboardInterrupt):
        check(4, **options, progress=interrupt_at(share))
    report = check(4, **options, progress=lambda done, total: shares.append(100 * done // total))
    assert report == check(4, bijections=bijections)
    assert shares[0] >= share


def test_a_recorded_fault_is_not_forgotten_on_resuming(tmp_path, monkeypatch):
    path = tmp_path / "state"
    with monkeypatch.context() as patch:
        plant(patch, Listing("trees", 4, None), FAULTS["repeated in place of another"])
        patch.setattr(bijections, "prufer_code_to_tree", tuple)
        failed = check(4, bijections=True, checkpoint=path)
    assert {type(failure) for failure in failed.failures} == {Count, BijectionResult}
    assert check(4, bijections=True, checkpoint=path) == failed


def test_iteration_is_confirmed_for_listings_that_an_older_release_finished(tmp_path, monkeypatch):
    plant_in_iteration(monkeypatch, Listing("block-sets", 4, 2), lambda objects: objects[1:])
    (failure,) = check(5, bijections=True, checkpoint=shutil.copy(STORED, tmp_path)).failures
    assert (failure.family, failure.n, failure.k) == ("block-sets", 4, 2)


def test_a_check_with_stirling_numbers_resumes_and_is_another_check(tmp_path, lower):
    lower(seconds=0)
    path, plain = tmp_path / "state", tmp_path / "plain"
    with pytest.raises(KeyboardInterrupt):
        check(3, stirling=True, checkpoint=path, progress=interrupt_at(95))
    assert check(3, stirling=True, checkpoint=path) == check(3, stirling=True)
    with pytest.raises(ValueError, match="N = 3, without bijections, with Stirling numbers"):
        check(3, checkpoint=path)
    check(3, checkpoint=plain)
    with pytest.raises(ValueError, match="N = 3, without bijections, without Stirling numbers"):
        check(3, stirling=True, checkpoint=plain)


def test_a_finished_check_lists_nothing_again(tmp_path, monkeypatch):
    options = {"stirling": True, "checkpoint": tmp_path / "state"}
    report = check(2, **options)
    saved = json.loads(options["checkpoint"].read_text())
    assert saved["parameters"] == {"largest_n": 2, "bijections": False, "stirling": True}
    assert {entry.get("r") for entry in saved["listings"]} == {None, 1, 2}
    monkeypatch.setattr(run, "tally", pytest.fail)
    assert check(2, **options) == report


def test_a_checkpoint_is_held_to_the_limit_on_input(tmp_path):
    path = shutil.copy(STORED, tmp_path)
    with limits.override(input_length=99), pytest.raises(limits.LimitError, match="the checkpoint"):
        check(5, bijections=True, checkpoint=path)


def test_a_check_resumes_after_its_process_is_killed(tmp_path):
    path, words = tmp_path / "state", ["check", "5", "--bijections", "--json"]
    with subprocess.Popen(
        [sys.executable, "-c", STALLING, *words, "--checkpoint", path]
    ) as process:
        while process.poll() is None and not (path.exists() and "trees" in path.read_text()):
            time.sleep(0.001)
        process.kill()
    assert process.returncode == -9
    resumed = run_command(*words, "--checkpoint", path)
    assert json.loads(resumed.stdout) == check(5, bijections=True).to_dict()


def test_a_stored_checkpoint_of_version_1_resumes(tmp_path):
    assert check(5, bijections=True, checkpoint=shutil.copy(STORED, tmp_path)) == check(
        5, bijections=True
    )


@pytest.mark.parametrize(
    ("n", "bijections", "change", "reason"),
    [
        (4, True, str, "another check: N = 5, with bijections"),
        (5, False, str, "another check"),
        (5, True, lambda text: text[:-40], "not JSON"),
        (5, True, lambda text: text.replace("[[2, 19]]", "[[2, 18]]"), "damaged"),
        (5, True, lambda text: text.replace('"version": 1', '"version": 9'), "version 9"),
        (5, True, lambda text: "[1]", "not a checkpoint"),
        (5, True, lambda text: "{}", "not a checkpoint"),
        (5, True, lambda text: text.replace('"version"', '"other"'), "version None"),
        (5, True, lambda text: text.replace('"sha256"', '"other"'), "damaged"),
    ],
)
def test_another_file_is_refused_and_left_whole(tmp_path, n, bijections, change, reason):
    path, text = tmp_path / "state", change(STORED.read_text())
    path.write_text(text)
    with pytest.raises(ValueError, match=reason):
        check(n, bijections=bijections, checkpoint=path)
    assert path.read_text() == text
