"""Everything in rows and columns in LaTeX is read or reported, and equations raise no alarm."""

import pytest

RIGHT = r"\begin{tabular}{cc} $d$ & MPV\\ 4 & 2\end{tabular}" + "\n\n"
HEAD, ROWS = r"$d$ & $k$ & MNV", r"4 & 2 & $-1$ \\ 5 & 2 & $-5/2$"
ALL = rf"{HEAD} \\ {ROWS}"
MATH = ALL.replace("$", "")
DATA = "d,k,MNV\n4,2,-1\n5,2,-2.5\n"


def counts(audit, body):
    outcome = audit(RIGHT + body, name="t.tex")
    return tuple(outcome.json["summary"].values())


@pytest.mark.parametrize(
    "body",
    [
        rf"\begin{{unheardof}}{ALL}\end{{unheardof}}",
        rf"\begin{{unheardof}}[t]{{Our results}}{{l|rr}} {ALL}\end{{unheardof}}",
        rf"\unheardof{{ccc}}{{{ALL}}}",
        r"\begintable{ccc}" + f"\n\n{ALL}\n\n" + r"\endtable",
        ALL,
        rf"\begin{{deluxetable*}}{{ccc}}\tablecaption{{Values}}\tablehead{{\colhead{{$d$}} &"
        rf" \colhead{{$k$}} & \colhead{{MNV}}}}\startdata {ROWS} \enddata\end{{deluxetable*}}",
        rf"\begin{{IEEEeqnarraybox}}[\IEEEeqnarraystrutmode]{{ccc}}{MATH}\end{{IEEEeqnarraybox}}",
        rf"\begin{{tabular}}{{@{{}}lll}}\br {HEAD}\\ \mr {ROWS}\\ \botrule\end{{tabular}}",
        rf"\begin{{tabular}}{{SSS}}{{$d$}} & {{$k$}} & {{MNV}}\\ {ROWS}\end{{tabular}}",
        rf"\begin{{tblr}}{{colspec={{ccc}},row{{1}}={{bg=black,fg=white}}}}{ALL}\end{{tblr}}",
        rf"\begin{{NiceTabular}}{{ccc}}\CodeBefore\unheardof\Body {ALL}\end{{NiceTabular}}",
        r"$$\bordermatrix{d & k & \rm MNV\cr 4 & 2 & -1\cr 5 & 2 & -5/2\cr}$$",
        r"\halign{#\hfil&#&$-#$\cr $d$ & $k$ & \omit MNV\cr 4 & 2 & 1\cr 5 & 2 & 5/2\cr}",
        rf"\begin{{tikzpicture}}\matrix[matrix of nodes]{{{ALL}\\}};\end{{tikzpicture}}",
        rf"\begin{{align*}} {MATH} \end{{align*}}",
        rf"\[\left\{{\begin{{aligned}} {MATH} \end{{aligned}}\right.\]",
        r"\begin{align}\mathrm{MNV}(4,2) &= -1, & \mathrm{MNV}(5,2) &= -\frac52.\end{align}",
        r"\begin{tabular}{ll} MNV$(4,2)$ & $-1$\\ MNV$(5,2)$ & $-5/2$\end{tabular}",
        rf"\begin{{tabular}}{{cc}} Left & \begin{{array}}{{ccc}}{MATH}\end{{array}}\end{{tabular}}",
        rf"\def\rows{{{ROWS}}}\begin{{unheardof}}{HEAD}\\ \rows\end{{unheardof}}",
        r"\newcommand{\row}[3]{#1&#2&#3\\}\begin{mine}\row dk{MNV}\row42{-1}\row52{-5/2}\end{mine}",
        rf"\NewDocumentEnvironment{{mine}}{{m}}{{\begin{{tabular}}{{#1}}}}{{\end{{tabular}}}}"
        rf"\begin{{mine}}{{ccc}}{ALL}\end{{mine}}",
        rf"\newif\ifdraft\drafttrue\ifdraft\ifx ab\fi\mine{{{ALL}}}\else\mine{{{ALL}\\6&2&9}}\fi",
        r"\newcolumntype{H}{>{\setbox0=\hbox\bgroup}c<{\egroup}@{}}\begin{tabular}{ccHc}"
        r"$d$ & $k$ & MNV & MNV\\ 4 & 2 & 7 & $-1$\\ 5 & 2 & 7 & $-5/2$\end{tabular}",
        rf"\begin{{tabular}}{{ccc}}\rowcolor{{blue}}\color{{white}}{ALL}\end{{tabular}}",
        "\\begin{center}\n$d$ \\quad $k$ \\quad MNV \\\\\n4 \\quad 2 \\quad $-1$ \\\\\n"
        "5 \\quad 2 \\quad $-5/2$\n\\end{center}",
        "\\begin{lstlisting}[frame=none]\nd k MNV\n4 2 -1\n5 2 -5/2\n\\end{lstlisting}",
        "\\pgfplotstabletypeset[string type]{\nd k MNV\n4 2 -1\n5 2 -5/2\n}",
        f"\\pgfplotstabletypeset[col sep=comma]{{{DATA}}}",
        f"\\begin{{filecontents}}{{own.csv}}\n{DATA}\\end{{filecontents}}\\csvautotabular{{own.csv}}",
        r"$\begin{blockarray}{ccc}d&k&MNV\\ \begin{block}{(ccc)}4&2&-1\\5&2&-5/2\\ \end{block}"
        r"\end{blockarray}$",
        r"\tikz\matrix[ampersand replacement=\&]{" + ALL.replace("&", r"\&") + "};",
        r"\captionof{table}{MNV}\begin{tabular}{cc}$d=2$&$-1/3$\\$d=3$&$-3/5$\end{tabular}",
        r"\unheardof[option]{data.csv}",
        r"\InputIfFileExists{part}{}{}",
        r"\includestandalone[mode=tex]{part.tex}",
        r"\DTLloaddb{db}{data.csv}\begin{table}\caption{MNV}\DTLdisplaydb{db}\end{table}",
        r"\pgfplotstableread{data.csv}\mine\begin{table}\caption{MNV}\typeset\mine\end{table}",
    ],
    ids=lambda body: body[:30],
)
def test_a_wrong_entry_is_found_in_any_alignment(audit, tmp_path, body):
    (tmp_path / "data.csv").write_text(DATA)
    (tmp_path / "part.tex").write_text(ALL)
    assert counts(audit, body) == (2, 1, 0)


@pytest.mark.parametrize(
    "minus",
    [
        r"\textcolor{white}{$-$}",
        r"{\color{white}-}",
        r"\textcolor[rgb]{1,1,1}{-}",
        r"\textcolor[HTML]{FEFEFE}{-}",
        r"\textcolor{black!2}{-}",
        r"\textcolor{paper}{-}",
        r"\cellcolor{red}\textcolor{red}{-}",
        r"\scalebox{0}{-}",
        r"\texttransparent{0}{-}",
    ],
)
def test_a_minus_that_cannot_be_seen_makes_its_cell_unreadable(audit, minus):
    table = rf"\begin{{tabular}}{{ccc}}{HEAD}\\ 5 & 2 & {minus}3/2\end{{tabular}}"
    assert counts(audit, r"\definecolor{paper}{gray}{1}" + table) == (1, 0, 1)


@pytest.mark.parametrize(
    "body",
    [
        r"\csvautotabular{absent.csv}",
        r"\begin{table}\caption{MNV}\begin{tabular}{ccc}\row{5}{2}{-5/2}\end{tabular}\end{table}",
        r"\[\begin{pmatrix} -9/7 & -32/13 \\ -75/16 & -19/3 \end{pmatrix}\]",
        r"\begin{mine} Dimension & Wert \\ 4 & $-9/7$ \\ 5 & $-32/13$ \\ 6 & $-7$\end{mine}",
        rf"\begin{{mine}}{ALL[:-6]}$-3/2$",
        r"\begin{outer}d&k&MNV\\ \begin{inner}4&2&-1\\5&2&-5/2\end{inner}\end{outer}",
        r"\iffalse and the rest of the file",
    ],
    ids=lambda body: body[:30],
)
def test_what_may_hold_volumes_and_was_not_read_is_no_pass(audit, body):
    assert counts(audit, body)[1:] == (0, 1)


@pytest.mark.parametrize(
    "body",
    [
        r"We bound MNV. \[\begin{pmatrix} n & 1 & 2\\ 1 & 2 & 3 \\ 2 & 0 & 1\end{pmatrix}\]",
        r"\[\begin{bmatrix} -1/2 & -1/3 & -1/4\\ 2/5 & 3/7 & 4/5\\ 10 & 20 & 35\end{bmatrix}\]",
        r"\[\mathrm{MNV}(d,k) = \begin{cases} 0 & k = d\\ -1 & k = 2, d = 4\end{cases}\]",
        r"\begin{align}\mathrm{MNV}(d,d) &= 0, & \mathrm{MPV}(d,d) &= 1\end{align}",
        r"\begin{eqnarray}\mathrm{MNV}(d,k) &\le& 0\\ \mathrm{MPV}(d,k) &\ge& 1\end{eqnarray}",
        r"\begin{align} d &= 3, & k &= 2\\ a &= 1/2, & b &= 1\end{align}",
        r"\begin{tabular}{ll} MNV$(d,k)$ & the least volume\\ $d$ & the dimension\end{tabular}",
        r"See \url{https://example.org/?a=1&b=2} and \texttt{results.csv}.",
        r"\begin{tikzpicture}\begin{axis}\addplot table {absent.dat};\end{axis}\end{tikzpicture}",
        "\\begin{tikzpicture}\n\\draw (0,0) (4,-1.286);\n\\draw 0 (5,-2.462);\\end{tikzpicture}",
        r"\def\again{\again\again}\again {\end{center}} \begin{center}}\end{center}",
    ],
    ids=lambda body: body[:30],
)
def test_equations_matrices_and_pictures_raise_no_alarm(audit, body):
    assert counts(audit, body) == (1, 0, 0)


def test_a_caption_outside_floats_is_only_its_own_tables(audit):
    values = r"\begin{tabular}{cc} $d$ & value\\ 4 & %s\end{tabular}"
    body = rf"\captionof{{table}}{{MNV for $k=2$}}{values % -1} Now MPV: {values % 2}"
    assert counts(audit, body) == (3, 0, 0)


def test_a_file_ends_at_endinput_and_a_starred_import_is_read(audit, tmp_path):
    (tmp_path / "part.tex").write_text(f"\\mine{{{ALL}}}\n\\endinput\n\\input{{part}}")
    assert counts(audit, r"\subimport*{./}{part}") == (2, 1, 0)


SMALL = r"\begin{tabular}{cc} $d$ & volume\\ 4 & $-1$\\ 5 & $-3/2$\end{tabular}"
LEAD = "The minimal volumes for $k=2$ are as follows."
LEADS = {
    "a scaled float": LEAD + rf"\begin{{table}}[h]\scalebox{{0.8}}{{{SMALL}}}\end{{table}}",
    "settings": LEAD + rf"\begin{{table}}\rowcolors{{2}}{{gray!10}}{{white}}{SMALL}\end{{table}}",
    "a skip": LEAD + "\n\n\\medskip\n\n" + rf"\begin{{center}}\small{SMALL}\end{{center}}",
    "boxes": r"The \fbox{minimal} volumes for $k=2$ and \fbox{small} dimensions are these:" + SMALL,
    "a plot": r"\section{MNV for $k=2$}\begin{tikzpicture}\node{$k=3$};\end{tikzpicture}" + SMALL,
    "emphasis on a slide": LEAD + SMALL.replace("$-1$", r"\alert{$-1$}"),
    "the foot of a page": LEAD
    + SMALL.replace("tabular", "longtable").replace(
        " 4 &", r"\multicolumn{2}{r}{continued}\endfoot 4 &"
    ),
    "a typed caption": SMALL + "\n\n" + r"\textbf{Table 1.} Minimal volumes for $k=2$.",
}


@pytest.mark.parametrize("between", LEADS)
def test_the_words_around_a_table_reach_it(audit, between):
    results = audit(LEADS[between], name="t.tex").json["results"]
    assert [(x["quantity"], x["k"], x["verdict"]) for x in results] == [("MNV", 2, "confirmed")] * 2


def test_the_cases_of_a_formula_are_entries(audit):
    cases = r"-1 & \text{if } d=4,\\ -\frac52 & \text{if } d=5."
    formula = rf"\[\mathrm{{MNV}}(d,2)=\begin{{cases}}{cases}\end{{cases}}\]"
    results = audit(formula, name="t.tex").json["results"]
    assert [(x["d"], x["k"], x["verdict"]) for x in results] == [
        (4, 2, "confirmed"),
        (5, 2, "refuted"),
    ]
