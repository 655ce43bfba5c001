"""Checking a printed box and its vertex values. Any optimal witness is right."""

import re
from itertools import pairwise

from flint import fmpq

from ...documents import Cell, plain
from ...kernel.certificate import Bounds
from ...kernel.errors import InputError, InvalidCertificateError, quote
from ...kernel.proof import VolumeProof
from ...kernel.rational import as_integers
from ...kernel.volume import primal_slacks, volume_at
from ...lp.solve import solve_program
from ...volumes.reduced import reduced_program
from ..words.numbers import Printed, read_number, split_tuple

_ONE = fmpq(1)


def witness_fault(
    cells: tuple[tuple[str, Cell], ...], proof: VolumeProof, mark: str | None
) -> str | None:
    """Why the printed parts belong to no optimal point, or None. Raises if they are unreadable."""
    box, q = _read(cells, mark)
    fault = _fault({name: x.value for name, x in box.items()}, [x.value for x in q], proof)
    if fault and any(x.unit for x in (*box.values(), *q)):
        certificate = proof.certificate
        pairs = [(x, getattr(certificate, name)) for name, x in box.items()]
        if len(q) in (0, proof.d + 1):
            if all(x.matches(exact) for x, exact in [*pairs, *zip(q, certificate.q, strict=False)]):
                return None  # it is the certified witness, rounded
            raise InputError(f"its witness is in decimals, and fails if they are exact ({fault})")
    return fault


def wrong_parts(
    cells: tuple[tuple[str, Cell], ...], proof: VolumeProof, mark: str | None
) -> tuple[tuple[str, Cell], ...]:
    """The cells of a wrong witness that a report should mark.

    A part, which is a, b or q, is to blame if the witness is right without it. If no single part
    is, all are marked. Of a q that differs from the certified one in one place, only that is.
    """
    printed_box, printed_q = _read(cells, mark)
    box = {name: end.value for name, end in printed_box.items()}
    q = [number.value for number in printed_q]
    roles = set()
    for name in box:
        other_end = {other: end for other, end in box.items() if other != name}
        if _fault(other_end, q, proof) is None:
            roles |= {name, "box"}
    if q and not roles and _box_fault(box, proof) is None:
        differing = [
            i for i, (x, y) in enumerate(zip(q, proof.certificate.q, strict=False)) if x != y
        ]
        indices = differing if len(differing) == 1 else range(len(q))
        roles = {"q", *(f"q_{i}" for i in indices)}
    return tuple((role, cell) for role, cell in cells if role in roles) or cells


def _read(
    cells: tuple[tuple[str, Cell], ...], mark: str | None
) -> tuple[dict[str, Printed], list[Printed]]:
    texts: dict[str, str] = {}
    for role, cell in cells:
        if cell.fault:
            raise InputError(f"its {role} is unreadable: {cell.fault}")
        text = plain(cell.text)
        parts = {role: text}
        if role == "q":
            parts = {f"q_{i}": part for i, part in enumerate(split_tuple(text))}
        elif role == "box":
            ends = split_tuple(re.sub(r"\^(\w|\{\w+\})$", "", text))
            if len(ends) != 2:
                raise InputError(f"its box {quote(text)} is not [a,b]")
            parts = dict(zip("ab", ends, strict=True))
        if parts.keys() & texts.keys():
            raise InputError(f"two cells give its {role}, and nothing says which is meant")
        texts |= parts
    try:
        numbers = {name: read_number(text, mark) for name, text in texts.items()}
    except InputError as error:
        raise InputError(f"its witness is unreadable: {error}") from None
    box = {name: numbers.pop(name) for name in "ab" if name in numbers}
    if numbers.keys() != {f"q_{i}" for i in range(len(numbers))}:
        raise InputError("only some of its vertex values are printed")
    return box, [numbers[f"q_{i}"] for i in range(len(numbers))]


def _fault(box: dict[str, fmpq], q: list[fmpq], proof: VolumeProof) -> str | None:
    if "a" in box and box["a"] >= box.get("b", _ONE):
        return f"the box needs a < b, but a = {box['a']} and b = {box.get('b', _ONE)}"
    if not q:
        return _box_fault(box, proof)
    if len(q) != proof.d + 1:
        return f"q needs d + 1 = {proof.d + 1} values, not {len(q)}"
    # Where a or b is not printed, the least one that q allows is the most likely to be feasible.
    # For a constant q that would be b = a, so it gets the greatest b that the row lower[d] allows.
    a, step = box.get("a", q[-2]), max(high - low for low, high in pairwise(q))
    b = box.get("b", a + step if step else (q[-1] + proof.d - 1) / proof.d)
    one, (scaled_a, scaled_b, *scaled_q) = as_integers([a, b, *q], "the witness")
    try:
        primal_slacks(proof.k, one, scaled_a, scaled_b, scaled_q)
    except InvalidCertificateError as error:
        return str(error)
    if a == b:
        return f"the box needs a < b, but its q allows only a = b = {a}"
    volume = fmpq(volume_at(scaled_q), one)
    return None if volume == proof.certificate.value else f"its q has the volume {volume}"


def _box_fault(box: dict[str, fmpq], proof: VolumeProof) -> str | None:
    """Solve the LP again with the box held fixed."""
    if not all(0 <= end <= 1 for end in box.values()):
        return "the box does not lie in [0,1]^d"
    if all(end == getattr(proof.certificate, name) for name, end in box.items()):
        return None
    program = reduced_program(proof.certificate.problem)
    fixed = {name: Bounds(end, end) for name, end in box.items()}
    best = solve_program(
        program._replace(variables={**program.variables, **fixed})
    ).certificate.value
    return None if best == proof.certificate.value else f"the extreme volume of that box is {best}"
