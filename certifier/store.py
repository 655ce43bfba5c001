"""Certificates as files: their layout, their names, finding them and checking them."""

import io
import json
import os
import re
from collections.abc import Iterable, Iterator
from typing import Any

from flint import fmpq

from .files import AnyPath, read_bytes
from .kernel.certificate import (
    BOUND_FORMAT,
    FAMILIES,
    LP_FORMAT,
    QUASI_COPULA,
    VOLUME_FORMAT,
    Bounds,
    LPCertificate,
    Problem,
    Vector,
    VolumeCertificate,
)
from .kernel.errors import CertifierError, InputError, InvalidCertificateError, quote
from .kernel.parse import MAX_BYTES
from .kernel.proof import BoundProof, LPProof, Proof, RegionProof, VolumeProof, verify
from .kernel.question import BoundCertificate, Evidence, Term

_CLAIMING_NAME = re.compile(rf"(m[np]v)-d([0-9]+)-k([0-9]+)(?:-({'|'.join(FAMILIES)}))?\.json")
_DIGITS = re.compile("[0-9]+")


def file_name(problem: Problem) -> str:
    """
    >>> file_name(Problem("MNV", 4, 3, "ultramodular"))
    'mnv-d4-k3-ultramodular.json'
    """
    suffix = "" if problem.family == QUASI_COPULA else f"-{problem.family}"
    return f"{problem.quantity.lower()}-d{problem.d}-k{problem.k}{suffix}.json"


def check_file(path: AnyPath) -> Proof:
    """Verify a certificate, and that its file name does not claim something else."""
    data = None
    try:
        data = read_bytes(path, MAX_BYTES)
        proof = verify(data)
    except InputError as error:
        raise InputError(_explained(str(error), path, data)) from None
    check_name(path, proof)
    return proof


def _explained(reason: str, path: AnyPath, data: bytes | None = None) -> str:
    from .file_kinds import CERTIFICATE, explained  # A check that passes has no need of it.

    return explained(reason, path, CERTIFICATE, data=data)


def verified(path: AnyPath) -> Proof:
    """The same, with the file's name in an error."""
    try:
        return check_file(path)
    except CertifierError as error:
        raise type(error)(f"{path}: {error}") from None


def check_name(path: AnyPath, proof: Proof) -> None:
    """Raise if the name is that of a certificate for another claim."""
    match = _CLAIMING_NAME.fullmatch(os.path.basename(path).lower())
    if match:
        quantity, d, k, family = match.groups(QUASI_COPULA)
        named = Problem(quantity.upper(), int(d), int(k), family)
        found = proof.certificate.problem if isinstance(proof, VolumeProof) else _subject(proof)
        if found != named:
            raise InvalidCertificateError(f"the file name says {named}, but it is about {found}")


def find_certificates(paths: Iterable[AnyPath]) -> Iterator[tuple[str, str | None]]:
    """Each file once, as (path, None), and each folder that yields none, as (path, reason)."""
    seen = set()
    for path in (os.fspath(path) for path in paths):
        for file, reason in _below(path) if os.path.isdir(path) else [(path, None)]:
            if (key := os.path.abspath(file)) not in seen:
                seen.add(key)
                yield file, reason


def _below(folder: str) -> list[tuple[str, str | None]]:
    found: list[tuple[str, str | None]] = []

    def unlistable(error: OSError) -> None:
        found.append((error.filename, f"cannot list the folder: {error.strerror}"))

    for parent, _, names in os.walk(folder, onerror=unlistable):
        found += [(os.path.join(parent, n), None) for n in names if n.lower().endswith(".json")]
    found.sort(key=lambda entry: _DIGITS.sub(lambda n: n[0].zfill(8), entry[0]))
    return found or [(folder, _explained("the folder has no *.json file", folder))]


def certify_volume(certificate: VolumeCertificate) -> VolumeProof:
    """Write the certificate out, one number a line, and have the kernel check those bytes."""
    with io.BytesIO() as file:  # the text can take hundreds of megabytes, so it is never whole
        file.writelines(map(str.encode, _volume_text(certificate)))
        return volume_proof(verify(file.getvalue()))


def _volume_text(certificate: VolumeCertificate) -> Iterator[str]:
    problem = certificate.problem
    claim = (
        f'{{"quantity": "{problem.quantity}", "d": {problem.d}, "k": {problem.k},'
        f' "class": "{problem.family}", "value": "{_spelled(certificate.value)}"}}'
    )
    q = ",\n".join([f'      "{_spelled(x) if x else 0}"' for x in certificate.q])
    yield f"""{_head(VOLUME_FORMAT, claim)}
  "primal": {{
    "a": "{_spelled(certificate.a)}",
    "b": "{_spelled(certificate.b)}",
    "q": [
{q}
    ]
  }},
  "dual": {{
"""
    before = ""
    for row, y in certificate.dual.items():
        if y:
            yield f'{before}    "{row}": "{_spelled(y)}"'
            before = ",\n"
    yield "\n  }\n}\n"


def certify_bound(certificate: BoundCertificate) -> BoundProof:
    """Write the certificate out, one condition or number a line, and have the kernel check it."""
    (d, k, target, given), status, _, evidence, version = certificate
    conditions = [
        json.dumps({"terms": _terms(terms), "relation": relation, "value": str(value)})
        for terms, relation, value in given
    ]
    claim = f"""{{
    "d": {d},
    "k": {k},
    "target": {json.dumps(_terms(target) or None)},
    "given": {_items(conditions, 4)},
    {json.dumps(bound_answer(certificate))[1:-1]}
  }}"""
    if status == "bounded":
        parts = [
            f'  "{end}": {{\n{_primal(part, 4)},\n{_dual(part, 4)}\n  }}'
            for end, part in evidence.items()
        ]
    else:
        parts = [(_primal if status == "feasible" else _dual)(evidence[status], 2)]
    text = _head(BOUND_FORMAT, claim, version) + "\n" + ",\n".join(parts) + "\n}\n"
    return bound_proof(verify(text.encode()))


def bound_answer(certificate: BoundCertificate) -> dict[str, str]:
    """The status and the ends, as they stand in the file."""
    return {"status": certificate.status} | {end: str(x) for end, x in certificate.ends.items()}


def _terms(terms: Iterable[Term]) -> list[dict[str, object]]:
    return [
        {"coefficient": str(coefficient), "box": [[str(low), str(high)] for low, high in box]}
        for coefficient, box in terms
    ]


def _primal(evidence: Evidence, indent: int) -> str:
    values = [f'"{x}"' for x in evidence.primal]
    return f'{" " * indent}"primal": {_items(values, indent)}'


def _dual(evidence: Evidence, indent: int) -> str:
    return f'{" " * indent}"dual": {_lines(_vector(evidence.dual), indent)}'


def certify_lp(certificate: LPCertificate) -> LPProof:
    """Write the certificate out, one row a line, and have the kernel check those bytes."""
    model, status, _, primal, dual, ray = certificate
    variables = {name: _bounds(bounds) for name, bounds in model.variables.items()}
    rows = {n: {"terms": _vector(row.terms)} | _bounds(row.bounds) for n, row in model.rows.items()}
    vectors = {} if status == "infeasible" else {"primal": primal}
    vectors |= {"ray": ray} if status == "unbounded" else {"dual": dual}
    evidence = ",\n".join(f'  "{key}": {_lines(_vector(x), 2)}' for key, x in vectors.items())
    text = f"""{_head(LP_FORMAT, json.dumps(lp_claim(certificate)))}
  "model": {{
    "sense": "{model.sense}",
    "constant": "{model.constant}",
    "objective": {_lines(_vector(model.objective), 4)},
    "variables": {_lines(variables, 4)},
    "rows": {_lines(rows, 4)}
  }},
{evidence}
}}
"""
    return lp_proof(verify(text.encode()))


def lp_claim(certificate: LPCertificate) -> dict[str, str]:
    """The claim as it stands in the file."""
    value = certificate.value
    return {"status": certificate.status} | ({} if value is None else {"value": str(value)})


def volume_proof(proof: object) -> VolumeProof:
    """The argument, if it is a verified volume claim."""
    if not isinstance(proof, VolumeProof):
        found = f"one for {_subject(proof)}" if isinstance(proof, Proof) else quote(proof)
        raise InputError(f"this needs a verified volume certificate, not {found}")
    return proof


def bound_proof(proof: object) -> BoundProof:
    """The argument, if it is a verified answer to a question."""
    if not isinstance(proof, BoundProof):
        raise InputError("this needs a verified bound certificate")
    return proof


def region_proof(proof: object) -> RegionProof:
    """The argument, if it is a verified answer to a question with letters."""
    if not isinstance(proof, RegionProof):
        raise InputError("this needs a verified region certificate")
    return proof


def lp_proof(proof: object) -> LPProof:
    """The argument, if it is a verified LP claim."""
    if not isinstance(proof, LPProof):
        raise InputError("this needs a verified LP certificate")
    return proof


def _subject(proof: Proof) -> str:
    return "an explicit LP" if isinstance(proof, LPProof) else "a question of `certifier bound`"


def _spelled(x: fmpq) -> str:
    """The same as str(x), in half its time."""
    below = x.q
    return x.p.str() if below == 1 else f"{x.p.str()}/{below.str()}"


def _head(format_name: str, claim: str, version: int = 1) -> str:
    return f'{{\n  "format": "{format_name}",\n  "version": {version},\n  "claim": {claim},'


def _lines(entries: dict[str, Any], indent: int) -> str:
    pad = "\n" + " " * indent
    lines = (f"{pad}  {json.dumps(key)}: {json.dumps(x)}" for key, x in entries.items())
    return "{" + ",".join(lines) + pad + "}" if entries else "{}"


def _items(texts: list[str], indent: int) -> str:
    pad = "\n" + " " * indent
    return "[" + ",".join(f"{pad}  {text}" for text in texts) + pad + "]" if texts else "[]"


def _vector(vector: Vector) -> dict[str, str]:
    return {name: str(x) for name, x in vector.items() if x != 0}


def _bounds(bounds: Bounds) -> dict[str, Any]:
    return {side: None if x is None else str(x) for side, x in bounds._asdict().items()}
