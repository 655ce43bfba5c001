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


def changed(sample, changes):
    """A frozen sample, with the values at paths such as "lower.primal.3" replaced or deleted."""
    document = certifier.load(DATA / "frozen" / f"{sample}.json")
    for path, value in changes.items():
        place = document
        *parents, last = (int(key) if key.isdigit() else key for key in path.split("."))
        for key in parents:
            place = place[key]
        if value is DELETE:
            del place[last]
        else:
            place[last] = value
    return document
