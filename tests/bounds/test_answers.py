"""The answers: against the literature, against a plain LP, and against the proved extremes."""

import math
import random
from fractions import Fraction as F
from itertools import combinations, pairwise, product

import pytest

import certifier
from certifier import ExtremalFunction, InvalidCertificateError, bound
from certifier.bounds import prove, search, tall, unknowns
from tests.bounds import plain
from tests.kernel.both import check
from tests.support import published, second_checker

UNEVEN = "V([1/4,3/4]x[1/3,1]x[1/2,9/10])"
COUNTERMONOTONE = ["Q(1/2,1/2,1) = 0", "Q(1/2,1,1/2) = 0", "Q(1,1/2,1/2) = 0"]


def ends(target, k, given=()):
    proof = bound(target, k=k, given=given)
    assert second_checker.verify(proof.data)
    return proof.lower, proof.upper


def box_text(box):
    return f"V({'x'.join(f'[{low},{high}]' for low, high in box)})"


def claim_of(proof):
    return certifier.kernel.parse.decode(proof.data)["claim"]


@pytest.mark.parametrize(
    ("target", "k", "lower", "upper"),
    [
        ("Q(1/3,2/3) - Q(2/3,1/3)", 2, "-1/3", "1/3"),  # Klement and Mesiar; Nelsen
        (UNEVEN, 1, "-13/30", "13/20"),
        (UNEVEN, 2, "-1/4", "2/5"),
        (UNEVEN, 3, "0", "2/5"),
        ("V([1/2,9/10]^12)", 3, "-7", "129/20"),
        ("V([1/50,99/100]^16)", 16, "13/25", "97/100"),
        ("V([1/2,9/10]^16)", 15, "-1/35", "2/5"),
        ("V([1/2,9/10]^30)", 10, "-10336/2145", "5168/1001"),
        ("V([1/2,9/10]^30)", 13, "-68/91", "136/195"),
        ("V([1/2,9/10]^8x[2/5,19/20]^8)", 5, "-33/10", "132/35"),
        ("V([1/2,1/2]x[0,1]) + Q(0,1)", 1, "0", "0"),
        ("Q(1/3,1) - Q(1,1/4)", 1, "1/12", "1/12"),
    ],
)
def test_known_ranges(target, k, lower, upper):
    assert ends(target, k) == (F(lower), F(upper))


@pytest.mark.parametrize("k", [1, 2])
def test_nelsen_s_bounds_under_one_value(k):
    rng = random.Random(k)
    for _ in range(12):
        u, v, a, b = (F(rng.randint(1, 19), 20) for _ in range(4))
        least = max(a + b - 1, 0)
        theta = least + (min(a, b) - least) * F(rng.randint(0, 4), 4)
        lower = max(0, u + v - 1, theta - max(a - u, 0) - max(b - v, 0))
        upper = min(u, v, theta + max(u - a, 0) + max(v - b, 0))
        assert ends(f"Q({u},{v})", k, [f"Q({a},{b}) = {theta}"]) == (lower, upper)


@pytest.mark.parametrize("d", [2, 3, 4])
def test_the_bounds_of_frechet_and_hoeffding_for_copulas(d):
    rng = random.Random(d)
    box = [(F(rng.randint(0, 3), 20), F(rng.randint(16, 20), 20)) for _ in range(d)]
    lengths = [high - low for low, high in box]
    assert ends(box_text(box), d) == (max(sum(lengths) - d + 1, 0), min(lengths))


def test_no_three_variables_are_pairwise_countermonotone():
    statuses = [bound(k=k, given=COUNTERMONOTONE).status for k in (2, 3)]
    assert statuses == ["feasible", "infeasible"]


@pytest.mark.parametrize("d", [2, 3, 5, 7])
def test_the_range_of_an_extremal_box_ends_at_the_extreme_volume(d):
    for k, quantity in product(range(1, d + 1), ("MNV", "MPV")):
        extreme = certifier.prove(quantity, d, k)
        answer = bound(f"V([{extreme.a},{extreme.b}]^{d})", k=k)
        assert (answer.lower if quantity == "MNV" else answer.upper) == extreme.value


def test_no_range_goes_beyond_the_extreme_volumes():
    rng, figures = random.Random(0), published()
    for d in (2, 3, 4, 5):
        sides = [sorted(F(n, 10) for n in rng.sample(range(2, 11), 2)) for _ in range(2)]
        target = box_text([rng.choice(sides) for _ in range(d)])
        for k in range(1, d + 1):
            lower, upper = ends(target, k)
            assert figures["MNV", d, k] <= lower <= upper <= figures["MPV", d, k]


def plain_model(claim, rows):
    model = certifier.Model()
    for u in product(*plain.marks(claim)):
        model.add_variable(str(u), lower=None)
    for i, (form, relation) in enumerate(rows):
        sides = {"=": ["lower", "upper"], ">=": ["lower"], "<=": ["upper"]}[relation]
        model.add_row(str(i), by_name(form), **dict.fromkeys(sides, -form.get(1, 0)))
    return model


def by_name(form):
    return {str(u): c for u, c in form.items() if u != 1}


@pytest.mark.parametrize("seed", range(24), ids="seed {}".format)
def test_random_questions_against_the_plain_lp(seed, monkeypatch):
    if seed % 4:  # the three ways of large questions: from inside, in rounds, and in masses
        monkeypatch.setattr(tall, "_TINY", 0)
        monkeypatch.setattr(search, "_FEW", 1000 if seed % 4 == 2 else 0)
    if seed % 4 == 3:
        monkeypatch.setattr(prove, "unknowns_for", unknowns.Masses)
    target, given, k = plain.random_question(seed)
    proof = bound(target, k=k, given=given)
    assert second_checker.verify(proof.data)
    claim = claim_of(proof)
    model, found = plain_model(claim, plain.rows(claim)), []
    for aim in (model.minimize, model.maximize):
        aim(by_name(plain.sum_of(claim["target"] or [])))
        found.append(certifier.solve(model).value)
    if proof.status == "feasible":
        assert found == [0, 0]
    else:
        assert found == [proof.lower, proof.upper]


def test_the_random_questions_have_every_status():
    asked = map(plain.random_question, range(24))
    statuses = {bound(target, k=k, given=given).status for target, given, k in asked}
    assert statuses == {"bounded", "feasible", "infeasible"}


@pytest.mark.parametrize(
    ("box", "k"),
    [("[1/3,2/3]x[1/4,1/2]", 1), ("[1/3,2/3]x[1/4,1/2]", 2), ("[1/2,1]x[1/3,1]x[2/3,1]", 3)],
)
def test_a_witness_that_breaks_any_one_face_is_rejected(box, k):
    claim, forged = claim_of(bound(k=k, given=f"V({box}) >= -9")), 0
    boundary = [row for row in plain.rows(claim) if row[1] == "="]
    faces = [row for row in plain.rows(claim) if row[1] != "=" and len(row[0].keys() - {1}) == 2**k]
    points = [u for u in product(*plain.marks(claim)) if 0 not in u]
    for i, (form, relation) in enumerate(faces[:-1] if k == claim["d"] else faces):
        barely = plain.combined((-1 if relation == "<=" else 1, form), (F(1, 999), {1: 1})), "="
        others = faces[:i] + faces[i + 1 :]
        found = certifier.solve(plain_model(claim, [*boundary, *others, barely]))
        if found.status == "optimal":  # otherwise the other rows imply this one
            primal = [str(found.primal.get(str(u), 0)) for u in points]
            with pytest.raises(InvalidCertificateError, match="primal infeasible"):
                check({"format": "certifier/bound", "version": 1, "claim": claim, "primal": primal})
            forged += 1
    assert forged >= 7


@pytest.mark.parametrize("excess", ["1e-30", "0", "-1e-30"])
@pytest.mark.parametrize("target", [None, "V([1/5,3/5]x[1/7,6/7])"])
def test_what_floats_cannot_tell_apart_is_decided_exactly(target, excess, monkeypatch):
    monkeypatch.setattr(tall, "_TINY", 0)
    given = ["Q(1/2,1/2) = 2/5", f"Q(1/4,3/4) = 3/20 - {excess}".replace("- -", "+ ")]
    assert (bound(target, k=2, given=given).status == "infeasible") == (excess == "1e-30")


@pytest.mark.parametrize("end", ["lower", "upper"])
@pytest.mark.parametrize("k", [1, 2, 3])
def test_a_witness_is_a_k_increasing_quasi_copula_off_the_grid(k, end):
    rng = random.Random(k)
    proof = bound("V([1/3,3/4]x[1/2,1]x[1/3,3/4])", k=k, given="Q(3/4,1/5,3/4) = 1/8")
    q = ExtremalFunction(proof, end)
    assert q.volume(*q.box) == getattr(proof, end)
    assert q.cdf(["3/4", "1/5", "3/4"]) == F(1, 8)
    for _ in range(15):
        box = [sorted(F(rng.randint(0, 97), 97) for _ in range(2)) for _ in range(3)]
        corners = {u: q.cdf(u) for u in product(*box)}
        low, high = zip(*box, strict=True)
        assert q.volume(low, high) == plain.at(plain.volume(map(tuple, box)), corners)
        assert (q.cdf([1, low[1], 1]), q.cdf([*high[:2], 0])) == (low[1], 0)
        for order in (1, k):
            for free in combinations(range(3), order):
                face = [tuple(box[l]) if l in free else rng.choice(box[l]) for l in range(3)]
                most = high[free[0]] - low[free[0]] if order == 1 else math.inf
                assert 0 <= plain.at(plain.volume(face), corners) <= most


@pytest.mark.parametrize("seed", range(40), ids="seed {}".format)
def test_a_witness_meets_the_definition_on_the_whole_cube(seed):
    """It is linear between the marks and 1, so the definition on that grid is enough."""
    target, given, k = plain.random_question(seed)
    proof = bound(target, k=k, given=given)
    claim = claim_of(proof)
    for end in {"bounded": ["lower", "upper"], "feasible": [None], "infeasible": []}[proof.status]:
        function = ExtremalFunction(proof, end)
        q = {u: function.cdf(u) for u in product(*plain.marks(claim))}
        assert all(plain.holds(plain.at(form, q), relation) for form, relation in plain.rows(claim))
        assert end is None or plain.at(plain.sum_of(claim["target"]), q) == getattr(proof, end)
    assert certifier.kernel.parse.decode(proof.data)["version"] == 2


@pytest.mark.parametrize("d", [2, 5, 8])
@pytest.mark.parametrize("given", [[], ["V([0,9/10]^{d}) >= 3/4", "V([0,1/2]^{d}) = 1/9"]])
def test_a_cube_has_the_same_range_in_each_choice_of_unknowns(d, given, monkeypatch):
    target, given = f"V([1/2,9/10]^{d})", [condition.format(d=d) for condition in given]
    for k in range(1, d + 1):
        answers = set()
        for choice in (unknowns.Values, unknowns.Masses, unknowns.Chain):
            monkeypatch.setattr(prove, "unknowns_for", choice)
            answers.add(ends(target, k, given))
        assert len(answers) == 1


def test_events_with_given_pairwise_probabilities():
    """With equal probabilities this is the moment problem of the number of events that occur."""
    n = 8

    def joint(events):
        return f"Q({','.join('1/2' if i in events else '1' for i in range(n))})"

    given = [f"{joint(pair)} = 1/4" for pair in combinations(range(n), 2)]
    assert ends(joint(range(n)), n, given) == (0, F(1, 10))


def test_the_expression_of_a_witness_has_its_values():
    q = ExtremalFunction(bound("V([1/3,2/3]^2)", k=1), "lower")
    expression = q.expression()
    for u, v in pairwise([0, F(1, 5), F(1, 2), F(3, 5), F(9, 10), 1, 1]):
        assert F(str(expression.subs({"u1": u, "u2": v}))) == q.cdf([u, v])
