"""Weighted rows of a grid: their names, and the same sum in fewer boxes."""

from collections import defaultdict

from flint import fmpq

from ..kernel.certificate import Vector
from ..kernel.errors import InputError
from ..kernel.grid import Grid, GridBox, count_corners, grid_of, raised_sides
from ..kernel.proof import BoundProof
from ..store import certify_bound

Weights = dict[tuple[str, GridBox], fmpq]  # by the kind of row and its box
Intervals = dict[tuple[int, int], fmpq]  # weights by the lower and the upper mark

_ZERO = fmpq(0)
_MOST_JOINED_CORNERS = 100_000  # beyond these, single faces are quicker to check


def row_name(grid: Grid, kind: str, box: GridBox) -> str:
    """The name of a row, such as increasing[1:2,0:3]."""
    return f"{kind}[{','.join(f'{i}:{j}' for _, i, j in grid.in_axis_order(box))}]"


def named(grid: Grid, weights: Weights) -> dict[str, fmpq]:
    """The weights by name, with the rows of single points last."""
    in_order = sorted(weights, key=lambda row: (not raised_sides(row[1]), row[1], row[0]))
    return {row_name(grid, *row): weights[row] for row in in_order}


def with_fewer_rows(proof: BoundProof) -> BoundProof:
    """The same proof with its boxes joined. If that changes anything, the kernel checks it anew."""
    certificate = proof.certificate
    grid = grid_of(certificate.question, certificate.version)
    evidence = {
        name: part._replace(dual=fewer_rows(grid, part.dual))
        for name, part in certificate.evidence.items()
    }
    if evidence == certificate.evidence:
        return proof
    return certify_bound(certificate._replace(evidence=evidence))


def fewer_rows(grid: Grid, dual: Vector) -> dict[str, fmpq]:
    """Multipliers with the same sum, in which the rows of joined boxes stand for their parts."""
    others: dict[str, fmpq] = {}
    weights: Weights = defaultdict(fmpq)
    for name, y in dual.items():
        kind = name.partition("[")[0]
        if y and kind in ("increasing", "lipschitz"):
            ((_, box),) = grid.row(name).terms
            weights[kind, box] += y
        elif y:
            others[name] = y
    conditions = {name: y for name, y in others.items() if name in grid.given}
    return conditions | named(grid, with_boxes_joined(grid, weights)) | others


def with_boxes_joined(grid: Grid, weights: Weights) -> Weights:
    """The same sum, in which boxes that lie side by side have become one where that saves rows."""
    joined, before = weights, None
    while len(joined) != before:
        before = len(joined)
        for c in range(len(grid.marks)):
            joined = _joined_along(c, joined)
    work = sum(1 if grid.is_needed_face(box) else count_corners(box) for _, box in joined)
    try:
        grid.require_room(work, "the weighted sum", "corners")
    except InputError:
        return weights
    return joined if work <= _MOST_JOINED_CORNERS else weights


def _joined_along(c: int, weights: Weights) -> Weights:
    """Restack each line of boxes that differ only in one side of class c."""
    lines: dict[tuple[str, GridBox], list[tuple[int, int]]] = defaultdict(list)
    for kind, box in weights:
        for side in dict.fromkeys(box):
            # A Lipschitz row adds up only along its raised side.
            if side[0] == c and (kind == "increasing" or (kind == "lipschitz" and side[1])):
                place = box.index(side)
                lines[kind, box[:place] + box[place + 1 :]].append(side[1:])
    result = dict(weights)
    for (kind, others), sides in lines.items():
        if len(sides) > 1:
            _restack(result, kind, others, c, sides)
    return result


def _restack(
    weights: Weights, kind: str, others: GridBox, c: int, sides: list[tuple[int, int]]
) -> None:
    """Replace the rows of one line by its layers, if those are fewer."""

    def row(side: tuple[int, int]) -> tuple[str, GridBox]:
        return kind, tuple(sorted([*others, (c, *side)]))

    line = {side: weights[row(side)] for side in sides if row(side) in weights}
    layers = _layers(line)
    if len(layers) < len(line):
        for side in line:
            del weights[row(side)]
        for side, weight in layers.items():
            weights[row(side)] = weights.get(row(side), _ZERO) + weight


def _layers(intervals: Intervals) -> Intervals:
    """Pile the weighted intervals up, and cut the pile into layers that are as long as can be.

    >>> _layers({(0, 1): fmpq(1), (1, 2): fmpq(3), (2, 3): fmpq(1)})
    {(1, 2): 2, (0, 3): 1}
    """
    rises: dict[int, fmpq] = defaultdict(fmpq)
    for (low, high), weight in intervals.items():
        rises[low] += weight
        rises[high] -= weight
    layers: Intervals = {}
    open_layers: list[tuple[int, fmpq]] = []  # where each began and how thick it is, bottom first
    for mark, rise in sorted(rises.items()):
        if rise > 0:
            open_layers.append((mark, rise))
        while rise < 0:
            start, thickness = open_layers.pop()
            ending = min(thickness, -rise)
            layers[start, mark] = ending
            if ending < thickness:
                open_layers.append((start, thickness - ending))
            rise += ending
    return layers
