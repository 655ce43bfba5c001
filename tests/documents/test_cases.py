"""Small files that each stand for a kind of misreading, with their model-labelled results.

`expected.tsv` has the numbers of confirmed, refuted and unreadable results. Then come the entry of
the first fault, and a part of its reason or of the reason for which something was skipped.
"""

import csv

import pytest

from tests.support import DATA

CASES = DATA / "cases"
with open(CASES / "expected.tsv", encoding="utf-8") as file:
    EXPECTED = {row["file"]: row for row in csv.DictReader(file, delimiter="\t", restval="")}


def differences(report, right):
    """The columns of the row `right` that the report does not bear out."""
    faults = [result for result in report["results"] if result["verdict"] != "confirmed"]
    entry = "{quantity}({d},{k})".format(**faults[0]) if faults and faults[0]["quantity"] else ""
    found = {verdict: str(count) for verdict, count in report["summary"].items()} | {"entry": entry}
    reasons = " ".join(x["reason"] for x in faults[:1] + report["skipped"])
    wrong = [name for name, value in found.items() if value != right[name]]
    return wrong + ["reason"] * (right["reason"] not in reasons)


@pytest.mark.parametrize("name", EXPECTED)
def test_a_case(cli, name):
    report = cli("audit", CASES / name, "--json").json
    assert differences(report, EXPECTED[name]) == [], report


def test_no_case_holds_if_the_readers_find_nothing(cli, monkeypatch):
    monkeypatch.setattr("certifier.audit.pipeline.read_tables", lambda *_: [])
    report = cli("audit", CASES / "any.tex", "--json").json
    assert [name for name, right in EXPECTED.items() if not differences(report, right)] == []


def test_a_quoted_space_is_no_table(audit):
    (result,) = audit('    " "\n', name="t.txt").json["results"]
    assert result["reason"] == "nothing to audit: it has no table"
