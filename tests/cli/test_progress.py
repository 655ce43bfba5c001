"""Work that takes long says so, even if it is a single claim."""

import sys
from threading import Event

import pytest

from certifier import store
from certifier.cli.outcome import warn
from certifier.report import progress
from tests.support import DATA

PROOF = DATA / "frozen" / "mnv-d4-k3.json"


@pytest.fixture
def ticked(monkeypatch):
    """An event that is set when a line of progress has been shown."""
    event, show = Event(), progress._STATUS.show
    monkeypatch.setattr(progress, "_DELAY", 0.001)
    monkeypatch.setattr(progress, "_LOG_INTERVAL", 0.001)
    monkeypatch.setattr(progress._STATUS, "show", lambda text: (show(text), event.set()))
    return event


@pytest.mark.parametrize(
    ("words", "stage"),
    [
        ("prove --d 4 --k 3 --quantity mnv", "proving"),
        ("table --d 4 --k 3 --quantity mnv", "proving"),
        ("explain --d 4 --k 3 --quantity mnv", "proving"),
        ("audit --formula=-1/3 --d 4 --k 3 --quantity mnv", "auditing"),
        ("check PROOF", "checking"),
        ("explain PROOF", "checking"),
        ("export PROOF --out a.lp", "checking"),
        ("plot PROOF --out a.svg", "checking"),
        ("bundle PROOF --out a", "checking"),
    ],
)
def test_one_slow_claim_shows_progress(cli, monkeypatch, tmp_path, ticked, words, stage):
    verify = store.verify

    def slow_verify(data):
        assert ticked.wait(30)
        return verify(data)

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(store, "verify", slow_verify)
    outcome = cli(*(PROOF if word == "PROOF" else word for word in words.split()))
    assert (outcome.code, f" s, {stage}" in outcome.err, " s, " in outcome.out) == (0, True, False)


def test_on_a_terminal_a_warning_erases_the_progress_first(capsys, monkeypatch, ticked):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with progress.heartbeat(lambda: "pivoting " * 20):
        assert ticked.wait(30)
        warn("a doubt")
    *lines, last = capsys.readouterr().err.split("\r\x1b[K")
    assert "certifier: a doubt\n" in [*lines, last]
    assert max(map(len, lines)) == 79
    assert "pivoting" not in last
