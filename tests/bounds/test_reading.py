"""What users type after `bound`, and the tables that they give to --values."""

import pytest

from certifier import InputError, TimeLimitError, bound
from certifier.bounds.prove import questions
from certifier.kernel.question import spell_sum

RANGE = "k = 2: 1/5 <= Q(1/4,1/2) <= 1/4\n"  # under the two values of the tables below


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("V([1/4,3/4]x[0,1/2]^2) - 2*Q(1/3,1,1)",) * 2,
        ("4Q(1/2,1/2) - 1", "4*Q(1/2,1/2) - Q(1,1)"),
        ("Q(0.25, .75)", "Q(1/4,3/4)"),
        (" -Q( 2/4 , 1e-1 ) ", "-Q(1/2,1/10)"),
        ("1/2 Q(1,1)+Q(1,0)/4", "1/2*Q(1,1) + 1/4*Q(1,0)"),
        ("2·V([0.5,1]² × [0,1]) − Q(1,1,1)", "2*V([1/2,1]^2x[0,1]) - Q(1,1,1)"),
        ("V([1/2,1]**2*[1/2,1])", "V([1/2,1]^3)"),
    ],
)
def test_a_target_is_read(typed, read):
    assert spell_sum(questions(typed, [], [1])[0].target) == read


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("Q(1/2,1) == 0.5", ["Q(1/2,1) = 1/2"]),
        ("1/4 ≤ Q(1/2,1) <= 1", ["Q(1/2,1) >= 1/4", "Q(1/2,1) <= 1"]),
        ("Q(1/2,1) + 1 >= Q(1,1/2) - 1/2", ["Q(1/2,1) - Q(1,1/2) >= -3/2"]),
        ("Q(1/2,1) = Q(1,1/2) = 1/2", ["Q(1/2,1) = 1/2", "Q(1,1/2) = 1/2"]),
    ],
)
def test_a_condition_is_read(typed, read):
    assert [str(c) for c in questions(None, [typed], [1])[0].given] == read


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["V([1/4,3/4]x[0,1/2"], 'at its end: expected "]"'),
        (["V([1/4:3/4]^2)"], "character 7, at ':3/4]^2)': expected \",\""),
        (["V([0,1]x[3/4,1/4])"], "character 9, at '[3/4,1/4])': the ends are reversed: 3/4 > 1/4"),
        (["Q(1/2,5/4)"], "character 7, at '5/4)': a coordinate must lie between 0 and 1"),
        (["Q(-0.1,1)"], "character 3, at '-0.1,1)': a coordinate must lie between 0 and 1"),
        (["Q(1,1) - Q(1,1,1)"], "character 10, at 'Q(1,1,1)': this term has 3 dimensions, but"),
        (["Q(1,1)", "--given", "Q(1,1,1) = 1"], "the condition 'Q(1,1,1) = 1', character 1"),
        (["Q(1,1)", "--k", "1..3"], "the terms have d = 2, but k = 3"),
        (["Q(1,1)", "--k", "0"], "the terms have d = 2, but k = 0"),
        (["Q(1/2)"], "a term needs at least 2 dimensions"),
        (["Q(1/0,1)"], "character 4, at '/0,1)': this divides by zero"),
        (["Q(1e99999,1)"], "is above the limit of 30,000 digits"),
        (["Q(1e-2000,1)"], "is above the limit of 2,000 digits"),
        (["F(1,1)"], "character 1, at 'F(1,1)': F(...) is no known function"),
        ([""], "at its end: expected Q(...) or V(...)"),
        (["Q(1,1) Q(1,1)"], "character 8, at 'Q(1,1)': expected +, - or the end"),
        (["1/2"], "a target needs a term Q(...) or V(...)"),
        (["Q(0,5;0,5)"], "character 6, at ';0,5)': part numbers with commas, and write decimals"),
        (["Q(1,1) = 1"], "a condition belongs after --given"),
        (["V([0,1]^0)"], "expected a power that is a positive integer"),
        (["V([0,1]^99999999999999)"], "the dimension is above the limit of 1,000"),
        (["--given", "Q(1,1) < 1"], "character 8, at '< 1': a strict inequality"),
        (["--given", "Q(1,1)"], "at its end: expected +, -, =, <= or >="),
        (["--given", "1 = 1"], "neither side has a term"),
        ([], "nothing was asked"),
        (["Q(1,1)", "--out", "never.json"], "--out needs one k, and there are 2"),
        (
            ["V([1/2,9/10]^400)"],
            "80,601 boxes, above the limit of 25,000 for d = 400; k <= 67 fits",
        ),
    ],
    ids=lambda value: " ".join(value) if isinstance(value, list) else "",
)
def test_a_mistake_is_pointed_at(cli, words, message):
    done = cli("bound", *words)
    assert (done.code, done.out) == (2, "")
    assert message in done.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"target": 5, "k": 1}, "the target must be a string"),
        ({"target": "Q(1,1)", "k": 1, "given": [0.5]}, "the condition must be a string"),
        ({"target": "Q(1,1)", "k": 1, "given": None}, "the condition must be a string"),
        ({"target": "Q(1,1)", "k": True}, "k must be an integer"),
        ({"target": "Q(1,1)", "k": None}, "k must be an integer"),
    ],
)
def test_a_wrong_argument_in_python(arguments, message):
    with pytest.raises(InputError, match=message):
        bound(**arguments)


def test_the_time_limit(cli):
    with pytest.raises(TimeLimitError):
        bound("V([1/2,9/10]^12)", k=3, time_limit=1e-9)
    done = cli("bound", "V([1/2,9/10]^12)", "--time-limit", "1e-9")
    assert (done.code, done.out, "time limit" in done.err) == (2, "", True)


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
    assert values(content) == (0, RANGE, "")


def test_a_workbook_of_values(values, tmp_path):
    from openpyxl import Workbook

    book = Workbook()
    for row in (["u", "v", "Q"], [0.5, 0.5, 0.45], ["1/4", 0.75, 0.25]):
        book.active.append(row)
    book.save(tmp_path / "book.xlsx")
    assert values((tmp_path / "book.xlsx").read_bytes(), name="values.xlsx") == (0, RANGE, "")


BAD_TABLES = {
    "a word": ("u,v,Q\n0.5,0.5,0.4\n0.2,half,0.1\n", "values.csv:3: 'half' is not a number"),
    "a row of words": (
        "0.5,0.5,0.4\n0.2,0.2,0.1\na,b,c\n",
        "values.csv:3: 'a b c' is not a row of",
    ),
    "a spreadsheet's error": ("u,v,Q\n#VALUE!,0.5,0.4\n0.2,0.2,0.1\n", "values.csv:2: '#VALUE!"),
    "a named column that is empty": ("u,v,w,Q\n0.5,,0.5,0.4\n", "values.csv:2: a cell is empty"),
    "a grid of values": (
        "u\\v,0.2,0.5\n0.2,0.1,0.2\n",
        "the coordinates of one point and",
    ),
    "a date": ("u,v,Q\n0.5,2-Jan,0.4\n", "values.csv:2: '2-Jan' is not a number"),
    "an empty cell": ("0.5,0.5,0.4\n0.2,,0.1\n", "values.csv:2: a cell is empty"),
    "a short row": ("0.5,0.5,0.4\n0.2,0.1\n", "this has 2 cells, and the first has 3"),
    "one coordinate": ("0.5,0.5\n0.2,0.2\n", "a row needs d coordinates and a value"),
    "another dimension": ("0.5,0.5,0.5,0.2\n", "has 3 coordinates in a row, but d = 2"),
    "a point outside": ("0.5,50,0.4\n", "values.csv:1: a coordinate must lie between 0 and 1"),
    "the values first": ("Q,u,v\n0.4,0.5,0.5\n", "the values must be in the last column"),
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
