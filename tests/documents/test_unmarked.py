"""A table that is made of boxes, items or paragraphs is noticed, and other text is not."""

import pytest

TEX = r"\begin{tabular}{cc} $d$ & MPV\\ 4 & 2\end{tabular}" + "\n\n"
HTML = "<table><tr><th>d<th>MPV<tr><td>4<td>2</table>\n\n"
ROWS = [("3", "-4/5"), ("4", "-9/7"), ("5", "-32/13"), ("6", "-75/17")]


def each(pattern, between=""):
    return between.join(pattern.replace("<d>", d).replace("<v>", v) for d, v in ROWS)


def report(audit, name, body):
    return audit((TEX if name == "t.tex" else HTML) + body, name=name).json


@pytest.mark.parametrize(
    ("name", "body"),
    [
        ("t.tex", each(r"\makebox[2cm][r]{<d>}\makebox[2cm]{$<v>$}", "\\\\\n")),
        ("t.tex", each(r"\parbox{.2\textwidth}{<d>}\parbox{2cm}{\(<v>\)}", "\n\n")),
        ("t.tex", each(r"\hbox{\hbox to 2cm{\hfil<d>}\hbox to 2cm{\hfil$\mathbf{<v>}$}}")),
        ("t.tex", each(r"<d>\qquad $<v>$", "\n\n")),
        ("t.tex", r"\begin{itemize}" + each(r"\item $d = <d>$: $<v>$.") + r"\end{itemize}"),
        ("t.tex", r"\shortstack{$-\frac45$\\$-\tfrac{9}{7}$\\$-{32\over13}$}"),
        ("t.tex", r"\tikz{" + each(r"\node[left] at (0,-<d>) {$<v>$};", "\n") + "}"),
        ("t.md", each("- d = <d>: $<v>$", "\n")),
        ("t.md", each("<d>   <v>", "\n\n")),
        ("t.html", "<ul>" + each("<li>d = <d>: <b><v></b>") + "</ul>"),
        ("t.html", "<dl>" + each("<dt>d=<d><dd><v>") + "</dl>"),
        ("t.html", each("<p><d>&emsp;<v>")),
    ],
)
def test_values_in_boxes_items_or_paragraphs_are_unreadable(audit, name, body):
    found = report(audit, name, body)
    assert found["summary"] == {"confirmed": 1, "refuted": 0, "unreadable": 1}
    (fault,) = (entry for entry in found["results"] if entry["verdict"] == "unreadable")
    assert "holds values of MNV or MPV" in fault["reason"]


@pytest.mark.parametrize(
    ("name", "body"),
    [
        ("t.tex", r"\fbox{0.25}\fbox{0.5}\fbox{0.61}"),
        ("t.md", "- 1: 0.25\n- 2: 0.5\n- 3: 0.61"),
        ("t.html", "<p>1: 0.25<p>2: 0.5<p>3: 0.61"),
    ],
)
def test_other_numbers_are_listed(audit, name, body):
    found = report(audit, name, body)
    assert found["summary"] == {"confirmed": 1, "refuted": 0, "unreadable": 0}
    (skipped,) = found["skipped"]
    assert skipped["location"].endswith(f"{name}:3")


@pytest.mark.parametrize(
    ("name", "body"),
    [
        ("t.tex", "The first values are\n\\[" + each("<v>", r",\quad ") + r"\]"),
        ("t.tex", each(r"\item For $d=<d>$ we get $<v>$.")),
        ("t.tex", r"\tikz{" + each(r"\node at (<d>,0) {$<d>$};") + "}"),
        ("t.html", each("<p hidden><d>: <v></p>")),
        ("t.md", "The first values are " + each("<v>", ", ")),
    ],
)
def test_prose_and_the_ticks_of_an_axis_are_no_table(audit, name, body):
    found = report(audit, name, body)
    assert (len(found["results"]), found["skipped"]) == (1, [])


STATED = [("3", "-1/2"), ("4", "-1"), ("5", "<last>")]
LISTS = {
    "t.md": "".join(f"- MNV({d},2) = {v}\n" for d, v in STATED),
    "t.html": "".join(f"<li>d={d}, k=2, MNV={v}" for d, v in STATED),
    "t.tex": "".join(rf"\item $d={d}$, $k=2$: $\mathrm{{MNV}}={v}$" for d, v in STATED),
}


@pytest.mark.parametrize("name", LISTS)
def test_a_list_of_statements_alarms_only_if_one_is_wrong(audit, name):
    right, wrong = (report(audit, name, LISTS[name].replace("<last>", x)) for x in ("-3/2", "-5/2"))
    assert right["summary"] == {"confirmed": 1, "refuted": 0, "unreadable": 0}
    assert "it names MNV or MPV, but was not read" in wrong["results"][-1]["reason"]
