"""Every way in which a region certificate can be wrong. Each document goes to both checkers."""

import pickle
import random
from fractions import Fraction

import pytest

import certifier
from certifier import InputError, InvalidCertificateError
from certifier.kernel import grid, letters, parse, polyhedron, region
from certifier.kernel.parse_region import parse_region
from tests.kernel.both import DELETE, accepts, cases, changed, check, set_limit
from tests.kernel.regions import (
    HALF,
    NEVER,
    ONE,
    at_least_0,
    form,
    never_negative,
    point,
    polytope,
    unit_cube,
    without_target,
)
from tests.support import encode, second_checker

# What verify.py prints of each frozen sample, without its last line.
CLAIMS = {
    "cube": """d=3, k=2, with the letters a, b
  the target = V([a,b]x[a,b]x[a,b])
  where a >= 0 and -b + 1 >= 0 and -a + b >= 0:
    max(-a, a - b, -3*a + 3*b - 2) <= the target <= -a + b""",
    "line": """d=2, k=1, with the letters u, v
  the target = 2*V([0,u]x[0,v]) - u
  given 0 = -u - v + 1
  given V([0,1/4]x[0,1]) - V([0,u]x[0,1]) <= -1/8
  where -u + 1 >= 0 and u - 3/8 >= 0 and -u - v + 1 >= 0 and u + v - 1 >= 0:
    -u <= the target <= min(u, -3*u + 2)""",
    "infeasible": """d=2, k=2, with the letters u
  the target = V([0,u]x[0,u])
  given V([0,u]x[0,1]) >= u + 1/2""",
    "compatible": """d=3, k=3, with the letters r, s, t
  given V([0,1/2]x[0,1/2]x[0,1]) = r
  given V([0,1/2]x[0,1]x[0,1/2]) = s
  given V([0,1]x[0,1/2]x[0,1/2]) = t
  where r - s - t + 1/2 >= 0 and r + s + t - 1/2 >= 0 and -r + s - t + 1/2 >= 0 \
and -r - s + t + 1/2 >= 0:
    feasible""",
}
NAMES = [*CLAIMS, "nelsen"]
CASE, PROOF = "claim.cases.0", "proofs.0"


def sample(name, changes=None):
    return changed(f"region-{name}", changes or {})


def without(path):
    """The changes that take a form of the first case away, with its multipliers."""
    return {f"{CASE}.{path}": DELETE, f"{PROOF}.{path}": DELETE}


def with_one_more(name, key, new, dual):
    """The changes that add a form to the first case."""
    document = sample(name)
    forms, duals = document["claim"]["cases"][0][key], document["proofs"][0][key]
    return {f"{CASE}.{key}": [*forms, new], f"{PROOF}.{key}": [*duals, dual]}


def with_cases(name, *numbers):
    """The changes that leave these cases, counted from 0."""
    document = sample(name)
    return {
        "claim.cases": [document["claim"]["cases"][n] for n in numbers],
        "proofs": [document["proofs"][n] for n in numbers],
    }


@pytest.mark.parametrize("name", CLAIMS)
def test_the_frozen_samples_prove_their_claims(name):
    check(sample(name))
    claim, last_line = second_checker.verify(encode(sample(name))).rsplit("\n", 1)
    assert claim == CLAIMS[name]
    assert last_line.endswith("on each side: infeasible")


def test_the_frozen_sample_proves_nelsens_theorem():
    proof, rng = check(sample("nelsen")), random.Random(0)
    for _ in range(60):
        a, b, u, v, t = (Fraction(rng.randint(0, 4), 4) for _ in range(5))
        lower = max(0, u + v - 1, t - max(a - u, 0) - max(b - v, 0))
        upper = min(u, v, t + max(u - a, 0) + max(v - b, 0))
        exists = a + b - 1 <= t <= min(a, b)
        assert proof.at(a=a, b=b, t=t, u=u, v=v) == ((lower, upper) if exists else None)


def test_a_proof_shows_its_parts():
    proof = pickle.loads(pickle.dumps(check(sample("line"))))
    assert (proof.d, proof.k, proof.letters, proof.status) == (2, 1, ("u", "v"), "region")
    assert (proof.target, proof.given[0]) == ("2*Q(u,v) - u", "u + v = 1")
    assert str(proof).endswith(", given u + v = 1 and Q(1/4,1) - Q(u,1) <= -1/8")
    assert str(check(sample("cube"))).endswith(" <= V([a,b]^3) <= b - a")
    assert check(sample("compatible")).target is None
    assert check(sample("infeasible")).status == "infeasible"


def test_a_proof_takes_letters_by_name_or_in_a_mapping():
    proof = check(sample("cube"))
    assert proof.at({"a": 0}, b=1) == proof.at(a=0, b=1) == (1, 1)
    assert proof.admits({"a": 0}, b=1)
    assert proof.admits(a=0, b=1)


def test_proofs_are_equal_if_their_certificates_are():
    proof = check(sample("cube"))
    assert proof == check(sample("cube"))
    assert proof != check(sample("line"))
    assert proof != "cube"


FORGED = {
    "a lower form left out": (
        "cube",
        without("lower.0"),
        "case 1: not sharp: the ends allow a = 0, b = 1/2, the target = -1/2, and no witness",
    ),
    "a form weakened": ("cube", {f"{CASE}.upper.0.1": "1/1000"}, "not sharp: the ends allow"),
    "a lower form strengthened": (
        "cube",
        {f"{CASE}.lower.0": form("1/1000", a=-1)},
        "case 1: lower form 1/1000 - a: the weighted rows leave -1/1000, which is not >= 0",
    ),
    "an upper form strengthened at one vertex": (
        "cube",
        {f"{CASE}.upper.0": form(a="-101/100", b=1)},
        "upper form b - 101*a/100: the weighted rows leave -a/100,",
    ),
    "the ends exchanged": (
        "cube",
        with_one_more("cube", "lower", form(a=-1, b=1), sample("cube")["proofs"][0]["upper"][0]),
        "lower form b - a: dual infeasible: the weighted rows give Q(",
    ),
    "another constant in the target": (
        "cube",
        {"claim.target.constant": form(a=1)},
        "upper form b - a: the weighted rows leave -a,",
    ),
    "no upper form": ("cube", without("upper.0"), "the ends describe a set that is not bounded"),
    "no form at either end": (
        "cube",
        {f"{place}.{end}": [] for place in (CASE, PROOF) for end in ("lower", "upper")},
        "the ends describe a set that is not bounded",
    ),
    "a vertex without a witness": (
        "cube",
        {f"{PROOF}.witnesses.3": DELETE},
        "the ends allow a = 1/2, b = 1, the target = -1/2, and no witness attains that vertex",
    ),
    "a corner of the conditions without a witness": (
        "compatible",
        {f"{PROOF}.witnesses.0": DELETE},
        "the conditions allow r = 0, s = 0, t = 1/2, and no witness",
    ),
    "a witness that misses the end": (
        "cube",
        {f"{PROOF}.witnesses.3.primal": ["1/8", "1/4", "1/2", "1"]},
        "the ends allow a = 1/2, b = 1, the target = -1/2,",
    ),
    "a condition too narrow": (
        "cube",
        {f"{CASE}.where.0": form("-1/100", a=1)},
        "where form a - 1/100: the weighted rows leave a - 1/100, which is not >= 0",
    ),
    "a condition too narrow for its multipliers": (
        "compatible",
        {f"{CASE}.where.1.1": "-3/5"},
        "the weighted rows leave -1/10,",
    ),
    "a condition too wide": ("compatible", {f"{CASE}.where.1.1": "-2/5"}, "the conditions allow"),
    "a condition wider than the domain": (
        "cube",
        {f"{CASE}.where.1": form(2, b=-1)},
        "the conditions allow a = ",
    ),
    "a condition left out": ("cube", without("where.1"), "the conditions describe a set that is"),
    "no condition": (
        "infeasible",
        without("where.0"),
        "the conditions describe a set that is not bounded",
    ),
    "half of an equation": (
        "line",
        {"claim.cases.1.where.2": ONE},
        "case 2: not sharp: the conditions describe a set that is not bounded",
    ),
    "a case that is said never to apply": (
        "cube",
        {f"{CASE}.where.0": NEVER},
        "where form -1: the weighted rows leave -1,",
    ),
    "a contradiction that fails at one point": (
        "infeasible",
        {"claim.given.0.value": form(u=2), f"{CASE}.where.0": NEVER},
        "the weighted rows leave 2*u - 1,",
    ),
    "a remainder that falls along a line": (
        "compatible",
        {f"{CASE}.where.0.r": "2"},
        "the weighted rows leave r,",
    ),
    "a case left out": (
        "line",
        with_cases("line", 1),
        "a case is missing, for the order 0 <= u <= 1/4 and 0 <= v <= 1",
    ),
    "no case": ("cube", with_cases("cube"), "a case is missing, for the order 0 <= a <= b"),
    "a case repeated": ("cube", with_cases("cube", 0, 0), "case 2 repeats an order"),
    "a case in the place of another": ("line", with_cases("line", 1, 1), "case 2 repeats an order"),
    "an order that cannot occur": (
        "cube",
        {f"{CASE}.order.0": [form(b=1), form(a=1)]},
        "case 1 repeats an order, or has one that the question does not: 0 <= b <= a",
    ),
    "an order without classes": ("cube", {f"{CASE}.order": []}, "or has one that the question"),
    "a case for an empty domain": (
        "cube",
        {"claim.given": [at_least_0(NEVER)]},
        "or has one that the question does not",
    ),
    "a wider domain": ("line", {"claim.given.0.relation": "<="}, "case 2: where form u + v - 1"),
    "another domain": ("line", {"claim.given.0.relation": ">="}, "case 2: where form 1 - u - v"),
    "a witness outside its piece": (
        "line",
        {"proofs.1.witnesses.0.at": ["1/8", "7/8"]},
        "witness at u = 1/8, v = 7/8: it lies outside this order of the marks, as u - 1/4 < 0",
    ),
    "a witness outside the domain": (
        "cube",
        {f"{PROOF}.witnesses.1.at": ["0", "-1/9"]},
        "outside this order of the marks, as b - a < 0",
    ),
    "a witness beyond 1": ("cube", {f"{PROOF}.witnesses.2.at.1": "10/9"}, "as 1 - b < 0"),
    "a witness that is none": (
        "cube",
        {f"{PROOF}.witnesses.1.at.1": "3/4"},
        "witness at a = 0, b = 3/4: primal infeasible: the witness needs 1/4 <= Q(3/4,3/4,3/4)",
    ),
    "two values where two marks coincide": (
        "cube",
        {f"{PROOF}.witnesses.0": {"at": ["1/2", "1/2"], "primal": ["0", "0", "0", "1/4"]}},
        "<= 0, but has 1/4",
    ),
    "a value where the top is at 0": (
        "cube",
        {f"{PROOF}.witnesses.0.primal": ["1/9"] * 4},
        "needs 0 <= Q(0,0,0) <= 0, but has 1/9",
    ),
    "one value for marks that coincide": (
        "cube",
        {f"{PROOF}.witnesses.4.primal": ["1"]},
        "a value at 4 points, but has 1",
    ),
    "a witness for other letters": (
        "compatible",
        {f"{PROOF}.witnesses.0.at.0": "1/8"},
        "the witness misses given[1] by 1/8",
    ),
    "witnesses for a lower order": ("cube", {"claim.k": 3}, "b = 1: primal infeasible"),
    "multipliers for a higher order": ("cube", {"claim.k": 1}, "grid for k = 1"),
    "no multipliers": ("cube", {f"{PROOF}.upper.0": {}}, "the coefficient 0, but the claim needs"),
    "a condition whose rows do not cancel": (
        "cube",
        {f"{PROOF}.where.0": {"upper[0:1,0:1,0:1;1]": "1"}},
        "the coefficient -1, but the claim needs 0",
    ),
    "a negative multiplier": (
        "infeasible",
        {f"{PROOF}.where.0.given[1]": "-2"},
        "given[1] has the multiplier -2 < 0",
    ),
    "the wrong axis of an upper row": (
        "infeasible",
        {f"{PROOF}.where.0": {"given[1]": "2", "upper[0:1,0:2;2]": "2"}},
        "the weighted rows leave 2*u - 2,",
    ),
    "the wrong axis within a class": (
        "cube",
        {
            f"{PROOF}.lower.0.upper[0:1,0:2,0:2;1]": DELETE,
            f"{PROOF}.lower.0.upper[0:2,0:2,0:1;1]": "1",
        },
        "the weighted rows leave a - b,",
    ),
}


@cases(FORGED)
def test_a_false_certificate_is_rejected_with_its_reason(case):
    name, changes, reason = case
    with pytest.raises(InvalidCertificateError) as error:
        check(sample(name, changes))
    assert reason in str(error.value)


@pytest.mark.parametrize(
    "row",
    [
        *("upper[0:1,0:1]", "upper[0:1,0:1;0]", "upper[0:1,0:1;3]", "upper[0:1,0:1;01]"),
        *("upper[0:1,0:1;]", "upper[0:1,1:2;1]", "upper[0:2,0:1;1]", "lower[0:1,0:1;1]"),
        *("increasing[0:1,0:1;1]", "lipschitz[0:1,1:2;2]", "given[2]", "given[1;1]"),
    ],
)
def test_a_name_that_is_no_row_is_rejected_even_with_the_multiplier_0(row):
    with pytest.raises(InvalidCertificateError, match="is not a row of this question's grid"):
        check(sample("infeasible", {f"{PROOF}.where.0.{row}": "0"}))


@pytest.mark.parametrize("name", ["cube", "line", "compatible"])
def test_no_part_can_be_left_out_and_no_form_can_move(name):
    document = sample(name)
    n = len(document["proofs"]) - 1
    case, proof = document["claim"]["cases"][n], document["proofs"][n]
    for i in range(len(proof["witnesses"])):
        assert not accepts(sample(name, {f"proofs.{n}.witnesses.{i}": DELETE}))
    for key in ("where", "lower", "upper"):
        for i, claimed in enumerate(case[key]):
            path = f"claim.cases.{n}.{key}.{i}"
            assert not accepts(sample(name, {path: DELETE, f"proofs.{n}.{key}.{i}": DELETE}))
            for step in (Fraction(1, 10**9), Fraction(-1, 10**9)):
                moved = claimed | {"1": str(Fraction(claimed.get("1", 0)) + step)}
                assert not accepts(sample(name, {path: moved}))


SOUND = {
    "the cases in another sequence": ("nelsen", with_cases("nelsen", 3, 1, 0, 2)),
    "a condition to spare": ("cube", with_one_more("cube", "where", form(b=1), {})),
    "a form to spare": (
        "cube",
        with_one_more("cube", "upper", form(b=1), sample("cube")["proofs"][0]["upper"][0]),
    ),
    "a coefficient 0 written out": ("cube", {"claim.target.terms.0.box.1.0.b": "0"}),
    "another name of a row": (
        "cube",
        {
            f"{PROOF}.lower.0.upper[0:1,0:2,0:2;1]": DELETE,
            f"{PROOF}.lower.0.upper[0:2,0:2,0:1;3]": "1",
        },
    ),
    "a condition on the letters as a row": (
        "line",
        {"proofs.1.where.2": {"given[1]": "-1"}, "proofs.1.where.3": {"given[1]": "5"}},
    ),
    "an empty domain": ("cube", {"claim.given": [at_least_0(NEVER)], **with_cases("cube")}),
    "the longest name": ("infeasible", {"claim.letters": ["u", "Z" + "_9" * 15 + "z"]}),
    "twelve letters": ("infeasible", {"claim.letters": list("abcdefghijku")}),
}


@cases(SOUND)
def test_other_sound_certificates_are_accepted(case):
    assert check(sample(*case))


def on_a_point(value, ends, order, primal):
    """The domain is the one point a = value, and the question has a box for each end."""
    where = [form(-value, a=1), form(value, a=-1)]
    given = [*map(at_least_0, where), never_negative(*(point(end, end) for end in ends))]
    return without_target("a", given, [order], where, witnesses=[((value,), primal)])


def test_of_ends_that_are_equal_throughout_the_first_is_the_mark():
    a, half = form(a=1), Fraction(1, 2)
    assert accepts(on_a_point(half, [a, HALF], [a], ["1/4"]))
    assert accepts(on_a_point(half, [HALF, a], [HALF], ["1/4"]))
    assert not accepts(on_a_point(half, [a, HALF], [HALF], ["1/4"]))
    assert not accepts(on_a_point(half, [a, HALF], [a, HALF], ["1/4"] * 3))
    assert accepts(on_a_point(1, [a], [a], ["1"]))


def test_an_end_that_is_0_throughout_is_no_mark():
    assert accepts(on_a_point(0, [form(a=1)], [ONE], ["1"]))
    assert not accepts(on_a_point(0, [form(a=1)], [form(a=1)], ["0"]))


def test_a_letter_without_an_end_leaves_the_case_unbounded():
    with pytest.raises(InvalidCertificateError, match="a set that is not bounded"):
        check(polytope("ab", unit_cube("a"), [((0, 0), ["1"]), ((1, 0), ["1"])]))


LONG = 10**80
MALFORMED = {
    "version 2": ({"version": 2}, "reads format version 1, not 2"),
    "no proofs": ({"proofs": DELETE}, "the file lacks the key 'proofs'"),
    "a status": ({"claim.status": "region"}, "claim has the unknown key 'status'"),
    "k above d": ({"claim.k": 3}, "not 2 and 3"),
    "letters as text": ({"claim.letters": "uv"}, "claim.letters must be a list"),
    "no letter": ({"claim.letters": []}, "must hold 1 to 12 distinct names, not []"),
    "a letter twice": ({"claim.letters": ["u", "v", "u"]}, "1 to 12 distinct names"),
    "thirteen letters": ({"claim.letters": list("abcdefghijkuv")}, "1 to 12 distinct names"),
    "the letter 1": ({"claim.letters": ["u", "v", "1"]}, "a letter must match"),
    "a letter as a list": ({"claim.letters.0": ["u"]}, "unlike ['u']"),
    "a Greek letter": ({"claim.letters": ["u", "v", "θ"]}, "a letter must match"),
    "a line break in a letter": ({"claim.letters": ["u", "v", "w\n"]}, "a letter must match"),
    "too long a name": ({"claim.letters": ["u", "v", "w" * 33]}, "a letter must match"),
    "an undeclared letter": ({"claim.target.constant.w": "0"}, "uses 'w', which is not one of"),
    "a target as a list": ({"claim.target": []}, "claim.target must be a JSON object"),
    "a target without terms": ({"claim.target.terms": []}, "claim.target has no term"),
    "no constant": ({"claim.target.constant": DELETE}, "claim.target lacks the key 'constant'"),
    "a number as a form": ({"claim.target.constant": "0"}, "the constant of claim.target must be"),
    "a form as a coefficient": (
        {"claim.target.terms.0.coefficient": {"u": "1"}},
        "the coefficient of term 1 of claim.target must be a string",
    ),
    "one side": ({"claim.target.terms.0.box.1": DELETE}, "needs d = 2 sides, each with two ends"),
    "three sides": ({"claim.target.terms.0.box": [[{}, {}]] * 3}, "needs d = 2 sides"),
    "one end": ({"claim.given.1.terms.1.box.0": [{}]}, "the box of term 2 of condition 2 needs"),
    "three ends": ({"claim.target.terms.0.box.0": [{}] * 3}, "each with two ends"),
    "null for conditions": ({"claim.given": None}, "claim.given must be a list"),
    "null for terms": ({"claim.given.0.terms": None}, "the terms of condition 1 must be a list"),
    "a strict relation": ({"claim.given.0.relation": "<"}, "the relation of condition 1 must be"),
    "a decimal": ({"claim.given.0.value.u": "0.5"}, "'u' in the value of condition 1 must be"),
    "a case without a proof": ({"proofs.1": DELETE}, "cases has 2 entries, but proofs has 1"),
    "a proof without a case": ({"claim.cases.1": DELETE}, "cases has 1 entries, but proofs has 2"),
    "a case without an order": ({f"{CASE}.order": DELETE}, "case 1 lacks the key 'order'"),
    "a flat order": ({f"{CASE}.order": [ONE]}, "the order of case 1 must be a list"),
    "a proof's own vertices": ({f"{PROOF}.vertices": []}, "the proof of case 1 has the unknown"),
    "a form without multipliers": ({f"{PROOF}.where": []}, "1 entries, but its proof's where has"),
    "multipliers without a form": ({f"{PROOF}.upper": [{}]}, "upper of case 1 has 0 entries"),
    "multipliers in a list": ({f"{PROOF}.where.0": []}, "where of case 1 must be a JSON object"),
    "a lower form without a target": (
        {"claim.target": None, "claim.cases.1.upper": [], "proofs.1.upper": []},
        "case 2 has a lower or an upper form, but the question has no target",
    ),
    "an upper form without a target": (
        {"claim.target": None, "claim.cases.1.lower": [], "proofs.1.lower": []},
        "case 2 has a lower or an upper form",
    ),
    "null for witnesses": ({f"{PROOF}.witnesses": None}, "a witness of case 1 must be a list"),
    "a witness without values": ({"proofs.1.witnesses.0.primal": DELETE}, "lacks the key 'primal'"),
    "too few letters": ({"proofs.1.witnesses.0.at": ["0"]}, "values of 2 letters, but has 1"),
    "too many letters": ({"proofs.1.witnesses.0.at": ["0"] * 3}, "of 2 letters, but has 3"),
    "a long coefficient": ({"claim.target.terms.0.coefficient": f"{LONG}"}, "with letters is ab"),
    "a long constant": ({"claim.target.constant.u": f"1/{LONG}"}, "limit of 80 digits"),
    "a long value": ({"claim.given.1.value.1": f"1/{LONG // 4 + 1}"}, "with letters is above"),
    "a long end": ({"claim.target.terms.0.box.0.0.u": f"1/{LONG}"}, "with letters is above"),
    "a long condition": ({f"{CASE}.where.0.1": f"-{LONG}"}, "a form is above the limit of 80"),
    "a long lower form": ({"claim.cases.1.lower.0.v": f"{LONG}"}, "a form is above"),
    "a long upper form": ({"claim.cases.1.upper.0.v": f"{LONG}"}, "a form is above"),
    "a long mark": ({f"{CASE}.order.0.0.v": f"{LONG}"}, "a form is above"),
    "a long remainder": (
        {"proofs.1.where.2.given[1]": f"1/{LONG}"},
        "what the weighted rows leave of a form is above the limit of 80 digits",
    ),
    "long letters": ({"proofs.1.witnesses.0.at.0": f"{10**300}"}, "the limit of 300 digits"),
    "a long witness": ({"proofs.1.witnesses.0.primal.0": f"1/{10**300 - 1}"}, "a witness is above"),
    "long multipliers": ({f"{PROOF}.where.0.given[1]": f"{10**2000}"}, "the multipliers is above"),
}


@cases(MALFORMED)
def test_a_malformed_certificate_is_unreadable(case):
    changes, reason = case
    with pytest.raises(InputError) as error:
        check(sample("line", changes))
    assert reason in str(error.value)


def test_numbers_just_within_the_limits_are_accepted():
    forms = [form(a=LONG - 1), form(Fraction(1, LONG - 1), a=Fraction(-1, LONG - 1))]
    places = [0, 1, Fraction(1, 10**300 - 1)]
    assert check(polytope("a", forms, [((a,), ["1"]) for a in places]))


def test_both_checkers_have_the_limits_of_the_specification():
    limits = {
        letters: {"MAX_LETTERS": 12},
        parse: {"MAX_REGION_VALUES": 1_000_000},
        grid: {"MAX_BOXES": 500_000, "MAX_SIDES": 10_000_000},
        polyhedron: {"MAX_FORMS": 2_000, "MAX_NEW_RAYS": 50_000, "MAX_STEPS": 20_000_000},
        region: {
            "MAX_ENDS": 100,
            "MAX_PIECES": 500,
            "MAX_QUESTION_PARTS": 25_000,
            "MAX_WORK": 2_000_000,
            "MAX_WORK_IN_SIDES": 40_000_000,
        },
    }
    for module, values in limits.items():
        for name, value in values.items():
            assert getattr(module, name) == getattr(second_checker, name) == value


# The work on the cube: 1 + 7 forms + 5 witnesses, each for 9 boxes, 4 corners, 3 sides, 3 marks and
# 3 forms of the domain. Its multipliers name 14 points and needed faces.
WORK = 13 * (9 + 4 + 3 + 3 * (3 + 3)) + 4 * 14
VALUES = sum(map(encode(sample("cube")).count, b",[{"))


@cases(
    {
        "ends": ("line", region, "MAX_ENDS", 3, "axis 1 has 3 different ends, above the limit"),
        "pieces": ("nelsen", region, "MAX_PIECES", 4, "more orders than the limit of 3 cases"),
        "parts": ("nelsen", region, "MAX_QUESTION_PARTS", 4 * 5, "question's 5 sides and cond"),
        "values": ("cube", parse, "MAX_REGION_VALUES", VALUES, f"limit of {VALUES - 1} JSON"),
        "the forms of a region": ("cube", polyhedron, "MAX_FORMS", 7, "limit of 6 inequalities"),
        "new rays": ("nelsen", polyhedron, "MAX_NEW_RAYS", 117, "limit of 116 rays"),
        "steps": ("line", polyhedron, "MAX_STEPS", 3234, "limit of 3,233 steps"),
        "steps for pairs of ends": ("infeasible", polyhedron, "MAX_STEPS", 866, "of 865 steps"),
        "work": ("cube", region, "MAX_WORK", WORK, f"limit of {WORK - 1} boxes"),
        "work on two cases": ("line", region, "MAX_WORK", 1060, "limit of 1,059 boxes"),
        "work times d": ("cube", region, "MAX_WORK_IN_SIDES", 3 * WORK, f"limit of {WORK - 1} "),
        "a grid": ("cube", grid, "MAX_BOXES", 9, "the grid for k = 2 has 9 boxes"),
    }
)
def test_a_limit_admits_exactly_its_own_size(case, monkeypatch):
    name, module, limit, size, reason = case
    set_limit(monkeypatch, module, limit, size)
    assert check(sample(name))
    set_limit(monkeypatch, module, limit, size - 1)
    with pytest.raises(InputError, match=reason):
        check(sample(name))


def test_the_parts_of_a_question_count_even_without_a_piece(monkeypatch):
    document = sample(*SOUND["an empty domain"])
    set_limit(monkeypatch, region, "MAX_QUESTION_PARTS", 4)
    assert check(document)
    set_limit(monkeypatch, region, "MAX_QUESTION_PARTS", 3)
    with pytest.raises(InputError, match="4 sides and conditions"):
        check(document)


def test_the_limit_on_values_is_that_of_regions_alone(monkeypatch):
    set_limit(monkeypatch, parse, "MAX_REGION_VALUES", 1)
    for name in ("mnv-d4-k3", "bound2-range", "optimal"):
        assert check(changed(name, {}))


def test_grids_above_the_limit_on_work_are_refused_before_the_cases_are_read(monkeypatch):
    # The three pieces differ in their work, as one split makes a piece and two make the others.
    boxes = [point(end, ONE) for end in (form(a=1), HALF, form("1/4"))]
    question = parse_region(without_target("a", [never_negative(*boxes)])).question
    work = sum(map(region.work_of_one_check, region.pieces_of(question)))
    monkeypatch.setattr(region, "MAX_WORK", work)
    assert len(region.pieces_of(question)) == 3
    monkeypatch.setattr(region, "MAX_WORK", work - 1)
    with pytest.raises(InputError, match="the work on the grids"):
        region.pieces_of(question)


@pytest.mark.parametrize("limit", ["MAX_STEPS", "MAX_NEW_RAYS"])
@cases({name: FORGED[name] for name in ("a form weakened", "no case", "a negative multiplier")})
def test_a_file_that_is_false_and_above_a_limit_is_never_valid(case, limit, monkeypatch):
    """Either verdict will do, and the two checkers may differ."""
    data = encode(sample(*case[:2]))
    for size in (0, 3, 9, 300, 1000):
        set_limit(monkeypatch, polyhedron, limit, size)
        with pytest.raises((second_checker.Invalid, second_checker.Unreadable)):
            second_checker.verify(data)
        with pytest.raises((InvalidCertificateError, InputError)):
            certifier.check(data)


def test_the_ends_cannot_stand_in_for_a_condition():
    """For b < a the lower end exceeds the upper one, so the region itself is still right."""
    with pytest.raises(InvalidCertificateError, match="the conditions allow a = "):
        check(sample("cube", {f"{CASE}.where.2": form(1, a=-1, b=1)}))


def test_a_piece_gives_the_constant_of_a_row_as_a_form():
    (piece,) = region.pieces_of(parse_region(sample("cube")).question)
    name = "lower[0:1,0:2,0:2]"
    assert piece.constant(name, piece.grid.row(name)) == (2, -1, -2)
