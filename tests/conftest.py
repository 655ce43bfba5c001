import json
from typing import NamedTuple

import pytest
from hypothesis import settings

from certifier.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def check_remedy(settled, before, after):
    """The result gives way to confirmed entries, and every other verdict stays."""
    assert settled not in after["results"]
    assert all(x in after["results"] for x in before["results"] if x["verdict"] != "unreadable")
    assert not any(
        x["verdict"] == "unreadable" and x["location"] == settled["location"] and x["d"] is None
        for x in after["results"]
    )
    confirmed, refuted = (
        after["summary"][verdict] - before["summary"][verdict]
        for verdict in ("confirmed", "refuted")
    )
    assert confirmed > refuted


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run a command in this process. Each remedy that an audit offers in JSON is applied too."""
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)

    def run(*words):
        code = main([str(word) for word in words])
        outcome = Outcome(code, *capsys.readouterr())
        assert "internal error" not in outcome.err
        return outcome

    def run_and_apply_remedies(*words):
        outcome = run(*words)
        if words[:1] == ("audit",) and "--json" in words and "-" not in words and outcome.out:
            assert "internal error" not in outcome.out
            for result in outcome.json["results"]:
                if result.get("remedy"):
                    check_remedy(result, outcome.json, run(*words, *result["remedy"]).json)
        return outcome

    return run_and_apply_remedies


@pytest.fixture
def audit(cli, tmp_path):
    """Audit a file with this content, with --json."""

    def run(content, *flags, name="table.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return cli("audit", path, "--json", *flags)

    return run
