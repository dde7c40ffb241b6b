"""Local processes, and a real Dask cluster on the loopback interface."""

import json
import os
import signal
import subprocess
import sys
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from functools import partial
from unittest.mock import MagicMock

import dask
import pytest
from distributed import Client, LocalCluster
from distributed.comm.core import CommClosedError

import combstruct as cs
from combstruct.cli import main
from combstruct.crosscheck import check
from combstruct.verify import check_bijection, distribution
from tests.processes import run_command

# It has no workers, and dies with a client's tasks still waiting.
DOOMED_SCHEDULER = """
import asyncio, os
from distributed import Scheduler
async def main():
    async with Scheduler(host="127.0.0.1", dashboard=False, dashboard_address="127.0.0.1:0") as it:
        print(it.address, flush=True)
        while not it.tasks:
            await asyncio.sleep(0.01)
        os._exit(1)
asyncio.run(main())
"""


def root_after_one_death(marker, tree):
    """Kill the first process that reaches a certain tree."""
    if tree == (3, 3, 0, 3, 3) and not marker.exists():
        marker.touch()
        os.kill(os.getpid(), signal.SIGKILL)
    return tree.root


def test_local_processes_give_the_report_of_the_serial_run(lower):
    lower(slice=100)
    with ProcessPoolExecutor(2) as pool:
        assert check(5, bijections=True, executor=pool) == check(5, bijections=True)
    assert run_command("check", 6, "--jobs", 2).stdout == f"{check(6)}\n"


def test_a_slice_lost_by_a_process_pool_is_an_error(tmp_path):
    statistic = partial(root_after_one_death, tmp_path / "died")
    with ProcessPoolExecutor(2) as pool, pytest.raises(BrokenExecutor):
        distribution(cs.RootedTrees(5), statistic, executor=pool)


@pytest.fixture
def impatient():
    """By default, Dask tries a dead worker for 30 seconds before it redoes the work."""
    with dask.config.set({"distributed.comm.timeouts.connect": "5s"}):
        yield


@pytest.mark.usefixtures("impatient")
def test_a_cluster_gives_serial_results_even_when_a_worker_is_killed(tmp_path, lower, caplog):
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=tmp_path,
    )
    with cluster, Client(cluster) as client:
        executor, trees = client.get_executor(pure=False), cs.RootedTrees(5)

        broken = {"f": lambda x: x * x % 1009, "domain": range(1009), "codomain": range(1009)}
        assert check_bijection(**broken, executor=executor) == check_bijection(**broken)
        for _ in range(3):
            assert not check_bijection(bool, range(99), range(99), executor=executor)

        statistic = partial(root_after_one_death, tmp_path / "died")
        assert distribution(trees, statistic, executor=executor) == dict.fromkeys(range(1, 6), 125)
        assert (tmp_path / "died").exists()
        assert "_cascade_future" not in caplog.text
        assert "InvalidStateError" not in caplog.text

        client.wait_for_workers(2)
        doomed = [next(iter(client.run(os.getpid).values()))]

        def kill_a_worker(done, total):
            if doomed and done > total // 4:
                os.kill(doomed.pop(), signal.SIGKILL)

        lower(slice=100)
        assert check(6, executor=executor, progress=kill_a_worker) == check(6)
        assert not doomed

        printed = run_command("check", 5, "--json", "--scheduler", cluster.scheduler_address)
        assert json.loads(printed.stdout) == check(5).to_dict()


def test_the_death_of_the_scheduler_is_told_in_one_line():
    command = [sys.executable, "-c", DOOMED_SCHEDULER]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as scheduler:
        try:
            printed = run_command("check", 5, "--scheduler", scheduler.stdout.readline().strip())
        finally:
            scheduler.kill()
    assert (printed.returncode, printed.stdout, printed.stderr.count("\n")) == (2, "", 1)
    assert "the cluster lost a slice" in printed.stderr


def test_a_connection_cut_during_a_fetch_is_told_as_a_lost_slice(monkeypatch, capsys):
    client = MagicMock()
    client.get_executor().submit().result.side_effect = CommClosedError("Stream is closed")
    monkeypatch.setattr("distributed.Client", lambda *_, **__: client)
    assert main(["check", "3", "--scheduler", "unused"]) == 2
    assert "the cluster lost a slice" in capsys.readouterr().err
