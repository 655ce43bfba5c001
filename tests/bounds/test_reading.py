"""What users type after `bound`: targets and conditions with numbers."""

import re

import pytest

from certifier import InputError, TimeLimitError, bound
from certifier.bounds.reading import numeric_question, read_question
from certifier.kernel.question import spell_sum


def read(target=None, *given, warn=pytest.fail):
    return numeric_question(read_question(target, given, [], warn).question)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("V([1/4,3/4]x[0,1/2]^2) - 2*Q(1/3,1,1)",) * 2,
        ("4Q(1/2,1/2) - 1", "4*Q(1/2,1/2) - Q(1,1)"),
        ("Q(0.25, .75)", "Q(1/4,3/4)"),
        (" -Q( 2/4 , 1e-1 ) ", "-Q(1/2,1/10)"),
        ("1/2 Q(1,1)+Q(1,0)/4", "1/2*Q(1,1) + 1/4*Q(1,0)"),
        ("2·V([0.5,1]² × [0,1]) − Q(1,1,1)", "2*V([1/2,1]^2x[0,1]) - Q(1,1,1)"),
        ("V([1/2,1]**2*[1/2,1])", "V([1/2,1]^3)"),
        ("C(½, 1-1/3)", "Q(1/2,2/3)"),
        ("Q(1/½/4, 2^-2) + Q(1., 1.e-3)", "Q(1/2,1/4) + Q(1,1/1000)"),
        ("3*(Q(1,0) - (Q(0,1) + 1)/2)", "3*Q(1,0) - 3/2*Q(0,1) - 3/2*Q(1,1)"),
        ("V_Q((1/4,1/2] x ]1/4,1/2] x [1/4,1/2[ x [1/4,1/2))", "V([1/4,1/2]^4)"),
        (r"$V_{C}\left(\left[\tfrac12, \frac{9}{10}\right]^{3}\right)$", "V([1/2,9/10]^3)"),
        (r"\[ \frac{1}{2} \mathrm{V}\bigl([0.5,1] \times (0,1]\bigr). \]", "1/2*V([1/2,1]x[0,1])"),
        ("2\nQ(1,0)\n- Q(0,1)", "2*Q(1,0) - Q(0,1)"),
    ],
)
def test_a_target_is_read(typed, meant):
    assert spell_sum(read(typed).target) == meant


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Q(1/2,1) == 0.5", ["Q(1/2,1) = 1/2"]),
        ("1/4 ≤ Q(1/2,1) <= 1", ["Q(1/2,1) >= 1/4", "Q(1/2,1) <= 1"]),
        ("Q(1/2,1) + 1 >= Q(1,1/2) - 1/2", ["Q(1/2,1) - Q(1,1/2) >= -3/2"]),
        ("Q(1/2,1) = Q(1,1/2) = 1/2", ["Q(1/2,1) = 1/2", "Q(1,1/2) = 1/2"]),
        (r"C(1/2,1) \in [0.1, 0.2]", ["Q(1/2,1) >= 1/10", "Q(1/2,1) <= 1/5"]),
        (r"C(1/2,1) = 0.15 \pm 0.05", ["Q(1/2,1) >= 1/10", "Q(1/2,1) <= 1/5"]),
    ],
)
def test_a_condition_is_read(typed, meant):
    assert [str(c) for c in read(None, typed).given] == meant


A, B = "Q(1/2,1/2)", "Q(1/4,1/4)"


@pytest.mark.parametrize(
    "typed",
    [
        *(f"{A} = 1/4{gap}{B} <= 1/5" for gap in ("\n", "\r\n", "\r", "\n\n  \n", "\u2028")),
        *(f"{A} = 1/4{gap}{B} <= 1/5" for gap in (", ", "; ", ",\n", " and ", r" \quad ")),
        f"\ufeff{A} = 1/4\r\n{B} <= 1/5\r\n",
        f"{A} = 1/4\n1/5 >= {B}",
        f"{A} = 1/4\n({B}) <= 1/5",
        f"${A} = 1/4$ ${B} <= 1/5$",
        rf"{A} = 1/4 \text{{ and }} {B} \le 1/5.",
        rf"\begin{{align*}} {A} &= \frac14, \\[2pt] {B} &\leq \frac15. \end{{align*}}",
        f"{A} =\n1/4\n{B}\n<= 1/5",
        f"{A} = 1/2 -\n1/4\n{B} <= 1\n/5",
        f"{A} = 1/2\n  - 1/4\n{B} <= 1/5",
        f"{A}\n - 1/4 = 0\nQ(1/4,\n1/4) <= 1/5",
    ],
)
def test_one_text_holds_two_conditions(typed):
    assert [str(c) for c in read(None, typed).given] == [f"{A} = 1/4", f"{B} <= 1/5"]


def test_lines_part_conditions_in_python_and_in_the_command(cli):
    lines = f"{A} = 1/4\n{B} = 1/5\n"
    assert (
        bound("Q(1/4,1/2)", k=2, given=lines).given == bound(k=2, given=lines.split("\n")[:2]).given
    )
    assert cli("bound", "Q(1/4,1/2)", "--k", 2, "--given", lines) == (
        0,
        "k = 2: 1/5 <= Q(1/4,1/2) <= 1/4\n",
        "",
    )


@pytest.mark.parametrize(
    ("typed", "meant", "doubt"),
    [
        (
            f"{A} <= 1/4 >= {B}",
            [f"{A} <= 1/4", f"{B} <= 1/4"],
            f"changes direction; it is read as {A} <= 1/4 and 1/4 >= {B}",
        ),
        (f"{A} = 1/4\n-{B} >= -1/5", [f"{A} = 1/4", f"-{B} >= -1/5"], "read as a new condition"),
        (f"{A} =\n{B} = 1/5", [f"{A} = 1/5", f"{B} = 1/5"], "goes on in the next line"),
        (f"{A} = 1/4 {B} = 1/5", [f"{A} = 1/5", f"1/4*{B} = 1/5"], "multiplies the term after"),
        (f"2. {A} = 1/4", [f"2*{A} = 1/4"], "not as that of a list item"),
        ("Q(0,1, 0,1) = 0", ["Q(0,1,0,1) = 0"], "this is read as 4 coordinates"),
        ("Q(1,0) = C(0,1)", ["Q(1,0) - Q(0,1) = 0"], "one and the same function"),
    ],
)
def test_a_second_reading_is_warned_of(cli, typed, meant, doubt):
    with pytest.warns(UserWarning, match=re.escape(doubt)) as caught:
        assert list(bound(k=1, given=typed).given) == meant
    assert [warning.filename for warning in caught] == [__file__]
    assert doubt in cli("bound", "--k", 1, "--given", typed).err


@pytest.mark.parametrize("typed", ["Q(0,1,0,1) = 0", "Q(0, 1, 1) = 0", f"0 <= {A} = {B} <= 1"])
def test_what_has_one_reading_gets_no_warning(typed):
    assert read(None, typed, warn=pytest.fail).given


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        (f"{A} = 1/4\n{B}", "line 2, at its end: expected +, -, =, <= or >="),
        (f"{A}\n{B} = 1/4", "line 1, at its end: expected +, -, =, <= or >="),
        (f"{A} = 1/4\r\n\r\n  {B} < 1", "line 3, character 12, at '< 1': a strict inequality"),
        (f"0 <= {A}\n+ {B} <= 1", "may begin a condition or go on with the one before"),
        (f"0 <= {A}\n- {B}\n<= 1", "may begin a condition or go on with the one before"),
        (f"{A} = 1\n- {B}\n- {A} <= 1", "may begin a condition or go on with the one before"),
        (f"{A} <= 0,3 <= {B}", "write decimals with a point"),
        (f"0,3 <= {B}", "write decimals with a point"),
        ("Q(0,5, 0,5) = 0", "write decimals with a point"),
        (f"{A} = 0·4", "a raised dot may be a decimal point"),
        *((f"{A} = {x}", "is missing between two numbers") for x in ("1½", "0.3(3)", "0.4 [1]")),
        *((f"{A} = {x}", "character") for x in ("½3", "1 1/2", "0.4 +- 0.1", "$1", "40%")),
        (f"{A} ~= 0.4", "expected +, -, =, <= or >="),
        (rf"{A} \in \{{0,1/2\}}", "a choice among separate values"),
        *((f"{A} {x}", "± is read only") for x in ("<= 0.2 ± 0.1", "= 0.2 ± 0.1 + 1", "= 0 ± t")),
        (f"{A} in (0,1]", "expected a closed interval"),
        (f"|{A} - {B}| <= 0.1", "an absolute value is not linear"),
        (f"{A}*{B} = 0", "a product of terms is not linear"),
        (f"{A} = 9^99999999999", "above the limit of 30,000 digits"),
        (f"{A} = 1" + "*1e29000" * 9, "above the limit of 30,000 digits"),
        ("(" * 5000, "above the limit of 50 levels"),
        (r"\frac" * 5000, "expected an argument in braces"),
    ],
    ids=lambda text: text[:30],
)
def test_a_doubtful_condition_is_refused(typed, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(None, typed)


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
        (["|C(u,v)-C(v,u)|"], "drop the bars and read both ends"),
        *(([x], "drop the subscript and write C(...)") for x in ("C_1(u,v)", r"C_\theta(u,v)")),
        *(([x], "write Q(t,t)") for x in (r"\delta(t)", "δ_C(1/2)")),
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


@pytest.mark.parametrize("target", ["-C(0.5,0.5)", "-(Q(0.5,0.5))", r"-\frac22Q(0.5,0.5)"])
def test_a_target_that_begins_with_a_minus_is_no_flag(cli, target):
    assert cli("bound", target, "--k", 2).out == "k = 2: -1/2 <= -Q(1/2,1/2) <= 0\n"


def test_the_time_limit(cli):
    with pytest.raises(TimeLimitError):
        bound("V([1/2,9/10]^12)", k=3, time_limit=1e-9)
    done = cli("bound", "V([1/2,9/10]^12)", "--time-limit", "1e-9")
    assert (done.code, done.out, "time limit" in done.err) == (2, "", True)
