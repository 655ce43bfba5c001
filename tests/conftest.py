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


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run a command in this process."""
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)

    def run(*words):
        code = main([str(word) for word in words])
        outcome = Outcome(code, *capsys.readouterr())
        assert "internal error" not in outcome.err
        return outcome

    return run


@pytest.fixture
def audit(cli, tmp_path):
    """Audit a file with this content, with --json."""

    def run(content, *flags, name="table.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return cli("audit", path, "--json", *flags)

    return run
