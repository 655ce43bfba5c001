"""Checking a witness: the box [a,b]^d and the vertex values q that are printed beside a volume.

q_i is the function's value at the vertices that have i coordinates b, for i from 0 to d. The
optimum need not be unique, so any feasible witness with the certified volume is right. A table may
print only some of a, b and q, and those are right if they can be completed to such a witness.
"""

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
from ..words.footnotes import without_footnote_marks
from ..words.numbers import read_number, split_tuple
from ..words.printed import PrintedNumber

# Each cell with its role, which is "a", "b", "box", "q" or one like "q_3"
WitnessCells = tuple[tuple[str, Cell], ...]

_POWER_OF_INTERVAL = re.compile(r"\^(\w|\{\w+\})$")  # the ^d of [a,b]^d


def why_witness_is_wrong(
    cells: WitnessCells, proof: VolumeProof, separator: str | None
) -> str | None:
    """Why the printed parts belong to no optimal point, or None if they belong to one.

    An InputError says why that cannot be decided.
    """
    box, q = _read(cells, separator)
    why = _why_wrong(_values_of(box), [number.value for number in q], proof)
    has_decimals = any(number.unit for number in (*box.values(), *q))
    has_right_length = len(q) in (0, proof.d + 1)
    if why is None or not has_decimals or not has_right_length:
        return why
    if _is_certified_witness_rounded(box, q, proof):
        return None
    # It may be another optimal witness, rounded, and so it is not refuted.
    raise InputError(f"its witness is in decimals, and fails if they are exact ({why})")


def cells_to_blame(cells: WitnessCells, proof: VolumeProof, separator: str | None) -> WitnessCells:
    """The cells of a wrong witness that a report should point at.

    One of a, b and q is to blame if the witness is right without it. If none is, all cells are.
    """
    printed_box, printed_q = _read(cells, separator)
    box = _values_of(printed_box)
    q = [number.value for number in printed_q]
    roles = set()
    for name in box:
        other_end = {other: end for other, end in box.items() if other != name}
        if _why_wrong(other_end, q, proof) is None:
            roles |= {name, "box"}
    if q and not roles and _why_box_is_wrong(box, proof) is None:
        roles = _roles_to_blame_in(q, proof)
    return tuple((role, cell) for role, cell in cells if role in roles) or cells


def _roles_to_blame_in(q: list[fmpq], proof: VolumeProof) -> set[str]:
    """All of a wrong q, or just the one value in which it differs from the certified q."""
    pairs = zip(q, proof.certificate.q, strict=False)
    differing = [i for i, (printed, certified) in enumerate(pairs) if printed != certified]
    indices = differing if len(differing) == 1 else range(len(q))
    return {"q", *(f"q_{i}" for i in indices)}


def _read(
    cells: WitnessCells, separator: str | None
) -> tuple[dict[str, PrintedNumber], list[PrintedNumber]]:
    """Those of a and b that are printed, by their names, and the list q, which may be empty."""
    texts: dict[str, str] = {}
    for role, cell in cells:
        of_cell = _texts_in(role, cell)
        if of_cell.keys() & texts.keys():
            raise InputError(f"two cells give its {role}, and nothing says which is meant")
        texts |= of_cell
    try:
        numbers = {name: read_number(text, separator) for name, text in texts.items()}
    except InputError as error:
        raise InputError(f"its witness is unreadable: {error}") from None
    box = {name: numbers.pop(name) for name in "ab" if name in numbers}
    names_in_q = [f"q_{i}" for i in range(len(numbers))]
    if numbers.keys() != set(names_in_q):
        raise InputError("only some of its vertex values are printed")
    return box, [numbers[name] for name in names_in_q]


def _texts_in(role: str, cell: Cell) -> dict[str, str]:
    """The text of each number in a cell, by its name.

    >>> _texts_in("box", Cell("[2/5, 4/5]^3", "")), _texts_in("q", Cell("(0, 1)", ""))
    ({'a': '2/5', 'b': '4/5'}, {'q_0': '0', 'q_1': '1'})
    """
    if cell.fault:
        raise InputError(f"its {role} is unreadable: {cell.fault}")
    text = plain(cell.text)
    if role == "q":
        return {f"q_{i}": part for i, part in enumerate(split_tuple(text))}
    if role != "box":
        return {role: text}
    match split_tuple(_POWER_OF_INTERVAL.sub("", without_footnote_marks(text))):
        case [a, b]:
            return {"a": a, "b": b}
    raise InputError(f"its box {quote(text)} is not [a,b]")


def _values_of(box: dict[str, PrintedNumber]) -> dict[str, fmpq]:
    return {name: end.value for name, end in box.items()}


def _is_certified_witness_rounded(
    box: dict[str, PrintedNumber], q: list[PrintedNumber], proof: VolumeProof
) -> bool:
    certificate = proof.certificate
    pairs = [(end, getattr(certificate, name)) for name, end in box.items()]
    pairs += zip(q, certificate.q, strict=False)
    return all(printed.matches(exact) for printed, exact in pairs)


def _why_wrong(box: dict[str, fmpq], q: list[fmpq], proof: VolumeProof) -> str | None:
    """Why these exact numbers belong to no optimal point, or None."""
    largest_b = box.get("b", fmpq(1))
    if "a" in box and box["a"] >= largest_b:
        return f"the box needs a < b, but a = {box['a']} and b = {largest_b}"
    if not q:
        return _why_box_is_wrong(box, proof)
    if len(q) != proof.d + 1:
        return f"q needs d + 1 = {proof.d + 1} values, not {len(q)}"
    a, b = _completed_box(box, q)
    denominator, (scaled_a, scaled_b, *scaled_q) = as_integers([a, b, *q], "the witness")
    try:
        primal_slacks(proof.k, denominator, scaled_a, scaled_b, scaled_q)  # the kernel's own check
    except InvalidCertificateError as error:
        return str(error)
    if a == b:
        return f"the box needs a < b, but its q allows only a = b = {a}"
    volume = fmpq(volume_at(scaled_q), denominator)
    if volume != proof.certificate.value:
        return f"its q has the volume {volume}"
    return None


def _completed_box(box: dict[str, fmpq], q: list[fmpq]) -> tuple[fmpq, fmpq]:
    """a and b. One that is not printed gets the value that is most likely to be feasible with q.

    That is the least one, for q bounds both from below: q_{d-1} <= a, and no step of q is above
    b - a. For a constant q this would give b = a, so b is then as large as q_d >= d b - (d - 1)
    allows.
    """
    d = len(q) - 1
    a = box.get("a", q[d - 1])
    if "b" in box:
        return a, box["b"]
    largest_step = max(upper - lower for lower, upper in pairwise(q))
    if largest_step == 0:
        return a, (q[d] + d - 1) / d
    return a, a + largest_step


def _why_box_is_wrong(box: dict[str, fmpq], proof: VolumeProof) -> str | None:
    """Why no q gives this box the certified volume. The LP is solved with the box held fixed."""
    certificate = proof.certificate
    if not all(0 <= end <= 1 for end in box.values()):
        return "the box does not lie in [0,1]^d"
    if all(end == getattr(certificate, name) for name, end in box.items()):
        return None
    program = reduced_program(certificate.problem)
    fixed = {name: Bounds(end, end) for name, end in box.items()}
    program = program._replace(variables={**program.variables, **fixed})
    best = solve_program(program).certificate.value
    if best != certificate.value:
        return f"the extreme volume of that box is {best}"
    return None
