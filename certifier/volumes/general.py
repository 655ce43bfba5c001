"""The paper's general LP, with a variable for each of the 2^d vertices of any box.

A vertex is a word such as 0110, with 1 where its coordinate is b. A face has * where it is free.
"""

from collections.abc import Iterator
from itertools import product

from flint import fmpq

from ..kernel.certificate import LinearProgram, Problem, Row
from ..kernel.errors import InputError
from .reduced import SENSE
from .symmetric import FREE, at_least

MAX_GENERAL_D = 10


def general_program(problem: Problem) -> tuple[LinearProgram, dict[str, str]]:
    """The LP, and for its rows the row of the symmetric LP that their orbit averages to."""
    d = problem.d
    if d > MAX_GENERAL_D:
        raise InputError(f"the general LP has 2^d vertices, and is limited to d <= {MAX_GENERAL_D}")
    rows, orbits = {}, {}
    for name, row, orbit in _rows(d, problem.k):
        rows[name] = row
        if orbit:
            orbits[name] = orbit
    objective = at_least(_signed_vertices("*" * d)).terms
    corners = [f"{end}_{l}" for end in "ab" for l in range(1, d + 1)]
    variables = dict.fromkeys([*corners, *objective], FREE)
    return LinearProgram(SENSE[problem.quantity], fmpq(0), objective, variables, rows), orbits


def _rows(d: int, k: int) -> Iterator[tuple[str, Row, str | None]]:
    for l in range(1, d + 1):
        yield f"a_min[{l}]", at_least({f"a_{l}": 1}), "a_min"
        yield f"a_le_b[{l}]", at_least({f"b_{l}": 1, f"a_{l}": -1}), "a_le_b"
        yield f"b_max[{l}]", at_least({f"b_{l}": -1}, -1), "b_max"
    for vertex in map("".join, product("01", repeat=d)):
        q, i = f"q_{vertex}", vertex.count("1")
        point = [f"{'ab'[int(bit)]}_{l}" for l, bit in enumerate(vertex, start=1)]
        yield f"nonneg[{vertex}]", at_least({q: 1}), f"nonneg[{i}]"
        yield f"lower[{vertex}]", at_least({q: 1} | dict.fromkeys(point, -1), 1 - d), f"lower[{i}]"
        for l, (bit, x) in enumerate(zip(vertex, point, strict=True), start=1):
            orbit = f"upper[{i}]" if bit == "0" or i == d else None
            yield f"upper[{vertex},{l}]", at_least({x: 1, q: -1}), orbit
            if bit == "1":
                step = {f"b_{l}": 1, f"a_{l}": -1, q: -1, f"q_{vertex[: l - 1]}0{vertex[l:]}": 1}
                yield f"lipschitz[{vertex},{l}]", at_least(step), f"lipschitz[{i}]"
    for face in map("".join, product("01*", repeat=d)):
        if 1 <= (j := face.count("*")) <= k:
            orbit = f"increasing[{j},{j + face.count('1')}]"
            yield f"increasing[{face}]", at_least(_signed_vertices(face)), orbit


def _signed_vertices(face: str) -> dict[str, int]:
    """The volume of a face.

    >>> _signed_vertices("1*")
    {'q_10': -1, 'q_11': 1}
    """
    vertices = map("".join, product(*("01" if bit == "*" else bit for bit in face)))
    return {f"q_{v}": (-1) ** (v.count("0") - face.count("0")) for v in vertices}
