"""The two methods, against the paper and against each other."""

import math
import random
from fractions import Fraction

import pytest

import certifier
from certifier.lp.exact.simplex import Simplex
from certifier.lp.hints import floats
from certifier.volumes.prove import Request
from tests.support import ROOT, naively_valid, published, second_checker

SAMPLE = [
    ("MNV", 5, 1),
    ("MPV", 12, 1),
    ("MNV", 9, 2),
    ("MPV", 30, 7),
    ("MNV", 6, 6),
    ("MNV", 2, 2),
]


@pytest.mark.parametrize("method", ["lp", "formula"])
def test_each_method_gives_the_published_tables(method):
    proved = {
        result[:3]: result.value for result in certifier.prove_all(range(2, 16), method=method)
    }
    assert len(proved) == 238
    assert proved == published()


def test_the_committed_certificates_prove_the_published_tables():
    files = sorted((ROOT / "certificates").glob("*.json"))
    proofs = [certifier.check(file) for file in files]
    assert {(p.quantity, p.d, p.k): p.value for p in proofs} == published()
    assert all(naively_valid(certifier.load(file)) for file in files)
    assert sorted((p.quantity, p.d, p.k) for p in proofs if p.b < 1) == [
        ("MNV", d, 1) for d in range(2, 7)
    ]


@pytest.mark.parametrize("first", range(2, 6))
def test_the_methods_agree_up_to_d_60(first):
    ds = range(first, 61, 4)
    assert list(certifier.prove_all(ds)) == list(certifier.prove_all(ds, method="formula"))


@pytest.mark.parametrize("k", [1, 2, 400, 1199, 1200])
def test_the_methods_agree_where_the_coefficients_overflow_a_double(k):
    assert certifier.mnv(1200, k) == certifier.prove("MNV", 1200, k, method="formula").value


@pytest.mark.parametrize("family", ["ultramodular", "aggregation"])
@pytest.mark.parametrize("method", ["lp", "formula"])
def test_the_other_classes_have_the_same_values(family, method):
    for (quantity, d, k), value in published().items():
        if k > 1:
            proof = certifier.prove(quantity, d, k, family=family, method=method)
            assert (proof.family, proof.value) == (family, value)
            assert family in second_checker.verify(proof.data)


@pytest.mark.parametrize("claim", [*SAMPLE[:4], ("MNV", 1500, 1), ("MPV", 1500, 30)])
def test_cvxopts_answer_is_used(claim, monkeypatch):
    pivots, finish = [], Simplex.finish

    def counting(simplex, hint):
        answer = finish(simplex, hint)
        pivots.append(simplex.pivots)
        return answer

    monkeypatch.setattr(Simplex, "finish", counting)
    certifier.prove(*claim)
    assert pivots == [0]
    monkeypatch.setattr(floats, "solve_floats", lambda lp, clock: None)
    certifier.prove(*claim)
    assert pivots[1] > 0


def wrong_vertex(lp, clock, real=floats.solve_floats):
    return real(lp._replace(cost=[-c for c in lp.cost]), clock)


def garbage(lp, clock):
    rng = random.Random(len(lp.bounds))
    values = [0.0, 0.0, 1.0, -7.5, 1e308, math.inf, math.nan]
    return [(rng.choice(values), rng.choice(values)) for _ in lp.bounds]


@pytest.mark.parametrize(
    "solver", [wrong_vertex, garbage, lambda lp, clock: [(0.5, 0.0)], lambda lp, clock: None]
)
def test_the_proof_is_right_whatever_the_float_solver_returns(solver, monkeypatch):
    monkeypatch.setattr(floats, "solve_floats", solver)
    for claim in SAMPLE:
        assert certifier.prove(*claim).value == certifier.prove(*claim, method="formula").value


def test_the_proof_is_right_when_the_float_solver_raises(monkeypatch):
    def failing(*arguments, **options):
        raise ValueError("rank deficient")

    monkeypatch.setattr("cvxopt.glpk.lp", failing)
    assert certifier.mnv(9, 2) == Fraction(-35, 4)


@pytest.mark.parametrize(
    ("arguments", "options", "reason"),
    [
        (("MNV", 3, 4), {}, "at most d = 3"),
        (("MNV", 1, 1), {}, "d must be at least 2"),
        (("MNV", 20_001, 1), {}, "at most 20,000"),
        (("MNV", 4.0, 1), {}, "must be integers"),
        (("MSV", 4, 1), {}, "MNV or MPV"),
        (("MNV", 4, 1), {"method": "guess"}, "lp or formula"),
        (("MNV", 4, 1), {"family": "ultramodular"}, "needs k >= 2"),
    ],
)
def test_a_bad_request_is_refused(arguments, options, reason):
    with pytest.raises(certifier.InputError, match=reason):
        certifier.prove(*arguments, **options)


def test_a_request_leaves_out_pairs_with_k_above_d():
    request = Request([3, 2], [3, 2, 9], "mpv")
    assert [str(problem) for problem in request] == ["MPV(2,2)", "MPV(3,2)", "MPV(3,3)"]
    assert len(request) == 3


def test_a_saved_proof_loads_and_checks(tmp_path):
    proof = certifier.prove("mpv", 8, 3)
    certifier.save(proof, tmp_path / "proof.json")
    document = certifier.load(tmp_path / "proof.json")
    assert certifier.check(document).value == certifier.check(proof).value == certifier.mpv(8, 3)
    with pytest.raises(certifier.InvalidCertificateError, match="the file name says MNV"):
        certifier.save(proof, tmp_path / "mnv-d8-k3.json")
    with pytest.raises(certifier.InputError, match="only a proof"):
        certifier.save(document, tmp_path / "unchecked.json")
