"""Every way in which a bound certificate can be wrong. Each document goes to both checkers."""

import copy
import pickle
import random
from fractions import Fraction
from itertools import product

import pytest

from certifier import BoundProof, InputError, InvalidCertificateError
from certifier.kernel import bound, grid
from certifier.kernel.parse import parse_bound
from tests.bounds import plain
from tests.kernel.both import DELETE, accepts, cases, changed, check, set_limit

# range:      Q(1/4,3/4) for k = 2, given Q(1/2,1/2) = 2/5. Marks 1/4, 1/2, 1 and 1/2, 3/4, 1.
# cube:       V([2/5,4/5]^3) for k = 1.
# classes:    d = 3 and k = 2, with axes 1 and 3 alike, and a condition with each relation.
# feasible:   Q(1/2,1/2,1) = Q(1/2,1,1/2) = Q(1,1/2,1/2) = 0 for k = 2.
# infeasible: the same for k = 3.
CLAIMS = {
    "range": "k = 2: 3/20 <= Q(1/4,3/4) <= 1/4, given Q(1/2,1/2) = 2/5",
    "cube": "k = 1: -4/5 <= V([2/5,4/5]^3) <= 4/5",
    "classes": "k = 2: -13/28 <= 3/2*V([1/3,3/4]x[1/2,1]x[1/3,3/4]) - Q(1/3,1/5,1/3) <= 9/20,"
    " given Q(3/4,1/2,3/4) = 2/5 and V([1/3,1]x[0,1]x[1/3,1]) <= 1/2 and 2*Q(1/3,1/2,1/3) >= 1/7",
    "feasible": "k = 2: feasible, given Q(1/2,1/2,1) = 0 and Q(1/2,1,1/2) = 0 and Q(1,1/2,1/2) = 0",
    "infeasible": "k = 3: infeasible, given Q(1/2,1/2,1) = 0 and Q(1/2,1,1/2) = 0"
    " and Q(1,1/2,1/2) = 0",
}
LONG = 10**2000


def sample(name, changes=None):
    return changed(f"bound-{name}", changes or {})


def term(*sides, coefficient="1"):
    return {"coefficient": coefficient, "box": [side.split() for side in sides]}


def condition(relation, value, *terms):
    return {"terms": list(terms), "relation": relation, "value": value}


def unproved(k, *terms, dual=()):
    """The claim that conditions on these terms are infeasible."""
    given = [condition(">=", "0", each) for each in terms]
    claim = {"d": len(terms[0]["box"]), "k": k, "target": None, "given": given}
    claim["status"] = "infeasible"
    return {"format": "certifier/bound", "version": 1, "claim": claim, "dual": dict(dual)}


@pytest.mark.parametrize("name", CLAIMS)
def test_the_frozen_samples_prove_their_claims(name):
    assert str(check(sample(name))) == CLAIMS[name]


def test_a_proof_shows_its_parts():
    proof = check(sample("range"))
    assert (proof.d, proof.k, proof.status) == (2, 2, "bounded")
    assert (proof.lower, proof.upper) == (Fraction(3, 20), Fraction(1, 4))
    assert (proof.target, proof.given) == ("Q(1/4,3/4)", ("Q(1/2,1/2) = 2/5",))
    assert repr(proof) == f"<proof for {CLAIMS['range']}>"
    other = pickle.loads(pickle.dumps(check(sample("feasible"))))
    assert (other.d, other.k, other.target, other.lower, other.upper) == (3, 2, None, None, None)
    with pytest.raises(TypeError, match="only the kernel makes proofs"):
        BoundProof()


@cases(
    {
        "a negative first term": ([term("0 1", "0 1/2", coefficient="-1")], "-Q(1,1/2)"),
        "a zero and a half": (
            [term("0 1", "0 1", coefficient="0"), term("0 1", "1/2 1", coefficient="-1/2")],
            "0*Q(1,1) - 1/2*V([0,1]x[1/2,1])",
        ),
        "ten coordinates": ([term(*["0 1"] * 10)], f"Q({','.join('1' * 10)})"),
        "eleven coordinates": ([term(*["0 1"] * 11)], "V([0,1]^11)"),
    }
)
def test_the_spelling_of_a_sum(case):
    terms, text = case
    document = unproved(1, terms[0])
    document["claim"]["given"] = [condition("<=", "2", *terms)]
    assert str(parse_bound(document).question.given[0]) == f"{text} <= 2"


FORGED = {
    "a value above min": (
        "range",
        {"upper.primal.1": "1/3"},
        "upper end: primal infeasible: the witness needs 0 <= Q(1/4,3/4) <= 1/4, but has 1/3",
    ),
    "a negative value": (
        "range",
        {"lower.primal.0": "-1/20"},
        "0 <= Q(1/4,1/2) <= 1/4, but has -1/20",
    ),
    "a value below W": (
        "range",
        {"lower.primal.4": "1/5"},
        "1/4 <= Q(1/2,3/4) <= 1/2, but has 1/5",
    ),
    "a wrong margin": ("cube", {"lower.primal.8": "3/4"}, "4/5 <= Q(4/5,1,1) <= 4/5, but has 3/4"),
    "a falling step": (
        "range",
        {"lower.primal.0": "1/5"},
        "needs 0 <= V([0,1/4]x[1/2,3/4]), but has -1/20",
    ),
    "a steep step": (
        "range",
        {"claim.k": 1, "lower.primal.0": "1/10"},
        "needs 0 <= V([1/4,1/2]x[0,1/2]) <= 1/4, but has 3/10",
    ),
    "a negative cell": (
        "range",
        {"lower.primal.1": "1/5"},
        "needs 0 <= V([1/4,1/2]x[1/2,3/4]), but has -1/20",
    ),
    "a witness for a lower order": (
        "feasible",
        {"claim.k": 3},
        "primal infeasible: the witness needs 0 <= V([1/2,1]^3), but has -1/2",
    ),
    "the axes of a class apart": (
        "classes",
        {"lower.primal.3": "1/4"},
        "Q(1/3,1/5,3/4) <= 1/5, but",
    ),
    "too few values": ("range", {"lower.primal.8": DELETE}, "a value at 9 points, but has 8"),
    "too many values": ("feasible", {"primal": ["0"] * 9}, "a value at 8 points, but has 9"),
    "an equation from above": ("range", {"claim.given.0.value": "1/3"}, "misses given[1] by 1/15"),
    "an equation from below": ("range", {"claim.given.0.value": "1/2"}, "misses given[1] by 1/10"),
    "an upper limit": ("classes", {"claim.given.1.value": "2/5"}, "misses given[2] by 1/210"),
    "a lower limit": ("classes", {"claim.given.2.value": "1/6"}, "misses given[3] by 1/42"),
    "too wide a range": (
        "range",
        {"claim.lower": "0"},
        "gives the target 3/20, but the claim is 0",
    ),
    "too narrow a range": ("range", {"claim.lower": "1/5"}, "lower end: wrong value"),
    "a wrong upper end": ("range", {"claim.upper": "1/5"}, "upper end: wrong value"),
    "an end that is not the last": (
        "range",
        {"claim.upper": "3/20", "upper.primal": sample("range")["lower"]["primal"]},
        "complementary slackness fails: upper[0:1,0:2] has the multiplier 1 and the slack 1/10",
    ),
    "no multipliers": (
        "range",
        {"upper.dual": {}},
        "the weighted rows give Q(1/4,3/4) the coefficient 0, but the claim needs -1",
    ),
    "too small a multiplier": (
        "range",
        {"upper.dual": {"upper[0:1,0:2]": "2/3"}},
        "the coefficient -2/3, but the claim needs -1",
    ),
    "one more tight row": (
        "range",
        {"upper.dual.upper[0:3,0:3]": "1/7"},
        "give Q(1,1) the coefficient -1/7, but the claim needs 0",
    ),
    "a negative multiplier": (
        "range",
        {"upper.dual.upper[0:3,0:3]": "-1/2", "upper.dual.lower[0:3,0:3]": "-1/2"},
        "dual infeasible: upper[0:3,0:3] has the multiplier -1/2 < 0",
    ),
    "an inequality turned round": (
        "infeasible",
        {"claim.given.0.relation": ">="},
        "given[1] has the multiplier -1 < 0",
    ),
    "multipliers for a higher order": (
        "infeasible",
        {"claim.k": 2},
        "'increasing[1:2,1:2,1:2]' is not a row of this question's grid for k = 2",
    ),
    "an empty sum": (
        "infeasible",
        {"dual": {}},
        "no contradiction: the weighted rows sum to 0 >= 0",
    ),
    "a true sum": ("infeasible", {"claim.given.0.value": "2/3"}, "sum to 1/6 >= 0, which is true"),
    "a sum that is not constant": (
        "infeasible",
        {"dual.given[1]": "-2"},
        "the coefficient -1, but",
    ),
}


@cases(FORGED)
def test_a_false_certificate_is_rejected_with_its_numbers(case):
    name, changes, reason = case
    with pytest.raises(InvalidCertificateError) as error:
        check(sample(name, changes))
    assert reason in str(error.value)


@pytest.mark.parametrize(
    "row",
    [
        *("given[0]", "given[2]", "given[01]", "given[0:1,0:1]", "nonneg[0:1,0:1]", "", "upper[]"),
        *("upper[0:1]", "upper[0:1,0:1,0:1]", "upper[0:1, 0:1]", "upper[0:01,0:1]"),
        *("upper[0:4,0:1]", "upper[0:0,0:1]", "increasing[1:1,0:1]", "increasing[2:1,0:1]"),
        *("upper[1:2,0:1]", "lower[0:1,1:2]", "lipschitz[0:1,0:1]", "lipschitz[1:2,1:2]"),
    ],
)
def test_a_name_that_is_no_row_is_rejected_even_with_the_multiplier_0(row):
    with pytest.raises(InvalidCertificateError, match="is not a row of this question's grid"):
        check(sample("range", {f"upper.dual.{row}": "0"}))


SOUND = {
    "a zero on a slack row": ("range", {"upper.dual.increasing[0:3,0:3]": "0"}),
    "two sides of a margin": (
        "range",
        {"upper.dual.upper[0:2,0:3]": "5/3", "upper.dual.lower[0:2,0:3]": "5/3"},
    ),
    "the Lipschitz condition": (
        "range",
        {"lower.dual": {"given[1]": "1", "lipschitz[1:2,0:1]": "1", "increasing[0:1,1:2]": "1"}},
    ),
    "a long step": (
        "range",
        {"upper.dual": {"increasing[0:1,2:3]": "1", "upper[0:1,0:3]": "1"}},
    ),
    "one row under two names": (
        "cube",
        {"lower.dual.upper[0:1,0:2,0:2]": "1", "lower.dual.upper[0:2,0:2,0:1]": "2"},
    ),
    "a weaker condition": (
        "feasible",
        {"claim.given.0": condition("<=", "1", term("0 1/2", "0 1/2", "0 1"))},
    ),
    "a narrow contradiction": ("infeasible", {"claim.given.0.value": "49/100"}),
    "a target that no function reaches": (
        "infeasible",
        {"claim.target": [term("0 1", "0 1/2", "1/2 1")]},
    ),
    "a box without volume": (
        "range",
        {"claim.target": [term("0 1/4", "0 3/4"), term("0 0", "0 1"), term("1/2 1", "3/4 3/4")]},
    ),
}


@cases(SOUND)
def test_other_sound_certificates_are_accepted(case):
    document = sample(*case)
    assert check(document).status == document["claim"]["status"]


MALFORMED = {
    "an unknown status": ({"claim.status": "optimal"}, "claim.status must be one of bounded, f"),
    "a list as status": ({"claim.status": []}, "claim.status must be one of"),
    "no claim": ({"claim": DELETE}, "claim must be a JSON object"),
    "one end": ({"upper": DELETE}, "the file lacks the key 'upper'"),
    "one value": ({"claim.upper": DELETE}, "claim lacks the key 'upper'"),
    "a stray witness": ({"primal": []}, "the file has the unknown key 'primal'"),
    "a grid of its own": ({"lower.grid": []}, "lower has the unknown key 'grid'"),
    "a range of nothing": ({"claim.target": None}, '"bounded" with a target'),
    "an empty target": ({"claim.target": []}, "claim.target has no term"),
    "a text as target": ({"claim.target": "Q(1,1)"}, "the sum of claim.target must be a list"),
    "null for conditions": ({"claim.given": None}, "claim.given must be a list"),
    "d = 1": ({"claim.d": 1, "claim.k": 1}, "with 2 <= d <= 1,000 and 1 <= k <= d, not 1 and 1"),
    "d = 1,001": ({"claim.d": 1001}, "not 1001 and 2"),
    "d = 1,000": (
        {"claim.d": 1000},
        "the box of term 1 of condition 1 needs d = 1000 sides, not 2",
    ),
    "d as text": ({"claim.d": "2"}, "not '2' and 2"),
    "k = 0": ({"claim.k": 0}, "not 2 and 0"),
    "k above d": ({"claim.k": 3}, "not 2 and 3"),
    "k = true": ({"claim.k": True}, "not 2 and True"),
    "a third side": ({"claim.target.0": term(*["0 1"] * 3)}, "needs d = 2 sides, not 3"),
    "a strict relation": (
        {"claim.given.0.relation": "<"},
        "of condition 1 must be one of =, <=, >=",
    ),
    "a number as value": ({"claim.given.0.value": 0}, "the value of condition 1 must be a string"),
    "a decimal": (
        {"claim.target.0.coefficient": "0.5"},
        "the coefficient of term 1 of claim.target",
    ),
    "reversed ends": (
        {"claim.target.0.box.0": ["1", "0"]},
        "0 <= low <= high <= 1, not ['1', '0']",
    ),
    "an end below 0": ({"claim.target.0.box.0.0": "-1/9"}, "0 <= low <= high <= 1"),
    "an end above 1": ({"claim.target.0.box.0.1": "10/9"}, "0 <= low <= high <= 1"),
    "three ends": ({"claim.target.0.box.0": ["0", "0", "1"]}, "must be two ends"),
    "a witness by name": ({"lower.primal": {}}, "lower.primal must be a list"),
    "a bad value": ({"upper.primal.1": "2/8"}, "upper.primal[1] is not in lowest terms"),
    "multipliers in a list": ({"upper.dual": []}, "upper.dual must be a JSON object"),
    "a long coefficient": ({"claim.target.0.coefficient": f"-{LONG}"}, "the question is above"),
    "a long value": (
        {"claim.given.0.value": f"1/{LONG}"},
        "the question is above the limit of 2,000",
    ),
    "a long end": ({"claim.target.0.box.0.0": f"1/{LONG}"}, "the question is above"),
    "a long witness": ({"lower.primal.0": f"1/{LONG // 10 + 1}"}, "a witness is above"),
    "long multipliers": ({"lower.dual.given[1]": f"{LONG + 1}"}, "the multipliers is above"),
}


@cases(MALFORMED)
def test_a_malformed_certificate_is_unreadable(case):
    changes, reason = case
    with pytest.raises(InputError) as error:
        check(sample("range", changes))
    assert reason in str(error.value)


def test_feasible_is_the_status_of_a_question_without_a_target():
    with pytest.raises(InputError, match='"feasible" without one'):
        check(sample("feasible", {"claim.target": [term("0 1", "0 1/2", "0 1")]}))


def test_numbers_just_within_the_limit_are_accepted():
    for y in (LONG - 1, f"1/{LONG - 1}"):
        both_sides = {f"upper.dual.{kind}[0:3,0:3]": str(y) for kind in ("lower", "upper")}
        assert check(sample("range", both_sides)).upper == Fraction(1, 4)


def uneven(d):
    return term(*(f"1/{l + 3} {l + 1}/{l + 2}" for l in range(d)))


@cases(
    {
        "nine uneven sides": (
            unproved(3, uneven(9)),
            "the grid for k = 3 has 942,597 boxes, above the limit of 500,000 for d = 9",
        ),
        "a cube": (
            unproved(60, term(*["1/2 9/10"] * 60)),
            "has 635,376 boxes, above the limit of 166,666 for d = 60",
        ),
        "the highest dimension": (
            unproved(10, term(*["1/2 1"] * 1000)),
            "has 10,956 boxes, above the limit of 10,000 for d = 1000",
        ),
        "fifteen digits": (unproved(1, uneven(28)), "has 449,910,251,614,233 boxes"),
        "sixteen digits": (unproved(1, uneven(29)), "has at least 10^15 boxes"),
    }
)
def test_a_large_question_is_refused_with_its_size(case):
    document, reason = case
    with pytest.raises(InputError) as error:
        check(document)
    assert reason in str(error.value)


def with_more_conditions():
    """The target and the conditions have 1 + 1 + 6 * 4 corners."""
    document = sample("range")
    document["claim"]["given"] += [condition(">=", "0", term("1/2 1", "1/2 1"))] * 6
    return document


@cases(
    {
        "the grid": (sample("cube"), 22, "the grid for k = 1 has 22 boxes"),
        "the question": (with_more_conditions(), 26, "the question has 26 corners"),
    }
)
def test_a_limit_admits_exactly_its_own_size(case, monkeypatch):
    document, size, reason = case
    set_limit(monkeypatch, grid, "MAX_BOXES", size)
    assert check(document)
    set_limit(monkeypatch, grid, "MAX_BOXES", size - 1)
    with pytest.raises(InputError, match=reason):
        check(document)


GRIDS = {
    "one class": [term(*["1/4 1/2"] * 3), term(*["0 2/3"] * 3)],
    "no symmetry": [term("1/4 1/2", "0 1/3", "1/2 1")],
    "two classes, interleaved": [term("1/4 1/2", "0 1/3", "1/4 1/2", "0 1/3")],
    "axes without inner marks": [term("0 1", "1/3 1/2", "0 1")],
}


@cases(GRIDS)
@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_kernel_visits_each_needed_face_once_with_its_volume(case, k):
    document = unproved(k, *case)
    claim, mesh = document["claim"], grid.grid_of(parse_bound(document).question, 1)
    rng = random.Random(0)
    faces = {point: rng.randrange(10**6) for point in mesh.points()}
    q = plain.unfolded(claim, list(faces.values()))
    found = list(faces.items())
    for _ in range(k):
        found += (faces := list(bound.next_faces(mesh, dict(faces))))
    sides = [
        [(c, low, i) for i in range(1, len(axis)) for low in {0, i - 1}]
        for c, axis in zip(mesh.class_of, plain.marks(claim), strict=True)
    ]
    expected, counts = {}, [set(), set()]
    for box in product(*sides):
        raised = [c for c, low, _ in box if low]
        passed = sum(c < max(raised, default=0) and not low and i > 1 for c, low, i in box)
        conditions = len(raised) <= k, passed <= claim["d"] - k
        for boxes, holds in zip(counts, conditions, strict=True):
            boxes.update([tuple(sorted(box))] * holds)
        if all(conditions):
            ends = [(m[low], m[i]) for m, (_, low, i) in zip(plain.marks(claim), box, strict=True)]
            expected[tuple(sorted(box))] = plain.at(plain.volume(ends), q)
        assert mesh.is_needed_face(tuple(sorted(box))) == (all(conditions) and bool(raised))
    assert sorted(found) == sorted(expected.items())
    assert mesh.size() == min(map(len, counts))


@pytest.mark.parametrize("name", ["cube", "classes"])
def test_a_changed_witness_is_accepted_exactly_if_it_meets_the_definition(name):
    original, rng, verdicts = sample(name), random.Random(name), set()
    claim = {key: original["claim"][key] for key in ("d", "k", "given")}
    claim["given"].append(condition(">=", "-9", *original["claim"]["target"]))
    claim |= {"target": None, "status": "feasible"}
    ends = [list(map(Fraction, original[end]["primal"])) for end in ("lower", "upper")]
    for _ in range(25):
        primal = [(x + y) / 2 for x, y in zip(*ends, strict=True)]
        primal[rng.randrange(len(primal))] += Fraction(
            rng.choice([-1, 1]), rng.choice([6, 40, 999])
        )
        document = {"format": "certifier/bound", "version": 1, "claim": claim}
        document["primal"] = list(map(str, primal))
        verdicts.add(expected := plain.is_witness(claim, primal))
        assert accepts(document) == expected
    assert verdicts == {True, False}


@pytest.mark.parametrize("name", CLAIMS)
def test_no_single_multiplier_or_end_can_change(name):
    original = sample(name)
    duals = [original[end]["dual"] for end in ("lower", "upper") if end in original]
    places = [(dual, row) for dual in duals or [original.get("dual", {})] for row in dual]
    places += [(original["claim"], end) for end in ("lower", "upper") if end in original]
    for (holder, key), step in product(places, (Fraction(1, 10**9), Fraction(-1, 10**9))):
        before, holder[key] = holder[key], str(Fraction(holder[key]) + step)
        assert not accepts(copy.deepcopy(original))
        holder[key] = before
    assert accepts(original)
