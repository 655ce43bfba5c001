"""MPS and LP files."""

import gzip
from fractions import Fraction

import pytest

from certifier import InputError, read_model, solve
from certifier.lp.formats import read
from certifier.lp.model import difference, program_of
from tests.support import DATA

MPS = (DATA / "workshop.mps").read_text()
LP = (DATA / "workshop.lp").read_text()
FIXED = """\
NAME          SPACES
ROWS
 N  THE COST
 L  ROW 1
COLUMNS
    MY X      THE COST           -1.   ROW 1               .5
RHS
              ROW 1              1D3
BOUNDS
 LO           MY X             1e-11
ENDATA
"""


@pytest.fixture
def model(tmp_path):
    def from_content(content):
        path = tmp_path / "model"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_model(path)

    return from_content


def test_both_formats_give_the_same_model(model):
    assert difference(program_of(model(MPS)), program_of(model(LP))) is None
    assert solve(model(MPS)).value == 28


@pytest.mark.parametrize("text", [MPS, LP], ids=["mps", "lp"])
@pytest.mark.parametrize(
    "save",
    [
        lambda text: gzip.compress(text.encode()),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n\r\n").replace("  ", "\t"),
        lambda text: text.replace("workshop", "café").encode("cp1252"),
        lambda text: text.swapcase().strip(),
        lambda text: "\n".join(line.strip() for line in text.split("\n")),
    ],
)
def test_how_a_file_was_saved_changes_nothing(model, text, save):
    assert solve(model(save(text))).value == 28


def test_fixed_format_with_spaces_and_blank_set_names(model):
    program = program_of(model(FIXED))
    assert str(program.variables["MY X"].lower) == "1/100000000000"
    assert solve(model(FIXED)).value == -2000


@pytest.mark.parametrize(
    ("kind", "width", "bounds"),
    [
        ("L", 3, (7, 10)),
        ("L", -3, (7, 10)),
        ("G", -3, (10, 13)),
        ("E", 3, (10, 13)),
        ("E", -3, (7, 10)),
    ],
)
def test_ranges(model, kind, width, bounds):
    text = f"ROWS\n {kind} r\nCOLUMNS\n x r 1\nRHS\n r 10\nRANGES\n set r {width}\nENDATA"
    assert program_of(model(text)).rows["r"].bounds == bounds


@pytest.mark.parametrize(
    ("lines", "bounds"),
    [
        ("MI x", (None, None)),
        ("UP b x 4\n MI b x", (None, 4)),
        ("UP b x 4\n UP b x 4.0", (0, 4)),
        ("UP b x 4 $ why", (0, 4)),
        ("FR x $why", (None, None)),
        ("UP b x 1" + "0" * 30, (0, 10**30)),
        ("UP b x 9e19", (0, 9 * 10**19)),
        ("FR b x 0", (None, None)),
        ("FX x 2", (2, 2)),
        ("UP b x -1\n LO b x -5", (-5, -1)),
        ("LO b x -Inf", (None, None)),
    ],
)
def test_bounds(model, lines, bounds):
    text = f"ROWS\n N c\nCOLUMNS\n x c 1\nBOUNDS\n {lines}\nENDATA"
    assert program_of(model(text)).variables["x"] == bounds


@pytest.mark.parametrize(
    ("line", "bounds", "warning"),
    [
        ("UP b x -1", (None, -1), "negative upper bound"),
        ("UP b x 1e30", (0, None), "as no bound"),
        ("LO b x -1D31", (None, None), "as no bound"),
        ("UP b x 1e29", (0, 10**29), "as that number"),
        ("UP b x 4\n PL b x", (0, None), "the later one, inf, counts"),
        ("UP b x 4\n UP c x 5\n LO x 1\n LO b x 2", (2, 4), "a second set, 'c'; only 'b' is read"),
        ("UP b x 4\n * UP b x 5", (0, 4), "line 8 is read as a comment"),
        ("UP b $y 4", (0, None), "'.y' is in BOUNDS, but not in COLUMNS"),
    ],
)
def test_an_assumption_is_a_warning(model, line, bounds, warning):
    with pytest.warns(UserWarning, match=warning):
        found = model(f"OBJSENSE MAX\nROWS\n N c\nCOLUMNS\n x c 1\nBOUNDS\n {line}\nENDATA")
    assert (program_of(found).sense, program_of(found).variables["x"]) == ("max", bounds)


def test_what_is_probably_not_meant_is_a_warning(model):
    with pytest.warns(UserWarning, match="'x/2' is read as one name"):
        model("max x/2 + y(1,2)\nend")
    with pytest.warns(UserWarning, match="is taken as the sense"):
        assert program_of(model("*SENSE:Maximize\nROWS\n N c\nENDATA")).sense == "max"


CASES = {
    "star-name.mps": ("optimal, value 12", False),
    "bound-twice.mps": (None, True),
    "bound-1e20.mps": (f"optimal, value {-(10**20)}", True),
    "rhs-1e100.mps": ("unbounded", True),
    "only-in-bounds.mps": ("optimal, value 6", True),
    "dollar-comment.mps": ("optimal, value 12", False),
    "dollar-comment-free.mps": ("optimal, value 6", False),
    "bracket-name.lp": ("optimal, value 6", False),
    "keyword-name.lp": ("optimal, value 2", False),
    "export-e-name.lp": ("optimal, value 10", False),
    "export-short-names.lp": ("optimal, value 5", False),
}


@pytest.mark.parametrize("name", CASES)
def test_files_in_the_manner_of_other_programs(cli, name):
    answer, remark = CASES[name]
    code, out, err = cli("solve", DATA / "lp" / "cases" / name)
    assert (code, out, bool(err)) == ((0, answer + "\n", remark) if answer else (2, "", True))


def test_fixed_format_with_comments_and_a_column_that_runs_on(model):
    one_line = "    MY X      THE COST           -1.   ROW 1               .5\n"
    two_lines = (
        "    MY X      THE COST           -1.   $ a comment that is wider than any field\n"
        "              $ and one that stands alone\n"
        "              ROW 1               .5\n"
    )
    assert program_of(model(FIXED.replace(one_line, two_lines))) == program_of(model(FIXED))


def test_a_row_named_with_a_dollar_is_no_comment(model):
    text = MPS.replace("wood", "$wood").replace("mix  0.1", "mix  0.1  $ comment")
    assert solve(model(text)).value == 28
    with pytest.raises(InputError, match=r"row '\$wod' is not declared"):
        model(text.replace("$wood  3", "$wod  3"))


def test_only_the_first_set_counts_and_an_infinite_range_is_no_bound(model):
    text = MPS.replace("RANGES", "    other  wood  9\nRANGES").replace("1.5", "1e30\n two mix 1")
    with pytest.warns(UserWarning) as caught:
        rows = program_of(model(text)).rows
    assert (rows["wood"].bounds, rows["mix"].bounds, len(caught)) == ((None, 20), (1, None), 3)


def test_warnings_of_one_kind_are_counted(model):
    bounds = "".join(f" x{j} <= 1e30\n" for j in range(50))
    with pytest.warns(UserWarning) as caught:
        model(f"min x0\nbounds\n{bounds}end")
    assert (len(caught), "and 47 more like it" in str(caught[-1].message)) == (3, True)


@pytest.mark.parametrize(
    "word", "gen bin int sos semi st s.t. end bounds bound min max free inf Infinity".split()
)
@pytest.mark.parametrize(
    "text",
    [
        "max\n @\nSubject To\n @ + y <= 2\nBounds\n @ free\nEnd",
        "max\n @ + y\nst\n @ <= 2\n @ - y >= 0\nbounds\n @ >= -1\n @ <= 5\nend",
        "max\n obj:\n @\nst\n c:\n @\n <= 2\n - @ <= 3\nbounds\n -1 <=\n @\n <= 3\nend",
        "max\n y + 2\n @\nst\n y +\n @ <= 2\n 3\n @ <= 9\n @\n + y <= 7\nbounds\n @ = 1\nend",
        "max\n @: y + 5\nst\n @: y <= 2\nbounds\n -inf <= @\nend",
        "max\n @:\n y\nst\n y <= 3\n @:\n y + z <= 2\nend",
    ],
    ids=range(6),
)
def test_a_keyword_is_a_name_where_its_position_says_so(model, text, word):
    if word.startswith("bound"):  # alone on a line, and before a sign, it opens its section
        text = text.replace(" @\n + y", " @ + y")
    found, plain = (program_of(model(text.replace("@", name))) for name in (word, "plain"))
    assert repr(found) == repr(plain).replace("plain", word)


@pytest.mark.parametrize(
    "text",
    [
        "Minimize:\n x + 5\nSubject To:\n -x + y >= 2\nBounds:\n -3 <= x\nEnd:",
        "min x + 5\nst -x + y >= 2\nbounds -3 <= x\nend",
        "min x + 5\nst\n -x + y >= 2\nbounds\n -3 <= x\nbin\ngen\nsemi\nend",
        "min x + 5\nst:\n -x + y >= 2\nbounds x >= -3\nend",
    ],
)
def test_a_keyword_opens_its_section_elsewhere(model, text):
    program = program_of(model(text))
    assert (program.constant, list(program.rows)) == (5, ["c1"])
    assert program.variables == {"x": (-3, None), "y": (0, None)}


def test_labels_and_indices_may_hold_anything(model):
    program = program_of(model("min t[9:30,a b]\nst\n 2nd-shift*: t[9:30,a b] + x[y[1]] >= 1\nend"))
    assert list(program.rows["2nd-shift*"].terms) == ["t[9:30,a b]", "x[y[1]]"]


@pytest.mark.parametrize(
    ("text", "answer", "warning"),
    [
        ("min x\nst\n x >= -4\nbounds\nx <= -1\n x Free\nend", -4, "keeps its upper bound"),
        ("max x\nst\n x <= 1e+100\n x <= 2\nend", 2, "as no bound"),
        ("min 3 x + 2x\nend", 0, "'2x' is read as a product"),
    ],
)
def test_an_assumption_in_an_lp_file_is_a_warning(model, text, answer, warning):
    with pytest.warns(UserWarning, match=warning):
        assert solve(model(text)).value == answer


def test_the_spellings_of_the_lp_format(model):
    text = "min 2x+3y-x\ns.t. x+y=>2\n x - - y + 1 < 9 c1: 3 >= x\nbound\n inf >= y >= 1/3\nEND"
    program = program_of(model(text))
    assert [(n, r.bounds) for n, r in program.rows.items()] == [
        ("c1", (None, 3)),
        ("c1_2", (2, None)),
        ("c2", (None, 8)),
    ]
    assert solve(model(text)).value == Fraction(8, 3)


@pytest.mark.parametrize(
    ("text", "old", "new", "reason"),
    [
        (MPS, "COLUMNS\n", "COLUMNS\n m 'MARKER' 'INTORG'\n", "line 11: a MARKER declares integer"),
        (MPS, " UP", " BV", "line 23: BV declares a variable binary"),
        (MPS, "ENDATA", "QUADOBJ\nENDATA", "line 25: QUADOBJ is a quadratic section"),
        (MPS, "RANGES", "SOS", "line 20: unknown section 'SOS'"),
        (MPS, "ENDATA\n", "", "ends without ENDATA"),
        (MPS, "ENDATA\n", "ENDATA\nROWS\n", "line 26: there is more after ENDATA"),
        (MPS, "0.1", "0,1", "line 12: '0,1' is not a number"),
        (MPS, " G  mix", " G  wood", "line 8: row 'wood' is declared twice"),
        (MPS, "chairs  mix", "chairs  max", "line 12: row 'max' is not declared"),
        (MPS, "chairs  mix", "chairs  wood", "line 12: row 'wood' has two entries for 'chairs'"),
        (MPS, "FR bnd  stock", "FX bnd  chairs  3", "line 24: the upper bound of 'chairs' is set"),
        (MPS, "bnd  stock", "bnd", "line 24: FR lacks its variable"),
        (MPS, "chairs  4", "chairs", "line 23: 'UP' is not a bound type, or lacks its value"),
        (MPS, "chairs  4", "chairs  -1e30", "line 23: -1e30 cannot be the upper bound"),
        (MPS, "balance  0.5", "balance  1e30", "line 19: 1e30 cannot be the lower bound"),
        (MPS, "rng  mix", "rng  profit", "line 21: RANGES has an entry for the row 'profit'"),
        (MPS, "rhs  mix  1", "*rhs*  mox  1", "line 18: row 'mox' is not declared"),
        (MPS, "rhs  mix  1", "mix  $1", "line 18: '$' is not a number"),
        (MPS, "    chairs  mix  0.1", "NAME  mix", "line 12: NAME must come before ROWS"),
        (MPS, "    MAX", "    MAX\n    MIN", "line 5: OBJSENSE says both"),
        (LP, "stock free", "chairs <= 5", "line 10: the upper bound of 'chairs' is set twice"),
        (LP, "stock free", "2x <= 5", "found '2x'; if that is a name, the LP format forbids it"),
        (LP, "stock free", "bin <= 1\ngen\n bin", "the section gen declares discrete"),
        (LP, "stock free", "end <= 1\nGenerals\nend", "the section Generals declares discrete"),
        (LP, "stock free", "General:\n stock", "the section General declares discrete"),
        (LP, "stock free", "gen stock", "the section gen declares discrete"),
        (LP, "chairs <= 4", "-chairs >= -4", "line 9: expected a variable, but found '-'"),
        (LP, "  wood:", "  :\n  wood:", "line 5: expected a term, a section or End, but found ':'"),
        (LP, "End", "End\n chairs <= 1", "line 12: expected nothing after End"),
        (LP, "End", "General\n chairs\nEnd", "line 11: the section General declares discrete"),
        (LP, "+ 5", "+ [ chairs ^ 2 ] / 2", "line 3: [ belongs to a quadratic term"),
        (LP, "End", "", "expected a term, a section or End, but found the end"),
        (LP, "<= 20", "<= 20 + tables", "line 5: the right-hand side must be one number"),
        (LP, "3 chairs +", "3 chairs", "line 5: expected <=, >= or =, but found '7'"),
        (LP, "mix:", "wood:", "line 6: row 'wood' is declared twice"),
        (LP, "1 <=", "1 >=", "line 6: a range needs one lower and one upper bound"),
        (LP, "<= 4\n", "<= -inf\n", "-inf cannot be the upper bound"),
        ("hello", "", "", "line 1: expected Minimize or Maximize, or the start of an MPS file"),
        (" \n", "", "", "holds no model"),
    ],
    ids=lambda value: "",
)
def test_a_refusal_names_the_line_and_the_cause(model, text, old, new, reason):
    assert old in text
    with pytest.raises(InputError) as error:
        model(text.replace(old, new, 1))
    assert reason in str(error.value)


def test_gzip_that_is_damaged_or_too_large(model, monkeypatch):
    with pytest.raises(InputError, match="gzip data is damaged"):
        model(gzip.compress(MPS.encode())[:-9])
    monkeypatch.setattr(read, "MAX_MODEL_BYTES", 2**20)
    with pytest.raises(InputError, match="above the limit of 1 MiB"):
        model(gzip.compress(b" " * 2**21))


def test_a_row_may_have_neither_name_nor_terms(cli, tmp_path):
    outcome = cli("solve", DATA / "lp" / "cases" / "unnamed-empty-row.lp")
    assert outcome == (0, "optimal, value 0\n", "")
    path = tmp_path / "model.lp"
    path.write_text("min x\nst\n x >= 1\n <= -3\nend")
    outcome = cli("solve", path)
    assert outcome.out == "infeasible\n"
    assert "line 4 is read as a row without terms" in outcome.err
    path.write_text("min x\nst\n x >= 1 <= 3\nend")
    assert cli("solve", path).code == 2
