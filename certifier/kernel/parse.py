"""Strict reading of a certificate: every type and key is validated, and nothing is guessed."""

import json
from collections import Counter
from collections.abc import Collection, Mapping
from types import MappingProxyType
from typing import Any, NoReturn

from flint import fmpq

from .certificate import (
    BOUND_FORMAT,
    FORMATS,
    VERSION,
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
from .question import (
    MAX_BOUND_D,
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
_EVIDENCE = {"optimal": "primal dual", "infeasible": "dual", "unbounded": "primal ray"}
_BOUND_EVIDENCE = {"bounded": "lower upper", "feasible": "primal", "infeasible": "dual"}


def parse_certificate(data: bytes) -> VolumeCertificate | BoundCertificate | LPCertificate:
    """What these bytes say, in any of the formats."""
    document = decode(data)
    if document["format"] == BOUND_FORMAT:
        return parse_bound(document)
    return parse_volume(document) if document["format"] == VOLUME_FORMAT else parse_lp(document)


def decode(data: bytes) -> dict[str, Any]:
    """The JSON object of a certificate in a known format and version."""
    if len(data) > MAX_BYTES:
        raise InputError(f"the certificate is above the limit of {MAX_BYTES:,} bytes")
    if sum(map(data.count, b",[{")) > MAX_VALUES:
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
    version = document.get("version")
    if type(version) is not int or version != VERSION:
        raise InputError(f"this certifier reads format version {VERSION}, not {quote(version)}")
    return document


def parse_volume(document: dict[str, Any]) -> VolumeCertificate:
    """Read a decoded certifier/volume document."""
    *_, claim, primal, dual = _fields(document, "format version claim primal dual", "the file")
    *problem, value = _fields(claim, "quantity d k class value", "claim")
    a, b, q = _fields(primal, "a b q", "primal")
    return VolumeCertificate(
        valid_problem(*problem),
        parse_rational(value, "claim.value"),
        parse_rational(a, "primal.a"),
        parse_rational(b, "primal.b"),
        _rationals(q, "primal.q"),
        _vector(dual, "dual"),
    )


def parse_bound(document: dict[str, Any]) -> BoundCertificate:
    """Read a decoded certifier/bound document."""
    claim = _object(document.get("claim"), "claim")
    status = _one_of(claim.get("status"), _BOUND_EVIDENCE, "claim.status")
    _fields(document, f"format version claim {_BOUND_EVIDENCE[status]}", "the file")
    sides = "lower upper" if status == "bounded" else ""
    d, k, target, given, *_ = _fields(claim, f"d k target given status {sides}", "claim")
    question = _question(d, k, target, given)
    if status != "infeasible" and bool(question.target) != (status == "bounded"):
        raise InputError('the status is "bounded" with a target, and "feasible" without one')
    ends, evidence = {}, {}
    for side in sides.split():
        ends[side] = parse_rational(claim[side], f"claim.{side}")
        primal, dual = _fields(document[side], "primal dual", side)
        evidence[side] = _evidence(primal, dual, f"{side}.")
    if not ends:
        evidence[status] = _evidence(document.get("primal", []), document.get("dual", {}), "")
    return BoundCertificate(question, status, MappingProxyType(ends), MappingProxyType(evidence))


def _question(d: object, k: object, target: object, given: object) -> Question:
    if type(d) is not int or type(k) is not int or not (2 <= d <= MAX_BOUND_D and 1 <= k <= d):
        raise InputError(
            f"d and k must be integers with 2 <= d <= {MAX_BOUND_D:,} and 1 <= k <= d,"
            f" not {quote(d)} and {quote(k)}"
        )
    conditions = []
    for i, condition in enumerate(_list(given, "claim.given"), start=1):
        where = f"condition {i}"
        terms, relation, value = _fields(condition, "terms relation value", where)
        relation = _one_of(relation, RELATIONS, f"the relation of {where}")
        value = parse_rational(value, f"the value of {where}")
        conditions.append(Condition(_sum(terms, d, where), relation, value))
    goal = () if target is None else _sum(target, d, "claim.target")
    return Question(d, k, goal, tuple(conditions))


def _sum(value: object, d: int, where: str) -> tuple[Term, ...]:
    terms = []
    for i, term in enumerate(_list(value, f"the sum of {where}"), start=1):
        place = f"term {i} of {where}"
        coefficient, box = _fields(term, "coefficient box", place)
        sides = tuple(
            _side(side, f"a side of {place}") for side in _list(box, f"the box of {place}")
        )
        if len(sides) != d:
            raise InputError(f"the box of {place} needs d = {d} sides, not {len(sides)}")
        terms.append(Term(parse_rational(coefficient, f"the coefficient of {place}"), sides))
    if not terms:
        raise InputError(f"{where} has no term")
    return tuple(terms)


def _side(value: object, where: str) -> tuple[fmpq, fmpq]:
    match _rationals(value, where):
        case low, high if 0 <= low <= high <= 1:
            return low, high
    raise InputError(f"{where} must be two ends with 0 <= low <= high <= 1, not {quote(value)}")


def _evidence(primal: object, dual: object, prefix: str) -> Evidence:
    return Evidence(_rationals(primal, f"{prefix}primal"), _vector(dual, f"{prefix}dual"))


def parse_lp(document: dict[str, Any]) -> LPCertificate:
    """Read a decoded certifier/lp document."""
    claim = _object(document.get("claim"), "claim")
    status = _one_of(claim.get("status"), _EVIDENCE, "claim.status")
    _fields(document, f"format version claim model {_EVIDENCE[status]}", "the file")
    _fields(claim, "status value" if status == "optimal" else "status", "claim")
    value = parse_rational(claim["value"], "claim.value") if status == "optimal" else None
    vectors = (_vector(document.get(key, {}), key) for key in ("primal", "dual", "ray"))
    return LPCertificate(_model(document["model"]), status, value, *vectors)


def _model(value: object) -> LinearProgram:
    keys = "sense constant objective variables rows"
    sense, constant, objective, variable_specs, row_specs = _fields(value, keys, "model")
    if sense not in ("min", "max"):
        raise InputError(f"model.sense must be min or max, not {quote(sense)}")
    variables, rows = {}, {}
    for name, spec in _object(variable_specs, "model.variables").items():
        where = f"variable {quote(name)}"
        variables[name] = _bounds(_fields(spec, "lower upper", where), where)
    for name, spec in _object(row_specs, "model.rows").items():
        where = f"row {quote(name)}"
        terms, *sides = _fields(spec, "terms lower upper", where)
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
    terms = _vector(value, where)
    for name in terms:
        if name not in variables:
            raise InputError(f"{where} uses {quote(name)}, which is not a variable of the model")
    return terms


def _vector(value: object, where: str) -> Vector:
    entries = _object(value, where).items()
    return MappingProxyType({name: parse_rational(x, where, name) for name, x in entries})


def _rationals(value: object, where: str) -> tuple[fmpq, ...]:
    return tuple([parse_rational(text, where, i) for i, text in enumerate(_list(value, where))])


def _one_of(value: object, choices: Collection[str], where: str) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{where} must be one of {', '.join(choices)}, not {quote(value)}")
    return value


def _list(value: object, where: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"{where} must be a list")
    return value


def _object(value: object, where: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"{where} must be a JSON object")
    return value


def _fields(value: object, names: str, where: str) -> list[Any]:
    """The values of an object that has exactly these keys."""
    found, keys = _object(value, where), names.split()
    for key in found:
        if key not in keys:
            raise InputError(f"{where} has the unknown key {quote(key)}")
    for key in keys:
        if key not in found:
            raise InputError(f"{where} lacks the key {quote(key)}")
    return [found[key] for key in keys]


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
