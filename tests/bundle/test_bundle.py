"""`certifier bundle`, without Coq. `make formal` compiles what it writes."""

import os
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile
from fractions import Fraction

import pytest

import certifier
from certifier.bundle import folder, volume_claims
from certifier.kernel.errors import InputError
from tests.support import DATA, ROOT, committed, encode, shift

MNV_4_3, MNV_6_1 = (ROOT / "certificates" / f"mnv-{name}.json" for name in ("d4-k3", "d6-k1"))
LP = DATA / "frozen" / "optimal.json"


@pytest.fixture
def out(tmp_path):
    return tmp_path / "supplement"


def files_of(path):
    return {p.relative_to(path).as_posix(): p.read_bytes() for p in path.rglob("*") if p.is_file()}


def theorems(out):
    return re.findall(r"(?m)^Theorem (.*)", (out / "coq" / "Claims.v").read_text())


def sections(out):
    """The README's sections by title."""
    parts = re.split(r"(?m)^## (.*)", (out / "README.md").read_text(encoding="utf-8"))
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def commands(out):
    return re.search(r"```sh\n(.*?)```", sections(out)["How to check"], re.DOTALL)[1].splitlines()


def another_proof(amount):
    document = committed("MNV", 4, 3)
    shift(document["dual"], amount, minus=["upper[4]"], plus=["upper[3]", "lipschitz[4]"])
    return encode(document)


def test_each_volume_certificate_gets_a_plain_theorem(cli, out):
    done = cli("bundle", MNV_6_1, *(DATA / "frozen").glob("m[np]v-*"), "--out", out)
    assert done.code == 0
    assert "5 for Coq and verify.py." in done.out
    assert theorems(out) == [
        "mnv_d4_k3 : is_MNV 4 3 (-1 / 3).",
        "mnv_d5_k1 : is_MNV 5 1 (-32 / 13).",
        "mnv_d6_k1 : is_MNV 6 1 (-75 / 16).",
        "mnv_d7_k2_aggregation : is_MNV_over aggregation 7 2 (-5 / 2).",
        "mpv_d8_k3_ultramodular : is_MPV_over ultramodular 8 3 (5 / 3).",
    ]
    row = "| MNV(6,1) = -75/16 | `certificates/mnv-d6-k1.json` | `mnv_d6_k1` |"
    assert row in sections(out)["Extreme volumes"]
    assert (out / "certificates" / "mnv-d6-k1.json").read_bytes() == MNV_6_1.read_bytes()


def test_the_readme_lists_the_claims_of_the_other_kinds(cli, out):
    cli("bundle", DATA / "frozen", "--out", out)
    assert (
        "| `k = 1: -4/5 <= V([2/5,4/5]^3) <= 4/5` | `bounds/bound-cube.json` |"
        in sections(out)["Bounds"]
    )
    assert "| optimal, value" in sections(out)["Linear programs"]


def test_the_readme_s_commands_work_after_the_folder_is_moved(cli, out, tmp_path):
    cli("bundle", DATA / "frozen", "--out", out)
    moved = out.rename(tmp_path / "at the referee")
    *checks, make = commands(moved)
    assert len(checks) >= 3
    for command in checks:
        python, *words = command.split()
        done = subprocess.run([sys.executable, *words], cwd=moved, capture_output=True, text=True)
        assert (python, done.returncode) == ("python3", 0)
        count = len(list((moved / words[-1]).iterdir()))
        assert f"{count} valid, 0 invalid, 0 unreadable" in done.stdout
    assert make == "make -C coq"
    listed = (moved / "coq" / "_CoqProject").read_text().split()[3:]
    assert {moved / "coq" / name for name in listed} == set(moved.rglob("*.v"))


def test_a_bundle_depends_on_the_certificates_alone(cli, out, tmp_path):
    renamed = shutil.copy(MNV_4_3, tmp_path / "mine.json")
    cli("bundle", MNV_4_3, MNV_6_1, LP, "--out", out)
    cli("bundle", LP, MNV_6_1, renamed, MNV_4_3, LP, "--out", tmp_path / "other")
    assert files_of(out) == files_of(tmp_path / "other")
    for data in files_of(out).values():
        assert os.fsencode(tmp_path) not in data
        assert os.fsencode(MNV_4_3.parent) not in data


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8-sig"])
def test_how_a_certificate_was_saved_changes_no_claim(cli, out, tmp_path, encoding):
    saved = tmp_path / "MNV-D4-K3.JSON"
    saved.write_text(MNV_4_3.read_text(), encoding=encoding, newline="\r\n")
    assert cli("bundle", saved, "--out", out).code == 0
    assert theorems(out) == ["mnv_d4_k3 : is_MNV 4 3 (-1 / 3)."]


def test_no_certificate_is_lost_to_a_shared_name(cli, out, tmp_path):
    given = {
        "a/other.json": another_proof("1/9"),
        "a/Plan.json": LP.read_bytes(),
        "b/plan.json": (DATA / "frozen" / "unbounded.json").read_bytes(),
        "b/`x` | [y].json": LP.read_bytes(),
        "b/mnv-d4-k3 .json": LP.read_bytes(),
    }
    for name, data in given.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
    assert cli("bundle", MNV_4_3, tmp_path / "a", tmp_path / "b", "--out", out).code == 0
    assert [line.split()[0] for line in theorems(out)] == [
        *["mnv_d4_k3", "mnv_d4_k3_2"],
        *["lp_Plan", "lp_mnv_d4_k3", "lp_plan_2", "lp_x_y"],
    ]
    assert set(files_of(out / "lp")) == {"Plan.json", "plan-2.json", "x_y.json", "mnv_d4-k3.json"}
    assert cli("check", out, "--quiet").out == "6 valid, 0 invalid, 0 unreadable\n"


def test_what_is_too_large_for_coq_is_listed_with_its_checker(cli, out, tmp_path):
    for d in (volume_claims.MAX_D, volume_claims.MAX_D + 1):
        certifier.save(certifier.prove("MNV", d, 3), tmp_path / "in" / f"{d}.json")
    (tmp_path / "in" / "long.json").write_bytes(
        another_proof(Fraction(1, 10**volume_claims.MAX_DIGITS))
    )
    done = cli("bundle", tmp_path / "in", "--out", out)
    assert "1 for Coq and verify.py, 2 for verify.py only" in done.out
    assert [line.split()[0] for line in theorems(out)] == [f"mnv_d{volume_claims.MAX_D}_k3"]
    table = sections(out)["Extreme volumes"].split("### Checked by `verify.py` alone")[1]
    assert re.findall(r"mnv-d(\d+)-k3\.json", table) == ["4", str(volume_claims.MAX_D + 1)]


@pytest.mark.parametrize(("digits", "rows"), [(1, volume_claims.MAX_ROWS), (100, 499)])
def test_the_limits_on_the_multipliers_leave_out_zeros(digits, rows):
    certificate = certifier.prove("MNV", 4, 3).certificate
    y = certificate.b * 10 ** (digits - 1)
    dual = {f"nonneg[{i}]": y for i in range(rows)}
    assert volume_claims.fits_coq(certificate._replace(dual=dual | {"a_min": 0 * y}))
    assert not volume_claims.fits_coq(certificate._replace(dual=dual | {"a_min": y}))


def test_the_readme_offers_no_command_that_has_nothing_to_check(cli, out):
    assert cli("bundle", LP, "--out", out).code == 0
    assert list(sections(out)) == ["How to check", "Linear programs"]
    assert commands(out) == ["python3 -I -S verify.py lp", "make -C coq"]


@pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")
def test_make_builds_only_the_theory_that_the_claims_need(cli, out):
    def built(*targets):
        command = ["make", "--dry-run", "-C", out / "coq", *targets]
        plan = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        return re.findall(r"(?m)(\w+)\.v$", plan)

    cli("bundle", LP, "--out", out)
    assert built() == ["LinearPrograms", "LPChecker", "LPSoundness", "Claims"]
    assert set(built("everything")) == {path.stem for path in out.rglob("*.v")}
    cli("bundle", MNV_4_3, "--out", out)
    assert {"Theorems", "Textbook", "Lemma4_Chain", "Soundness"} < set(built())
    assert "LPChecker" not in built()


@pytest.mark.parametrize(
    ("name", "content", "code", "reason"),
    [
        ("forged.json", MNV_4_3.read_text().replace("-1/3", "-1/2"), 1, "wrong value"),
        ("mpv-d4-k3.json", MNV_4_3.read_text(), 1, "the file name says MPV(4,3)"),
        ("cut.json", MNV_4_3.read_text()[:99], 2, "unreadable"),
        ("notes.txt", "", 2, "no *.json"),
    ],
    ids=["forged", "misnamed", "cut", "none"],
)
def test_nothing_is_written_unless_every_input_is_valid(
    cli, out, tmp_path, name, content, code, reason
):
    (tmp_path / name).write_text(content)
    done = cli("bundle", MNV_6_1, tmp_path, "--out", out)
    assert (done.code, out.exists()) == (code, False)
    assert reason in done.out


def test_a_new_bundle_replaces_the_earlier_one_and_leaves_other_files(cli, out, tmp_path):
    cli("bundle", MNV_4_3, LP, "--out", out)
    others = {"letter.txt": b"Dear editor", "coq/Mine.v": b"Check 1."}
    for name, data in others.items():
        (out / name).write_bytes(data)
    done = cli("bundle", MNV_6_1, "--out", out)
    assert "removed certificates/mnv-d4-k3.json and 1 more" in done.err
    cli("bundle", MNV_6_1, "--out", tmp_path / "fresh")
    assert files_of(out) == files_of(tmp_path / "fresh") | others
    assert not (out / "lp").exists()


def test_a_bundle_can_be_its_own_input(cli, out):
    cli("bundle", MNV_4_3, LP, "--out", out)
    before = files_of(out)
    assert cli("bundle", out, "--out", out).code == 0
    assert files_of(out) == before


@pytest.mark.parametrize("earlier", [False, True])
@pytest.mark.parametrize("name", ["README.md", "verify.py", "coq/Claims.v", "SHA256SUMS"])
def test_a_file_of_the_user_s_stops_the_bundle(cli, out, name, earlier):
    if earlier:
        cli("bundle", MNV_6_1, "--out", out)
    (out / name).parent.mkdir(parents=True, exist_ok=True)
    with open(out / name, "a") as file:
        file.write("my own words\n")
    before = files_of(out)
    done = cli("bundle", MNV_4_3, "--out", out)
    assert (done.code, files_of(out)) == (2, before)
    assert f"{out / name} is in the way" in done.err


def test_an_original_is_not_taken_for_a_copy(cli, out):
    """A later bundle would remove it as outdated."""
    certifier.save(certifier.check(MNV_4_3), out / "certificates" / MNV_4_3.name)
    assert cli("bundle", out / "certificates", "--out", out).code == 2
    assert list(files_of(out)) == ["certificates/mnv-d4-k3.json"]


@pytest.mark.parametrize("name", ["README.md", "coq", "coq/basics"])
def test_nothing_is_written_through_a_link(cli, out, tmp_path, name):
    cli("bundle", MNV_6_1, "--out", out)
    (tmp_path / "elsewhere").mkdir()
    (out / name).symlink_to((out / name).rename(tmp_path / "elsewhere" / "moved"))
    before = files_of(tmp_path / "elsewhere")
    assert cli("bundle", MNV_4_3, "--out", out).code == 2
    assert files_of(tmp_path / "elsewhere") == before


def test_the_list_of_files_cannot_name_one_outside_the_folder(cli, out, tmp_path):
    cli("bundle", MNV_4_3, "--out", out)
    outside = shutil.copy(MNV_4_3, tmp_path)
    sums = out / "SHA256SUMS"
    sums.write_text(sums.read_text().replace("certificates/", "../"))
    assert cli("bundle", MNV_6_1, "--out", out).code == 2
    assert os.path.exists(outside)


def test_the_folder_must_not_be_a_file(cli, out):
    out.write_text("mine")
    done = cli("bundle", MNV_4_3, "--out", out)
    assert (done.code, out.read_text()) == (2, "mine")
    assert "is not a folder" in done.err


def test_an_interrupted_run_can_be_repeated(cli, out, tmp_path, monkeypatch):
    cli("bundle", MNV_4_3, "--out", out)
    write = folder.write_atomically

    def fail_at_the_end(path, data):
        if path == out / "README.md":
            raise InputError("no space left")
        write(path, data)

    with monkeypatch.context() as patch:
        patch.setattr(folder, "write_atomically", fail_at_the_end)
        assert cli("bundle", MNV_6_1, "--out", out).code == 2
    assert cli("bundle", LP, "--out", out).code == 0
    cli("bundle", LP, "--out", tmp_path / "fresh")
    assert files_of(out) == files_of(tmp_path / "fresh")


def test_a_wheel_built_from_the_sdist_writes_the_same_bundle(cli, out, tmp_path):
    pytest.importorskip("hatchling")

    def build(target, source):
        command = [
            sys.executable,
            "-m",
            "hatchling",
            "build",
            "-t",
            target,
            "-d",
            tmp_path / target,
        ]
        subprocess.run(command, cwd=source, check=True, capture_output=True)
        return next((tmp_path / target).iterdir())

    with tarfile.open(build("sdist", ROOT)) as sdist:
        sdist.extraction_filter = getattr(tarfile, "data_filter", None)  # from Python 3.11.4 on
        sdist.extractall(tmp_path / "source")
    with zipfile.ZipFile(build("wheel", next((tmp_path / "source").iterdir()))) as wheel:
        wheel.extractall(tmp_path / "installed")
    command = [sys.executable, "-m", "certifier", "bundle", MNV_4_3, "--out", tmp_path / "by-wheel"]
    subprocess.run(command, cwd=tmp_path / "installed", check=True, capture_output=True)
    cli("bundle", MNV_4_3, "--out", out)
    assert files_of(tmp_path / "by-wheel") == files_of(out)


def test_the_manual_names_only_theorems_that_exist():
    sources = {path.name: path.read_text() for path in (ROOT / "certificates" / "coq").rglob("*.v")}
    page = (ROOT / "docs" / "mathematics.md").read_text(encoding="utf-8")
    cited = re.findall(r"((?:`\w+`(?:,\s|\sand\s)?)+)\sin\s`(\w+\.v)`", page)
    assert len(cited) >= 6
    for names, file in cited:
        for name in re.findall(r"\w+(?=`)", names):
            assert re.search(rf"(?m)^(Theorem|Corollary) {name}\b", sources[file]), name
