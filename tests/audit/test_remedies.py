"""What is offered to settle an unreadable result. The fixture `cli` applies each remedy."""

import copy
import pickle

import pytest

import certifier

MNV_2 = "d,value\n4,-1\n5,-3/2\n6,-2\n7,-5/2\n"
MPV_2 = "d,value\n6,2\n7,10/3\n8,5\n9,7\n"
UNNAMED = "Extreme volumes\n"


def unreadable(outcome):
    return [result for result in outcome.json["results"] if result["verdict"] == "unreadable"]


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        pytest.param(UNNAMED + MNV_2, "--quantity mnv --k 2", id="quantity and k"),
        pytest.param("MNV\n" + MNV_2, "--k 2", id="only what is needed"),
        pytest.param(UNNAMED + MNV_2 + "8,-6\n", "--quantity mnv --k 2", id="with a misprint"),
        pytest.param(UNNAMED + "d,V\n3,(4/5; 1)", "--quantity msv", id="pairs"),
        pytest.param('d,MNV\n4,"-1,286"', "--decimal comma", id="decimal mark"),
        pytest.param(
            "Werte\nd,Wert\n4,-9/7\n5,-32/13",
            "--table table.csv:1 --quantity mnv",
            id="unknown heading",
        ),
    ],
)
def test_a_remedy_settles_its_result(audit, text, remedy):
    (result,) = unreadable(audit(text))
    assert result["remedy"] == remedy.split()
    assert unreadable(audit(text, *result["remedy"])) == []


@pytest.mark.parametrize(
    "text",
    [
        pytest.param(UNNAMED + "d,V,value\n4,-9/7,2\n5,-32/13,7/2\n6,-75/16,11/2", id="two kinds"),
        pytest.param(UNNAMED + "d,value\n4,-10\n5,-20\n6,-30", id="nothing fits"),
        pytest.param("d,MNV\n3,-4/5\n4,x", id="no number"),
    ],
)
def test_there_is_none_that_refutes_right_entries_or_changes_nothing(audit, text):
    (result,) = unreadable(audit(text))
    assert result["remedy"] is None
    assert "pass --" not in result["reason"]


def test_none_is_offered_at_the_cost_of_another_table(cli, tmp_path):
    for name, text in (("a.csv", MNV_2), ("b.csv", MPV_2)):
        (tmp_path / name).write_text(UNNAMED + text)
    first, second = unreadable(cli("audit", tmp_path, "--json"))
    assert (first["remedy"], second["remedy"]) == (None, None)
    assert "pass --table 'b.csv:1' --quantity mpv --k 2 to audit it alone" in second["reason"]


def test_a_refusal_quotes_what_was_read_and_confirms_nothing(audit):
    outcome = audit(UNNAMED + MNV_2)
    (result,) = unreadable(outcome)
    assert (outcome.code, outcome.json["summary"]["confirmed"]) == (2, 0)
    assert result["reason"] == (
        "nothing names its quantity. It has the caption 'Extreme volumes' and the header"
        " 'd | value'. Its values fit MNV with k = 2. If that is meant, pass --quantity mnv --k 2"
    )


def test_a_result_is_still_a_tuple_of_nine(tmp_path):
    (path := tmp_path / "t.csv").write_text("MNV\n" + MNV_2)
    (result,) = certifier.audit_tables(path).results
    assert result.remedy == ["--k", "2"]
    assert len(result) == len(result._fields) == 9
    assert result == tuple(result) == certifier.AuditResult(**result._asdict())
    assert hash(result) == hash(tuple(result))
    assert pickle.loads(pickle.dumps(result)).remedy == copy.copy(result).remedy == result.remedy
