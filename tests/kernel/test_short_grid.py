"""Version 2 of a bound certificate, whose grid stops at the question's greatest ends.

Each document goes to both checkers. test_bound.py has what the two versions share.
"""

import json
import math
import random
from fractions import Fraction
from itertools import combinations, product

import pytest

import certifier
from certifier import InputError, InvalidCertificateError
from certifier.kernel import grid
from certifier.kernel.parse import parse_bound
from tests.bounds import plain
from tests.kernel.both import DELETE, accepts, cases, changed, check, set_limit
from tests.kernel.test_bound import condition, term, unproved
from tests.support import second_checker

# range:      the points are (1/4,1/2), (1/4,3/4), (1/2,1/2) and the top (1/2,3/4).
# cube:       the points have 0, 1, 2 and 3 coordinates 4/5, and the others 2/5.
# feasible:   the points are (1/3,1/3), (1/3,2/3) and the top (2/3,2/3).
CLAIMS = {
    "range": "k = 2: 3/20 <= Q(1/4,3/4) <= 1/4, given Q(1/2,1/2) = 2/5",
    "cube": "k = 1: -4/5 <= V([2/5,4/5]^3) <= 4/5",
    "classes": "k = 2: -13/28 <= 3/2*V([1/3,3/4]x[1/2,1]x[1/3,3/4]) - Q(1/3,1/5,1/3) <= 1/2,"
    " given Q(3/4,1/2,3/4) = 2/5 and V([1/3,3/4]x[0,1]x[1/3,3/4]) <= 1/3"
    " and 2*Q(1/3,1/2,1/3) >= 1/7",
    "feasible": "k = 1: feasible, given V([1/3,2/3]^2) = -1/3",
    "infeasible": "k = 2: infeasible, given V([1/2,3/5]^3) <= -1/5",
}


def sample(name, changes=None):
    return changed(f"bound2-{name}", changes or {})


@pytest.mark.parametrize("name", CLAIMS)
def test_the_frozen_samples_prove_their_claims(name):
    assert str(check(sample(name))) == CLAIMS[name]


FORGED = {
    "a value above min": ("range", {"upper.primal.1": "1/3"}, "0 <= Q(1/4,3/4) <= 1/4, but has"),
    "a negative value": ("range", {"lower.primal.0": "-1/20"}, "Q(1/4,1/2) <= 1/4, but has -1/20"),
    "a top below W": (
        "feasible",
        {"primal": ["0", "1/4", "1/4"], "claim.given.0.value": "-1/4"},
        "needs 1/3 <= Q(2/3,2/3) <= 2/3, but has 1/4",
    ),
    "a top above min": ("range", {"upper.primal.3": "51/100"}, "Q(1/2,3/4) <= 1/2, but has 51/100"),
    "too steep at the top, along the first axis": (
        "range",
        {"lower.primal.3": "9/20"},
        "needs 0 <= V([1/4,1/2]x[0,3/4]) <= 1/4, but has 3/10",
    ),
    "too steep at the top, along the last axis": (
        "range",
        {"claim.given.0.value": "1/5", "lower.primal": ["1/5", "1/4", "1/5", "1/2"]},
        "needs 0 <= V([0,1/2]x[1/2,3/4]) <= 1/4, but has 3/10",
    ),
    "too steep at the top, within a class": (
        "feasible",
        {"claim.k": 2, "primal": ["0", "0", "2/5"], "claim.given.0.value": "2/5"},
        "needs 0 <= V([0,2/3]x[1/3,2/3]) <= 1/3, but has 2/5",
    ),
    "too steep below the top, for k = 1": (
        "range",
        {"claim.k": 1, "lower.primal.0": "1/10"},
        "needs 0 <= V([1/4,1/2]x[0,1/2]) <= 1/4, but has 3/10",
    ),
    "a falling step": ("range", {"lower.primal.0": "1/5"}, "V([0,1/4]x[1/2,3/4]), but has -1/20"),
    "a negative cell": ("range", {"lower.primal.1": "1/5"}, "x[1/2,3/4]), but has -1/20"),
    "a witness for a lower order": ("feasible", {"claim.k": 2}, "V([1/3,2/3]^2), but has -1/3"),
    "the axes of a class apart": ("classes", {"lower.primal.3": "1/4"}, "Q(1/3,1/5,3/4) <= 1/5,"),
    "too few values": ("range", {"lower.primal.3": DELETE}, "a value at 4 points, but has 3"),
    "too many values": ("feasible", {"primal": ["0"] * 6}, "a value at 3 points, but has 6"),
    "a short witness as version 1": ("range", {"version": 1}, "a value at 9 points, but has 4"),
    "an equation from above": ("range", {"claim.given.0.value": "1/3"}, "misses given[1] by 1/15"),
    "an equation from below": ("range", {"claim.given.0.value": "1/2"}, "misses given[1] by 1/10"),
    "an upper limit": ("classes", {"claim.given.1.value": "1/4"}, "misses given[2] by 1/12"),
    "a lower limit": ("classes", {"claim.given.2.value": "1/6"}, "misses given[3] by 1/42"),
    "too wide a range": ("range", {"claim.lower": "0"}, "the target 3/20, but the claim is 0"),
    "too narrow a range": ("range", {"claim.lower": "1/5"}, "lower end: wrong value"),
    "a wrong upper end": ("range", {"claim.upper": "1/5"}, "upper end: wrong value"),
    "an end that is not the last": (
        "range",
        {"claim.upper": "3/20", "upper.primal": sample("range")["lower"]["primal"]},
        "complementary slackness fails: upper[0:1,0:2] has the multiplier 1 and the slack 1/10",
    ),
    "no multipliers": ("range", {"upper.dual": {}}, "the coefficient 0, but the claim needs -1"),
    "too small a multiplier": ("range", {"upper.dual.upper[0:1,0:2]": "2/3"}, "coefficient -2/3,"),
    "one more tight row": (
        "range",
        {"upper.dual.upper[0:2,0:2]": "1/7"},
        "give Q(1/2,3/4) the coefficient -1/7, but the claim needs 0",
    ),
    "a negative multiplier": ("range", {"upper.dual.upper[0:2,0:2]": "-1/2"}, "-1/2 < 0"),
    "a row beyond the top": ("range", {"upper.dual.upper[0:3,0:3]": "0"}, "is not a row"),
    "a row that names its axis": ("range", {"upper.dual.upper[0:1,0:2;1]": "0"}, "is not a row"),
    "an inequality turned round": ("infeasible", {"claim.given.0.relation": ">="}, "but the claim"),
    "multipliers for a higher order": ("infeasible", {"claim.k": 1}, "grid for k = 1"),
    "an empty sum": ("infeasible", {"dual": {}}, "the weighted rows sum to 0 >= 0"),
    "a true sum": ("infeasible", {"claim.given.0.value": "-1/10"}, "sum to 0 >= 0, which is true"),
    "a sum that is not constant": ("infeasible", {"dual.given[1]": "2"}, "but the claim needs 0"),
}


@cases(FORGED)
def test_a_false_certificate_is_rejected_with_its_numbers(case):
    name, changes, reason = case
    with pytest.raises(InvalidCertificateError) as error:
        check(sample(name, changes))
    assert reason in str(error.value)


def test_a_long_witness_is_not_one_of_version_2():
    with pytest.raises(InvalidCertificateError, match="a value at 4 points, but has 9"):
        check(changed("bound-range", {"version": 2}))


def test_it_is_the_version_that_is_written():
    assert json.loads(certifier.bound("Q(1/2,1/2)", k=2).data)["version"] == 2


@pytest.mark.parametrize("version", [0, 3])
def test_there_is_no_other_version(version):
    with pytest.raises(InputError, match=f"reads format version 1 or 2, not {version}"):
        check(sample("range", {"version": version}))


@pytest.mark.parametrize("name", CLAIMS)
def test_no_single_multiplier_or_end_can_change(name):
    document = sample(name)
    duals = [document[end]["dual"] for end in ("lower", "upper") if end in document]
    places = [(dual, row) for dual in duals or [document.get("dual", {})] for row in dual]
    places += [(document["claim"], end) for end in ("lower", "upper") if end in document]
    for holder, key in places:
        before, holder[key] = holder[key], str(Fraction(holder[key]) + Fraction(1, 10**9))
        assert not accepts(document)
        holder[key] = before
    assert accepts(document)


def feasible(k, terms, primal):
    document = unproved(k, *terms)
    for each in document["claim"]["given"]:
        each["value"] = "-99"
    del document["dual"]
    document["claim"]["status"] = "feasible"
    return document | {"version": 2, "primal": list(map(str, primal))}


def test_an_axis_whose_only_end_is_0_has_the_mark_1():
    terms = [term("0 0", "0 1/2")]
    assert accepts(feasible(2, terms, ["1/2"]))
    assert not accepts(feasible(2, terms, ["0"]))


def test_the_row_upper_takes_the_least_coordinate_on_any_axis():
    given = condition(">=", "1/2", term("0 3/4", "0 1/4"))
    document = unproved(1, *given["terms"], dual={"given[1]": "1", "upper[0:1,0:1]": "1"})
    document["claim"]["given"] = [given]
    assert check(document | {"version": 2}).status == "infeasible"


def test_the_length_of_the_multipliers_is_tested_before_their_rows():
    with pytest.raises(InputError, match="the multipliers is above"):
        check(sample("range", {"upper.dual.no row": "1" + "0" * 2000}))


def meets_every_row(axes, k, q):
    """Every row of the table in docs/format.md, with no symmetry and no face left out."""
    for box in product(*(combinations(axis, 2) for axis in axes)):
        raised = [high - low for low, high in box if low]
        volume, u = plain.at(plain.volume(box), q), [high for _, high in box]
        if len(raised) <= k and volume < 0:
            return False
        if len(raised) == 1 and volume > raised[0]:
            return False
        if not raised and not sum(u) - len(u) + 1 <= volume <= min(u):
            return False
    return True


BOXES = {
    "no symmetry": [term("1/2 3/4", "2/3 5/6", "3/5 9/10")],
    "one class": [term(*["3/5 4/5"] * 3), term(*["0 9/10"] * 3)],
    "two classes, interleaved": [term("1/2 3/4", "2/3 5/6", "1/2 3/4")],
    "an axis with one mark": [term("1/2 3/4", "0 5/6", "3/5 7/10")],
}


@cases(BOXES)
@pytest.mark.parametrize("k", [1, 2, 3])
def test_a_witness_is_accepted_exactly_if_it_meets_every_row(case, k):
    claim = unproved(k, *case)["claim"]
    axes = [sorted({0, *(x for box in plain.boxes(claim) for x in box[l])}) for l in range(3)]
    key = {u: plain.symmetric_key(u, plain.classes(claim)) for u in product(*axes)}
    rng, verdicts = random.Random(k), set()
    for _ in range(12):
        values = {u: math.prod(u) for u in sorted(set(key.values())) if 0 not in u}
        values[rng.choice(list(values))] += Fraction(rng.choice([-1, 1]), rng.choice([6, 30, 999]))
        q = {u: values.get(key[u], 0) for u in key}
        verdicts.add(expected := meets_every_row(axes, k, q))
        assert accepts(feasible(k, case, values.values())) == expected
    assert verdicts == {True, False}


@pytest.mark.parametrize("seed", range(12))
def test_both_checkers_count_and_visit_the_same_boxes(seed):
    rng = random.Random(seed)
    d = rng.randint(2, 5)
    kinds = [rng.randrange(3) for _ in range(d)]
    sides = [[rng.choice(["0 1/2", "1/3 1/2", "1/4 1"]) for _ in range(3)] for _ in range(2)]
    document = unproved(rng.randint(1, d), *(term(*(row[c] for c in kinds)) for row in sides))
    first = grid.grid_of(parse_bound(document).question)
    question = second_checker.read_bound_question(document["claim"], "infeasible")
    second = second_checker.Grid(question, second_checker.NO_LETTERS)
    every_side = [
        [(c, *side) for side in combinations(range(len(first.marks[c])), 2)] for c in first.class_of
    ]
    every_box = {tuple(sorted(box)) for box in product(*every_side)}
    needed = {box for box in every_box if first.is_needed_face(box)}
    assert set(second.boxes[0]) == {*first.points(), *needed}
    assert len(second.boxes[0]) <= second.size == first.size()


def with_weighted_rows():
    """A needed face and twelve points count as one corner each, and a box of two cells as 4."""
    document = unproved(2, term("1/4 1/2", "0 1/2"), term("0 3/4", "1/2 1"))
    document["claim"]["given"][0] = condition("<=", "-1", term("1/4 1/2", "0 1/2"))
    document["dual"] = {"given[1]": "1", "increasing[1:2,0:1]": "1", "increasing[1:3,1:2]": "0"}
    for box in ("0:1,0:1", "0:2,0:1", "0:3,0:1", "0:1,0:2"):
        document["dual"] |= {f"{kind}[{box}]": "0" for kind in ("increasing", "lower", "upper")}
    return document | {"version": 2}


@cases(
    {
        "all faces": (sample("cube"), 7, "the grid for k = 1 has 7 boxes"),
        "the needed faces": (sample("range"), 8, "the grid for k = 2 has 8 boxes"),
        "the multipliers": (with_weighted_rows(), 17, "the weighted sum has 17 corners"),
    }
)
@pytest.mark.parametrize("limit", ["MAX_BOXES", "MAX_SIDES"])
def test_a_limit_admits_exactly_its_own_size(case, limit, monkeypatch):
    document, size, reason = case
    fits = size if limit == "MAX_BOXES" else size * document["claim"]["d"]
    set_limit(monkeypatch, grid, limit, fits)
    assert check(document)
    set_limit(monkeypatch, grid, limit, fits - 1)
    with pytest.raises(InputError, match=reason):
        check(document)


@cases(
    {
        "a number": {"upper.dual.given[1]": "1" + "0" * 30_000},
        "the question's numbers": {"claim.given.0.value": "1" + "0" * 2000},
        "the grid": {"claim.target": [term(f"{n}/1009 1", f"0 {n}/1009") for n in range(1, 600)]},
    }
)
def test_a_false_file_above_a_limit_that_is_tested_first_is_unreadable(case):
    with pytest.raises(InputError, match="above the limit"):
        check(sample("range", {"claim.lower": "0", "lower.primal.0": "-1"} | case))


def test_a_false_file_above_a_later_limit_gets_the_verdict_of_its_first_fault():
    too_long = "1" + "0" * 2000
    with pytest.raises(InvalidCertificateError, match="lower end"):
        check(sample("range", {"claim.lower": "0", "upper.dual.given[1]": too_long}))
    with pytest.raises(InputError, match="above the limit"):
        check(sample("range", {"claim.upper": "0", "lower.dual.given[1]": too_long}))
