"""A few of the files of `make tables`, as the tools wrote them."""

import pytest

from tests.corpus.audits import audit_of
from tests.corpus.generated import outcome_of
from tests.support import DATA


@pytest.mark.parametrize("path", sorted((DATA / "corpus").iterdir()), ids=lambda path: path.name)
def test_exactly_the_planted_error_is_refuted(path):
    assert outcome_of(audit_of(path)) == "exact"
