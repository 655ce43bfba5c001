"""The tables that users give to --values."""

import re
import threading

import pytest

from certifier import TimeLimitError
from certifier.bounds.reading import read_values
from certifier.bounds.reading.tables import files
from certifier.lp.clock import Clock
from tests.support import DATA

RANGE = "k = 2: 1/5 <= Q(1/4,1/2) <= 1/4\n"  # under the two values of TABLES


@pytest.fixture
def values(cli, tmp_path):
    def run(content, target="Q(1/4,1/2)", name="values.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return cli("bound", target, "--k", 2, "--values", path)

    return run


TABLES = {
    "no header": "0.5,0.5,0.45\n0.25,0.75,0.25\n",
    "a header and fractions": "u,v,Q(u v)\n1/2,1/2,9/20\n1/4,3/4,1/4",
    "semicolons and decimal commas": "u;v;Wert\r\n0,5;0,5;0,45\r\n0,25;0,75;0,25\r\n",
    "the same without a header": "0,5;0,5;0,45\n0,25;0,75;0,25\n",
    "quoted decimal commas": '"0,5","0,5","0,45"\n"0,25","0,75","0,25"\n',
    "UTF-16 with tabs": "u\tv\tQ\n½\t½\t45%\n¼\t¾\t25%\n".encode("utf-16"),
    "a title and gaps": ",Known values,,\n,,,\n,u,v,Q\n,.5,.5,.45\n,,,\n,.25,.75,.25\n",
    "a comment with a date": "# Exported: 2024-04-04 12:30\nu,v,Q\n.5,.5,.45\n.25,.75,.25\n",
    "the index of pandas": ",u,v,Q\n0,0.5,0.5,0.45\n1,0.25,0.75,0.25\n",
    "lined up": "u     v     Q\n0.5   0.5   0.45\n0.25  0.75  0.25\n",
    "Markdown": "| u | v | Q |\n|---|---|---|\n| 1/2 | 1/2 | 0.45 |\n| 1/4 | 3/4 | 1/4 |\n",
}


@pytest.mark.parametrize("content", TABLES.values(), ids=TABLES)
def test_a_table_of_values_however_it_was_saved(values, content):
    done = values(content)
    assert (done.code, done.out) == (0, RANGE)
    assert re.fullmatch(r".*: read 2 values with d = 2: .*\n", done.err)


def test_a_workbook_of_values(values, tmp_path):
    from openpyxl import Workbook

    book = Workbook()
    for row in (["u", "v", "Q"], [0.5, 0.5, 0.45], ["1/4", 0.75, 0.25]):
        book.active.append(row)
    book.save(tmp_path / "book.xlsx")
    assert values((tmp_path / "book.xlsx").read_bytes(), name="values.xlsx").out == RANGE


BAD_TABLES = {
    "a word": ("u,v,Q\n0.5,0.5,0.4\n0.2,half,0.1\n", "values.csv:3: 'half' is not a number"),
    "a row of words": (
        "0.5,0.5,0.4\n0.2,0.2,0.1\na,b,c\n",
        "values.csv:3: 'a b c' is not a row of",
    ),
    "a spreadsheet's error": ("u,v,Q\n#VALUE!,0.5,0.4\n0.2,0.2,0.1\n", "values.csv:2: '#VALUE!"),
    "a named column that is empty": ("u,v,w,Q\n0.5,,0.5,0.4\n", "values.csv:2: a cell is empty"),
    "a date": ("u,v,Q\n0.5,2-Jan,0.4\n", "values.csv:2: '2-Jan' is not a number"),
    "an empty cell": ("0.5,0.5,0.4\n0.2,,0.1\n", "values.csv:2: a cell is empty"),
    "a short row": ("0.5,0.5,0.4\n0.2,0.1\n", "this has 2 cells, and the first has 3"),
    "one coordinate": ("0.5,0.5\n0.2,0.2\n", "a row needs d coordinates and a value"),
    "another dimension": ("0.5,0.5,0.5,0.2\n", "has 3 coordinates in a row, but d = 2"),
    "a point outside": ("0.5,50,0.4\n", "values.csv:1: a coordinate must lie between 0 and 1"),
    "an error without a header": ("#VALUE!,0.4,0.5\n0.2,0.2,0.1\n", "values.csv:1: '#VALUE!"),
    "two columns of values": ("u,v,Cn,C\n0.5,0.5,0.4,0.3\n", "both 'Cn' and 'C' may hold"),
    "a density": ("density,u,v\n0.5,0.5,0.4\n", "'density' heads masses"),
    "a matrix of masses": ("mass,0.5,1\n0.5,0.4,0.1\n1,0.1,0.4\n", "'mass' heads masses"),
    "volumes": ("u,v,V\n0.5,0.5,0.4\n", "'V' heads masses"),
    "no values": ("u,v,se\n0.5,0.5,0.01\n", "values from 'v'; ignored: 'se'"),
    "bounds the wrong way": ("u,v,min,max\n0.5,0.5,0.3,0.2\n", "'0.3' is above the upper"),
    "neither bound": ("u,v,min,max\n0.5,0.5,0.1,0.2\n0.2,0.2,,\n", "values.csv:3: a cell is empty"),
    "decimal commas between commas": ("u,v,Q\n0,5,0,5,0,4\n", "column 4 follows the values"),
    "a slip down the side": (",0.2,0.5\nO.2,0.1,0.2\n0.5,0.1,0.2\n", ":2: 'O.2' is not a number"),
    "a slip along the top": (",0.2,O.5,1\n0.2,0.1,0.2,0.2\n", ":1: 'O.5' is not a number"),
    "a ragged matrix": (",0.2,0.5\n0.2,0.1,0.2\n0.5,0.1,0.2,0.3\n", "values.csv:3: a row of this"),
    "one name for both axes": ("u\\u,0.2,0.5\n0.2,0.1,0.2\n", "names both the rows and"),
    "conditions": ("C(1/4,1/2) = 1/5\nC(1/2,1/2) = 3/10\n", 'as --given "$(cat '),
    "inequalities": ("0.1 <= Q(0.5,0.5) <= 0.2\n", 'as --given "$(cat '),
    "points of two sizes": ("(0.5,0.5)\t0.4\n(0,5,0,5)\t0.4\n", "has 4 coordinates, but another"),
    "only a header": ("u,v,Q\n", "values.csv"),
    "nothing": ("", "values.csv"),
}


@pytest.mark.parametrize("case", BAD_TABLES.values(), ids=BAD_TABLES)
def test_a_row_that_cannot_be_read_stops_the_question(values, case):
    done = values(case[0])
    assert (done.code, done.out) == (2, "")
    assert case[1] in done.err


def test_a_note_and_a_rounded_fraction_are_reported(values):
    done = values("u,v,Q\n0.5,0.5,0.333333333333333\nSource: a survey\n", "Q(1/2,1/2)")
    assert "333333333333333/1000000000000000" in done.out
    assert "not a condition: 'Source: a survey'" in done.err
    assert "decimals such as 0.333333333333333 are exact" in done.err


@pytest.fixture
def read(tmp_path):
    """The conditions of a table as text, and what was said about it."""

    def run(content, name="values.csv"):
        (tmp_path / name).write_text(content, encoding="utf-8")
        said = []
        return [str(c) for c in read_values(str(tmp_path / name), said.append)], "\n".join(said)

    return run


SAMPLES = {  # the first condition, how many there are, and a part of what is said
    "swapped.csv": ("Q(3/4,1/4) = 1/4", 1, "1 value with d = 2: coordinates from 'u', 'v';"),
    "value-first.csv": ("Q(1/2,1/2) = 1/5", 2, "values from 'Cn'"),
    "interval.csv": ("Q(1/4,1/4) >= 1/20", 4, "4 bounds with d = 2"),
    "extra-column.csv": ("Q(1/2,1/2) = 3/10", 2, "ignored: 'se'"),
    "numpy.txt": ("Q(1/2,1/2) = 3/8", 2, "values from 'Q'"),
    "r.txt": ("Q(1/2,1/2) = 2/5", 2, "ignored: column 1"),
    "abc.csv": ("Q(1/2,1/2,1) = 3/10", 2, "2 values with d = 3"),
    "matrix.csv": ("Q(1/4,1/4) = 1/16", 9, "the first coordinate down the side"),
    "bare-matrix.csv": ("Q(1/16,1/8,3/16) = 1/4", 4, "if this is a matrix of values"),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_file(name):
    first, count, note = SAMPLES[name]
    said = []
    conditions = read_values(str(DATA / "values" / name), said.append)
    assert (str(conditions[0]), len(conditions)) == (first, count)
    assert note in "\n".join(said)


def test_masses_are_no_values(cli):
    done = cli("bound", "--values", DATA / "values" / "mass.csv")
    assert (done.code, done.out) == (2, "")
    assert "'mass' heads masses of cells" in done.err


@pytest.mark.parametrize(
    "header",
    [
        "u,v,Q",
        "v,u,Q",
        "Q,v,u",
        "u,Q,v",
        "y,x,F(x;y)",
        "U2,U1,C_n",
        "x_{10},x_{9},cdf",
        "v,Wert,u",
        "p,u,v",
        "c,v,u",
        "z,x,y",
        "b,a,p",
        "v,u,c",
        "value,rain,wind",
        "wind,rain,C(rain;wind)",
        "rain,wind,foo",
        "height,weight,Q",
        "low,high,Q",
        "row,column,value",
        "u,v,Q,se",
        "u,v,Std. Error,Ĉ",
        "id,v,u,empirical copula,n,foo",
        "u,v,mass,Q",
        "u,v,foo,sd",
        "u,v,Q,p-value,s.e.",
    ],
)
def test_headings_decide_the_columns(read, header):
    first = ("u", "x", "U1", "x_{9}", "a", "rain", "height", "low", "row")
    second = ("v", "y", "U2", "x_{10}", "b", "wind", "weight", "high", "column")
    cells = dict.fromkeys(first, "0.25") | dict.fromkeys(second, "0.75")
    cells |= dict.fromkeys(("se", "sd", "Std. Error", "id", "n", "mass"), "0.01")
    row = ",".join(cells.get(name, "0.2") for name in header.split(","))
    assert read(f"{header}\n{row}\n")[0] == ["Q(1/4,3/4) = 1/5"]


@pytest.mark.parametrize(
    "header", ["A,B,C,Q", "t,u,v,w", "x,y,z,w", "V1,V2,V3,V4", "u,v,time,Q", "age,weight,size,Q"]
)
def test_headings_that_leave_the_columns_in_their_places(read, header):
    assert read(f"{header}\n0.5,0.75,1,0.25\n")[0] == ["Q(1/2,3/4,1) = 1/4"]


TWO_POINTS = {
    "numpy, lined up": "# from a survey\n# v u C\n  0.7500   0.2500   0.2000\n  1 0.5 0.5\n",
    "numpy with commas": "# v,u,C\n7.500000000000000000e-01,0.25,0.2\n1,0.5,0.5\n",
    "R's write.table": '"v" "u" "C"\n"1" 0.75 0.25 0.2\n"2" 1 0.5 0.5\n',
    "R's write.csv": '"","v","u","C"\n"a",0.75,0.25,0.2\n"b",1,0.5,0.5\n',
    "a matrix as R prints it": "     [,1] [,2] [,3]\n[1,] 0.25 0.75  0.2\n[2,] 0.50 1.00  0.5\n",
    "R's data.table": "      v    u   C\n1: 0.75 0.25 0.2\n2: 1.00 0.50 0.5\n",
    "pandas, printed": "      v     u    C\n0  0.75  0.25  0.2\n1  1.00  0.50  0.5\n",
    "pandas, filtered": ",v,u,C\n3,0.75,0.25,0.2\n7,1,0.5,0.5\n",
    "pandas, without names": ",0,1,2\n0,0.25,0.75,0.2\n1,0.5,1,0.5\n",
    "a comma in a heading": "u,v,Q(v,u)\n0.75,0.25,0.2\n1,0.5,0.5\n",
    "a gap": "v,u,Q\n0.75,0.25,0.2\n\n\n1,0.5,0.5\n",
    "a column of text": "v,u,Q,origin\n0.75,0.25,0.2,survey\n1,0.5,0.5,\n",
    "headings down the side": "v,0.75,1\nu,0.25,0.5\nQ,0.2,0.5\n",
    "a column of points": "| (v,u) | C(u,v) |\n|--|--|\n| (3/4,1/4) | 1/5 |\n| (1, 1/2) | 1/2 |\n",
    "points after the values": "Q\t(u,v)\n0.2\t(0.25,0.75)\n0.5\t(0.5,1)\n",
    "a pair that is no point": "u\tv\tQ\tCI\n0.25\t0.75\t0.2\t(0.1,0.3)\n0.5\t1\t0.5\t(0.4,0.6)\n",
    "points with decimal commas": "point\tQ\n(0,25; 0,75)\t0,2\n(0,5; 1)\t0,5\n",
    "LaTeX": r"\begin{tabular}{ccc} $u_2$ & $u_1$ & $\hat{C}_n(u_1,u_2)$ \\ \hline"
    r" $\frac34$ & $\frac14$ & 0.2 \\ 1 & 0.5 & 0.5 \end{tabular}",
}


@pytest.mark.parametrize("content", TWO_POINTS.values(), ids=TWO_POINTS)
def test_what_programs_write(read, content):
    conditions, said = read(content, "values.txt")
    assert conditions == ["Q(1/4,3/4) = 1/5", "Q(1/2,1) = 1/2"]
    assert "warning" not in said


@pytest.mark.parametrize(
    "content",
    [
        *(f"u,v,{x}\n0.25,0.75,0.1,0.2" for x in ("lo,hi", "Qmin,Qmax", "C_lb,C_ub", "L,U")),
        *(f"u,v,{x}\n0.25,0.75,0.1,0.2" for x in ("conf.low,conf.high", "lower 95%,upper 95%")),
        "Upper bound,lowerbound,v,u\n0.2,0.1,0.75,0.25",
        "u,v,Q,\n,,min,max\n0.25,0.75,0.1,0.2",
        "u,v,lower,upper\n0.25,0.75,0.1,NA\n0.25,0.75,,0.2",
        'u,v,Q\n0.25,0.75,"[0.1, 0.2]"',
        *(f"u,v,Q\n0.25,0.75,{x}" for x in ("0.15 ± 0.05", r"$0.15 \pm 0.05$")),
        "u\tv\tQ\n0,25\t0,75\t[0,1; 0,2]",
    ],
)
def test_an_interval(read, content):
    assert read(content)[0] == ["Q(1/4,3/4) >= 1/10", "Q(1/4,3/4) <= 1/5"]


U_DOWN, V_DOWN = "0.75,1\n0.25,0.2,0.25\n0.5,0.4,NA\n", "0.25,0.5\n0.75,0.2,0.4\n1,0.25,\n"
MATRICES = [
    *(f"{corner},{U_DOWN}" for corner in ("", "u", "u\\v", "x / y", "Q", '"C(u,v)"', "rain\\wind")),
    *(f"{corner},{V_DOWN}" for corner in ("v", "v\\u", "y/x", "u2\\u1", "u→ v↓")),
    f",u,\n,{V_DOWN}",
    f"Known values,,\n,{U_DOWN}",
    "      u\nv      0.25 0.5\n  0.75 0.20 0.4\n  1    0.25  NA\n",
    ",,u,\n,,0.25,0.5\nv,0.75,0.2,0.4\n,1,0.25,\n",
    ",u=0.25,u=0.5\nv=0.75,0.2,0.4\nv=1,0.25,-\n",
    '"0.75" "1"\n"0.25" 0.2 0.25\n"0.5" 0.4 NA\n',
    "u     0.25  0.50\nv               \n0.75  0.20   0.4\n1.00  0.25   NaN\n",
    "| v \\ u | 1/4 | 1/2 |\n|---|---|---|\n| 3/4 | 0.2 | 0.4 |\n| 1 | 1/4 | |\n",
    r"\begin{tabular}{c|cc} \diagbox{$v$}{$u$} & $\frac14$ & $\frac12$ \\ \hline"
    r" 0.75 & 0.2 & 0.4 \\ 1 & 0.25 & -- \end{tabular}",
]


@pytest.mark.parametrize("content", MATRICES)
def test_a_labelled_matrix(read, content):
    conditions, said = read(content, "values.txt")
    assert sorted(conditions) == ["Q(1/2,3/4) = 2/5", "Q(1/4,1) = 1/4", "Q(1/4,3/4) = 1/5"]
    assert "cells without a value: 1" in said


@pytest.mark.parametrize(
    ("content", "doubt"),
    [
        (",0.5,1\n0.5,0.4,0.1\n1,0.1,0.4\n", "add up to 1 as masses do"),
        ("u,v,Q\n0.5,0.5,45\n", "a value lies outside [0,1]"),
        ("u,v,Q,lower,upper\n0.5,0.5,0.3,0.2,0.4\n", "taken as exact beside its bounds"),
        ("Mass distribution,,\n,0.5,1\n0.5,0.4,0.1\n1,0.1,0.4\n", "speaks of masses"),
        (f",{U_DOWN}Source: a survey\n", "not a condition: 'Source: a survey'"),
        ("# u v Q\n0.5 0.5 0.4\n# 0.2 0.2 0.1\n", "not a condition: '# 0.2 0.2 0.1'"),
    ],
)
def test_a_doubt_about_a_table_is_reported(read, content, doubt):
    assert doubt in read(content)[1]


def test_the_time_limit_covers_a_file_that_is_slow_to_open(monkeypatch):
    opened = threading.Event()
    monkeypatch.setattr(files, "_read", lambda path: opened.wait())
    with pytest.raises(TimeLimitError, match=r"reading slow\.xlsx"):
        read_values("slow.xlsx", print, Clock(0.01))
    opened.set()


def test_a_table_is_read_and_refused_alike_under_a_time_limit(cli):
    for path in (DATA / "values" / "swapped.csv", DATA / "values" / "absent.csv"):
        assert cli("bound", "--values", path, "--time-limit", 99) == cli("bound", "--values", path)
