"""A region certificate as JSON, with one form, condition or witness on a line."""

import json
from collections.abc import Iterable

from ..kernel.certificate import REGION_FORMAT
from ..kernel.letters import FORM_LISTS, Form, LetterTerm, RegionCase, RegionCertificate
from ..kernel.proof import RegionProof, verify
from ..store import region_proof

Letters = tuple[str, ...]

_OPEN_LEVELS = {"claim": 4, "proofs": 3}  # of nesting, whose entries each get a line
_WIDTH = 100  # characters, up to which a value stays on one line


def certify_region(certificate: RegionCertificate) -> RegionProof:
    """Write the certificate out, and have the kernel check those bytes."""
    (d, k, letters, target, constant, given), cases = certificate
    goal = {"terms": _terms(target, letters), "constant": _form(constant, letters)}
    claim = {
        "d": d,
        "k": k,
        "letters": letters,
        "target": goal if target else None,
        "given": [
            {"terms": _terms(terms, letters), "relation": relation, "value": _form(value, letters)}
            for terms, relation, value in given
        ],
        "cases": [_claim_of(case, letters) for case in cases],
    }
    parts = {"claim": claim, "proofs": [_proof_of(case) for case in cases]}
    lines = [f'"format": "{REGION_FORMAT}"', '"version": 1']
    lines += [f'"{key}": {_laid_out(part, _OPEN_LEVELS[key], 2)}' for key, part in parts.items()]
    return region_proof(verify(("{\n  " + ",\n  ".join(lines) + "\n}\n").encode()))


def _claim_of(case: RegionCase, letters: Letters) -> dict[str, object]:
    claim: dict[str, object] = {
        "order": [[_form(mark, letters) for mark in marks] for marks in case.order]
    }
    for name in FORM_LISTS:
        claim[name] = [_form(form, letters) for form, _ in getattr(case, name)]
    return claim


def _proof_of(case: RegionCase) -> dict[str, object]:
    proof: dict[str, object] = {
        name: [{row: str(y) for row, y in dual.items()} for _, dual in getattr(case, name)]
        for name in FORM_LISTS
    }
    proof["witnesses"] = [
        {"at": list(map(str, at)), "primal": list(map(str, primal))}
        for at, primal in case.witnesses
    ]
    return proof


def _terms(terms: Iterable[LetterTerm], letters: Letters) -> list[dict[str, object]]:
    return [
        {"coefficient": str(c), "box": [[_form(end, letters) for end in side] for side in box]}
        for c, box in terms
    ]


def _form(form: Form, letters: Letters) -> dict[str, str]:
    return {key: str(c) for key, c in zip(("1", *letters), form, strict=True) if c}


def _laid_out(value: object, levels: int, indent: int) -> str:
    """JSON in which a long list or object of the outer levels has one entry on each line."""
    text = json.dumps(value)
    if levels == 0 or indent + len(text) <= _WIDTH or not isinstance(value, dict | list):
        return text
    if isinstance(value, dict):
        entries = [(f"{json.dumps(key)}: ", entry) for key, entry in value.items()]
    else:
        entries = [("", entry) for entry in value]
    pad = "\n" + " " * indent
    lines = [f"{pad}  {key}{_laid_out(entry, levels - 1, indent + 2)}" for key, entry in entries]
    return text[0] + ",".join(lines) + pad + text[-1]
