"""The printed proof must itself be a proof."""

import re

import pytest
import sympy
from sympy.parsing.sympy_parser import parse_expr

import certifier
from tests.support import ROOT, published, typeset


@pytest.fixture
def explain(cli, tmp_path):
    def run(claim, *flags, **options):
        certifier.save(certifier.prove(*claim, **options), tmp_path / "proof.json")
        outcome = cli("explain", tmp_path / "proof.json", *flags)
        assert outcome.code == 0
        return outcome.out

    return run


def read(text):
    return sympy.sympify(parse_expr(re.sub(r"(\d) ([abq])", r"\1*\2", text)))


@pytest.mark.parametrize(
    "claim", [("MNV", 4, 3), ("MNV", 5, 1), ("MPV", 9, 2), ("MNV", 3, 3), ("MPV", 15, 6)]
)
def test_the_printed_inequalities_add_up_to_the_printed_bound(explain, claim):
    text = " ".join(explain(claim).split())
    volume = read(re.search(r"box is V = (.*?)\.", text)[1])
    total = sum(read(y) * read(g) for y, g in re.findall(r"([\d/]+) \* \((.*?) >= 0\)", text))
    stated = read(re.search(r"add up to (.*?) >= 0", text)[1]).subs("V", volume)
    assert sympy.expand(total - stated) == 0
    q = re.search(r"\) = \((.*?)\)", text)[1].split(", ")
    assert volume.subs({f"q_{i}": read(x) for i, x in enumerate(q)}) == published()[claim]
    assert "abridged" not in text


def test_a_large_proof_is_abridged_and_says_so(explain):
    text = explain(("MNV", 300, 7))
    assert "abridged" in text
    assert len(text) < 5000
    assert "..." not in explain(("MNV", 20, 7), "--full").replace("q_0, ..., q_20", "")


def test_each_class_gets_its_own_argument(explain):
    assert "Put b = 1" in explain(("MNV", 4, 2), family="aggregation")
    assert "convex" not in explain(("MNV", 4, 2))
    assert "convex in each" in explain(("MNV", 4, 2), family="ultramodular")


CLOSINGS = {
    ("MNV", 7, 2): "The extremal boxes are [a,1]^7 with 1/2 <= a <= 3/4.",
    ("MPV", 3, 1): "The extremal boxes are [a,1]^3 with 0 <= a <= 1/2.",
    ("MNV", 3, 1): "The only extremal box is [2/5,4/5]^3.",
    ("MNV", 4, 3): "The only extremal box is [1/3,1]^4.",
    ("MNV", 5, 5): "exactly the boxes whose side lengths add up to at most 4.",
}


@pytest.mark.parametrize("method", ["lp", "formula"])
@pytest.mark.parametrize("claim", CLOSINGS, ids=str)
def test_it_closes_with_all_extremal_boxes(explain, claim, method):
    text = " ".join(explain(claim, method=method).split())
    assert text.endswith(CLOSINGS[claim])
    assert "rests on Theorem E" in text


def test_a_box_between_the_ends_gets_the_same_closing(cli, tmp_path):
    document = certifier.load(ROOT / "certificates" / "mpv-d3-k1.json")
    document["primal"] = {"a": "1/3", "b": "1", "q": ["0", "1/3", "1/3", "1"]}
    certifier.save(certifier.check(document), tmp_path / "proof.json")
    assert cli("explain", tmp_path / "proof.json").out.endswith(CLOSINGS["MPV", 3, 1] + "\n")


@pytest.mark.parametrize("family", ["ultramodular", "aggregation"])
def test_theorem_e_is_not_claimed_for_another_class(explain, family):
    assert "extremal box" not in explain(("MNV", 7, 2), family=family)


def test_a_claim_needs_no_file(explain, cli):
    claim = ["--d", 4, "--k", 3, "--quantity", "mnv"]
    assert cli("explain", *claim) == (0, explain(("MNV", 4, 3)), "")
    for wrong in ([], claim[:4], ["proof.json", *claim], [*claim, "--k", 5], [*claim, "--d", "x"]):
        assert cli("explain", *wrong)[:2] == (2, "")


def test_an_invalid_certificate_is_not_explained(cli, tmp_path):
    source = (ROOT / "certificates" / "mnv-d4-k3.json").read_text()
    (tmp_path / "proof.json").write_text(source.replace('"-1/3"', '"-1/2"'))
    outcome = cli("explain", tmp_path / "proof.json")
    assert (outcome.code, outcome.out) == (1, "")


def test_the_latex_compiles_alone_and_as_a_fragment(explain, cli, tmp_path):
    latex = ("--format", "latex")
    claims = [("MNV", 5, 1), ("MPV", 300, 9), ("MNV", 7, 2)]
    parts = [explain(claim, *latex, "--fragment") for claim in claims]
    parts.append(cli("table", "--d", "2..15", "--quantity", "msv", *latex).out)
    document = explain(("MNV", 6, 2), *latex, family="aggregation")
    (tmp_path / "t.tex").write_text(
        document.replace(r"\end{document}", "\n".join(parts) + r"\end{document}")
    )
    assert typeset(tmp_path / "t.tex").read_bytes().startswith(b"%PDF")
