"""Runs on a Dask cluster on this machine, and what can be wrong with one."""

import signal
import subprocess
import sys
import threading

import pytest

import certifier
from certifier.batch import cluster as ours
from tests.support import ROOT, published

distributed = pytest.importorskip("distributed")


def test_a_cluster_runs_the_same_batch_and_its_faults_are_named(cli, tmp_path, monkeypatch):
    """One test, because a cluster takes seconds to start."""
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with (
        distributed.LocalCluster(n_workers=1, **options) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        words = ["prove", "--scheduler", cluster.scheduler_address, "--d"]
        outcome = cli(*words, "2..15", "--out", tmp_path, "--json")
        assert cluster.scheduler.n_tasks > 1
        values = {(r["quantity"], r["d"], r["k"]): r["value"] for r in outcome.json["results"]}
        assert values == {claim: str(value) for claim, value in published().items()}
        assert cli("check", tmp_path, "--cover", "2..15").code == 0

        assert interrupted([sys.executable, "-m", "certifier", *words, "2..400"]) == (
            130,
            "certifier: interrupted; every file that was written is complete\n",
        )

        for change, said in (
            ("sys.modules['certifier'].__version__ = '0.9'", "has certifier 0.9, but this"),
            (
                "sys.kept, sys.modules['certifier'] = sys.modules['certifier'], None",
                "cannot import",
            ),
        ):
            client.run(exec, f"import sys; {change}")
            outcome = cli(*words, 3)
            assert (outcome.code, outcome.out) == (2, "")
            assert "the Dask worker tcp://" in outcome.err
            assert said in outcome.err
        restore = f"sys.modules['certifier'] = sys.kept; sys.kept.__version__ = {VERSION!r}"
        client.run(exec, f"import sys; {restore}")

        with monkeypatch.context() as patch:  # the scheduler runs in this process
            patch.setattr(distributed.Client, "run_on_scheduler", lacking)
            assert "the Dask scheduler cannot import certifier" in cli(*words, 3).err

        with monkeypatch.context() as patch:
            patch.setattr(distributed.Client, "_gather", gather_and_lose)
            assert cli(*words, 3, "--k", 1) == (0, "MNV(3,1) = -4/5\nMPV(3,1) = 1\n", "")

        monkeypatch.setattr(ours, "PATIENCE", 0)
        losing = threading.Thread(target=scale_down_once_busy, args=(cluster,))
        losing.start()
        outcome = cli(*words, "2..2000")
        losing.join()
        assert (outcome.code, "lost its last worker" in outcome.err) == (2, True)


VERSION = certifier.__version__


def lacking(_, function, name):
    return function(name.replace("certifier", "absent_package"))


async def gather_and_lose(client, futures, *, gather=distributed.Client._gather, **options):
    """As when a worker leaves just after it has handed over a result."""
    results = await gather(client, futures, **options)
    for future in distributed.futures_of(futures):
        future._state.lose()
    return results


def scale_down_once_busy(cluster):
    before = cluster.scheduler.n_tasks
    while cluster.scheduler.n_tasks < before + 3:
        threading.Event().wait(0.05)
    cluster.scale(0)


def interrupted(command):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    default_sigint = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(command, cwd=ROOT, **pipes, **default_sigint) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        _, err = process.communicate(timeout=60)
    return process.returncode, err


def test_a_malformed_scheduler_address_is_refused(cli):
    outcome = cli("prove", "--d", 2, "--scheduler", "nonsense://127.0.0.1")
    assert (outcome.code, "cannot reach a Dask scheduler" in outcome.err) == (2, True)
