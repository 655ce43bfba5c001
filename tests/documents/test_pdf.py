"""A PDF gives the verdicts of its source. encrypted.pdf is an empty file with a password."""

import io
import logging
import re
import zlib

import pypdfium2
import pytest

from certifier.documents.model import limits
from tests.documents.pages import document, faults, lines, picture, text, values
from tests.documents.papers import Paper
from tests.support import DATA, outside_file, typeset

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


def with_wrong_checksum():
    page = document((zlib.compress(b"q Q")[:-1] + b"x").hex())
    return page.replace(b"7 0 obj\n<<", b"7 0 obj\n<</Filter[/ASCIIHexDecode/FlateDecode]")


UNREADABLE = {
    "all scan": (scanned, "scanned"),
    "a flipped byte": (with_flipped_byte, "damaged"),
    "a password": ((FOLDER / "encrypted.pdf").read_bytes, "encrypted"),
    "cut short": (lambda: (FOLDER / "odd.pdf").read_bytes()[:9000], "damaged"),
    "no objects": (lambda: b"%PDF-1.5\nnothing\n%%EOF", "damaged"),
    "a lost page": (lambda: document("", "").replace(b"8 0 obj", b"88 0 obj"), "pages are missing"),
    "lost content": (
        lambda: document("").replace(b"7 0 obj", b"77 0 obj"),
        "part of it is missing",
    ),
    "a wrong checksum under two filters": (with_wrong_checksum, "corrupt"),
    "empty": (lambda: b"", "damaged"),
}


@pytest.mark.usefixtures("without_logging")
@pytest.mark.parametrize(("content", "reason"), UNREADABLE.values(), ids=UNREADABLE)
def test_a_file_that_cannot_be_read_says_why(audit, content, reason):
    outcome = audit(content(), name="paper.pdf")
    assert (outcome.code, outcome.err) == (2, "")
    assert reason in outcome.json["results"][0]["reason"]


@pytest.fixture
def without_logging():
    logging.disable()
    yield
    logging.disable(logging.NOTSET)


TABLE = lines(100, 700, [["d", "MNV"], *values([2, 3, 4])])
DAMAGE = {
    "a missing font": (text(100, 700, "x", "/G 9 Tf"), "a font is missing"),
    "a missing figure": ("/Other Do", "a figure is missing"),
    "an open string": ("BT (x Tj ET", "has no end"),
    "an open picture": ("BI /W 1 ID x", "has no end"),
}


@pytest.mark.usefixtures("without_logging")
@pytest.mark.parametrize(("page", "reason"), DAMAGE.values(), ids=DAMAGE)
def test_a_damaged_page_is_named_and_the_others_are_judged(audit, page, reason):
    *confirmed, damaged = audit(document(page, TABLE), name="t.pdf").json["results"]
    assert [result["verdict"] for result in confirmed] == ["confirmed"] * 3
    assert damaged["location"].endswith("t.pdf: page 1")
    assert damaged["verdict"] == "unreadable"
    assert reason in damaged["reason"]


def test_a_failure_in_one_table_leaves_the_others_judged(audit, monkeypatch):
    monkeypatch.setattr("certifier.documents.readers.pdf.tables.rows._is_one_row", failing_on_words)
    times = lines(100, 300, [["size", "seconds"], [1, 2], [3, 4], [5, 6]])
    *confirmed, failed = audit(document(TABLE + times), name="t.pdf").json["results"]
    assert [result["verdict"] for result in confirmed] == ["confirmed"] * 3
    assert failed["location"].endswith("page 1, table 2 of the page")
    assert "not a readable table" in failed["reason"]


def failing_on_words(rows):
    if rows[0][0][0].word_count:
        raise IndexError
    return False


def test_glyphs_at_one_place_may_differ_only_in_their_faults(audit):
    twice = text(300, 300, "x") + text(300, 300, "x", "0.93 g")
    assert audit(document(TABLE + twice), name="t.pdf").code == 0


def scan_with(*rows):
    return picture(0, 0, 600, 800) + f"BT 3 Tr ET {lines(100, 700, rows)}"


@pytest.mark.parametrize("rows", [[], ["The volume of a polytope"]], ids=["picture", "prose"])
def test_a_scanned_page_without_evidence_is_only_listed(audit, rows):
    outcome = audit(document(TABLE, scan_with(*rows)), name="t.pdf")
    assert outcome.code == 0
    assert ["scanned" in x["reason"] for x in outcome.json["skipped"]] == [True]


def test_values_that_were_recognised_in_a_scan_raise_an_alarm(audit):
    scan = scan_with(["d", "MNV"], *values([5, 6, 7]))
    ((d, reason),) = faults(audit(document(TABLE, scan), name="t.pdf"))
    assert (d, "scanned" in reason) == (None, True)


@pytest.mark.parametrize(("name", "count"), [("2506.20672", 128), ("2512.14062-revised", 238)])
def test_a_published_paper_passes(cli, name, count):
    outcome = cli("audit", outside_file(f"{name}.pdf"), "--json")
    assert outcome.code == 0
    assert outcome.json["summary"] == {"confirmed": count, "refuted": 0, "unreadable": 0}


def test_the_page_limit(cli, monkeypatch):
    monkeypatch.setattr(limits, "PAGES", limits.PAGES._replace(most=2))
    assert "limit of 2 pages" in cli("audit", FOLDER / "continued-lm.pdf").out


@pytest.mark.parametrize("seed", [*range(105, 115), 792])
def test_freshly_typeset_papers(cli, tmp_path, seed):
    paper = Paper(seed)
    path = paper.typeset(tmp_path / "paper")
    assert verdicts(cli, path) == verdicts(cli, path.with_suffix(".tex")) == paper.expected


@pytest.mark.parametrize("name", ["paper.tex", "blocks.tex", "witnesses.tex"])
def test_tables_from_the_literature(cli, tmp_path, name):
    source = outside_file(name) if name == "paper.tex" else DATA / "layouts" / name
    floats = re.findall(r"\\begin\{table\}.*?\\end\{table\}", source.read_text(), re.DOTALL)
    preamble = r"\documentclass{amsart}\usepackage[margin=2cm]{geometry}\def\cB{\mathcal B}"
    body = "\n".join(floats).replace("[H]", "[h]")
    (tmp_path / "t.tex").write_text(rf"{preamble}\begin{{document}}{body}\end{{document}}")
    assert verdicts(cli, typeset(tmp_path / "t.tex")) == verdicts(cli, source)
