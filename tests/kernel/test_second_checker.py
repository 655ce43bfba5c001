"""verify.py on old versions of Python, when it fails itself, and beside the kernel."""

import ast
import glob
import os
import shutil
import subprocess
import sys

import pytest

from certifier import InvalidCertificateError
from tests.kernel.both import changed, check
from tests.kernel.lp_mutations import STATUSES, mutations
from tests.support import DATA, ROOT, committed, encode, second_checker

SCRIPT = ROOT / "certificates" / "verify.py"


def old_python(version):
    installed = glob.glob(os.path.expanduser(f"~/.pyenv/versions/{version}.*/bin/python"))
    for program in filter(None, (*installed, shutil.which(f"python{version}"))):
        if subprocess.run([program, "-V"], capture_output=True).returncode == 0:
            return program
    return pytest.skip(f"Python {version} is not installed")


def test_its_syntax_is_that_of_python_3_8():
    assert ast.parse(SCRIPT.read_text(), feature_version=(3, 8)).body


@pytest.mark.parametrize("version", ["3.8", "3.9"])
def test_an_old_python_gives_each_exit_code(tmp_path, version):
    forged = committed("MNV", 4, 3)
    forged["claim"]["value"] = "-1/2"
    (tmp_path / "forged.json").write_bytes(encode(forged))
    program = [old_python(version), "-I", "-S", SCRIPT]
    paths = (SCRIPT.parent, DATA / "frozen", tmp_path / "forged.json", tmp_path / "absent.json")
    runs = [subprocess.run([*program, path], capture_output=True, text=True) for path in paths]
    assert [(run.returncode, run.stderr) for run in runs] == [(0, ""), (0, ""), (1, ""), (2, "")]


@pytest.mark.skipif(sys.platform != "linux", reason="it needs /dev/full")
def test_a_failure_of_its_own_gives_exit_code_2():
    command = [sys.executable, SCRIPT, SCRIPT.parent / "mnv-d4-k3.json"]
    with open("/dev/full", "w") as full:
        assert subprocess.run(command, stdout=full, stderr=full).returncode == 2


@pytest.mark.parametrize("status", STATUSES)
def test_it_agrees_with_the_kernel_on_changed_lp_certificates(status):
    verdicts = set()
    for document in mutations(status):
        try:
            verdicts.add(check(document).status)
        except InvalidCertificateError:
            verdicts.add("invalid")
    assert verdicts == {status, "invalid"}


@pytest.mark.parametrize("sample", ["optimal", "bound-range", "bound2-range", "region-cube"])
def test_the_name_of_a_volume_certificate_is_kept_for_one(cli, tmp_path, sample):
    (path := tmp_path / "MNV-d4-k3.json").write_bytes(encode(changed(sample, {})))
    assert (second_checker.main([str(path)]), cli("check", path).code) == (1, 1)


def test_it_prints_the_whole_claim_of_a_bound():
    assert second_checker.verify(encode(changed("bound-range", {}))) == (
        "d=2, k=2: 3/20 <= 1*V([0,1/4]x[0,3/4]) <= 1/4; given 1*V([0,1/2]x[0,1/2]) = 2/5"
    )
