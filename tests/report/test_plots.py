"""Figures show the proved values."""

import math

import pytest

import certifier
from certifier.kernel.rational import to_fraction
from certifier.volumes.mass import layer_masses
from tests.support import ROOT, published

plots = pytest.importorskip("certifier.report.plots")


def proofs(quantity, top):
    return [certifier.prove(quantity, d, k) for d in range(2, top + 1) for k in range(1, d + 1)]


def test_the_curves_and_the_map_hold_the_values():
    (axes,) = plots.growth_figure(proofs("MPV", 8)).axes
    for k, line in enumerate(axes.lines, start=1):
        expected = [float(published()["MPV", d, k]) for d in line.get_xdata()]
        assert [10**y for y in line.get_ydata()] == pytest.approx(expected)
    zeros, sizes = (
        image.get_array() for image in plots.map_figure(proofs("MNV", 5)).axes[0].images
    )
    assert 10 ** sizes[1, 3] == pytest.approx(-published()["MNV", 5, 2])
    assert (zeros.count(), sizes.count()) == (4, 10)


@pytest.mark.parametrize("claim", [("MNV", 4, 1), ("MNV", 9, 2), ("MPV", 3, 3)])
def test_the_masses_are_those_of_the_extremal_function(claim):
    proof, d = certifier.prove(*claim), claim[1]
    function, a = certifier.ExtremalFunction(proof), proof.a
    cells = [
        function.volume([a] * j + [0] * (d - j), [1] * j + [a] * (d - j)) for j in range(d + 1)
    ]
    masses = [to_fraction(mass) for mass in layer_masses(proof)]
    assert masses == [math.comb(d, j) * cell for j, cell in enumerate(cells)]
    assert sum(masses) == 1


@pytest.mark.parametrize(
    ("words", "name", "start"),
    [
        (["--d", "2..12,1200", "--k", "1,2"], "a.png", b"\x89PNG"),
        (["map", "--d", "2..6"], "a.svg", b"<?xml"),
        ([ROOT / "certificates" / "mnv-d9-k2.json"], "a.pdf", b"%PDF"),
    ],
)
def test_each_format_is_written_the_same_each_time(cli, tmp_path, words, name, start):
    pictures = []
    for _ in range(2):
        assert cli("plot", *words, "--out", tmp_path / name).code == 0
        pictures.append((tmp_path / name).read_bytes())
    assert pictures[0] == pictures[1]
    assert pictures[0].startswith(start)


def test_only_verified_claims_are_drawn(cli, tmp_path):
    with pytest.raises(certifier.InputError, match="verified"):
        plots.draw("growth", certifier.prove_all(3), "png")
    assert cli("plot", "--out", tmp_path / "a.gif").code == 2
