"""Check certificates, as specified in docs/format.md, in exact arithmetic.

Usage: python3 verify.py PATH...

It needs Python 3.8 or later, and nothing else. The exit code is 0 if all files are valid,
1 if one is invalid, and 2 in any other case.

Most certificates are about the k-increasing quasi-copulas Q on [0,1]^d, and the volumes V that
they give to boxes. Such a Q obeys linear inequalities g >= 0, which are called rows. This file
builds the rows from the claim, and never takes them from the certificate. The certificate gives:

- a dual: a multiplier y >= 0 for some rows, such that adding up y*g >= 0 gives the claimed bound;
- a primal, or witness: finitely many values of Q that obey all rows and attain that bound.

This file does the arithmetic. That every Q obeys the rows, and that a witness extends to a Q on
the whole cube, is proved in docs/mathematics.md.

To believe one kind of certificate, read parts 1 and 8, and the parts that are listed for it.

    1. Numbers and JSON
    2. Volume certificates    verify_volume
    3. Questions and grids
    4. Bound certificates     verify_bound, with part 3
    5. Polyhedra
    6. Region certificates    verify_region, with parts 3 and 5
    7. LP certificates        verify_lp
    8. Files

A function whose name starts with `check_` makes one check of the specification, and raises Invalid
if it fails. "Check 2" is the second in the specification's list for that kind of certificate.
A file is valid if nothing is raised. The limits only ever refuse a file, so the code that counts
sizes and steps has no bearing on whether an accepted claim is true.
"""

from __future__ import annotations

import json
import os
import re
import sys
from bisect import bisect_left, insort
from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from decimal import Decimal  # Only converts digits, exactly: int and str stop at 4,300 of them.
from fractions import Fraction
from functools import cached_property, lru_cache, reduce
from itertools import chain, combinations, combinations_with_replacement, product
from math import comb, gcd, prod
from operator import mul
from typing import Any, Dict, List, NamedTuple, Tuple

# The limits of every format.
MAX_BYTES = 512 * 2**20
MAX_VALUES = 5_000_000
MAX_DIGITS = 30_000
MAX_D = 20_000

# The limits of a grid. Each count of boxes is at most MAX_BOXES, and at most MAX_SIDES / d.
MAX_GRID_D = 1_000
MAX_GRID_DIGITS = 2_000
MAX_BOXES = 500_000
MAX_SIDES = 10_000_000

# The limits of a region. The work on grids is at most MAX_WORK, and at most MAX_WORK_IN_SIDES / d.
MAX_REGION_VALUES = 1_000_000
MAX_LETTERS = 12
MAX_ENDS = 100
MAX_PIECES = 500
MAX_QUESTION_PARTS = 25_000
MAX_FORM_DIGITS = 80
MAX_WITNESS_DIGITS = 300
MAX_FORMS = 2_000
MAX_NEW_RAYS = 50_000
MAX_STEPS = 20_000_000
MAX_WORK = 2_000_000
MAX_WORK_IN_SIDES = 40_000_000

# What the costlier operations count as, in steps of geometry and in work on grids.
STEPS_FOR_FORM = 50
STEPS_FOR_RAY = 10
WORK_FOR_FORM = 3
WORK_FOR_NAMED_CORNER = 4


# ==================================================================================================
# 1. Numbers and JSON
# ==================================================================================================

Vector = Dict[str, Fraction]

RATIONAL = re.compile(r"(0|-?[1-9][0-9]*)(?:/([1-9][0-9]*))?")  # For example 0, 7 or -2/3.
POWER_OF_TEN = {
    digits: 10**digits
    for digits in (MAX_DIGITS, MAX_GRID_DIGITS, MAX_WITNESS_DIGITS, MAX_FORM_DIGITS)
}


class Invalid(Exception):
    """The file is well formed and a check fails."""


class Unreadable(Exception):
    """The file is not well formed, or is above a limit."""


def within_limit(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise Unreadable(f"above the limit of {limit:,} {what}")


def show(number: int | Fraction, divisor: int = 1) -> str:
    """The quotient as text, however long it is."""
    quotient = Fraction(number, divisor)
    if quotient.denominator == 1:
        return str(Decimal(quotient.numerator))
    return f"{Decimal(quotient.numerator)}/{Decimal(quotient.denominator)}"


def quote(value: Any) -> str:
    """The start of a value from the file, safe to print."""
    return ascii(value)[:80]


def read_list(value: Any, length: int | None = None) -> list[Any]:
    if type(value) is not list:
        raise Unreadable(f"{quote(value)} is not a list")
    if length is not None and len(value) != length:
        raise Unreadable(f"{quote(value)} has {len(value)} entries, not {length}")
    return value


def read_object(value: Any) -> dict[str, Any]:
    if type(value) is not dict:
        raise Unreadable(f"{quote(value)} is not an object")
    return value


def with_keys(value: Any, *keys: str) -> dict[str, Any]:
    """An object that has these keys and no others."""
    if set(read_object(value)) != set(keys):
        raise Unreadable(f"expected exactly the keys {keys}, not {quote(tuple(value))}")
    return read_object(value)


def read_choice(value: Any, *choices: str) -> str:
    if value not in choices:
        raise Unreadable(f"{quote(value)} is not one of {', '.join(choices)}")
    return str(value)


def read_integer(value: Any, least: int, most: int, name: str) -> int:
    if type(value) is not int or not least <= value <= most:
        raise Unreadable(f"{name} must be an integer from {least} to {most:,}, not {quote(value)}")
    return value


def read_rational(value: Any) -> Fraction:
    match = RATIONAL.fullmatch(value) if type(value) is str else None
    if not match:
        raise Unreadable(f'{quote(value)} is not a string "n" or "n/m"')
    above, below = match.groups("1")
    within_limit(max(len(above.lstrip("-")), len(below)), MAX_DIGITS, "digits in a number")
    denominator = int(Decimal(below))
    number = Fraction(int(Decimal(above)), denominator)
    if number.denominator != denominator:
        raise Unreadable(f"{quote(value)} is not in lowest terms")
    return number


def read_rationals(value: Any, length: int | None = None) -> list[Fraction]:
    return [read_rational(entry) for entry in read_list(value, length)]


def read_vector(value: Any) -> Vector:
    return {name: read_rational(entry) for name, entry in read_object(value).items()}


def lcm(m: int, n: int) -> int:
    return m * (n // gcd(m, n))


def common_denominator(numbers: Sequence[Fraction], digits: int = MAX_DIGITS) -> int:
    """The least common denominator. Neither it nor a numerator may have more than these digits."""
    too_long = POWER_OF_TEN[digits]
    if any(abs(number.numerator) >= too_long for number in numbers):
        raise Unreadable(f"above the limit of {digits:,} digits in a numerator")
    common = 1
    for denominator in {number.denominator for number in numbers}:
        common = lcm(common, denominator)
        if common >= too_long:
            raise Unreadable(f"above the limit of {digits:,} digits in a common denominator")
    return common


def times(multiple: int, number: int | Fraction) -> int:
    """The integer multiple * number. The number's denominator must divide `multiple`.

    The checks clear denominators in this way, since integers are much quicker than fractions.
    """
    return number.numerator * (multiple // number.denominator)


def dot(left: Iterable[int], right: Iterable[int]) -> int:
    return sum(map(mul, left, right))


# ==================================================================================================
# 2. Volume certificates
#
# The claim is the least (MNV) or the greatest (MPV) volume that a k-increasing quasi-copula gives
# to any box. By symmetry it is enough to consider a cube [a,b]^d, and the value q_i of Q at each
# vertex with i coordinates equal to b. The rows in a, b and q_0, ..., q_d are the symmetric LP.
# ==================================================================================================

# An affine form in a, b and q, by its coefficients of "1", "a", "b", "q0", "q1" and so on.
Coefficients = Dict[str, int]

VOLUME_FILE_NAME = re.compile(  # For example mnv-d4-k3.json or mpv-d04-k3-ultramodular.json.
    r"(mnv|mpv) -d0*([0-9]+) -k0*([0-9]+) (?:-(quasi-copula|ultramodular|aggregation))? \.json",
    re.VERBOSE,
)


class Volume(NamedTuple):
    """A volume certificate. `family` is the class of functions, "class" in the file."""

    quantity: str
    d: int
    k: int
    family: str
    value: Fraction
    a: Fraction
    b: Fraction
    q: list[Fraction]
    dual: Vector


def read_volume(document: Any) -> Volume:
    with_keys(document, "format", "version", "claim", "primal", "dual")
    claim = with_keys(document["claim"], "quantity", "d", "k", "class", "value")
    primal = with_keys(document["primal"], "a", "b", "q")
    d = read_integer(claim["d"], 2, MAX_D, "d")
    k = read_integer(claim["k"], 1, d, "k")
    family = read_choice(claim["class"], "quasi-copula", "ultramodular", "aggregation")
    if k == 1 and family != "quasi-copula":
        raise Unreadable(f"the class {family} needs k >= 2")
    return Volume(
        quantity=read_choice(claim["quantity"], "MNV", "MPV"),
        d=d,
        k=k,
        family=family,
        value=read_rational(claim["value"]),
        a=read_rational(primal["a"]),
        b=read_rational(primal["b"]),
        q=read_rationals(primal["q"]),
        dual=read_vector(document["dual"]),
    )


def backward_difference(j: int, l: int) -> Coefficients:
    """The sum of (-1)^i C(j,i) q_(l-i) over 0 <= i <= j. With j = l = d this is the volume V."""
    form = {}
    coefficient = 1
    for i in range(j + 1):
        form[f"q{l - i}"] = coefficient
        coefficient = -coefficient * (j - i) // (i + 1)
    return form


def short_rows(d: int) -> dict[str, Coefficients]:
    """The form g of every row of the symmetric LP, except the long `increasing` rows."""
    rows = {
        "a_min": {"a": 1},
        "a_le_b": {"b": 1, "a": -1},
        "b_max": {"1": 1, "b": -1},
    }
    for i in range(d + 1):
        rows[f"nonneg[{i}]"] = {f"q{i}": 1}
        rows[f"lower[{i}]"] = {f"q{i}": 1, "a": -(d - i), "b": -i, "1": d - 1}
        rows[f"upper[{i}]"] = {"a" if i < d else "b": 1, f"q{i}": -1}
    for i in range(1, d + 1):
        rows[f"lipschitz[{i}]"] = {"b": 1, "a": -1, f"q{i}": -1, f"q{i - 1}": 1}
    return rows


def evaluate(form: Coefficients, point: dict[str, int]) -> int:
    return sum(coefficient * point[variable] for variable, coefficient in form.items())


def all_slacks(d: int, k: int, point: dict[str, int]) -> Iterator[tuple[str, int]]:
    """The name of every row, with its g at the point."""
    for row, form in short_rows(d).items():
        yield row, evaluate(form, point)
    differences = {l: point[f"q{l}"] for l in range(d + 1)}
    for j in range(1, k + 1):
        differences = {l: differences[l] - differences[l - 1] for l in range(j, d + 1)}
        for l, slack in differences.items():
            yield f"increasing[{j},{l}]", slack


def check_primal_feasibility(volume: Volume, scale: int) -> dict[str, Fraction]:
    """Check 1: every row holds at the point (a, b, q), and V there is the claimed value.

    It returns g at the point, for each row that the dual names. The point is multiplied by
    `scale`, which is a common denominator of its coordinates.
    """
    d = volume.d
    if len(volume.q) != d + 1:
        raise Invalid(f"primal feasibility: q has {len(volume.q)} entries, not {d + 1}")
    point = {"1": scale, "a": times(scale, volume.a), "b": times(scale, volume.b)}
    for i, q_i in enumerate(volume.q):
        point[f"q{i}"] = times(scale, q_i)

    slacks = {}
    for row, slack in all_slacks(d, volume.k, point):
        if slack < 0:
            raise Invalid(f"primal feasibility: {row} is {show(slack, scale)} < 0")
        if row in volume.dual:
            slacks[row] = Fraction(slack, scale)

    reached = Fraction(evaluate(backward_difference(d, d), point), scale)
    if reached != volume.value:
        raise Invalid(f"primal feasibility: V is {show(reached)}, not {show(volume.value)}")
    return slacks


def check_dual_feasibility(volume: Volume, rows: Container[str], scale: int) -> None:
    """Check 2: sigma*(value - V) is the sum of y*g, with every y >= 0.

    With sigma = 1 for MPV and -1 for MNV, this shows that V never goes beyond the value.
    `rows` are those keys of the dual that name a row. Both sides of the identity are multiplied by
    `scale`, a common denominator of the multipliers.
    """
    short = short_rows(volume.d)
    right: Counter[str] = Counter()
    for row, y in volume.dual.items():
        if row not in rows:
            raise Invalid(f"dual feasibility: {quote(row)} is not a row")
        if y < 0:
            raise Invalid(f"dual feasibility: {row} has y = {show(y)} < 0")
        if row in short:
            form = short[row]
        else:
            j, l = re.findall("[0-9]+", row)
            form = backward_difference(int(j), int(l))
        weight = times(scale, y)
        for variable, coefficient in form.items():
            right[variable] += weight * coefficient

    sigma = 1 if volume.quantity == "MPV" else -1
    left: dict[str, int | Fraction] = {"1": sigma * volume.value, "a": 0, "b": 0}
    for variable, coefficient in backward_difference(volume.d, volume.d).items():
        left[variable] = -sigma * coefficient
    for variable, needed in left.items():
        if scale * needed != right[variable]:
            raise Invalid(
                f"dual feasibility: the coefficient of {variable} is {show(needed)} in"
                f" sigma*(value - V), but {show(right[variable], scale)} in the sum of y*g"
            )


def check_complementary_slackness(dual: Vector, slacks: Vector) -> None:
    """Check 3: y*g = 0 at the point, for each row.

    It follows from checks 1 and 2, and serves only to name a row that is at fault.
    """
    for row, slack in slacks.items():
        if dual[row] != 0 and slack != 0:
            found = f"y = {show(dual[row])} and g = {show(slack)}"
            raise Invalid(f"complementary slackness: {row} has {found}")


def check_extension(volume: Volume) -> None:
    """Check 4: the conditions under which the values q extend to a Q on the whole cube."""
    if volume.a >= volume.b:
        raise Invalid(f"extension: a = {show(volume.a)} is not below b = {show(volume.b)}")
    if volume.k > 1 and volume.b != 1:
        raise Invalid(f"extension: b = {show(volume.b)} is not 1, and k > 1")


def check_class(volume: Volume) -> None:
    """Check 5: the claim carries over from the quasi-copulas to the class that it names.

    The ultramodular quasi-copulas are a smaller class, so the point must extend to one of them.
    The aggregation functions are a larger class, so the dual may use only rows that they obey.
    """
    if volume.family == "ultramodular":
        for i in range(volume.d):
            q_i, most = volume.q[i], volume.a * volume.q[i + 1]
            if q_i > most:
                raise Invalid(f"class: q{i} = {show(q_i)} > a*q{i + 1} = {show(most)}")
    if volume.family == "aggregation":
        allowed = ("b_max", f"upper[{volume.d}]", "nonneg[", "increasing[")
        for row, y in volume.dual.items():
            if y != 0 and not row.startswith(allowed):
                raise Invalid(f"class: {row} has y = {show(y)}")


def check_file_name(name: str, volume: Volume | None = None) -> None:
    """Check 6. A name such as mnv-d4-k3.json is kept for the volume certificate that it states."""
    match = VOLUME_FILE_NAME.fullmatch(name.lower())
    if not match:
        return
    if volume is None:
        raise Invalid("file name: it is that of a volume certificate")
    stated = match.groups(default="quasi-copula")
    held = (volume.quantity.lower(), str(volume.d), str(volume.k), volume.family)
    if stated != held:
        raise Invalid(f"file name: the file holds {show_volume(volume)}")


def show_volume(volume: Volume) -> str:
    return f"{volume.quantity}(d={volume.d}, k={volume.k}, {volume.family}) = {show(volume.value)}"


def verify_volume(document: Any, name: str) -> str:
    volume = read_volume(document)
    primal_scale = common_denominator([volume.a, volume.b, *volume.q])
    dual_scale = common_denominator(list(volume.dual.values()))

    slacks = check_primal_feasibility(volume, primal_scale)
    check_complementary_slackness(volume.dual, slacks)
    check_dual_feasibility(volume, slacks.keys(), dual_scale)
    check_extension(volume)
    check_class(volume)
    check_file_name(name, volume)
    return show_volume(volume)


# ==================================================================================================
# 3. Questions and grids
#
# Bound and region certificates share this part. A coordinate or a constant is an affine form in
# the letters. A bound certificate has no letters, so there each form is just a number.
#
# A question asks for the range of a target, which is a sum of volumes, under given conditions.
# It involves Q only on a finite grid, for which these words are used:
#
#   class    axes on which every box of the question has the same side. Q can be averaged over
#            their permutations, so it is taken to be symmetric in them.
#   ends     0, and the coordinates that the question's boxes have on the axes of a class.
#   marks    the distinct ends in increasing order, 0 = t_0 < t_1 < ... < t_m.
#   side     an interval [t_i, t_j], written i:j. It is raised if i > 0, and long if i = 0 and
#            j > 1. As Q is 0 at 0, the side 0:j has the effect of fixing that coordinate at t_j.
#   point    a box without a raised side. The top is the point with the last mark on each axis.
#   face     a box with 1 to k raised sides, each between neighbouring marks. Its volume must be
#            >= 0. Only the needed faces are tested (see sides_to_raise): the rest are their sums.
#   step     a face with one raised side. Its volume is the rise of Q from one point to the next.
# ==================================================================================================

# A place gives each letter a value x_i. It is kept as the integers (s, s*x_1, s*x_2, ...), s > 0.
Place = Tuple[int, ...]


class Form(NamedTuple):
    """An affine form in lowest terms, with its constant first. So u - 1/2 is ((-1, 2), 2)."""

    numerators: tuple[int, ...]
    denominator: int

    def at(self, place: Place) -> Fraction:
        return Fraction(dot(self.numerators, place), self.denominator * place[0])

    def coefficients(self) -> list[Fraction]:
        return [Fraction(numerator, self.denominator) for numerator in self.numerators]


def form_of(coefficients: Sequence[Fraction], digits: int) -> Form:
    denominator = common_denominator(coefficients, digits)
    return Form(tuple(times(denominator, x) for x in coefficients), denominator)


def combination(*weighted: tuple[int | Fraction, Form]) -> Form:
    """The sum of weight * form, over one or more pairs."""
    denominators = [weight.denominator * form.denominator for weight, form in weighted]
    common = reduce(lcm, set(denominators))
    factors = [times(common // form.denominator, weight) for weight, form in weighted]
    columns = zip(*(form.numerators for _, form in weighted))
    numerators = [dot(factors, column) for column in columns]
    divisor = reduce(gcd, numerators, common)
    return Form(tuple(numerator // divisor for numerator in numerators), common // divisor)


def minus(left: Form, right: Form) -> Form:
    return combination((1, left), (-1, right))


class Term(NamedTuple):
    """coefficient * V(box), where the box has a pair (low, high) for each axis."""

    coefficient: Fraction
    box: list[tuple[Form, Form]]


class Condition(NamedTuple):
    """The sum of the terms is =, <= or >= the value."""

    terms: list[Term]
    relation: str
    value: Form

    @property
    def sign(self) -> int:
        """The condition's row is g = sign * (the sum of the terms - the value)."""
        return -1 if self.relation == "<=" else 1


def read_terms(value: Any, d: int, read_form: Callable[[Any], Form]) -> list[Term]:
    terms = []
    for term in read_list(value):
        with_keys(term, "coefficient", "box")
        box = []
        for side in read_list(term["box"], d):
            low, high = read_list(side, 2)
            box.append((read_form(low), read_form(high)))
        terms.append(Term(read_rational(term["coefficient"]), box))
    return terms


def read_conditions(value: Any, d: int, read_form: Callable[[Any], Form]) -> list[Condition]:
    conditions = []
    for condition in read_list(value):
        with_keys(condition, "terms", "relation", "value")
        terms = read_terms(condition["terms"], d, read_form)
        relation = read_choice(condition["relation"], "=", "<=", ">=")
        conditions.append(Condition(terms, relation, read_form(condition["value"])))
    return conditions


class Question:
    """A target and conditions, with the classes of axes and the ends that their boxes give.

    The target is the sum of its terms and a constant. If there is no target, it has no terms.
    """

    def __init__(
        self, d: int, k: int, target: list[Term], constant: Form, given: list[Condition]
    ) -> None:
        self.d = d
        self.k = k
        self.target = target
        self.constant = constant
        self.given = given
        self.terms = target + [term for condition in given for term in condition.terms]

        no_letters = (0,) * (len(constant.numerators) - 1)
        self.zero = Form((0, *no_letters), 1)
        self.one = Form((1, *no_letters), 1)

        # Two axes are of one class if they have the same list of sides.
        classes: dict[tuple[tuple[Form, Form], ...], int] = {}
        self.class_of_axis = []
        for axis in range(d):
            sides = tuple(term.box[axis] for term in self.terms)
            self.class_of_axis.append(classes.setdefault(sides, len(classes)))
        self.ends = [list(dict.fromkeys(chain([self.zero], *sides))) for sides in classes]

    def denominator(self, digits: int) -> int:
        """The least common denominator of all the question's numbers, within a limit."""
        values = [condition.value for condition in self.given]
        numbers = [term.coefficient for term in self.terms]
        for form in {self.constant, *values, *chain(*self.ends)}:
            numbers += form.coefficients()
        return common_denominator(numbers, digits)


class Side(NamedTuple):
    """The side low:high, between two marks of a class. Classes and marks are numbered from 0."""

    class_: int
    low: int
    high: int


# The same as Side, but equal sides are one object. That saves time and memory on a large grid.
shared_side = lru_cache(maxsize=None)(Side)

# A box of the grid. Its sides are sorted, so that permuting the axes of a class does not change it.
# A point u is the box [0,u], whose volume is Q(u).
Box = Tuple[Side, ...]
Volumes = List[Tuple[Fraction, Box]]  # The sum of coefficient * V(box).


class Row(NamedTuple):
    """The form g = constant + volumes. The row says g >= 0, or g = 0 if it is an equation."""

    constant: Form
    volumes: Volumes
    is_equation: bool = False


class Difference(NamedTuple):
    """A face with the raised side i:j, whose volume is V(above) - V(below).

    Those two boxes have 0:j and 0:i in place of that side. They are given by their positions.
    """

    side: Side
    above: int
    below: int


def raised_sides(box: Box) -> list[Side]:
    return [side for side in box if side.low > 0]


def with_side(box: Box, old: Side, new: Side) -> Box:
    """The box with one of its sides replaced."""
    sides = list(box)
    del sides[bisect_left(sides, old)]
    insort(sides, new)
    return tuple(sides)


def corners(box: Box) -> Iterator[tuple[int, Box]]:
    """V(box) as a sum of coefficient * Q(point).

    Where n axes of a class have the same raised side, the C(n,i) corners that take its low end on
    i of them are one point. A side that is not raised gives only its high end, as Q is 0 at 0.
    """
    from_zero = [side for side in box if side.low == 0]
    choices = []
    for side, n in Counter(raised_sides(box)).items():
        low, high = Side(side.class_, 0, side.low), Side(side.class_, 0, side.high)
        options = [((-1) ** i * comb(n, i), [low] * i + [high] * (n - i)) for i in range(n + 1)]
        choices.append(options)
    for choice in product(*choices):
        coefficient = 1
        point = list(from_zero)
        for factor, sides in choice:
            coefficient *= factor
            point += sides
        yield coefficient, tuple(sorted(point))


def corner_count(box: Box) -> int:
    return prod(n + 1 for n in Counter(raised_sides(box)).values())


def side_choices(n: int, m: int) -> dict[int, int]:
    """For each j, the number of ways to choose the sides of a face in one class, j of them raised.

    The class has n axes and the marks t_0, ..., t_m. There are as many ways with j long sides.
    """
    if m == 1:
        return {0: 1}
    return {j: comb(m + j - 2, j) * comb(m + n - j - 1, n - j) for j in range(n + 1)}


class Grid:
    """The marks of each class, and the question on them.

    The ends of a class are sorted by their values at `place`, and of equal ends the first is kept.
    The number 1 is added as a mark if 0 is the only one. Version 1 of the bound format always adds
    it, which `always_mark_1` asks for.
    """

    def __init__(self, question: Question, place: Place, always_mark_1: bool = False) -> None:
        self.question = question
        self.d = question.d
        self.k = question.k
        self.axis_count = Counter(question.class_of_axis)
        self.room = min(MAX_BOXES, MAX_SIDES // self.d)  # The limit on each count of boxes.

        self.marks: list[list[Form]] = []
        self.mark_number: list[dict[Form, int]] = []
        for ends in question.ends:
            first_with_value: dict[Fraction, Form] = {}
            for end in ends:
                first_with_value.setdefault(end.at(place), end)
            if always_mark_1 or len(first_with_value) == 1:
                first_with_value.setdefault(Fraction(1), question.one)
            values = sorted(first_with_value)
            number = {value: i for i, value in enumerate(values)}
            self.marks.append([first_with_value[value] for value in values])
            self.mark_number.append({end: number[end.at(place)] for end in ends})

        self.size = self.count_boxes()
        within_limit(self.size, self.room, "boxes in the grid")

        self.target = self.volumes_of(question.target, 1)
        self.given: dict[str, Row] = {}
        for n, condition in enumerate(question.given, start=1):
            constant = combination((-condition.sign, condition.value))
            volumes = self.volumes_of(condition.terms, condition.sign)
            self.given[f"given[{n}]"] = Row(constant, volumes, condition.relation == "=")

        all_volumes = chain(self.target, *(row.volumes for row in self.given.values()))
        self.question_corners = sum(corner_count(box) for _, box in all_volumes)
        within_limit(self.question_corners, self.room, "corners in the question")
        self.known_parts: dict[Box, list[tuple[int, int]]] = {}

    def volumes_of(self, terms: list[Term], sign: int) -> Volumes:
        """The terms times the sign, without those whose box has low = high on some axis."""
        volumes = []
        for term in terms:
            sides = []
            for c, (low, high) in zip(self.question.class_of_axis, term.box):
                sides.append(Side(c, self.mark_number[c][low], self.mark_number[c][high]))
            if all(side.low != side.high for side in sides):
                volumes.append((sign * term.coefficient, tuple(sorted(sides))))
        return volumes

    def count_boxes(self) -> int:
        """The size of the grid, for its limit. It is at least the number of `boxes` below."""
        ways = Counter({0: 1})  # For each j, the choices in the classes so far with j raised sides.
        needed = 0
        for c, n in self.axis_count.items():
            m = len(self.marks[c]) - 1
            points = comb(m + n - 1, n)
            within_limit(ways[0] * points, self.room, "boxes in the grid")
            own = side_choices(n, m)
            with_few_long_sides = sum(count for j, count in ways.items() if j <= self.d - self.k)
            needed = needed * points + with_few_long_sides * (sum(own.values()) - points)
            before, ways = ways, Counter()
            for i, j in product(before, own):
                ways[i + j] += before[i] * own[j]
        faces = sum(count for j, count in ways.items() if 1 <= j <= self.k)
        return ways[0] + min(faces, needed)

    @cached_property
    def points(self) -> list[Box]:
        """The points, in the order of a witness's values. The last one is the top."""
        choices = []
        for c, n in self.axis_count.items():
            sides = [shared_side(c, 0, j) for j in range(1, len(self.marks[c]))]
            choices.append(combinations_with_replacement(sides, n))
        return [tuple(chain(*choice)) for choice in product(*choices)]

    def sides_to_raise(self, box: Box) -> Iterator[Side]:
        """Each side (j-1):j that makes a needed face when it replaces the box's long side 0:j.

        Sides are raised in sorted order, so that each face is made from only one box.

        A face is needed unless it has more than d - k long sides in the classes before the last
        class in which it has a raised side. So each face with k raised sides is needed, and each
        without a long side. Any other face is a sum of those, as 0:j is 0:1 + 1:2 + ... + (j-1):j.
        """
        last_raised = max(raised_sides(box), default=())
        long_sides = [side for side in box if side.low == 0 and side.high > 1]
        for c, _, j in dict.fromkeys(long_sides):
            raised = shared_side(c, j - 1, j)
            if raised >= last_raised:
                long_in_earlier_classes = bisect_left(long_sides, shared_side(c, 0, 1))
                if long_in_earlier_classes <= self.d - self.k:
                    yield raised

    @cached_property
    def boxes(self) -> tuple[dict[Box, int], list[Difference]]:
        """The position of each point and each needed face, and the faces as differences.

        The points come first, and then the faces with 1, 2, ..., k raised sides. So each face is
        the difference of two boxes that come before it.
        """
        position = {point: i for i, point in enumerate(self.points)}
        faces = []
        layer = self.points
        for _ in range(self.k):
            next_layer = []
            for box in layer:
                for side in self.sides_to_raise(box):
                    c, i, j = side
                    long_side = shared_side(c, 0, j)
                    face = with_side(box, long_side, side)
                    below = with_side(box, long_side, shared_side(c, 0, i))
                    faces.append(Difference(side, position[box], position[below]))
                    position[face] = len(position)
                    next_layer.append(face)
            layer = next_layer
        return position, faces

    @cached_property
    def steps(self) -> list[Difference]:
        """The steps on which the Lipschitz condition is tested. For k = 1, these are all steps.

        For k >= 2 a step grows with the other coordinates. So it is enough to test those whose
        other sides all reach the top.
        """
        position, faces = self.boxes
        if self.k == 1:
            return faces
        top = self.points[-1]
        steps = []
        for side in dict.fromkeys(top):
            for j in range(2, side.high + 1):
                above = with_side(top, side, Side(side.class_, 0, j))
                below = with_side(top, side, Side(side.class_, 0, j - 1))
                step = Side(side.class_, j - 1, j)
                steps.append(Difference(step, position[above], position[below]))
        return steps

    def parts(self, box: Box) -> list[tuple[int, int]]:
        """V(box) as a sum of coefficient * V(the point or needed face at a position)."""
        position, _ = self.boxes
        if box in position:
            return [(1, position[box])]
        if box not in self.known_parts:
            self.known_parts[box] = [(n, position[point]) for n, point in corners(box)]
        return self.known_parts[box]

    def show_box(self, index: int) -> str:
        """The point or needed face at a position, as it is written in the name of a row."""
        position, _ = self.boxes
        box = list(position)[index]
        axes = sorted(range(self.d), key=self.question.class_of_axis.__getitem__)
        return ",".join(f"{side.low}:{side.high}" for _, side in sorted(zip(axes, box)))[:200]


class Witness(NamedTuple):
    """The volumes of the points and needed faces, by position and times `scale`, at a place."""

    place: Place
    scale: int
    volumes: list[int]

    def value_of(self, row: Row, grid: Grid) -> Fraction:
        total = Fraction(0)
        for coefficient, box in row.volumes:
            total += coefficient * sum(n * self.volumes[i] for n, i in grid.parts(box))
        return row.constant.at(self.place) + total / self.scale


def check_witness(grid: Grid, primal: list[Fraction], place: Place) -> Witness:
    """Check 1 of a bound certificate: `primal` has a value of Q for each point, and all rows hold.

    The letters, if there are any, have their values at this place.
    """
    marks = [[mark.at(place) for mark in of_class] for of_class in grid.marks]
    scale = common_denominator([*primal, *chain(*marks)], MAX_GRID_DIGITS)
    if len(primal) != len(grid.points):
        raise Invalid(f"primal feasibility: {len(primal)} values for {len(grid.points)} points")

    t = [[times(scale, mark) for mark in of_class] for of_class in marks]
    witness = Witness(place, scale, [times(scale, value) for value in primal])
    check_points(grid, witness, t)
    check_faces(grid, witness)
    check_steps(grid, witness, t)
    check_conditions(grid, witness)
    return witness


def check_points(grid: Grid, witness: Witness, t: list[list[int]]) -> None:
    """max(0, sum(u) - d + 1) <= Q(u) <= min(u) at each point u.

    `t` holds the marks of each class, times the witness's scale.
    """
    for index, point in enumerate(grid.points):
        u = [t[side.class_][side.high] for side in point]
        least = max(0, sum(u) - (grid.d - 1) * witness.scale)
        value = witness.volumes[index]
        if not least <= value <= min(u):
            found = show(value, witness.scale)
            allowed = f"from {show(least, witness.scale)} to {show(min(u), witness.scale)}"
            raise Invalid(f"primal feasibility: V[{grid.show_box(index)}] = {found}, not {allowed}")


def check_faces(grid: Grid, witness: Witness) -> None:
    """Each needed face has a volume >= 0. This adds those volumes to the witness."""
    volumes = witness.volumes
    _, faces = grid.boxes
    for face in faces:
        volume = volumes[face.above] - volumes[face.below]
        if volume < 0:
            name = grid.show_box(len(volumes))
            raise Invalid(f"primal feasibility: V[{name}] = {show(volume, witness.scale)} < 0")
        volumes.append(volume)


def check_steps(grid: Grid, witness: Witness, t: list[list[int]]) -> None:
    """Q rises along each step by at most its length."""
    for side, above, below in grid.steps:
        rise = witness.volumes[above] - witness.volumes[below]
        length = t[side.class_][side.high] - t[side.class_][side.low]
        if rise > length:
            step = f"V[{grid.show_box(above)}] - V[{grid.show_box(below)}]"
            found = f"{show(rise, witness.scale)} > {show(length, witness.scale)}"
            raise Invalid(f"primal feasibility: the step {step} is {found}")


def check_conditions(grid: Grid, witness: Witness) -> None:
    for name, row in grid.given.items():
        g = witness.value_of(row, grid)
        if g < 0 or (g > 0 and row.is_equation):
            raise Invalid(f"primal feasibility: {name} is missed by {show(abs(g))}")


BOX_ROW_NAME = re.compile(  # For example lipschitz[1:2,0:1], or upper[0:1,0:3;2] with an axis.
    r"(increasing|lipschitz|lower|upper) \[ ([0-9:,]+) (?:;([1-9][0-9]{0,3}))? \]", re.VERBOSE
)
SIDE_NAME = re.compile(r"(0|[1-9][0-9]{0,5}):([1-9][0-9]{0,5})")  # For example 0:12.


def sides_named(grid: Grid, text: str) -> list[Side] | None:
    """The sides of a box of the grid such as 1:2,0:1, axis by axis, or None if it is none."""
    if text.count(",") != grid.d - 1:
        return None
    sides = []
    for c, name in zip(grid.question.class_of_axis, text.split(",")):
        match = SIDE_NAME.fullmatch(name)
        if not match:
            return None
        side = Side(c, int(match[1]), int(match[2]))
        if not side.low < side.high < len(grid.marks[c]):
            return None
        sides.append(side)
    return sides


def box_row(grid: Grid, kind: str, sides: list[Side], axis: int | None) -> Row | None:
    """The row of this kind for the box B with these sides, or None if there is no such row.

    increasing[B]   V(B) >= 0, if B has at most k raised sides
    lipschitz[B]    V(B) <= t_j - t_i, if i:j is the only raised side
    lower[B]        Q(u) >= sum(u) - d + 1, if B is the point u
    upper[B]        Q(u) <= min(u), in a question without letters
    upper[B;l]      Q(u) <= u_l, in a question with letters, where `axis` is l
    """
    question = grid.question
    box = tuple(sorted(sides))
    raised = raised_sides(box)
    plus_volume, minus_volume = [(Fraction(1), box)], [(Fraction(-1), box)]
    if kind == "increasing" and len(raised) <= grid.k:
        return Row(question.zero, plus_volume)
    if kind == "lipschitz" and len(raised) == 1:
        c, i, j = raised[0]
        return Row(minus(grid.marks[c][j], grid.marks[c][i]), minus_volume)
    if raised:
        return None

    u = [grid.marks[side.class_][side.high] for side in sides]
    if kind == "lower":
        minus_u = [(-n, coordinate) for coordinate, n in Counter(u).items()]
        return Row(combination((grid.d - 1, question.one), *minus_u), plus_volume)
    if kind == "upper" and axis is None:
        return Row(min(set(u), key=Form.coefficients), minus_volume)
    if kind == "upper" and axis is not None and axis <= grid.d:
        return Row(u[axis - 1], minus_volume)
    return None


def row_named(grid: Grid, name: str) -> Row | None:
    if name in grid.given:
        return grid.given[name]
    match = BOX_ROW_NAME.fullmatch(name)
    if not match:
        return None
    kind, box, axis = match.groups()
    has_letters = len(grid.question.one.numerators) > 1
    needs_axis = kind == "upper" and has_letters
    sides = sides_named(grid, box)
    if sides is None or needs_axis != (axis is not None):
        return None
    return box_row(grid, kind, sides, int(axis) if needs_axis else None)


class Multipliers(NamedTuple):
    """A dual, with the rows that it names and its common denominator `scale`.

    `corners` measures the size of those rows, and serves only the limits.
    """

    dual: Vector
    rows: dict[str, Row]
    scale: int
    corners: int


def check_multipliers(grid: Grid, dual: Vector) -> Multipliers:
    """Check 2 of a bound certificate: each key names a row, and y >= 0 except for an equation."""
    scale = common_denominator(list(dual.values()), MAX_GRID_DIGITS)
    position, _ = grid.boxes
    rows = {}
    count = 0
    for name, y in dual.items():
        row = row_named(grid, name)
        if row is None:
            raise Invalid(f"dual feasibility: {quote(name)} is not a row")
        if y < 0 and not row.is_equation:
            raise Invalid(f"dual feasibility: {quote(name)} has y = {show(y)} < 0")
        rows[name] = row
        if name not in grid.given:
            _, box = row.volumes[0]
            count += 1 if box in position else corner_count(box)
            within_limit(count, grid.room, "corners in the rows of a dual")
    return Multipliers(dual, rows, scale, count)


def check_remainder(grid: Grid, h: Row, multipliers: Multipliers) -> Form:
    """Each value of Q has the coefficient 0 in h - (the sum of y*g). This returns what remains.

    Each y*g is >= 0. So the inequality h >= 0 is proved wherever the remainder is >= 0.
    """
    weighted = [(Fraction(1), h)]
    weighted += [(-multipliers.dual[name], row) for name, row in multipliers.rows.items()]
    denominators = {c.denominator for _, row in weighted for c, _ in row.volumes}
    row_scale = reduce(lcm, denominators, 1)

    # The coefficient of the volume of each point and needed face, times both scales.
    position, faces = grid.boxes
    coefficients = [0] * len(position)
    for weight, row in weighted:
        for coefficient, box in row.volumes:
            factor = times(multipliers.scale, weight) * times(row_scale, coefficient)
            for n, index in grid.parts(box):
                coefficients[index] += factor * n

    # Replace each face by its difference, from the last to the first. Only the points remain.
    for face in reversed(faces):
        of_face = coefficients.pop()
        coefficients[face.above] += of_face
        coefficients[face.below] -= of_face

    for index, of_point in enumerate(coefficients):
        if of_point != 0:
            excess = show(of_point, multipliers.scale * row_scale)
            raise Invalid(f"dual feasibility: V[{grid.show_box(index)}] is off by {excess}")
    return combination(*((weight, row.constant) for weight, row in weighted))


SIGN_OF_END = {"lower": 1, "upper": -1}


def target_minus(grid: Grid, form: Form, sign: int) -> Row:
    """The row sign * (target - form) >= 0."""
    constant = combination((sign, grid.question.constant), (-sign, form))
    return Row(constant, [(sign * coefficient, box) for coefficient, box in grid.target])


def target_at(grid: Grid, witness: Witness) -> Fraction:
    return witness.value_of(Row(grid.question.constant, grid.target), grid)


# ==================================================================================================
# 4. Bound certificates
#
# The claim is the least and the greatest value of the target, which are its lower and upper end.
# Or it is that some Q meets the conditions (feasible), or that none does (infeasible).
# ==================================================================================================

NO_LETTERS: Place = (1,)
BOUND_EVIDENCE = {"bounded": ["lower", "upper"], "feasible": ["primal"], "infeasible": ["dual"]}


class End(NamedTuple):
    """The least or the greatest value of the target, with its proof."""

    name: str
    value: Fraction
    primal: list[Fraction]
    dual: Vector


def read_number(value: Any) -> Form:
    number = read_rational(value)
    return Form((number.numerator,), number.denominator)


def read_bound_question(claim: dict[str, Any], status: str) -> Question:
    d = read_integer(claim["d"], 2, MAX_GRID_D, "d")
    k = read_integer(claim["k"], 1, d, "k")
    has_target = claim["target"] is not None
    if status == ("feasible" if has_target else "bounded"):
        raise Unreadable('the status is "bounded" only with a target, "feasible" only without')
    target = read_terms(claim["target"], d, read_number) if has_target else []
    given = read_conditions(claim["given"], d, read_number)
    if (has_target and not target) or not all(condition.terms for condition in given):
        raise Unreadable("a sum has no term")

    question = Question(d, k, target, read_number("0"), given)
    question.denominator(MAX_GRID_DIGITS)
    for low, high in {side for term in question.terms for side in term.box}:
        if not 0 <= low.at(NO_LETTERS) <= high.at(NO_LETTERS) <= 1:
            raise Unreadable("a side needs 0 <= low <= high <= 1")
    return question


def read_end(document: Any, name: str) -> End:
    proof = with_keys(document[name], "primal", "dual")
    value = read_rational(document["claim"][name])
    return End(name, value, read_rationals(proof["primal"]), read_vector(proof["dual"]))


def check_feasible(grid: Grid, primal: list[Fraction]) -> None:
    """Check 3: the witness shows that some Q meets the conditions."""
    check_witness(grid, primal, NO_LETTERS)


def check_infeasible(grid: Grid, dual: Vector) -> None:
    """Check 4: the sum of y*g is a negative constant, although each y*g is >= 0."""
    zero = Row(grid.question.zero, [])
    constant = -check_remainder(grid, zero, check_multipliers(grid, dual)).at(NO_LETTERS)
    if constant >= 0:
        raise Invalid(f"contradiction: the sum of y*g is {show(constant)} >= 0")


def check_end(grid: Grid, end: End) -> None:
    """Check 5, for one end: the witness attains it, and s*(target - end) is the sum of y*g.

    Here s is 1 for the lower end, and -1 for the upper end.
    """
    witness = check_witness(grid, end.primal, NO_LETTERS)
    reached = target_at(grid, witness)
    if reached != end.value:
        found = f"{show(reached)}, not {show(end.value)}"
        raise Invalid(f"primal feasibility: the target at the {end.name} witness is {found}")

    multipliers = check_multipliers(grid, end.dual)
    value = Form((end.value.numerator,), end.value.denominator)
    h = target_minus(grid, value, SIGN_OF_END[end.name])
    remainder = check_remainder(grid, h, multipliers).at(NO_LETTERS)
    if remainder != 0:
        # Then some y*g is not 0 at the witness. The next two lines name that row in the error.
        slacks = {name: witness.value_of(row, grid) for name, row in multipliers.rows.items()}
        check_complementary_slackness(end.dual, slacks)
        raise Invalid(f"dual feasibility: the {end.name} end is off by {show(remainder)}")


def show_number(form: Form) -> str:
    return show(form.at(NO_LETTERS))


def show_terms(terms: list[Term]) -> str:
    texts = []
    for term in terms:
        box = "x".join(f"[{show_number(low)},{show_number(high)}]" for low, high in term.box)
        texts.append(f"{show(term.coefficient)}*V({box})")
    return " + ".join(texts)


def verify_bound(document: Any, name: str) -> str:
    status = read_choice(read_object(document.get("claim")).get("status"), *BOUND_EVIDENCE)
    end_names = list(SIGN_OF_END) if status == "bounded" else []
    with_keys(document, "format", "version", "claim", *BOUND_EVIDENCE[status])
    claim = with_keys(document["claim"], "d", "k", "target", "given", "status", *end_names)
    question = read_bound_question(claim, status)
    ends = [read_end(document, end_name) for end_name in end_names]
    grid = Grid(question, NO_LETTERS, always_mark_1=document["version"] == 1)

    answer = status
    if status == "feasible":
        check_feasible(grid, read_rationals(document["primal"]))
    elif status == "infeasible":
        check_infeasible(grid, read_vector(document["dual"]))
    else:
        lower, upper = ends
        check_end(grid, lower)
        check_end(grid, upper)
        answer = f"{show(lower.value)} <= {show_terms(question.target)} <= {show(upper.value)}"
    check_file_name(name)

    for terms, relation, value in question.given:
        answer += f"; given {show_terms(terms)} {relation} {show_number(value)}"
    return f"d={question.d}, k={question.k}: {answer}"


# ==================================================================================================
# 5. Polyhedra, by the double description method
#
# A polyhedron of points x is kept as the cone of the vectors (s, s*x) with s >= 0, together
# with the directions (0, x) in which it is unbounded. An affine form in x is a linear form on those
# vectors, with its constant as the coefficient of s. Every vector of the cone is a sum of positive
# multiples of its extreme rays and any multiples of its lines.
# ==================================================================================================

Direction = Tuple[int, ...]


class Effort:
    """What one region certificate has used of its limits."""

    def __init__(self, d: int) -> None:
        self.steps = 0
        self.new_rays = 0
        self.work = 0
        self.most_work = min(MAX_WORK, MAX_WORK_IN_SIDES // d)

    def add_steps(self, count: int) -> None:
        self.steps += count
        within_limit(self.steps, MAX_STEPS, "steps of geometry")

    def add_new_ray(self) -> None:
        self.new_rays += 1
        within_limit(self.new_rays, MAX_NEW_RAYS, "new rays")

    def add_work(self, count: int) -> None:
        self.work += count
        within_limit(self.work, self.most_work, "for the work on grids")


class Ray(NamedTuple):
    """An extreme ray. Bit i of `zeros` is set if the cone's i-th form is 0 on it."""

    direction: Direction
    zeros: int


def bits(number: int) -> list[int]:
    """The positions of the bits that are set: bits(0b1010) is [3, 1]."""
    positions = []
    while number:
        positions.append(number.bit_length() - 1)
        number ^= 1 << positions[-1]
    return positions


def cancelled(h: Direction, vector: Direction, pivot: Direction) -> Direction:
    """The vector plus the multiple of the pivot that makes h zero on it. It needs h(pivot) > 0.

    The result is scaled by a positive number, to integers without a common factor.
    """
    on_vector, on_pivot = dot(h, vector), dot(h, pivot)
    entries = [on_pivot * x - on_vector * y for x, y in zip(vector, pivot)]
    divisor = reduce(gcd, entries)
    return tuple(entry // divisor for entry in entries)


class Polyhedron(NamedTuple):
    """The set on which each of `forms` is >= 0. The first of them is s."""

    forms: list[Direction]
    lines: list[Direction]
    rays: list[Ray]
    effort: Effort

    def vertices(self) -> list[Place]:
        """These are the vertices if the polyhedron is bounded. There is none if it is empty."""
        return [ray.direction for ray in self.rays if ray.direction[0] > 0]

    def is_bounded(self) -> bool:
        count = len(self.vertices())
        return count == 0 or (count == len(self.rays) and not self.lines)

    def contains(self, place: Place) -> bool:
        return all(dot(form, place) >= 0 for form in self.forms)

    def inner_place(self) -> Place:
        """A place in the relative interior of the polyhedron, namely the sum of its rays.

        If a form is >= 0 throughout the polyhedron and 0 at this place, it is 0 throughout.
        """
        return tuple(map(sum, zip(*(ray.direction for ray in self.rays))))

    def on_rays(self, h: Direction) -> list[int]:
        self.effort.add_steps(STEPS_FOR_FORM + STEPS_FOR_RAY * len(self.rays))
        return [dot(h, ray.direction) for ray in self.rays]

    def signs(self, form: Form) -> tuple[bool, bool]:
        """Whether the form is somewhere < 0, and somewhere > 0. The set must not be empty."""
        values = self.on_rays(form.numerators)
        if any(dot(form.numerators, line) != 0 for line in self.lines):
            return True, True
        return min(values) < 0, max(values) > 0

    def cut(self, form: Form) -> Polyhedron:
        """The part of the polyhedron on which the form is >= 0."""
        within_limit(len(self.forms), MAX_FORMS, "forms that cut one polyhedron")
        h = form.numerators
        values = self.on_rays(h)
        for line in self.lines:
            if dot(h, line) != 0:
                return self.cut_across_line(h, line)
        return self.cut_between_rays(h, values)

    def cut_across_line(self, h: Direction, line: Direction) -> Polyhedron:
        """The cut of the first kind: h is not 0 on the line, so half of it is left, as a ray."""
        new_bit = 1 << len(self.forms)
        half = line if dot(h, line) > 0 else tuple(-entry for entry in line)
        lines = [cancelled(h, other, half) for other in self.lines if other != line]
        rays = [Ray(cancelled(h, ray.direction, half), ray.zeros | new_bit) for ray in self.rays]
        all_earlier_forms = new_bit - 1
        rays.append(Ray(half, all_earlier_forms))
        return Polyhedron([*self.forms, h], lines, rays, self.effort)

    def cut_between_rays(self, h: Direction, values: list[int]) -> Polyhedron:
        """The cut of the second kind: h is 0 on every line, and has these values on the rays."""
        new_bit = 1 << len(self.forms)
        positive = [ray for ray, value in zip(self.rays, values) if value > 0]
        negative = [ray for ray, value in zip(self.rays, values) if value < 0]
        zero = [ray for ray, value in zip(self.rays, values) if value == 0]

        rays = positive + [Ray(ray.direction, ray.zeros | new_bit) for ray in zero]
        for inside, outside in self.adjacent_pairs(positive, negative):
            self.effort.add_new_ray()
            between = cancelled(h, outside.direction, inside.direction)
            rays.append(Ray(between, (inside.zeros & outside.zeros) | new_bit))
        return Polyhedron([*self.forms, h], self.lines, rays, self.effort)

    def adjacent_pairs(self, some: list[Ray], others: list[Ray]) -> Iterator[tuple[Ray, Ray]]:
        """The pairs for which no third ray is 0 on every form on which both are 0."""
        if not some or not others:
            return
        # For each form, the rays on which it is 0, as the bits of an integer.
        rays_on: defaultdict[int, int] = defaultdict(int)
        for index, ray in enumerate(self.rays):
            forms = bits(ray.zeros)
            self.effort.add_steps(len(forms))
            for form in forms:
                rays_on[form] |= 1 << index

        every_ray = (1 << len(self.rays)) - 1
        self.effort.add_steps(len(some) * len(others))
        for first, second in product(some, others):
            shared_forms = bits(first.zeros & second.zeros)
            self.effort.add_steps(len(shared_forms))
            on_all = every_ray
            for form in shared_forms:
                on_all &= rays_on[form]
            if has_at_most_two_bits(on_all):
                yield first, second


def has_at_most_two_bits(number: int) -> bool:
    """For a number n > 0, n & (n - 1) is n without its lowest bit."""
    without_one = number & (number - 1)
    without_two = without_one & (without_one - 1)
    return without_two == 0


def polyhedron_of(forms: Iterable[Form], variables: int, effort: Effort) -> Polyhedron:
    """All of space, cut by each form in turn."""
    size = 1 + variables
    s, *lines = (tuple(int(i == j) for j in range(size)) for i in range(size))
    polyhedron = Polyhedron([s], lines, [Ray(s, 0)], effort)
    for form in forms:
        polyhedron = polyhedron.cut(form)
    return polyhedron


# ==================================================================================================
# 6. Region certificates
#
# The claim gives the range of the target as formulas in the letters. The domain is the set of
# their values for which each side has 0 <= low <= high <= 1 and each condition on letters alone
# holds. It is split into pieces, on each of which the marks have one order, and so one grid.
#
# Each piece has a case, with three lists of forms. Some Q meets the conditions exactly where all
# `where` forms are >= 0, and there the target ranges from max(`lower`) to min(`upper`). These
# pairs of letters and target value are the case's region. The duals show that nothing outside it
# is attained, and the witnesses attain its vertices. What is attained on one piece is convex, by
# Theorem H of docs/mathematics.md, so it is the whole region.
# ==================================================================================================

LETTER = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,31}")
LISTS_OF_FORMS = ("where", "lower", "upper")

Order = Tuple[Tuple[Form, ...], ...]  # The marks t_1, ..., t_m of each class.


class Case(NamedTuple):
    """A case with its proof. `forms` and `duals` have a list for where, lower and upper."""

    order: Order
    forms: dict[str, list[Form]]
    duals: dict[str, list[Vector]]
    witnesses: list[tuple[list[Fraction], list[Fraction]]]


class Letters:
    """The letters of a claim, with which its forms are read and shown."""

    def __init__(self, value: Any) -> None:
        self.names = read_list(value)
        within_limit(len(self.names), MAX_LETTERS, "letters")
        for name in self.names:
            if type(name) is not str or not LETTER.fullmatch(name):
                raise Unreadable(f"{quote(name)} is not the name of a letter")
        if not self.names or len(set(self.names)) != len(self.names):
            raise Unreadable("the letters must be one or more distinct names")
        self.keys = ["1", *self.names]

    def read_form(self, value: Any) -> Form:
        vector = read_vector(value)
        for key in vector:
            if key not in self.keys:
                raise Unreadable(f"{quote(key)} is not a letter of the claim")
        zero = Fraction(0)
        return form_of([vector.get(key, zero) for key in self.keys], MAX_FORM_DIGITS)

    def read_forms(self, value: Any) -> list[Form]:
        return [self.read_form(entry) for entry in read_list(value)]

    def show(self, form: Form, terms: Sequence[Term] = ()) -> str:
        """The sum of the terms and the form, such as V([0,u]x[0,v]) - 2*u + 1."""
        summands = []
        for term in terms:
            box = "x".join(f"[{self.show(low)},{self.show(high)}]" for low, high in term.box)
            summands.append((term.coefficient, f"*V({box})"))
        constant, *coefficients = form.coefficients()
        summands += [(c, f"*{name}") for c, name in zip(coefficients, self.names)]
        summands.append((constant, ""))

        texts = [show(c) + factor for c, factor in summands if c != 0]
        without_ones = [re.sub(r"^(-?)1\*", r"\1", text) for text in texts]
        return " + ".join(without_ones).replace("+ -", "- ") or "0"


def read_region_question(claim: dict[str, Any], letters: Letters) -> Question:
    d = read_integer(claim["d"], 2, MAX_GRID_D, "d")
    k = read_integer(claim["k"], 1, d, "k")
    terms: list[Term] = []
    constant = letters.read_form({})
    if claim["target"] is not None:
        target = with_keys(claim["target"], "terms", "constant")
        terms = read_terms(target["terms"], d, letters.read_form)
        constant = letters.read_form(target["constant"])
        if not terms:
            raise Unreadable("the target has no term")
    given = read_conditions(claim["given"], d, letters.read_form)
    question = Question(d, k, terms, constant, given)
    question.denominator(MAX_FORM_DIGITS)
    return question


def read_case(case: Any, proof: Any, letters: Letters, has_target: bool) -> Case:
    with_keys(case, "order", *LISTS_OF_FORMS)
    with_keys(proof, "witnesses", *LISTS_OF_FORMS)
    order = tuple(tuple(letters.read_forms(marks)) for marks in read_list(case["order"]))
    forms, duals = {}, {}
    for key in LISTS_OF_FORMS:
        forms[key] = letters.read_forms(case[key])
        duals[key] = [read_vector(dual) for dual in read_list(proof[key], len(forms[key]))]
    if not has_target and (forms["lower"] or forms["upper"]):
        raise Unreadable("a case has lower or upper forms, but there is no target")

    witnesses = []
    for witness in read_list(proof["witnesses"]):
        with_keys(witness, "at", "primal")
        at = read_rationals(witness["at"], len(letters.names))
        witnesses.append((at, read_rationals(witness["primal"])))
    return Case(order, forms, duals, witnesses)


def domain_forms(question: Question) -> list[Form]:
    """The forms that are >= 0 exactly on the domain, each once."""
    forms = []
    sides = dict.fromkeys(side for term in question.terms for side in term.box)
    for low, high in sides:
        forms += [low, minus(high, low), minus(question.one, high)]
    for terms, relation, value in question.given:
        if not terms and relation in ("<=", "="):
            forms.append(value)
        if not terms and relation in (">=", "="):
            forms.append(minus(question.zero, value))
    return list(dict.fromkeys(forms))


def split(pieces: list[Polyhedron], p: Form, q: Form) -> list[Polyhedron]:
    """The pieces, with each on which q - p takes both signs split in two."""
    difference = minus(q, p)
    is_constant = not any(difference.numerators[1:])
    if is_constant:
        return pieces
    result = []
    for piece in pieces:
        somewhere_negative, somewhere_positive = piece.signs(difference)
        if somewhere_negative and somewhere_positive:
            result += [piece.cut(difference), piece.cut(minus(p, q))]
        else:
            result.append(piece)
    within_limit(len(result), MAX_PIECES, "pieces")
    return result


def find_pieces(question: Question, letters: Letters, effort: Effort) -> list[Polyhedron]:
    """Parts that cover the domain. On each of them, the ends of each class are in one order."""
    parts = question.d * len(question.terms) + len(question.given)
    within_limit(parts, MAX_QUESTION_PARTS, "sides and conditions")
    for ends in question.ends:
        within_limit(len(ends), MAX_ENDS, "ends of one class")
        effort.add_steps(STEPS_FOR_FORM * comb(len(ends), 2))
    domain = polyhedron_of(domain_forms(question), len(letters.names), effort)
    if not domain.vertices():
        return []
    pieces = [domain]
    for ends in question.ends:
        for p, q in combinations(ends, 2):
            pieces = split(pieces, p, q)
    within_limit(parts * len(pieces), MAX_QUESTION_PARTS, "sides and conditions in all pieces")
    return pieces


def check_forms_are_valid(case: Case, piece: Polyhedron, grid: Grid) -> None:
    """Check 1: each inequality h >= 0 is a sum of y*g and of a form that is >= 0 on the piece."""
    for key in LISTS_OF_FORMS:
        for n, (form, dual) in enumerate(zip(case.forms[key], case.duals[key]), start=1):
            h = Row(form, []) if key == "where" else target_minus(grid, form, SIGN_OF_END[key])
            multipliers = check_multipliers(grid, dual)
            piece.effort.add_work(WORK_FOR_NAMED_CORNER * multipliers.corners)
            remainder = check_remainder(grid, h, multipliers)
            common_denominator(remainder.coefficients(), MAX_FORM_DIGITS)  # This tests a limit.
            somewhere_negative, _ = piece.signs(remainder)
            if somewhere_negative:
                raise Invalid(f"{key} form {n}: its remainder is negative somewhere on the piece")


def check_witnesses(case: Case, piece: Polyhedron, grid: Grid) -> set[tuple[Fraction, ...]]:
    """Check 2: each witness has its letters in the piece, and obeys all rows there.

    It returns what the witnesses attain: the values of the letters, and then that of the target.
    """
    attained = set()
    for at, primal in case.witnesses:
        s = common_denominator([*at, *primal], MAX_WITNESS_DIGITS)
        place = (s, *(times(s, x) for x in at))
        if not piece.contains(place):
            raise Invalid(f"the witness at {show_point(at)} is outside its piece")
        witness = check_witness(grid, primal, place)
        attained.add((*at, target_at(grid, witness)))
    return attained


def check_vertices(polyhedron: Polyhedron, attained: set[tuple[Fraction, ...]], name: str) -> None:
    """The polyhedron is bounded, and each of its vertices is attained."""
    if not polyhedron.is_bounded():
        raise Invalid(f"{name} is unbounded")
    for s, *scaled in polyhedron.vertices():
        vertex = tuple(Fraction(x, s) for x in scaled)
        if vertex not in attained:
            raise Invalid(f"{name} has the vertex {show_point(vertex)}, which no witness attains")


def check_conditions_are_sharp(
    case: Case, attained: set[tuple[Fraction, ...]], letters: Letters, effort: Effort
) -> None:
    """Check 3: the `where` forms cut out a bounded set, with a witness at each vertex."""
    applies = polyhedron_of(case.forms["where"], len(letters.names), effort)
    check_vertices(applies, {point[:-1] for point in attained}, "the set where the case applies")


def check_ends_are_sharp(
    case: Case, attained: set[tuple[Fraction, ...]], letters: Letters, effort: Effort
) -> None:
    """Check 4: the region is bounded, and a witness attains each of its vertices.

    The region's variables are the letters and then v, which is the value of the target.
    """

    def with_v(form: Form) -> Form:
        return Form((*form.numerators, 0), form.denominator)

    count = len(letters.names)
    v = Form((0,) * (1 + count) + (1,), 1)
    forms = [with_v(form) for form in case.forms["where"]]
    forms += [minus(v, with_v(form)) for form in case.forms["lower"]]
    forms += [minus(with_v(form), v) for form in case.forms["upper"]]
    check_vertices(polyhedron_of(forms, count + 1, effort), attained, "the region")


def work_on(case: Case, piece: Polyhedron, grid: Grid) -> int:
    """The work on the case's grid, for its limit. That on the multipliers is added later."""
    question = grid.question
    passes = 1 + sum(map(len, case.forms.values())) + len(case.witnesses)
    boxes = grid.size + grid.question_corners + question.d * len(question.terms)
    cuts = len(piece.forms) - 1
    forms = len(question.given) + sum(map(len, grid.marks)) + cuts
    return passes * (boxes + WORK_FOR_FORM * forms)


def check_cases(question: Question, cases: list[Case], letters: Letters) -> None:
    """The cases are those of the pieces, each once, and each passes checks 1 to 4."""
    effort = Effort(question.d)
    pieces = find_pieces(question, letters, effort)
    unused = {case.order: (n, case) for n, case in enumerate(cases, start=1)}
    for piece in pieces:
        grid = Grid(question, piece.inner_place())
        order = tuple(tuple(marks[1:]) for marks in grid.marks)
        if order not in unused:
            chains = [" <= ".join(map(letters.show, marks)) for marks in grid.marks]
            raise Invalid(f"cases: none has the order {', '.join(chains)[:400]}")
        n, case = unused.pop(order)
        effort.add_work(work_on(case, piece, grid))
        try:
            check_forms_are_valid(case, piece, grid)
            attained = check_witnesses(case, piece, grid)
            check_conditions_are_sharp(case, attained, letters, effort)
            if question.target:
                check_ends_are_sharp(case, attained, letters, effort)
        except Invalid as error:
            raise Invalid(f"case {n}: {error}") from None
    if len(cases) != len(pieces):
        raise Invalid(f"cases: there are {len(cases)} for {len(pieces)} pieces")


def show_point(point: Iterable[Fraction]) -> str:
    return f"({', '.join(map(show, point))})"


def show_case(case: Case, letters: Letters) -> str:
    where, lower, upper = (list(map(letters.show, case.forms[key])) for key in LISTS_OF_FORMS)
    conditions = " and ".join(f"{form} >= 0" for form in where)
    if not lower:
        return f"  where {conditions}:\n    feasible"
    least = lower[0] if len(lower) == 1 else f"max({', '.join(lower)})"
    greatest = upper[0] if len(upper) == 1 else f"min({', '.join(upper)})"
    return f"  where {conditions}:\n    {least} <= the target <= {greatest}"


def show_region(question: Question, cases: list[Case], letters: Letters) -> str:
    """The claim, on several lines. A case without witnesses applies nowhere, and is left out."""
    lines = [f"d={question.d}, k={question.k}, with the letters {', '.join(letters.names)}"]
    if question.target:
        lines.append(f"  the target = {letters.show(question.constant, question.target)}")
    for terms, relation, value in question.given:
        left = letters.show(question.zero, terms)
        lines.append(f"  given {left} {relation} {letters.show(value)}")
    lines += [show_case(case, letters) for case in cases if case.witnesses]
    lines.append("  for all other values that keep 0 <= low <= high <= 1 on each side: infeasible")
    return "\n".join(lines)


def verify_region(document: Any, name: str) -> str:
    with_keys(document, "format", "version", "claim", "proofs")
    claim = with_keys(document["claim"], "d", "k", "letters", "target", "given", "cases")
    letters = Letters(claim["letters"])
    question = read_region_question(claim, letters)
    stated = read_list(claim["cases"])
    proofs = read_list(document["proofs"], len(stated))
    has_target = bool(question.target)
    cases = [read_case(case, proof, letters, has_target) for case, proof in zip(stated, proofs)]

    check_cases(question, cases, letters)
    check_file_name(name)
    return show_region(question, cases, letters)


# ==================================================================================================
# 7. LP certificates
#
# The claim is about the linear program that the file itself holds under "model". The verdict does
# not print that model, so it is for the reader to see that it is the intended one.
#
# The dual gives each row a multiplier, and each variable gets its reduced cost as one. With these
# weights, the rows and variables add up to the objective. The sign of a multiplier selects the
# lower or the upper bound of its row or variable: the one that keeps the objective from improving.
# ==================================================================================================

LP_EVIDENCE = {
    "optimal": ["primal", "dual"],
    "infeasible": ["dual"],
    "unbounded": ["primal", "ray"],
}


class Ratio(NamedTuple):
    """A fraction with a positive denominator. It is not reduced, as that would be slow."""

    numerator: int
    denominator: int


def excess(x: Ratio, bound: Fraction) -> int:
    """An integer with the sign of x - bound."""
    return x.numerator * bound.denominator - bound.numerator * x.denominator


def add(x: Ratio, y: Ratio) -> Ratio:
    if x.denominator == y.denominator:
        return Ratio(x.numerator + y.numerator, x.denominator)
    numerator = x.numerator * y.denominator + y.numerator * x.denominator
    return Ratio(numerator, x.denominator * y.denominator)


def sum_by_halves(ratios: list[Ratio]) -> Ratio:
    """The sum. In this order, most additions have short denominators."""
    if not ratios:
        return Ratio(0, 1)
    if len(ratios) == 1:
        return ratios[0]
    return add(sum_by_halves(ratios[::2]), sum_by_halves(ratios[1::2]))


class Scaled(NamedTuple):
    """A vector, as its entries that are not 0 times their common denominator `scale`."""

    entries: dict[str, int]
    scale: int

    def scaled_value(self, terms: Vector) -> Ratio:
        """The value of a linear form at the vector, times the scale."""
        by_denominator: defaultdict[int, int] = defaultdict(int)
        for name, coefficient in terms.items():
            if name in self.entries:
                entry = self.entries[name]
                by_denominator[coefficient.denominator] += coefficient.numerator * entry
        return sum_by_halves([Ratio(n, m) for m, n in by_denominator.items() if n != 0])

    def value(self, terms: Vector) -> Ratio:
        numerator, denominator = self.scaled_value(terms)
        return Ratio(numerator, denominator * self.scale)


class Constraint(NamedTuple):
    """A row or a variable: lower <= terms <= upper, where None is no bound."""

    label: str
    terms: Vector
    lower: Fraction | None
    upper: Fraction | None


class Model(NamedTuple):
    """An LP. `sign` is the specification's s: +1 for min, and -1 for max."""

    sign: int
    constant: Fraction
    objective: Vector
    variables: dict[str, Constraint]
    rows: dict[str, Constraint]

    def constraints(self) -> list[Constraint]:
        return [*self.variables.values(), *self.rows.values()]


def read_constraint(label: str, terms: Vector, bounds: dict[str, Any]) -> Constraint:
    lower = None if bounds["lower"] is None else read_rational(bounds["lower"])
    upper = None if bounds["upper"] is None else read_rational(bounds["upper"])
    return Constraint(label, terms, lower, upper)


def read_model(value: Any) -> Model:
    model = with_keys(value, "sense", "constant", "objective", "variables", "rows")
    sign = 1 if read_choice(model["sense"], "min", "max") == "min" else -1
    objective = read_vector(model["objective"])
    variables, rows = {}, {}
    for name, variable in read_object(model["variables"]).items():
        with_keys(variable, "lower", "upper")
        variables[name] = read_constraint(f"variable {quote(name)}", {name: Fraction(1)}, variable)
    for name, row in read_object(model["rows"]).items():
        with_keys(row, "terms", "lower", "upper")
        rows[name] = read_constraint(f"row {quote(name)}", read_vector(row["terms"]), row)
    for name in chain(objective, *(row.terms for row in rows.values())):
        if name not in variables:
            raise Unreadable(f"{quote(name)} is not a declared variable")
    return Model(sign, read_rational(model["constant"]), objective, variables, rows)


def check_names(vector: Vector, declared: dict[str, Constraint], key: str) -> Scaled:
    """The vector names only what the model declares."""
    for name in vector:
        if name not in declared:
            raise Invalid(f"{key}: {quote(name)} is not in the model")
    scale = common_denominator(list(vector.values()))
    return Scaled({name: times(scale, x) for name, x in vector.items() if x != 0}, scale)


class LPMultipliers:
    """The multiplier of each row and each variable, all times the same positive number y.scale."""

    def __init__(self, model: Model, y: Scaled) -> None:
        self.model = model
        self.y = y
        self.columns: dict[str, Vector] = {variable: {} for variable in model.variables}
        for row in y.entries:
            for variable, coefficient in model.rows[row].terms.items():
                self.columns[variable][row] = coefficient

    def reduced_cost(self, variable: str, objective: Vector) -> Ratio:
        """The variable's entry in c - (the sum of y*terms)."""
        cost = objective.get(variable, Fraction(0))
        in_rows = self.y.scaled_value(self.columns[variable])
        scaled_cost = Ratio(cost.numerator * self.y.scale, cost.denominator)
        return add(scaled_cost, Ratio(-in_rows.numerator, in_rows.denominator))

    def selected(self, objective: Vector, s: int) -> Iterator[tuple[Constraint, Ratio, Fraction]]:
        """Each constraint whose multiplier is not 0, that multiplier, and the bound it selects."""
        of_variables = (
            (constraint, self.reduced_cost(variable, objective))
            for variable, constraint in self.model.variables.items()
        )
        of_rows = ((self.model.rows[row], Ratio(y, 1)) for row, y in self.y.entries.items())
        for constraint, multiplier in chain(of_variables, of_rows):
            if multiplier.numerator == 0:
                continue
            bound = constraint.lower if s * multiplier.numerator > 0 else constraint.upper
            if bound is None:
                raise Invalid(f"dual feasibility: {constraint.label} lacks the selected bound")
            yield constraint, multiplier, bound


def check_within_bounds(model: Model, x: Scaled) -> None:
    for constraint in model.constraints():
        value = x.value(constraint.terms)
        too_low = constraint.lower is not None and excess(value, constraint.lower) < 0
        too_high = constraint.upper is not None and excess(value, constraint.upper) > 0
        if too_low or too_high:
            found = f"{constraint.label} is {show(*value)}"
            raise Invalid(f"primal feasibility: {found}, out of bounds")


def check_optimal(model: Model, x: Scaled, multipliers: LPMultipliers, value: Fraction) -> None:
    """The point is feasible, has the value, and is at each selected bound. So none is better."""
    check_within_bounds(model, x)
    reached = model.constant + Fraction(*x.value(model.objective))
    if reached != value:
        raise Invalid(f"primal feasibility: the objective is {show(reached)}, not {show(value)}")
    for constraint, _, bound in multipliers.selected(model.objective, model.sign):
        if excess(x.value(constraint.terms), bound) != 0:
            raise Invalid(f"complementary slackness: {constraint.label} is not at its bound")


def check_lp_infeasible(model: Model, multipliers: LPMultipliers) -> None:
    """Some lower bound exceeds its upper bound, or the selected bounds add up to 0 > 0.

    With the objective 0, the weighted rows and variables add up to 0. At a feasible point that is
    at least the weighted sum of the selected bounds, so that sum cannot be positive.
    """
    for constraint in model.constraints():
        lower, upper = constraint.lower, constraint.upper
        if lower is not None and upper is not None and lower > upper:
            return
    products = []
    for _, multiplier, bound in multipliers.selected(objective={}, s=1):
        numerator = multiplier.numerator * bound.numerator
        products.append(Ratio(numerator, multiplier.denominator * bound.denominator))
    if sum_by_halves(products).numerator <= 0:
        raise Invalid("contradiction: the weighted bounds give none")


def check_unbounded(model: Model, x: Scaled, ray: Scaled) -> None:
    """The point is feasible and stays so along the ray, on which the objective improves."""
    check_within_bounds(model, x)
    for constraint in model.constraints():
        rate = ray.scaled_value(constraint.terms).numerator
        if rate < 0 and constraint.lower is not None:
            raise Invalid(f"ray: {constraint.label} falls towards its lower bound")
        if rate > 0 and constraint.upper is not None:
            raise Invalid(f"ray: {constraint.label} rises towards its upper bound")
    if model.sign * ray.scaled_value(model.objective).numerator >= 0:
        raise Invalid("ray: the objective does not improve")


def verify_lp(document: Any, name: str) -> str:
    status = read_choice(read_object(document.get("claim")).get("status"), *LP_EVIDENCE)
    with_keys(document, "format", "version", "claim", "model", *LP_EVIDENCE[status])
    claim_keys = ["status", "value"] if status == "optimal" else ["status"]
    claim = with_keys(document["claim"], *claim_keys)
    value = read_rational(claim.get("value", "0"))
    model = read_model(document["model"])
    vectors = {key: read_vector(document.get(key, {})) for key in ("primal", "dual", "ray")}

    x = check_names(vectors["primal"], model.variables, "primal")
    y = check_names(vectors["dual"], model.rows, "dual")
    ray = check_names(vectors["ray"], model.variables, "ray")
    multipliers = LPMultipliers(model, y)
    rows = [row.terms for row in model.rows.values()]
    for terms in (model.objective, *rows, *multipliers.columns.values()):
        common_denominator(list(terms.values()))  # This only tests the limit on its digits.

    if status == "optimal":
        check_optimal(model, x, multipliers, value)
    elif status == "infeasible":
        check_lp_infeasible(model, multipliers)
    else:
        check_unbounded(model, x, ray)
    check_file_name(name)
    return f"optimal, value {show(value)}" if status == "optimal" else status


# ==================================================================================================
# 8. Files
# ==================================================================================================

# For each format, the function that checks it and its latest version.
FORMATS = {
    "certifier/volume": (verify_volume, 1),
    "certifier/bound": (verify_bound, 2),
    "certifier/region": (verify_region, 1),
    "certifier/lp": (verify_lp, 1),
}


def without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) != len(pairs):
        raise Unreadable("an object has a repeated key")
    return result


def verify(data: bytes, name: str = "") -> str:
    """Return the claim that the file called `name` proves, or raise Invalid or Unreadable."""
    within_limit(len(data), MAX_BYTES, "bytes")
    values = sum(map(data.count, b",[{"))  # This estimates their number before parsing.
    within_limit(values, MAX_VALUES, "JSON values")
    try:  # Each value's type is tested when it is read, which excludes floats and extra nesting.
        text = data.decode(json.detect_encoding(data))
        document = json.loads(text, object_pairs_hook=without_repeated_keys)
    except (ValueError, RecursionError) as error:
        raise Unreadable(f"bad JSON: {str(error)!a}") from None
    if type(document) is not dict:
        raise Unreadable("the file is not a JSON object")
    verify_format, latest = FORMATS[read_choice(document.get("format"), *FORMATS)]
    read_integer(document.get("version"), 1, latest, "the version")
    if verify_format is verify_region:
        within_limit(values, MAX_REGION_VALUES, "JSON values in a region certificate")
    return verify_format(document, name)


def files_at(path: str) -> list[str]:
    """Every *.json below a folder. A path that gives none, or cannot be listed, is kept itself."""
    if not os.path.isdir(path):
        return [path]
    errors: list[OSError] = []
    found = []
    for folder, _, names in os.walk(path, onerror=errors.append):
        found += [os.path.join(folder, name) for name in names if name.lower().endswith(".json")]
    found += [error.filename for error in errors]
    return sorted(found) or [path]


def verdict_on(path: str) -> tuple[str, str]:
    """The verdict, and the claim or the reason."""
    if os.path.isdir(path):
        return "unreadable", "a folder that cannot be listed or has no *.json"
    if not os.path.isfile(path):
        return "unreadable", "missing, inaccessible or not a regular file"
    try:
        with open(path, "rb") as file:
            return "valid", verify(file.read(MAX_BYTES + 1), os.path.basename(path))
    except Invalid as error:
        return "invalid", str(error)
    except Unreadable as error:
        return "unreadable", str(error)
    except Exception as error:
        return "unreadable", ascii(error)


def main(arguments: list[str]) -> int:
    if not arguments:
        print("usage: verify.py PATH...")
        return 2
    count = {"valid": 0, "invalid": 0, "unreadable": 0}
    for argument in arguments:
        for path in files_at(argument):
            verdict, text = verdict_on(path)
            count[verdict] += 1
            print(f"{verdict} {path!a}: {text}")
    print(", ".join(f"{n} {verdict}" for verdict, n in count.items()))
    if count["invalid"]:
        return 1
    return 2 if count["unreadable"] else 0


if __name__ == "__main__":
    try:
        code = main(sys.argv[1:])
        sys.stdout.flush()
    except BaseException as failure:  # Python's own exit code would be 1, which means invalid.
        try:
            os.write(2, f"verify.py failed, so nothing is decided: {failure!a}\n".encode())
        finally:
            os._exit(2)
    sys.exit(code)
