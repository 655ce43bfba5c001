"""Letters in what users type after `bound`."""

import keyword
import re

import pytest
from flint import fmpq

from certifier import InputError
from certifier.bounds.reading import letter_name, numeric_question, read_question
from certifier.kernel.letters import LETTER, value_of


def read(target=None, *given, warn=pytest.fail):
    return read_question(target, given, [], warn).question


@pytest.mark.parametrize(
    ("typed", "point", "meant"),
    [
        ("V([a,b]x[c,d])", "a b c d", "V([1/10,1/5]x[3/10,2/5])"),
        ("V([e,k]x[x,1]^2)", "e k x", "V([1/10,1/5]x[3/10,1]^2)"),
        (r"V_C\left((a,b]^{3}\right)", "a b", "V([1/10,1/5]^3)"),
        ("Q(1-u, 2a) - Q(a/2, (a+u)/2)", "a u", "Q(4/5,1/5) - Q(1/20,3/20)"),
        (r"Q(\frac{a+b}{2}, \frac a2) + Q(½b, \tfrac12 a)", "a b", "Q(3/20,1/20) + Q(1/10,1/20)"),
        ("Q(2(a + 1e-1), 1/2 a)", "a", "Q(2/5,1/20)"),
        ("Q(u_2, u₁) + Q(u_{1}, u1')", "u1_prime u_1 u_2", "Q(3/10,1/5) + Q(1/5,1/10)"),
        (r"Q(θ, \theta) + Q(λ, 𝑎)", "a lamda theta", "Q(3/10,3/10) + Q(1/5,1/10)"),
        ("Q(b, B) + Q(a, 1)", "a B b", "Q(3/10,1/5) + Q(1/10,1)"),
    ],
)
def test_letters_stand_for_coordinates(typed, point, meant):
    question = read(typed)
    assert question.letters == tuple(point.split())
    tenths = tuple(fmpq(i + 1, 10) for i in range(len(question.letters)))
    assert question.at(tenths) == numeric_question(read(meant))


def test_letters_stand_for_constants():
    question = read("Q(1/2,1/2) + 1 - 2s", "t - s <= Q(1/2,1) + s")
    assert question.constant == (1, -2, 0)
    ((terms, relation, value),) = question.given
    assert (len(terms), relation, value) == (1, ">=", (0, -2, 1))


@pytest.mark.parametrize(
    ("typed", "inside", "outside"),
    [
        ("1/4 <= a <= b <= 3/4", [(1, 1), (1, 3)], [(0, 1), (2, 1), (1, 4)]),
        (r"a \ge 2b", [(2, 1)], [(1, 1)]),
        ("a + b = 1", [(1, 3)], [(1, 2)]),
        ("0 <= a, b <= 1", [(0, 4), (4, 0)], [(5, 0), (0, -1), (-1, 0), (0, 5)]),
        ("1/4 <= a and b <= 1/2", [(4, 0)], [(0, 0), (1, 3)]),
        ("a ∈ [b, 1/2]", [(2, 1)], [(3, 1), (1, 2)]),
    ],
)
def test_conditions_on_letters_alone(typed, inside, outside):
    given = read("Q(a,b)", typed).given
    assert not any(condition.terms for condition in given)

    def holds(quarters):
        values = [(c.relation, value_of(c.value, [fmpq(x, 4) for x in quarters])) for c in given]
        return all({"=": x == 0, "<=": x >= 0, ">=": x <= 0}[sign] for sign, x in values)

    assert all(map(holds, inside))
    assert not any(map(holds, outside))


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        *[("θ", "theta"), (r"\vartheta", "theta"), ("λ", "lamda"), ("lambda", "lamda")],
        *[("u_{12}", "u_12"), ("u1", "u1"), ("t_{1,2}", "t_1_2"), (r"t_{\text{max}}", "t_max")],
        *[("a′", "a_prime"), (r"a^\prime", "a_prime"), ("a'_1", "a_1_prime"), ("t^*", "t_star")],
        *[("a_1'", "a_1_prime"), ("uᵢ", "u_i"), ("t_1^*", "t_1_star"), ("ℓ", "ell")],
    ],
)
def test_the_name_of_a_letter(typed, name):
    assert letter_name(typed) == letter_name(name) == name
    assert re.fullmatch(LETTER, name)
    assert not keyword.iskeyword(name)


@pytest.mark.parametrize("typed", ["", "2", "ab", "a b", "Q", 5, "a_" + "1" * 40])
def test_what_is_no_letter_has_no_name(typed):
    with pytest.raises(InputError):
        letter_name(typed)


@pytest.mark.parametrize(
    ("typed", "place", "problem"),
    [
        *((f"Q(1,{x})", 5, "a product of letters") for x in ("ab", "a*b", "a b", "a^2", "(1-a)b")),
        *((f"{x}Q(1,1)", 1, "a letter cannot be the coefficient") for x in ("t", "t ", "2t*", "θ")),
        ("Q(1,1)*t", 1, "a letter cannot be the coefficient"),
        ("Q(1,1/a)", 6, "dividing by a letter"),
        *((f"V([a,b]^{x})", 9, "a letter cannot be an exponent") for x in ("d", "{d-1}")),
        ("V([a,b]ᵈ)", 8, "a letter cannot be an exponent"),
        ("Q(1,2ⁿ)", 6, "a letter cannot be an exponent"),
        ("V([a+1/2,a]^2)", 3, "the ends are reversed"),
        ("Q(1,Q(1,1))", 5, "a coordinate cannot hold a term"),
        ("Q(a,b,c,d,e,f,g,h,i,j,k,m,n)", 27, "n is one letter more than the limit of 12"),
        ("Q(u1,u_1)", 6, "spell a letter in one way"),
        ("Q(1,half)", 5, "'half' is no letter"),
        ("Q(1,1) please", 8, "'please' is no letter"),
        ("Q(1,1/2x)", 8, "1/2x is ambiguous"),
        *((f"Q(1,{x})", 9, "a letter or a product sign") for x in ("1/2 x", "0.25x2")),
        *((f"Q(1,{x})", 5, "this is no number") for x in ("1e", "1d-3", "0.2e", "25 e-2")),
        *((f"Q(1,{x})", 5, "looks like the digit") for x in ("O", "O.5", "o", "I")),
        *((f"Q(1,{x})", 5, "pi is not rational") for x in ("pi/4", "π/4", r"\pi")),
        *((f"Q(1,{x})", 5, "roots are not read") for x in ("sqrt(2)/2", r"\sqrt{2}")),
        *((f"Q(1,{x})", 5, "no known function") for x in ("f(1)", "exp(-1)", "min(u,v)")),
        *((f"{x}(1,1)", 1, "no known function") for x in ("q", "F")),
        ("Q(1,1) - M", 10, "the usual name of a copula"),
        ("Q(1,1) - V", 11, 'expected "("'),
        (r"Q(1,\bar u)", 5, r"the command \bar has no meaning"),
        (r"Q(\frac{1}{2},\,\frac{a}{b})", 17, "dividing by a letter"),
    ],
)
def test_a_misuse_or_a_slip_is_pointed_at(typed, place, problem):
    where = f"character {place}," if place <= len(typed) else "at its end"
    with pytest.raises(InputError, match=f"{where}.*{re.escape(problem)}"):
        read(typed)


@pytest.mark.parametrize(
    ("given", "doubt"),
    [
        ("Q(l/2,1) = 0", "the letter l, and not as the digit 1"),
        ("Q(e,2e-1) = 0", "as a power of ten"),
        ("a <= u, v <= b", 'the comma is read as "and"'),
    ],
)
def test_a_letter_with_a_second_reading_is_warned_of(given, doubt):
    said = []
    read(None, given, "Q(1,1) = 1", warn=said.append)
    (warning,) = said
    assert doubt in warning


def test_a_list_of_letters_between_other_ends_is_refused():
    with pytest.raises(InputError, match="both letters may lie between both ends"):
        read("Q(u,v)", "1/2 <= u, v <= 1")


def test_the_error_of_an_unbounded_letter_points_at_its_first_place():
    reading = read_question("Q(u,u)", ["u <= 1/2\nQ(u,1) <= t", "t >= 0"], [], pytest.fail)
    assert str(reading.unbounded("t")).startswith(
        "the condition 'Q(u,1) <= t', line 2, character 11, at 't':"
        " the question leaves the letter t unbounded"
    )


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (r"u,v \in [0,1/2]", "0 <= u <= 1/2; 0 <= v <= 1/2"),
        (r"(u,v) \in [0,1/2]^2", "0 <= u <= 1/2; 0 <= v <= 1/2"),
        (r"(u,v) \in [0,1/2] \times [1/2,1]", "0 <= u <= 1/2; 1/2 <= v <= 1"),
        ("u <= v\nu, v in [0,1]\nv in [0,u]", "u <= v; 0 <= u <= 1; 0 <= v <= 1; 0 <= v <= u"),
        (r"u,v \le 1/2", "u <= 1/2; v <= 1/2"),
        (r"u_1\leq u_2, v_1\leq v_2", "u_1 <= u_2; v_1 <= v_2"),
        ("a <= b, c <= d", "a <= b; c <= d"),
        ("0 <= u, v, w <= 1", "0 <= u <= 1; 0 <= v; 0 <= w; v <= 1; w <= 1"),
    ],
)
def test_a_list_of_letters(typed, meant):
    assert read("Q(u,v)", typed) == read("Q(u,v)", meant)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("(u,v) in [0,1]^3", "one side for each letter"),
        ("u in [0,1]^99999999999", "one side for each letter"),
        ("(u,v) <= 1/2", "expected a box"),
        ("u, Q(u,v) <= 1/2", "expected a letter"),
        ("1/4 <= u, v, w <= 1/2", "both letters may lie between both ends"),
        *(
            (typed, "a letter stands for one number")
            for typed in ("C(t,t) = t for all t", r"\forall t: C(t,t) = t", "C(t,t) = t, ∀t")
        ),
    ],
)
def test_a_condition_on_many_letters_or_values_is_refused(typed, message):
    with pytest.raises(InputError, match=message):
        read("Q(u,v)", typed)


@pytest.mark.parametrize(
    ("target", "given", "is_doubted"),
    [
        ("C(1/3,2/3)", "C(u,v) = C(v,u)", True),
        ("C(u,v)", "C(t,t) = t", True),
        ("C(u,v)", "C(u,v) = C(v,u)", False),
        ("Q(u,v)", "Q(a,b) = t; Q(a,b) <= 1/2", False),
        (None, "C(t,t) = t", False),
    ],
)
def test_a_letter_that_seems_meant_for_all_values_is_warned_of(target, given, is_doubted):
    said = []
    read(target, given, warn=said.append)
    assert ["stands for one number" in warning for warning in said] == [True] * is_doubted


@pytest.mark.parametrize(
    "typed",
    ["Q(u,\theta) = 0", "V([0,1]\times[0,u]) = u", "Q(\frac12,\alpha) = 0", "Q(u,v) = 2\nu"],
)
def test_a_backslash_that_python_took_is_refused(typed):
    with pytest.raises(InputError, match="raw string"):
        read(None, typed, warn=lambda _: None)


@pytest.mark.parametrize("typed", ["C(u,\nu) = 0", "C(\nu,u) = 0", "C(u,v) <= \nu", "\nu <= 1/2"])
def test_a_line_break_that_may_be_nu_is_warned_of(typed):
    said = []
    assert read("C(u,v)", typed, warn=said.append) == read("C(u,v)", typed.replace("\n", ""))
    assert "raw string" in said[0]


@pytest.mark.parametrize(
    "typed", ["Q(u,v) = t\nu <= v", "Q(u,v) = t,\nu <= v", "\nQ(u,v) = t\n\tu <= v\n"]
)
def test_a_line_may_begin_with_u(typed):
    assert read("Q(v,u)", typed) == read("Q(v,u)", "Q(u,v) = t", "u <= v")
