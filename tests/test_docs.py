"""The manual's examples run, and print what the manual says."""

import doctest
import os
import re
import subprocess
import sys

import pytest

import certifier
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@each_page
def test_the_commands(page, tmp_path):
    for folder in ("certificates", "tests"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    options = {"cwd": tmp_path, "env": {"PATH": path, "HOME": tmp_path}, "capture_output": True}
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith(("certifier", "python3")):
            assert subprocess.run(line, shell=True, **options).returncode == 0, line
    for example in "".join(blocks(page, "console")).split("$ ")[1:]:
        command, _, expected = example.partition("\n")
        assert subprocess.run(command, shell=True, text=True, **options).stdout == expected


def test_the_python_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = ROOT / "docs" / "python.md"
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 10) == (0, True)
    assert all(re.search(rf"\b{name}\b", page.read_text("utf-8")) for name in certifier.__all__)


@pytest.mark.parametrize("method", ["spawn", "forkserver"])
def test_the_batch_script_runs_without_fork(tmp_path, method):
    (script,) = [x for x in blocks(ROOT / "docs" / "python.md", "python") if ">>>" not in x]
    start = f"import multiprocessing; multiprocessing.set_start_method({method!r}, force=True)\n"

    def run(text):
        (tmp_path / "script.py").write_text(start + text)
        command = [sys.executable, "script.py"]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    assert run(script).stdout == "28 {'valid'}\n"
    if method == "spawn":
        unguarded = run(script.replace('__name__ == "__main__"', "True")).stderr.splitlines()
        (ours,) = [line for line in unguarded if "CertifierError: " in line]
        assert ("__main__" in ours, "memory" in ours) == (True, False)


def test_the_certificates_in_the_specification_are_valid():
    proofs = [
        certifier.check(text.encode()) for text in blocks(ROOT / "docs" / "format.md", "json")
    ]
    assert [str(proof) for proof in proofs] == [
        "MNV(4,3) = -1/3",
        "k = 2: 3/20 <= Q(1/4,3/4) <= 1/4, given Q(1/2,1/2) = 2/5",
        "k = 2, for 0 <= u <= 1: max(0, 2*u - 1) <= Q(u,u) <= u",
        "optimal, value 3/5",
    ]


@each_page
def test_the_links(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / (file or page.name)
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
