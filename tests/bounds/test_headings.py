"""Headings of --values that name another function, a particular copula or a parameter."""

import re

import pytest

from certifier import InputError
from certifier.bounds.reading import read_values

VALUE = ["Q(1/4,3/4) = 1/5"]


@pytest.fixture
def read(tmp_path):
    """The conditions and warnings of a table, which is LaTeX if it holds a dollar sign."""

    def run(*rows):
        path = tmp_path / "values.tsv"
        text = "\n".join("\t".join(row.split(" & ")) for row in rows)
        if "$" in text:
            path = tmp_path / "values.tex"
            text = r"\begin{tabular}{ccccc}" + r" \\ ".join(rows) + r"\end{tabular}"
        path.write_text(text, encoding="utf-8")
        said = []
        conditions = read_values(str(path), said.append)
        return list(map(str, conditions)), "".join(x for x in said if x.startswith("warning"))

    return run


REFUSED = {
    "may be a survival function or an upper bound": [
        *(r"$\overline{C}(u,v)$", r"$\bar C$", r"$\overline{C_n(u,v)}$", r"\bar{F}(x,y)"),
        *("Cbar", "Q_bar", "C\u0304(u,v)"),
    ],
    "heads a survival function": ["survival", "P(U>u,V>v)", r"$\Pr[U_1 \geq u, U_2 \geq v]$"],
    "heads a formula": [
        *("C(u,v)-uv", "1-C(u,v)", "1 - C", "C - Π", "C(u,v)/(uv)", "|C(u,v)-C(v,u)|"),
        *("log(C(u,v))", "D = C_n(u,v) - uv", "C(1-u,1-v)", "u+v-1+C(1-u,1-v)"),
    ],
    "heads a conditional distribution": ["C(v|u)", r"$P(V \le v \mid U = u)$", "∂C/∂u"],
    "heads masses": ["P(U=u,V=v)"],
}


@pytest.mark.parametrize(
    ("heading", "reason"), [(x, reason) for reason, some in REFUSED.items() for x in some]
)
def test_another_function_is_refused_alone_and_ignored_beside_q(read, heading, reason):
    with pytest.raises(InputError, match=reason):
        read(f"u & v & {heading}", "0.25 & 0.75 & 0.2")
    with pytest.raises(InputError, match=reason):
        read(f"{heading} & 0.5 & 0.75", "0.25 & 0.1 & 0.2")
    assert read(f"u & v & {heading} & Q", "0.25 & 0.75 & 0.1 & 0.2") == (VALUE, "")


@pytest.mark.parametrize(
    "heading",
    [
        *("P(U<=u,V<=v)", "C(u,v|θ)", "C(u,v;θ=-1)", "C(u,v) = uv", "C(i/n,j/n)", "C-value"),
        *("C-n", "Q-hat", "t-copula", "C(u,v) - Clayton", "quasi-copula Q", "M", "Gumbel", "tau"),
        *(r"$\hat{C}_n(u,v)$", r"$C_{-1}(u,v)$", "H(F^{-1}(u),G^{-1}(v))", "barometer"),
    ],
)
def test_a_heading_of_q_gets_no_warning(read, heading):
    assert read(f"u & v & {heading}", "0.25 & 0.75 & 0.2") == (VALUE, "")


@pytest.mark.parametrize(
    "header",
    [
        "P(X>x) & P(Y>y) & P(X>x,Y>y)",
        r"$\bar F(x)$ & $\bar G(y)$ & $\bar H(x,y)$",
        "Q-1 & Q-2 & Q-3",
        "u & v & C(u,v) (N>100)",
        "u & v & C(u,v) - MC",
    ],
)
def test_headings_that_only_look_like_another_function(read, header):
    assert read(header, "0.25 & 0.75 & 0.2")[0] == VALUE


def test_arguments_may_be_the_headings_of_the_coordinates(read):
    assert read("u & 1-v & C(u,1-v)", "0.25 & 0.75 & 0.2") == (VALUE, "")


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        ("c(u,v)", "a density"),
        *((x, "a survival") for x in ("S(u,v)", "S", "survival copula", r"$\hat{C}(u,v)$", "C*")),
    ],
)
def test_what_may_well_be_q_is_read_with_a_warning(read, heading, meaning):
    conditions, warnings = read(f"u & v & {heading}", "0.25 & 0.75 & 0.2")
    assert conditions == VALUE
    assert f"often means {meaning}" in warnings


def test_bars_below_and_above_are_bounds(read):
    bounds = ["Q(1/4,3/4) >= 1/10", "Q(1/4,3/4) <= 1/5"]
    header = r"$u$ & $v$ & $\overline{C}(u,v)$ & $\underline{C}(u,v)$"
    assert read(header, "0.25 & 0.75 & 0.2 & 0.1") == (bounds, "")
    conditions, warnings = read(r"u & v & $\underline{Q}$", "0.25 & 0.75 & 0.1")
    assert conditions == bounds[:1]
    assert "is read as lower bounds" in warnings


@pytest.mark.parametrize(
    "header",
    [
        *("u v W C M", "u v C W M", "u v Π C", "u v min(u,v) C", "u v Clayton C", "u v c(u,v) C"),
        *("theta u v C", "u v θ C", "u v rho C", "u v Clayton theta"),
    ],
)
def test_copulas_and_parameters_are_no_coordinates(read, header):
    names = header.split()
    cells = {"u": "0.25", "v": "0.75", "C" if "C" in names else "Clayton": "0.2"}
    row = " & ".join(cells.get(name, "0.5") for name in names)
    assert read(" & ".join(names), row) == (VALUE, "")


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("u & v & Clayton & Gumbel", "both 'Clayton' and 'Gumbel' may hold the values; keep one"),
        ("u & v & W & M", "head them 'lower' and 'upper'"),
        ("u & v & theta & C", "'theta' changes from row to row"),
    ],
)
def test_a_table_of_several_copulas_is_refused(read, header, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(header, "0.25 & 0.75 & 0.1 & 0.2", "0.5 & 0.75 & 0.3 & 0.4")


@pytest.mark.parametrize(
    ("header", "is_doubted"),
    [
        ("u & v & time & Q", True),
        ("u & v & foo & bar", True),
        ("U & V & W & C", False),
        ("u & v & w & tau", False),
        ("x & y & theta & Q", True),
        ("x & y & M & Q", True),
        ("Joe & Frank & Ann & Q", False),
    ],
)
def test_any_other_column_before_the_value_is_a_coordinate(read, header, is_doubted):
    conditions, warnings = read(header, "0.25 & 0.75 & 1 & 0.2")
    assert conditions == ["Q(1/4,3/4,1) = 1/5"]
    assert ("d = 3, because" in warnings) == is_doubted
