"""An estimate of the work that Coq has with the check of a bound or region certificate.

The unit is a step, of which Coq takes about ten million a second. Each kind of work has a price in
steps, which was fitted to the questions of tests/bench/coq.py and rounded up.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise
from math import comb

from flint import fmpq, fmpz, fmpz_poly

from ..kernel.certificate import Vector
from ..kernel.errors import InputError
from ..kernel.grid import Grid, GridRow, count_corners
from ..kernel.letters import FORM_LISTS, Form, LetterQuestion, RegionCase, difference
from ..kernel.polyhedron import Budget, all_of_space
from ..kernel.rational import as_integers
from ..kernel.region import domain_forms, with_target
from .question_cases import Settled

_PER_KEY = 10  # for each use of a point's key, besides one step for each of its bits
_PER_CLASS_CUBED = 6  # as the steps of each class are listed class by class, with unary numbers
_PER_PRODUCT = 3  # of a form's coefficient and a vertex's coordinate, if both are short
_PER_COMPARISON = 2  # of two rays, to see whether one of them is needed
_SHORT = 64  # bits. Fractions of n bits cost as if they had _SHORT + n, and all by the square
_PER_REDUCTION = 2000  # of a short fraction to lowest terms


def estimate(claim: Settled, limit: int) -> int:
    """The work in steps. Counting stops as soon as it is above the limit."""
    total = 0
    try:
        for steps in _parts(claim):
            total += steps
            if total > limit:
                break
    except InputError:  # in Coq's sequence, the cuts are above the kernel's own limits
        return limit + 1
    return total


def _parts(claim: Settled) -> Iterator[int]:
    question = claim.question
    for _, comparisons in _cuts(domain_forms(question), len(question.letters)):
        yield _PER_COMPARISON * comparisons
    for case, grid in claim.cases:
        length = longest_number(question, case)
        slowdown = (1 + length / _SHORT) ** 2
        rows = [grid.row(name) for dual in _duals(case) for name in dual]
        yield _work_on_keys(grid, rows, len(case.witnesses))
        yield round(_PER_REDUCTION * _reductions(grid, rows, case) * slowdown)
        yield from _work_on_polyhedra(claim, case, slowdown)


def longest_number(question: LetterQuestion, case: RegionCase) -> int:
    """The bits of the longest integer, with each list of numbers over its common denominator."""
    lists: list[Iterable[fmpq]] = [
        [*chain.from_iterable(domain_forms(question)), *(c for c, _ in question.terms)],
        [*question.constant, *chain.from_iterable(c.value for c in question.given)],
        *(form for name in FORM_LISTS for form, _ in getattr(case, name)),
        *(dual.values() for dual in _duals(case)),
        *([*witness.at, *witness.primal] for witness in case.witnesses),
    ]
    fractions = (as_integers(list(numbers), "the certificate") for numbers in lists)
    return max(n.bit_length() for whole, parts in fractions for n in (whole, *parts))


def _duals(case: RegionCase) -> list[Vector]:
    return [dual for name in FORM_LISTS for _, dual in getattr(case, name)]


def _work_on_keys(grid: Grid, rows: list[GridRow], witnesses: int) -> int:
    """To find the corners of each row, to look them up in each witness, and to add the rows."""
    sizes = Counter(grid.class_of)
    key_bits = max(sizes.values()).bit_length() * len(sizes) * max(map(len, grid.marks))
    tally = _corners_by_raised_sides(grid)
    corners = int(sum(tally[: grid.k + 1])) + 2 * _steps(grid) + grid.question_corners()
    uses = corners * (grid.d + witnesses) + _corners(rows) * grid.d + len(rows) * int(tally[0])
    return uses * (_PER_KEY + key_bits) + _PER_CLASS_CUBED * len(sizes) ** 3


def _reductions(grid: Grid, rows: list[GridRow], case: RegionCase) -> int:
    """A sum is reduced where its parts have different denominators, as marks and values do."""
    by_witnesses = len(case.witnesses) * (_steps(grid) + len(grid.given))
    by_rows = grid.d * sum(1 for row in rows if row.marks)
    if grid.unit == 1:
        return by_witnesses + by_rows
    by_coefficients = _corners(rows) + len(case.witnesses) * grid.question_corners()
    return by_witnesses + by_rows + by_coefficients


def _work_on_polyhedra(claim: Settled, case: RegionCase, slowdown: float) -> Iterator[int]:
    """To find the vertices of the piece and of the region, and to evaluate forms at them."""
    question = claim.question
    gaps = [difference(high, low) for marks in case.order for low, high in pairwise(marks)]
    piece = [form for form in (*domain_forms(question), *gaps) if any(form[1:])]
    region = [with_target(name, form) for name in FORM_LISTS for form, _ in getattr(case, name)]
    per_ray = _PER_PRODUCT * (len(question.letters) + 2) ** 2 * slowdown

    cuts_of_piece = list(_cuts(piece, len(question.letters)))
    for rays, comparisons in chain(cuts_of_piece, _cuts(region, len(question.letters) + 1)):
        yield round(rays * per_ray) + _PER_COMPARISON * comparisons

    vertices = cuts_of_piece[-1][0] if cuts_of_piece else 1
    to_number_ends = len(question.terms) * question.d * max(map(len, case.order))
    to_compare_ends = len(case.lower) * len(case.upper)
    to_cover = len(claim.cases) * len(gaps)
    evaluated = 2 * to_number_ends + to_compare_ends + to_cover + len(region)
    yield round(evaluated * (vertices + 2) * per_ray)


def _cuts(forms: Iterable[Form], variables: int) -> Iterator[tuple[int, int]]:
    """For each cut, the rays after it, and how often Coq may compare two candidates for a ray."""
    before = all_of_space(variables, Budget())
    for form in dict.fromkeys(forms):
        after = before.cut(form)
        on_cut = sum(ray.tight >> len(before.forms) for ray in after.rays)
        inside = len(after.rays) - on_cut
        yield len(after.rays), (inside + 1) * abs(len(before.rays) - inside) * on_cut
        before = after


def _corners(rows: list[GridRow]) -> int:
    return sum(count_corners(box) for row in rows for _, box in row.terms)


def _corners_by_raised_sides(grid: Grid) -> list[fmpz]:
    """Entry j counts the corners of all faces with j raised sides. So entry 0 counts the points.

    To choose a raised side together with one of its ends is to choose among twice as many kinds.
    """
    tally = fmpz_poly([1])
    for c, n in Counter(grid.class_of).items():
        m = len(grid.marks[c]) - 1
        tally *= fmpz_poly([_multisets(2 * m - 2, j) * _multisets(m, n - j) for j in range(n + 1)])
    return tally.coeffs()


def _steps(grid: Grid) -> int:
    """The number of steps between neighbouring points, with those from a coordinate 0."""
    points, total = int(_corners_by_raised_sides(grid)[0]), 0
    for c, n in Counter(grid.class_of).items():
        m = len(grid.marks[c]) - 1
        total += points * m * n // (m + n - 1)
    return total


def _multisets(kinds: int, size: int) -> int:
    return comb(kinds + size - 1, size) if size else 1
