"""Small parts from which the tests build region certificates."""

ONE, HALF = {"1": "1"}, {"1": "1/2"}
NEVER = {"1": "-1"}


def form(constant=0, **coefficients):
    return {key: str(x) for key, x in {"1": constant, **coefficients}.items() if x}


def at_least_0(value):
    return {"terms": [], "relation": "<=", "value": value}


def never_negative(*boxes):
    """A condition that only brings these boxes into the question."""
    terms = [{"coefficient": "0", "box": [list(side) for side in box]} for box in boxes]
    return {"terms": terms, "relation": ">=", "value": {}}


def point(*coordinates):
    return [({}, x) for x in coordinates]


def unit_cube(letters):
    return [side for x in letters for side in (form(**{x: 1}), form(1, **{x: -1}))]


def without_target(letters, given, order=None, where=(), duals=None, witnesses=(), d=2, k=1):
    """A certificate with one case, or none if there is no order."""
    case = {"order": order, "where": list(where), "lower": [], "upper": []}
    proof = {"where": duals or [{}] * len(where), "lower": [], "upper": []}
    proof["witnesses"] = [{"at": list(map(str, at)), "primal": q} for at, q in witnesses]
    claim = {"d": d, "k": k, "letters": list(letters), "target": None, "given": given}
    claim["cases"] = [case] if order else []
    head = {"format": "certifier/region", "version": 1}
    return head | {"claim": claim, "proofs": [proof] if order else []}


def polytope(letters, forms, witnesses=()):
    """The claim that conditions on the letters alone are their own answer."""
    return without_target(
        letters, list(map(at_least_0, forms)), [[ONE]], forms, witnesses=witnesses
    )
