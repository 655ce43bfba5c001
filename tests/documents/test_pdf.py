"""A PDF gives the verdicts of its source. encrypted.pdf is an empty file with a password."""

import io
import re

import pypdfium2
import pytest

from certifier.documents.model import limits
from tests.documents.papers import Paper
from tests.support import DATA, SHARED, needs_shared, typeset

FOLDER = DATA / "pdf"
PAPERS = sorted(path.stem for path in FOLDER.glob("*-*.tex"))


def verdicts(cli, path):
    results = cli("audit", path, "--json").json["results"]
    found = {(r["quantity"], r["d"], r["k"]): r["verdict"] for r in results}
    assert len(found) == len(results)
    return found


@pytest.mark.parametrize("name", PAPERS)
def test_exactly_the_planted_errors_are_refuted(cli, name):
    source = FOLDER / f"{name}.tex"
    found = verdicts(cli, source.with_suffix(".pdf"))
    faults = {"{}({},{})".format(*claim): v for claim, v in found.items() if v != "confirmed"}
    planted = source.read_text().split("\n")[0].partition(":")[2].split()
    assert planted
    assert faults == dict.fromkeys(planted, "refuted")
    assert found == verdicts(cli, source)


def test_a_location_is_page_table_row_and_column(cli):
    results = cli("audit", FOLDER / "continued-lm.pdf", "--json").json["results"]
    assert results[0]["location"].endswith(".pdf: page 1, table 1, row 2, column 3")
    assert re.search(r"page [3-9], table 2, row \d+, column 3$", results[-1]["location"])


def test_what_cannot_be_accounted_for_is_unreadable(cli):
    results = cli("audit", FOLDER / "odd.pdf", "--json").json["results"]
    assert {r["d"]: r["verdict"] for r in results} == dict.fromkeys(
        [*range(4, 11), None], "unreadable"
    ) | {3: "confirmed", 8: "refuted"}  # the 1 of 19 is white
    assert "may be a picture" in results[-1]["reason"]


def scanned():
    page = pypdfium2.PdfDocument(FOLDER / "witnesses-times.pdf")[0]
    page.render(scale=0.5).to_pil().save(data := io.BytesIO(), "PDF")
    return data.getvalue()


def with_flipped_byte():
    data = bytearray((FOLDER / "witnesses-times.pdf").read_bytes())
    data[data.index(b"endstream") - 20] ^= 1
    return bytes(data)


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (scanned, "scanned"),
        (with_flipped_byte, "damaged"),
        ((FOLDER / "encrypted.pdf").read_bytes, "encrypted"),
        (lambda: (FOLDER / "odd.pdf").read_bytes()[:9000], "damaged"),
        (lambda: b"%PDF-1.5\nnothing\n%%EOF", "damaged"),
        (lambda: b"", "damaged"),
    ],
    ids=range(6),
)
def test_a_file_that_cannot_be_read_says_why(audit, content, reason):
    outcome = audit(content(), name="paper.pdf")
    assert (outcome.code, outcome.err) == (2, "")
    assert reason in outcome.json["results"][0]["reason"]


def test_the_page_limit(cli, monkeypatch):
    monkeypatch.setattr(limits, "PAGES", limits.PAGES._replace(most=2))
    assert "limit of 2 pages" in cli("audit", FOLDER / "continued-lm.pdf").out


@pytest.mark.parametrize("seed", [*range(100, 115), 792])
def test_freshly_typeset_papers(cli, tmp_path, seed):
    paper = Paper(seed)
    path = paper.typeset(tmp_path / "paper")
    assert verdicts(cli, path) == verdicts(cli, path.with_suffix(".tex")) == paper.expected


@needs_shared
@pytest.mark.parametrize("name", ["paper.tex", "tables/blocks.tex", "tables/witness-rows.tex"])
def test_tables_from_the_literature(cli, tmp_path, name):
    floats = re.findall(
        r"\\begin\{table\}.*?\\end\{table\}", (SHARED / name).read_text(), re.DOTALL
    )
    preamble = r"\documentclass{amsart}\usepackage[margin=2cm]{geometry}\def\cB{\mathcal B}"
    body = "\n".join(floats).replace("[H]", "[h]")
    (tmp_path / "t.tex").write_text(rf"{preamble}\begin{{document}}{body}\end{{document}}")
    assert verdicts(cli, typeset(tmp_path / "t.tex")) == verdicts(cli, SHARED / name)
