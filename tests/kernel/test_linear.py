"""Every way in which an LP certificate can be wrong."""

from fractions import Fraction

import pytest

from certifier import InputError, InvalidCertificateError
from tests.kernel.both import DELETE, changed, check

BIG = {"x": "1/2" + "0" * 29_999, "y": "1/5" + "0" * 29_999}
LONG_COLUMN = {"model.rows.cap.terms.x": BIG["x"], "model.rows.band.terms.x": BIG["y"]}


# optimal:    max 5 + 2x + y, cap: 3x + 3y <= 11, band: -1 <= x - y <= 4, 0 <= x <= 3, y free
# infeasible: low: x + y >= 3, high: x - y <= -5, x >= 0, 0 <= y <= 2
# unbounded:  min -x, gap: x - y <= 1, x >= 0, y >= 0
FORGED = [
    ("optimal", {"primal.x": "4"}, "primal infeasible: variable 'x' is 4 > 3"),
    ("optimal", {"primal.x": "-1"}, "primal infeasible: variable 'x' is -1 < 0"),
    ("optimal", {"primal.y": "1"}, "primal infeasible: row 'cap' is 12 > 11"),
    ("optimal", {"primal": {"y": "2"}}, "primal infeasible: row 'band' is -2 < -1"),
    ("optimal", {"primal.x": "7/2"}, "primal infeasible: variable 'x' is 7/2 > 3"),
    ("optimal", {"model.rows.band.lower": "5/2"}, "row 'band' is 7/3 < 5/2"),
    (
        "optimal",
        {"primal.y": "1/2", "claim.value": "23/2"},
        "row 'cap' has the multiplier 1/3, but is 21/2 and not at its bound 11",
    ),
    ("infeasible", {"dual": {"high": "-1/7"}, "model.variables.y.upper": "6"}, "0 >= -1/7,"),
    ("unbounded", {"model.sense": "max", "ray": {"x": "1/3", "y": "1/2"}}, "changes by -1/3"),
    ("optimal", {"claim.value": "20/3"}, "has the objective 35/3, but the claim is 20/3"),
    ("optimal", {"model.constant": "0"}, "has the objective 20/3, but the claim is 35/3"),
    (
        "optimal",
        {"dual.cap": "1/2"},
        "variable 'y' has the multiplier -1/2, but no lower bound",
    ),
    ("optimal", {"dual": {}}, "variable 'y' has the multiplier 1, but no upper bound"),
    (
        "optimal",
        {"model.sense": "min"},
        "variable 'x' has the multiplier 1, but is 3 and not at",
    ),
    (
        "optimal",
        {"primal.y": "0", "claim.value": "11"},
        "slackness fails: row 'cap' has the multiplier 1/3, but is 9 and not at its bound 11",
    ),
    ("optimal", {"dual.x": "0"}, "dual: 'x' is not a row of the model"),
    ("optimal", {"primal.cap": "0"}, "primal: 'cap' is not a variable of the model"),
    ("infeasible", {"dual": {}}, "no contradiction: the weighted bounds sum to 0 >= 0"),
    ("infeasible", {"dual": {"high": "-1"}, "model.variables.y.upper": "5"}, "to 0 >= 0"),
    ("infeasible", {"dual": {"high": "-1"}, "model.variables.y.upper": "6"}, "to 0 >= -1"),
    (
        "infeasible",
        {
            "dual": {"high": "-1"},
            "model.rows.high.terms.y": "-1/2",
            "model.variables.y.upper": "10",
        },
        "to 0 >= 0",
    ),
    ("infeasible", {"dual": {"high": "1"}}, "'x' has the multiplier -1, but no upper bound"),
    ("infeasible", {"dual": {}, "model.variables.x.upper": "0"}, "no contradiction"),
    ("unbounded", {"primal": {"x": "2"}}, "primal infeasible: row 'gap' is 2 > 1"),
    ("unbounded", {"ray": {"x": "1/2"}}, "not a ray: row 'gap' changes by 1/2"),
    ("unbounded", {"ray": {"x": "-1/2"}}, "not a ray: variable 'x' changes by -1/2"),
    ("unbounded", {"ray": {"y": "1"}}, "does not improve: the objective changes by 0"),
    ("unbounded", {"model.sense": "max"}, "does not improve: the objective changes by -1"),
    ("unbounded", {"ray.z": "1"}, "ray: 'z' is not a variable of the model"),
]


@pytest.mark.parametrize(("status", "changes", "reason"), FORGED)
def test_a_false_certificate_is_rejected_with_its_numbers(status, changes, reason):
    with pytest.raises(InvalidCertificateError) as error:
        check(changed(status, changes))
    assert reason in str(error.value)


SOUND = [
    ("optimal", {"dual.band": "0"}),
    ("infeasible", {"dual": {}, "model.variables.x.upper": "-1"}),
    ("infeasible", {"dual": {}, "model.rows.low.upper": "2"}),
    ("infeasible", {"dual": {"high": "-1/100"}, "model.sense": "max"}),
    ("infeasible", {"dual": {"high": "-1"}, "model.variables.y.upper": "9/2"}),
    ("infeasible", {"model.objective": {"x": "-9"}}),
    ("unbounded", {"model.sense": "max", "model.objective": {"y": "1/2"}, "ray": {"y": "1"}}),
]


@pytest.mark.parametrize(("status", "changes"), SOUND)
def test_other_sound_certificates_are_accepted(status, changes):
    assert check(changed(status, changes)).status == status


@pytest.mark.parametrize(
    ("status", "changes", "reason"),
    [
        ("optimal", {"claim.status": "feasible"}, "claim.status must be one of"),
        ("optimal", {"claim.status": []}, "claim.status must be one of"),
        ("optimal", {"claim": DELETE}, "claim must be a JSON object"),
        ("optimal", {"claim.value": DELETE}, "claim lacks the key 'value'"),
        ("optimal", {"dual": DELETE}, "lacks the key 'dual'"),
        ("optimal", {"ray": {}}, "unknown key 'ray'"),
        ("infeasible", {"claim.value": "0"}, "claim has the unknown key 'value'"),
        ("optimal", {"model.sense": "MAX"}, "model.sense must be min or max"),
        ("optimal", {"model.objective.z": "1"}, "objective uses 'z', which is not a variable"),
        ("optimal", {"model.rows.cap.terms.z": "0"}, "row 'cap' uses 'z'"),
        ("optimal", {"model.rows.cap.upper": 11}, "a bound of row 'cap' must be a string"),
        ("optimal", {"model.variables.x.integer": True}, "variable 'x' has the unknown key"),
        ("optimal", {"primal": BIG}, "common denominator of the primal"),
        ("optimal", {"model.objective": BIG}, "common denominator of the objective"),
        ("optimal", {"model.rows.band.terms": BIG}, "common denominator of row 'band'"),
        ("optimal", LONG_COLUMN | {"dual.band": "-1/3"}, "common denominator of variable 'x'"),
        (
            "optimal",
            LONG_COLUMN | {"dual.band": "1"},
            "common denominator of variable 'x' in the rows with a multiplier",
        ),
    ],
)
def test_a_malformed_certificate_is_unreadable(status, changes, reason):
    with pytest.raises(InputError) as error:
        check(changed(status, changes))
    assert reason in str(error.value)


@pytest.mark.parametrize(
    "changes",
    [
        pytest.param({"model.variables.y": {"lower": BIG["y"], "upper": BIG["x"]}}, id="bounds"),
        pytest.param(
            {"model.rows.low.terms.x": BIG["x"], "model.rows.high.terms.x": BIG["y"]},
            id="a column, through a row whose multiplier is 0",
        ),
        pytest.param(
            {"model.variables.x.lower": BIG["x"], "model.variables.y.upper": BIG["y"]},
            id="the weighted bounds",
        ),
    ],
)
def test_the_model_as_a_whole_has_no_limit_on_its_denominator(changes):
    document = changed("infeasible", changes | {"dual": {"low": "0", "high": "-1"}})
    assert check(document).status == "infeasible"


@pytest.mark.parametrize("count", range(1, 8), ids="{} variables".format)
def test_every_weighted_bound_counts_once(count):
    names = [f"x{j}" for j in range(count)]
    variables = {name: {"lower": None, "upper": str(2**j)} for j, name in enumerate(names)}
    row = {"terms": dict.fromkeys(names, "1"), "lower": "-1", "upper": None}
    model = {"model.objective": {}, "model.variables": variables, "model.rows": {"sum": row}}
    with pytest.raises(InvalidCertificateError, match=f"sum to 0 >= -{2**count},"):
        check(changed("infeasible", model | {"dual": {"sum": "1"}}))


def test_a_proof_shows_its_parts_as_fractions():
    proof = check(changed("optimal", {}))
    assert (proof.value, proof.dual, proof.ray) == (Fraction(35, 3), {"cap": Fraction(1, 3)}, {})
    assert proof.primal == {"x": 3, "y": Fraction(2, 3)}
    assert repr(proof) == "<proof that the LP is optimal, value 35/3>"
    unbounded = check(changed("unbounded", {}))
    assert (unbounded.value, unbounded.ray) == (None, {"x": 1, "y": 1})
