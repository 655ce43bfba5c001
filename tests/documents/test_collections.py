"""Folders and archives."""

import bz2
import lzma
import os
import pickle

import pytest

from certifier.documents.model import limits
from tests.documents.packed import as_bytes, gzipped, judged, named, tarred, zipped
from tests.support import DATA, ROOT


def paper(body, preamble=""):
    return rf"\documentclass{{article}}{preamble}\begin{{document}}{body}\end{{document}}"


RIGHT = r"\begin{tabular}{cc} d & MPV \\ 3 & 1 \\ 4 & 2 \end{tabular}"
WRONG = "\\begin{tabular}{cc} d & MNV \\\\ 3 & \\minus4/5 \\\\\n4 & \\minus8/7 \\end{tabular}"
PROJECT = {
    "a/rows.tex": WRONG,
    "main.tex": paper(RIGHT + r"\input{a/rows}", r"\usepackage{mine}"),
    "mine.sty": r"\newcommand{\minus}{-}",
    "intro.tex": "No table, and nothing pulls it in.",
    "notes.txt": 'Check MNV for d = 5, 6 and 7\nAsk about "MPV, see page 3\n',
    "main.pdf": b"%PDF- stale",
    "main.log": "d MPV\n3 7\n",
    "run.log": "This is pdfTeX, Version 3.14\nd MPV\n3 7\n",
    "main.bbl": "d,MPV\n3,7\n",
    "plot.eps": "%!PS-Adobe-3.0 EPSF-3.0",
    "figures/scan.pdf": b"%PDF- not even a page",
    "photo": b"\x89PNG\r\n",
    "anc/proof.json": (ROOT / "certificates" / "mnv-d4-k3.json").read_bytes(),
    ".git/old.csv": "d,MPV\n3,7\n",
    "__MACOSX/._main.tex": b"\0\5\x16\7",
}
PACKINGS = {
    "zip": zipped,
    "tar": tarred,
    "tar.gz": lambda files: gzipped(tarred(files)),
    "tar.xz": lambda files: lzma.compress(tarred(files), preset=0),
    "tar.bz2": lambda files: bz2.compress(tarred(files)),
    "14062v1": lambda files: gzipped(tarred({f"./{name}": x for name, x in files.items()})),
}


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(as_bytes(content))
    return folder


@pytest.mark.parametrize("ending", PACKINGS)
def test_an_archive_is_read_through_its_main_file(audit, ending):
    outcome = audit(PACKINGS[ending](PROJECT), name=f"t.{ending}")
    assert judged(outcome) == (3, [("refuted", f"{ending}/a/rows.tex:2")])


def test_a_folder_is_read_likewise_and_says_what_it_passed_over(cli, tmp_path):
    outcome = cli("audit", write(tmp_path / "t.d", PROJECT), "--json")
    assert judged(outcome) == (3, [("refuted", "d/a/rows.tex:2")])
    listed = str(outcome.json["skipped"])
    assert all(name in listed for name in ("main.pdf", "main.bbl", "scan.pdf", ".git"))


@pytest.mark.parametrize("name", ["t.gz", "t.tex.gz", "t.14062"])
def test_a_lone_gz_cannot_reach_the_files_beside_it(audit, tmp_path, name):
    write(tmp_path, {"rows.tex": RIGHT})
    outcome = audit(gzipped(paper(RIGHT + r"\input{rows}")), name=name)
    assert judged(outcome) == (2, [("unreadable", f"{name[2:]}:1")])


@pytest.mark.parametrize("path", ["../rows", "a/../../rows", "{outside}/rows", "link"])
def test_input_stays_in_the_archive(audit, tmp_path, path):
    write(tmp_path, {"rows.tex": RIGHT})
    main = paper(RIGHT + rf"\input{{{path.format(outside=tmp_path)}}}")
    links = {"link.tex": f"{tmp_path}/rows.tex"} if path == "link" else {}
    confirmed, others = judged(audit(tarred({"main.tex": main}, links), name="t.tar"))
    assert (confirmed, others[0]) == (2, ("unreadable", "tar/main.tex:1"))


@pytest.mark.skipif(os.name != "posix", reason="needs links and pipes")
def test_links_and_pipes_in_a_folder(cli, tmp_path):
    folder = write(tmp_path / "t.d", {"real/a.csv": "d,MPV\n3,1\n"})
    write(tmp_path, {"outside.csv": "d,MPV\n3,7\n"})
    for name, target in {"same": "real", "b.csv": "real/a.csv", "c.csv": "../outside.csv"}.items():
        (folder / name).symlink_to(target)
    (folder / "circle").symlink_to(".")
    os.mkfifo(folder / "pipe.csv")
    assert judged(cli("audit", folder, "--json")) == (
        1,
        [("unreadable", "d/c.csv"), ("unreadable", "d/pipe.csv")],
    )


@pytest.mark.parametrize(
    ("files", "confirmed"),
    [
        ({"main.tex": paper(RIGHT), "old.tex": RIGHT, "anc/v.csv": "d,MPV\n3,1\n"}, 5),
        ({"a.tex": paper(r"\input{x}"), "b.tex": paper(r"\input{x}"), "x.tex": RIGHT}, 2),
        ({"a.tex": paper(RIGHT), "z.tex": paper(r"\input{a}")}, 2),
        ({"a.tex": RIGHT, "b.tex": r"\input{a}", "c.tex": r"\input{b}"}, 2),
        ({"src/main.tex": paper(r"\input{tables/x}"), "tables/x.tex": RIGHT}, 2),
        ({"main.tex": paper("%\\input{x}\n"), "x.tex": RIGHT}, 2),
        ({"main.tex": paper(r"\input{é}"), "e\u0301.tex": RIGHT}, 2),
        ({"main.tex": paper(r"\input{a/x}"), "a\\x.tex": RIGHT}, 2),
        ({"main.tex": paper(r"\csvautotabular{v.csv}"), "v.csv": "d,MPV\n3,1\n"}, 1),
        ({"results": "Computed last night.\n" * 99 + "\nd  MPV\n3  1\n"}, 1),
        ({"inner.zip": zipped({"v.csv.gz": gzipped("d,MPV\n3,1\n")})}, 1),
    ],
    ids=named(
        "three documents, two main files, a main file as a part, a chain, from the root, "
        "commented out, an accent, a backslash, a data file, no ending, packed twice"
    ),
)
def test_each_table_is_audited_once(audit, files, confirmed):
    assert judged(audit(zipped(files), name="t.zip")) == (confirmed, [])


def test_reports_in_the_folder_are_not_audited_the_next_time(cli, tmp_path):
    folder = write(tmp_path / "t.d", {"a.tex": WRONG.replace(r"\minus", "-")})
    first = cli("audit", folder, "--json", "--html", folder / "a.html", "--junit", folder / "a.xml")
    write(folder, {"a.json": first.out})
    assert (
        judged(cli("audit", folder, "--json")) == judged(first) == (1, [("refuted", "d/a.tex:2")])
    )


def test_a_table_that_is_set_as_a_figure_is_audited(audit):
    table = (DATA / "pdf" / "blocks-lm.pdf").read_bytes()
    files = {"main.tex": paper(r"\includegraphics{table}"), "table.pdf": table}
    summary = audit(table, name="t.pdf").json["summary"]
    assert summary["confirmed"] and audit(zipped(files), name="t.zip").json["summary"] == summary


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("slides.pptx", zipped({"ppt/presentation.xml": ""})),
        ("values.xlsx", b"cut short"),
        ("values.csv", b"\0\1\2 no text, and more of it"),
        ("other.pdf", b"%PDF- cut short"),
        ("values.json", '{"MNV": ["-9/7", "-32/13", "-75/16"]}'),
    ],
    ids=named("slides, a short workbook, binary, a short PDF, JSON"),
)
def test_a_member_that_may_hold_tables_is_no_pass(audit, name, content):
    confirmed, others = judged(audit(zipped({"main.tex": RIGHT, name: content}), name="t.zip"))
    assert (confirmed, [(v, at.partition(":")[0]) for v, at in others]) == (
        2,
        [("unreadable", f"zip/{name}")],
    )


ROWS = [("d", "MNV"), (4, -1)]
DATA_FILES = {
    "runs.mat": b"MATLAB 5.0 MAT-file".ljust(128) + b"\x0f\0\0\0",
    "version 4.mat": b"\0\0\0\0\1\0\0\0\1\0\0\0\0\0\0\0\2\0\0\0x\0" + bytes(8),
    "runs.pkl": pickle.dumps(ROWS),
    "protocol 2.p": pickle.dumps((1, 2, 3, 4), protocol=2),
    "runs.p.gz": gzipped(pickle.dumps(ROWS)),
    "runs.parquet": b"PAR1\x15\0",
    "no ending": b"PAR1\x15\0",
    "runs.npz": zipped({"x.npy": b"\x93NUMPY"}),
    "runs.rds": gzipped(b"X\n\0\0\0\3"),
    "runs.db": b"SQLite format 3\0",
    "runs.dat": bytes(range(256)),
    "runs.bin.gz": gzipped(bytes(range(256))),
}


@pytest.mark.parametrize("name", DATA_FILES)
def test_a_data_file_is_skipped_in_a_folder_and_refused_when_named(cli, audit, tmp_path, name):
    files = {"main.tex": RIGHT, name: DATA_FILES[name]}
    folder = write(tmp_path / "t.d", files)
    for outcome in (cli("audit", folder, "--json"), audit(zipped(files), name="t.zip")):
        assert (outcome.code, judged(outcome)) == (0, (2, []))
        assert name in str(outcome.json["skipped"])
    assert cli("audit", folder / "main.tex", folder / name).code == 2


def test_a_data_file_above_the_limit_is_skipped_too(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "BYTES", limits.BYTES._replace(most=1000))
    folder = write(tmp_path, {"main.tex": RIGHT, "a.mat": bytes(2000), "b.h5": bytes(2000)})
    assert cli("audit", folder).code == 0


def test_a_mat_file_of_plain_text_is_audited(audit):
    files = {"octave.mat": "d  MPV\n3  1\n4  3\n"}
    assert judged(audit(zipped(files), name="t.zip")) == (1, [("refuted", "zip/octave.mat:3")])


def test_a_data_file_that_the_paper_prints_is_refused(audit):
    files = {"main.tex": paper(RIGHT + r"\csvautotabular{v.dat}"), "v.dat": b"PAR1\x15\0"}
    assert audit(zipped(files), name="t.zip").code == 2


TWO = {"a.tex": RIGHT, "b.tex": RIGHT}


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (zipped({"refs.bib": "", "main.tex": paper("Prose.")}), "nothing to audit"),
        (zipped({}), "nothing to audit"),
        (zipped(TWO)[:-9], "not a readable zip"),
        (gzipped(tarred(TWO))[:-20], "not a readable gzip"),
        (tarred(TWO)[:1024], "cut short"),
        (tarred(TWO).replace(b"b.tex", b"c.tex"), "damaged"),
        (tarred({"a.tex": RIGHT, "./a.tex": ""}), "two files of this name"),
        (gzipped(gzipped(gzipped(gzipped(gzipped(RIGHT))))), "4 files packed inside each other"),
    ],
    ids=named("prose, empty, a short zip, a short gzip, a short tar, a bad sum, twins, too deep"),
)
def test_an_empty_or_damaged_archive_is_refused(audit, content, reason):
    outcome = audit(content, name="t.14062")
    assert (outcome.code, reason in outcome.json["results"][0]["reason"]) == (2, True)


@pytest.mark.parametrize(
    ("limit", "reason"),
    [
        ("MEMBERS", "limit of 1 files"),
        ("BYTES_IN_ALL", "MiB unpacked"),
        ("DOCUMENTS", "limit of 1 documents: b.tex"),
        ("TEXT_IN_ALL", "of text: b.tex"),
    ],
)
@pytest.mark.parametrize("pack", [zipped, tarred])
def test_what_a_limit_cuts_off_is_no_pass(audit, monkeypatch, pack, limit, reason):
    monkeypatch.setattr(limits, limit, getattr(limits, limit)._replace(most=1))
    outcome = audit(pack(TWO), name="t.14062")
    assert (outcome.code, reason in outcome.json["results"][-1]["reason"]) == (2, True)
