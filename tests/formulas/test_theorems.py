"""Whole theorems, typed as they are printed, against the proved values."""

import re

import pytest

from tests.support import outside_file

RECURSION = r"""\gamma_i^{(j)} = \begin{cases}
    d - i + 1 & j = 2 \\
    \begin{cases} \sum_{l=i}^d \gamma_l^{(j-1)} & i \ge j - 1 \\ \gamma_i^{(j-1)} \end{cases}
\end{cases}"""
RATIO = r"(-1)^{d-i} \binom{d-k}{i-k} / \gamma_i^{(k)}"
FIRST_ORDER = r"""σ \max_{0 \le m < d} \max\{(S_m + c_d)/(m+1), S_m(d−1)/((m+1)(d−1)+1)\}
    where S_m = \min_{t=1}^{d-1} (m c_t + Σ_(j=1..d−1) (c_j − c_t)⁺),
    c_j = σ(−1)^(d−j) C(d−1, j−1), σ = """


def summary(cli, formula, quantity, *ranges):
    return cli("audit", "--formula", formula, "--quantity", quantity, *ranges).out.splitlines()[-1]


@pytest.mark.parametrize(
    ("quantity", "formula"),
    [
        ("mnv", rf"\min(0, \min_{{k \le i \le d}} {RATIO}) where {RECURSION}"),
        ("mpv", rf"\max_{{i=k}}^d {RATIO} where γ_i^(k) = C(d−i+k−1, k−1) for i ≥ k"),
        (
            "mpv",
            r"w_{i_0} where i_0 = \min_{k \le i \le d, w_i = \max_{j=k}^d w_j} i, "
            r"w_i = (-1)^{d-i} \binom{d-1}{i-k} \prod_{j=1}^{k-1} \frac{j}{d-j}",
        ),
    ],
    ids=["recursion", "closed form", "best index"],
)
def test_k_from_2(cli, quantity, formula):
    found = summary(cli, formula, quantity, "--d", "2..9", "--k", "2..9")
    assert found == "36 confirmed, 0 refuted, 0 unreadable"


@pytest.mark.parametrize(("quantity", "sigma"), [("mnv", "-1"), ("mpv", "1")])
def test_k_is_1(cli, quantity, sigma):
    found = summary(cli, FIRST_ORDER + sigma, quantity, "--d", "2..10")
    assert found == "9 confirmed, 0 refuted, 0 unreadable"


@pytest.mark.parametrize("quantity", ["mnv", "mpv"])
def test_pasted_from_the_source_of_the_paper(cli, quantity):
    source = outside_file("paper.tex").read_text(encoding="utf-8")
    start = rf"\\begin{{equation\*}}\s*\\mathrm{{{quantity.upper()}}}"
    theorem = re.search(rf"{start}.*?\\end{{equation\*}}", source, re.DOTALL)[0]
    gamma = re.search(r"\\begin{align}\s*\\label{recursiveness-v2}.*?{align}", source, re.DOTALL)[0]
    found = summary(cli, f"{theorem} where {gamma}", quantity, "--d", "2..10", "--k", "2..10")
    assert found == "45 confirmed, 0 refuted, 0 unreadable"
