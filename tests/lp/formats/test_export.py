"""Exported models and proofs. Outside checkers are used where they are installed."""

import json
import random
import re
import subprocess
from fractions import Fraction

import pytest

import certifier
from certifier.lp.formats.vipr import write_vipr
from certifier.lp.formats.write import write_model
from tests.lp.random_models import random_model
from tests.support import DATA, ROOT, installed, published

PROOFS = [certifier.solve(random_model(random.Random(seed))) for seed in range(120)]
FORMULATIONS = ["symmetric", "general", "reduced"]
CLAIMS = [("MNV", 5, 1), ("MPV", 5, 1), ("MNV", 4, 3), ("MPV", 6, 2), ("MNV", 3, 3)]


def export(cli, claim, style, formulation, path):
    certificate = ROOT / "certificates" / "{}-d{}-k{}.json".format(*claim).lower()
    words = ["--format", style, "--formulation", formulation, "--out", path]
    assert cli("export", certificate, *words).code == 0
    return path


def esolver_value(path):
    solution = path.with_suffix(".sol")
    flags = ["-L"] if path.suffix == ".lp" else []
    subprocess.run(
        [installed("esolver"), *flags, "-O", solution, path], capture_output=True, check=True
    )
    return Fraction(re.search(r"Value = (\S+)", solution.read_text())[1])


def replay_vipr(text):
    """The claim of a VIPR file with one `lin` step, after checking it as the format specifies."""
    words = iter(text.split())

    def take(*expected):
        assert [next(words) for _ in expected] == list(expected)
        return next(words)

    def vector(count=None):
        return {int(next(words)): Fraction(next(words)) for _ in range(int(count or next(words)))}

    names = [next(words) for _ in range(int(take("VER", "1.0", "VAR")))]
    sense, objective = take("INT", "0", "OBJ"), vector()
    count, _ = int(take("CON")), next(words)
    signs = {"G": 1, "L": -1}
    rows = [(take(), signs[take()], Fraction(take()), vector())[1:] for _ in range(count)]
    if optimal := take("RTP") == "range":
        ends = {take(), take()}
        (value,) = map(Fraction, ends if objective else ends - {"-inf", "inf"})
        _, x = take("SOL", "1"), vector()
        assert sum(c * x.get(j, 0) for j, c in objective.items()) == value
        assert all(s * (sum(c * x.get(j, 0) for j, c in a.items()) - b) >= 0 for s, b, a in rows)
        take("DER", "1")
    else:
        take("SOL", "0", "DER", "1")
    sign, side, form = signs[take()], Fraction(take()), take()
    weights = vector(take("{", "lin"))
    assert all(sign * rows[i][0] * w > 0 for i, w in weights.items())
    assert sum(w * rows[i][1] for i, w in weights.items()) == side
    for j in range(len(names)):
        total = sum(w * rows[i][2].get(j, 0) for i, w in weights.items())
        assert total == (objective.get(j, 0) if form == "OBJ" else 0)
    if not optimal:
        assert sign * side > 0
        return None
    assert (side, sign) == (value, 1 if sense == "min" else -1)
    return value


@pytest.mark.parametrize("style", ["mps", "lp"])
def test_an_exported_model_has_the_same_answer_and_belongs_to_its_certificate(style, tmp_path, cli):
    model, certificate = tmp_path / "model", tmp_path / "proof.json"
    for proof in PROOFS:
        model.write_text(write_model(proof.certificate.model, style))
        assert not re.search(r"[0-9]/[0-9]", model.read_text())
        assert str(certifier.solve(certifier.read_model(model))) == str(proof)
        certifier.save(proof, certificate)
        assert cli("check", certificate, "--model", model).code == 0


@pytest.mark.parametrize("style", ["mps", "lp"])
def test_qsopt_ex_finds_the_same_optimum(style, tmp_path, cli):
    path = tmp_path / f"model.{style}"
    for proof in PROOFS:
        if proof.status == "optimal":
            path.write_text(write_model(proof.certificate.model, style))
            assert esolver_value(path) == proof.value
    for claim in CLAIMS[:3]:
        for formulation in FORMULATIONS:
            assert esolver_value(export(cli, claim, style, formulation, path)) == published()[claim]


def test_vipr_proofs_replay(tmp_path, cli):
    for proof in PROOFS:
        if proof.status != "unbounded":
            assert replay_vipr(write_vipr(proof)) == proof.value
    for claim in CLAIMS:
        for formulation in FORMULATIONS:
            path = export(cli, claim, "vipr", formulation, tmp_path / "proof.vipr")
            assert replay_vipr(path.read_text()) == published()[claim]


def test_viprchk_accepts_the_proofs(tmp_path, cli):
    def accepted(path):
        return subprocess.run([installed("viprchk"), path], capture_output=True).returncode == 0

    path = tmp_path / "proof.vipr"
    for proof in PROOFS:
        if proof.status != "unbounded":
            path.write_text(write_vipr(proof))
            assert accepted(path)
    for claim in CLAIMS:
        for formulation in FORMULATIONS:
            assert accepted(export(cli, claim, "vipr", formulation, path))
    path.write_text(path.read_text().replace("range 0 0", "range 1 1"))
    assert not accepted(path)


def test_solve_writes_a_certificate_that_is_about_its_model_only(cli, tmp_path):
    out, other = tmp_path / "proof.json", tmp_path / "other.lp"
    solved = cli("solve", DATA / "workshop.mps", "--out", out, "--json")
    assert (solved.code, solved.json) == (0, json.loads(out.read_text())["claim"])
    assert cli("check", out, "--model", DATA / "workshop.lp").code == 0
    for old, new, part in [
        ("<= 20", "<= 21", "row 'wood'"),
        ("<= 4\n", "<= 5\n", "variable 'chairs'"),
        ("+ 5", "+ 6", "the constant"),
        ("Maximize", "Minimize", "the sense"),
        ("9.5", "9.50000000000000000001", "the objective"),
        ("Bounds", " extra: chairs >= 0\nBounds", "row 'extra'"),
    ]:
        other.write_text((DATA / "workshop.lp").read_text().replace(old, new))
        outcome = cli("check", out, "--model", other)
        assert (outcome.code, f"they differ in {part}" in outcome.out) == (1, True)


def test_a_volume_certificate_is_about_its_symmetric_lp(cli, tmp_path):
    model = export(cli, ("MNV", 4, 3), "lp", "symmetric", tmp_path / "model.lp")
    assert cli("check", ROOT / "certificates" / "mnv-d4-k3.json", "--model", model).code == 0
    assert cli("check", ROOT / "certificates" / "mnv-d4-k2.json", "--model", model).code == 1


@pytest.mark.parametrize(
    ("certificate", "words", "reason"),
    [
        ("tests/data/frozen/unbounded.json", ["vipr"], "cannot state that a model is unbounded"),
        ("tests/data/frozen/optimal.json", ["lp", "--formulation", "general"], "its own model"),
        ("certificates/mnv-d11-k2.json", ["lp", "--formulation", "general"], "d <= 10"),
    ],
)
def test_what_cannot_be_exported_is_refused(cli, tmp_path, certificate, words, reason):
    outcome = cli("export", ROOT / certificate, "--out", tmp_path / "out", "--format", *words)
    assert (outcome.code, reason in outcome.err, list(tmp_path.iterdir())) == (2, True, [])


@pytest.mark.parametrize(
    ("text", "style", "warning"),
    [
        ("max x\nst\n x <= 1", "mps", "glpsol stops, and Clp, CBC and PuLP minimise instead"),
        ("max x\nst\n x <= 1", "lp", ""),
        ("min x\nst\n x >= 1e-24", "mps", "Clp and CBC cannot read numbers this long"),
        ("min x\nst\n x >= 1e-23", "mps", ""),
        ("min x\nst\n x >= 1e-300", "lp", "glpsol cannot read numbers this long"),
        ("min x\nst\n 1e-9 x >= 1", "lp", "HiGHS drops coefficients"),
        ("min x\nst\n x <= 1e20", "lp", "from 1e20 on for infinite"),
    ],
)
def test_an_export_that_will_be_misread_gets_a_warning(cli, tmp_path, text, style, warning):
    model, proof = tmp_path / "model", tmp_path / "proof.json"
    model.write_text(text + "\nend")
    cli("solve", model, "--out", proof)
    code, _, err = cli("export", proof, "--format", style, "--out", model)
    assert (code, warning in err, err.count("\n")) == (0, True, bool(warning))


def test_exports_avoid_what_cplex_and_cbc_misread():
    cases = DATA / "lp" / "cases"
    proof = certifier.solve(certifier.read_model(cases / "export-e-name.lp"))
    assert "+ 1 _e1x" in write_model(proof.certificate.model, "lp")
    assert write_model(proof.certificate.model, "mps").startswith("NAME certifier FREE\n")


@pytest.mark.parametrize("style", ["mps", "lp"])
def test_an_export_of_the_first_release_still_matches_its_certificate(cli, style):
    proof, model = DATA / "lp" / "exported-1.0.json", DATA / "lp" / f"exported-1.0.{style}"
    assert cli("check", proof, "--model", model).code == 0
