"""Giving one document to both checkers."""

import pytest

import certifier
from tests.support import DATA, encode, second_checker

DELETE = object()


def check(document):
    """The kernel's proof or its error, once verify.py has given the same verdict."""
    data = encode(document)
    try:
        proof = certifier.check(data)
    except certifier.CertifierError as error:
        is_invalid = isinstance(error, certifier.InvalidCertificateError)
        with pytest.raises(second_checker.Invalid if is_invalid else second_checker.Unreadable):
            second_checker.verify(data)
        raise
    assert second_checker.verify(data)
    return proof


def accepts(document):
    try:
        return bool(check(document))
    except certifier.CertifierError:
        return False


def set_limit(monkeypatch, module, name, value):
    """Change a limit in a module of the kernel, and the one of the same name in verify.py."""
    monkeypatch.setattr(module, name, value)
    monkeypatch.setattr(second_checker, name, value)


def cases(table):
    """Run a test for each value of the table, under the name of its key."""
    return pytest.mark.parametrize("case", table.values(), ids=table)


def changed(sample, changes):
    """A frozen sample, with the values at paths such as "lower.primal.3" replaced or deleted."""
    document = certifier.load(DATA / "frozen" / f"{sample}.json")
    for path, value in changes.items():
        place = document
        *parents, last = (int(key) if key.isdigit() else key for key in path.split("."))
        for key in parents:
            place = place[key]
        if isinstance(place, dict):
            last = str(last)  # The constant of a form has the key "1".
        if value is DELETE:
            del place[last]
        else:
            place[last] = value
    return document
