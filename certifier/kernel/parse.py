"""Strict reading of a certificate: every type and key is validated, and nothing is guessed."""

import json
from collections import Counter
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NoReturn

from flint import fmpq

from .certificate import (
    BOUND_FORMAT,
    FORMATS,
    REGION_FORMAT,
    VERSIONS,
    VOLUME_FORMAT,
    Bounds,
    LinearProgram,
    LPCertificate,
    Row,
    Vector,
    VolumeCertificate,
    valid_problem,
)
from .errors import InputError, quote
from .fields import d_and_k, fields_in, list_in, object_in, one_of, rationals_in, vector_in
from .letters import RegionCertificate
from .parse_region import parse_region
from .question import (
    RELATIONS,
    BoundCertificate,
    Condition,
    Evidence,
    Question,
    Term,
)
from .rational import parse_rational

MAX_BYTES = 512 * 2**20
MAX_VALUES = 5_000_000
MAX_REGION_VALUES = 1_000_000  # since even {} is read as a form with a number for each letter
_EVIDENCE = {"optimal": "primal dual", "infeasible": "dual", "unbounded": "primal ray"}
_BOUND_EVIDENCE = {"bounded": "lower upper", "feasible": "primal", "infeasible": "dual"}


def parse_certificate(
    data: bytes,
) -> VolumeCertificate | BoundCertificate | RegionCertificate | LPCertificate:
    """What these bytes say, in any of the formats."""
    document = decode(data)
    if document["format"] == VOLUME_FORMAT:
        return parse_volume(document)
    if document["format"] == BOUND_FORMAT:
        return parse_bound(document)
    if document["format"] == REGION_FORMAT:
        return parse_region(document)
    return parse_lp(document)


def decode(data: bytes) -> dict[str, Any]:
    """The JSON object of a certificate in a known format and version."""
    if len(data) > MAX_BYTES:
        raise InputError(f"the certificate is above the limit of {MAX_BYTES:,} bytes")
    values = sum(map(data.count, b",[{"))
    if values > MAX_VALUES:
        raise InputError(f"the certificate is above the limit of {MAX_VALUES:,} JSON values")
    try:
        document = json.loads(
            data,
            object_pairs_hook=_unique_keys,
            parse_int=_small_integer,
            parse_float=_no_float,
            parse_constant=_no_float,
        )
    except (json.JSONDecodeError, UnicodeError) as error:
        raise InputError(f"not complete JSON: {error}") from None
    except RecursionError:
        raise InputError("the JSON is nested deeper than any certificate") from None
    if not isinstance(document, dict) or document.get("format") not in FORMATS:
        raise InputError(f'not a certificate: "format" is not one of {", ".join(FORMATS)}')
    version, known = document.get("version"), VERSIONS[document["format"]]
    if type(version) is not int or version not in known:
        listed = " or ".join(map(str, known))
        raise InputError(f"this certifier reads format version {listed}, not {quote(version)}")
    if document["format"] == REGION_FORMAT and values > MAX_REGION_VALUES:
        raise InputError(
            f"the region certificate is above the limit of {MAX_REGION_VALUES:,} JSON values"
        )
    return document


def parse_volume(document: dict[str, Any]) -> VolumeCertificate:
    """Read a decoded certifier/volume document."""
    *_, claim, primal, dual = fields_in(document, "format version claim primal dual", "the file")
    *problem, value = fields_in(claim, "quantity d k class value", "claim")
    a, b, q = fields_in(primal, "a b q", "primal")
    return VolumeCertificate(
        valid_problem(*problem),
        parse_rational(value, "claim.value"),
        parse_rational(a, "primal.a"),
        parse_rational(b, "primal.b"),
        rationals_in(q, "primal.q"),
        vector_in(dual, "dual"),
    )


def parse_bound(document: dict[str, Any]) -> BoundCertificate:
    """Read a decoded certifier/bound document."""
    claim = object_in(document.get("claim"), "claim")
    status = one_of(claim.get("status"), _BOUND_EVIDENCE, "claim.status")
    fields_in(document, f"format version claim {_BOUND_EVIDENCE[status]}", "the file")
    sides = "lower upper" if status == "bounded" else ""
    d, k, target, given, *_ = fields_in(claim, f"d k target given status {sides}", "claim")
    question = _question(d, k, target, given)
    if status != "infeasible" and bool(question.target) != (status == "bounded"):
        raise InputError('the status is "bounded" with a target, and "feasible" without one')
    ends, evidence = {}, {}
    for side in sides.split():
        ends[side] = parse_rational(claim[side], f"claim.{side}")
        primal, dual = fields_in(document[side], "primal dual", side)
        evidence[side] = _evidence(primal, dual, f"{side}.")
    if not ends:
        evidence[status] = _evidence(document.get("primal", []), document.get("dual", {}), "")
    return BoundCertificate(
        question, status, MappingProxyType(ends), MappingProxyType(evidence), document["version"]
    )


def _question(d: object, k: object, target: object, given: object) -> Question:
    d, k = d_and_k(d, k)
    conditions = []
    for i, condition in enumerate(list_in(given, "claim.given"), start=1):
        where = f"condition {i}"
        terms, relation, value = fields_in(condition, "terms relation value", where)
        relation = one_of(relation, RELATIONS, f"the relation of {where}")
        value = parse_rational(value, f"the value of {where}")
        conditions.append(Condition(_sum(terms, d, where), relation, value))
    goal = () if target is None else _sum(target, d, "claim.target")
    return Question(d, k, goal, tuple(conditions))


def _sum(value: object, d: int, where: str) -> tuple[Term, ...]:
    terms = []
    for i, term in enumerate(list_in(value, f"the sum of {where}"), start=1):
        place = f"term {i} of {where}"
        coefficient, box = fields_in(term, "coefficient box", place)
        sides = tuple(
            _side(side, f"a side of {place}") for side in list_in(box, f"the box of {place}")
        )
        if len(sides) != d:
            raise InputError(f"the box of {place} needs d = {d} sides, not {len(sides)}")
        terms.append(Term(parse_rational(coefficient, f"the coefficient of {place}"), sides))
    if not terms:
        raise InputError(f"{where} has no term")
    return tuple(terms)


def _side(value: object, where: str) -> tuple[fmpq, fmpq]:
    match rationals_in(value, where):
        case low, high if 0 <= low <= high <= 1:
            return low, high
    raise InputError(f"{where} must be two ends with 0 <= low <= high <= 1, not {quote(value)}")


def _evidence(primal: object, dual: object, prefix: str) -> Evidence:
    return Evidence(rationals_in(primal, f"{prefix}primal"), vector_in(dual, f"{prefix}dual"))


def parse_lp(document: dict[str, Any]) -> LPCertificate:
    """Read a decoded certifier/lp document."""
    claim = object_in(document.get("claim"), "claim")
    status = one_of(claim.get("status"), _EVIDENCE, "claim.status")
    fields_in(document, f"format version claim model {_EVIDENCE[status]}", "the file")
    fields_in(claim, "status value" if status == "optimal" else "status", "claim")
    value = parse_rational(claim["value"], "claim.value") if status == "optimal" else None
    vectors = (vector_in(document.get(key, {}), key) for key in ("primal", "dual", "ray"))
    return LPCertificate(_model(document["model"]), status, value, *vectors)


def _model(value: object) -> LinearProgram:
    keys = "sense constant objective variables rows"
    sense, constant, objective, variable_specs, row_specs = fields_in(value, keys, "model")
    if sense not in ("min", "max"):
        raise InputError(f"model.sense must be min or max, not {quote(sense)}")
    variables, rows = {}, {}
    for name, spec in object_in(variable_specs, "model.variables").items():
        where = f"variable {quote(name)}"
        variables[name] = _bounds(fields_in(spec, "lower upper", where), where)
    for name, spec in object_in(row_specs, "model.rows").items():
        where = f"row {quote(name)}"
        terms, *sides = fields_in(spec, "terms lower upper", where)
        rows[name] = Row(_terms(terms, variables, where), _bounds(sides, where))
    return LinearProgram(
        sense,
        parse_rational(constant, "model.constant"),
        _terms(objective, variables, "model.objective"),
        MappingProxyType(variables),
        MappingProxyType(rows),
    )


def _bounds(sides: list[Any], where: str) -> Bounds:
    return Bounds(*(x if x is None else parse_rational(x, f"a bound of {where}") for x in sides))


def _terms(value: object, variables: Mapping[str, Bounds], where: str) -> Vector:
    terms = vector_in(value, where)
    for name in terms:
        if name not in variables:
            raise InputError(f"{where} uses {quote(name)}, which is not a variable of the model")
    return terms


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) != len(pairs):
        repeated = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError(f"the key {quote(repeated)} is repeated")
    return result


def _small_integer(text: str) -> int:
    if len(text) > 18:
        raise InputError(f"the JSON integer {quote(text)} is too long; rationals are strings")
    return int(text)


def _no_float(text: str) -> NoReturn:
    raise InputError(f'{quote(text)} is a float; rationals are strings such as "1/3"')
