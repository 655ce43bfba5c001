"""Theorem E's boxes against the optimal faces of the paper's LPs."""

from fractions import Fraction

import pytest

import certifier
from certifier.lp.model import program_of
from certifier.volumes import extremal_boxes as module
from certifier.volumes.extremal_boxes import extremal_boxes
from tests.support import published

NONZERO = [claim for claim, value in published().items() if value]


def optimal_face(claim, formulation):
    model = certifier.paper_model(*claim, formulation)
    volume = {name: str(c) for name, c in program_of(model).objective.items()}
    model.add_row("extreme", volume, lower=published()[claim], upper=published()[claim])
    return model


def range_of(model, terms):
    model.minimize(terms)
    least = certifier.solve(model).value
    model.maximize(terms)
    return least, certifier.solve(model).value


@pytest.mark.parametrize("d", range(2, 10))
def test_the_ends_are_those_of_the_optimal_face(d):
    for claim in (claim for claim in NONZERO if claim[1] == d):
        face = optimal_face(claim, "symmetric")
        ends = sorted(set(zip(range_of(face, {"a": 1}), range_of(face, {"b": 1}), strict=True)))
        assert extremal_boxes(*claim) == ends, claim


@pytest.mark.parametrize("claim", [claim for claim in NONZERO if claim[1] <= 4], ids=str)
def test_without_symmetry_every_optimal_box_is_a_cube(claim):
    face = optimal_face(claim, "general")
    for end in "ab":
        assert range_of(face, {f"{end}_1": 1, f"{end}_2": -1}) == (0, 0)


def test_two_ends_are_fractions_in_increasing_order():
    ends = extremal_boxes("mpv", 5, 2)
    assert ends == [(0, 1), (Fraction(2, 3), 1)]
    assert {type(x) for end in ends for x in end} == {Fraction}


def test_an_end_that_the_kernel_refuses_is_not_returned(monkeypatch):
    monkeypatch.setattr(module, "diagonal", lambda r, last: [n + 2 for n in range(last + 1)])
    with pytest.raises(certifier.InvalidCertificateError):
        extremal_boxes("MNV", 7, 2)


def test_the_volume_zero_names_its_boxes():
    with pytest.raises(certifier.InputError, match=r"MNV\(4,4\) = 0 .* add up to at most 3,"):
        extremal_boxes("MNV", 4, 4)


@pytest.mark.parametrize("claim", [("MSV", 4, 2), ("MNV", 3, 4), ("MNV", 4.0, 2)], ids=str)
def test_a_wrong_request_is_refused(claim):
    with pytest.raises(certifier.InputError):
        extremal_boxes(*claim)
