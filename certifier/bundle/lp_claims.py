"""LP certificates as Coq text. A statement shows the whole model, under its own names."""

from collections.abc import Iterable, Iterator

from flint import fmpq, fmpz

from ..kernel.certificate import Bounds, LinearProgram, LPCertificate, Vector
from ..kernel.rational import as_integers
from .claims import Theorem
from .coq_text import listing, packed, string

IMPORTS = "From Certifier Require Import LPSoundness.\n"

# These keep Coq near a minute at most and within its stack. docs/bundle.md has the cost at each.
MAX_BYTES = 300_000  # of a theorem with its proof, as most of Coq's time goes into reading it
MAX_NAME_BYTES = 1000
MAX_MODEL_DIGITS = 100  # of a numerator or denominator in the model
MAX_DIGITS = 2000  # of the value, and of a vector's entries over their common denominator
MAX_WORK = 50_000_000  # products of two digits
LIMITS = f"""\
A theorem with its proof may have {MAX_BYTES:,} bytes, and a name {MAX_NAME_BYTES:,}. A number may
have {MAX_MODEL_DIGITS} digits in the model, and {MAX_DIGITS:,} in the solution. The check may take
about {MAX_WORK:,} products of two digits.
"""

_SHORTEST_NUMBER = len('1 * "";')  # the fewest bytes that a statement spends on one number
_ZERO = fmpq(0)


def fits_coq(certificate: LPCertificate) -> bool:
    """Whether the certificate is small enough for Claims.v."""
    model = certificate.model
    numbers = list(_numbers(model))
    if len(numbers) * _SHORTEST_NUMBER > MAX_BYTES:
        return False
    names = (string(name)[1:-1].encode() for name in (*model.rows, *model.variables))
    solution_digits = _solution_digits(certificate)
    return (
        max(map(len, names), default=0) <= MAX_NAME_BYTES
        and max(_digits(max(abs(x.p), x.q)) for x in numbers) <= MAX_MODEL_DIGITS
        and solution_digits <= MAX_DIGITS
        and _is_quick(numbers, solution_digits)
        and len(theorem("", certificate).text.encode()) <= MAX_BYTES
    )


def _numbers(model: LinearProgram) -> Iterator[fmpq]:
    yield model.constant
    for form in (model.objective, *(row.terms for row in model.rows.values())):
        yield from form.values()
    for bounds in (*model.variables.values(), *(row.bounds for row in model.rows.values())):
        yield from (bound for bound in bounds if bound is not None)


def _solution_digits(certificate: LPCertificate) -> int:
    """The digits of the longest integer that the value and the vectors are written with."""
    value = certificate.value or _ZERO
    integers = [value.p, value.q]
    for vector in (certificate.primal, certificate.dual, certificate.ray):
        one, numerators = _integers(vector, vector)
        integers += [one, *numerators]
    return _digits(max(map(abs, integers)))


def _is_quick(numbers: list[fmpq], solution_digits: int) -> bool:
    """Whether the check stays within MAX_WORK.

    It multiplies each number of the model with one of the solution, and adds the product to a sum.
    At worst that sum has the common denominator of the whole model.
    """
    longest = max(_digits(x.p) for x in numbers)
    common = fmpz(1)
    for denominator in {x.q for x in numbers}:
        common = common.lcm(denominator)
        model_digits = longest + _digits(common)
        if len(numbers) * model_digits * (model_digits + solution_digits) > MAX_WORK:
            return False
    return True


def _digits(n: fmpz) -> int:
    return len(str(abs(n)))


def theorem(name: str, certificate: LPCertificate) -> Theorem:
    """A statement and its proof."""
    proof = f"Proof.\n  {reduction(certificate)}.\n  vm_compute. reflexivity.\nQed.\n"
    return Theorem(name, f"Theorem {name} : {statement(certificate)}.\n{proof}", IMPORTS)


def statement(certificate: LPCertificate) -> str:
    """The claim in the words of LinearPrograms.v."""
    program = _program(certificate.model)
    if certificate.value is None:
        return f"is_{certificate.status}\n{program}"
    return f"has_optimum\n{program}\n  {_argument(certificate.value)}"


def reduction(certificate: LPCertificate) -> str:
    """The tactic that leaves one thing to prove: the checker of LPChecker.v accepts the vectors."""
    model = certificate.model
    x_one, xs = _integers(certificate.primal, model.variables)
    y_one, ys = _integers(certificate.dual, model.rows)
    if certificate.status == "optimal":
        oriented = ys if model.sense == "min" else [-y for y in ys]
        words = ["optimum_sound _ _", _hex(x_one), _vector(xs), _hex(y_one), _vector(oriented)]
    elif certificate.status == "infeasible":
        words = ["infeasible_sound _", _vector(ys)]
    else:
        _, ray = _integers(certificate.ray, model.variables)
        words = ["unbounded_sound _", _hex(x_one), _vector(xs), _vector(ray)]
    return "refine (" + "\n    ".join(words) + " _)"


def _program(model: LinearProgram) -> str:
    direction = "Minimize" if model.sense == "min" else "Maximize"
    objective = [f"(Program {direction} {_argument(model.constant)}", *_terms(model.objective)]
    rows = [
        [f"Row {string(name)}", *_terms(row.terms), _limits(row.bounds)]
        for name, row in model.rows.items()
    ]
    variables = [
        [f"Var {string(name)}", _limits(bounds)] for name, bounds in model.variables.items()
    ]
    parts = [packed(objective, "  ", "      "), _one_to_a_line(rows), _one_to_a_line(variables)]
    return "\n".join(parts) + ")%program"


def _one_to_a_line(items: list[list[str]]) -> str:
    """A Coq list whose items, each given as its words, start on lines of their own."""
    lines = (packed(words, " " * 5, " " * 7) for words in items)
    return "    [" + ";\n".join(lines).lstrip() + "]"


def _terms(form: Vector) -> Iterator[str]:
    """The words of a list of terms.

    >>> print(*_terms({"x": fmpq(3), "y": fmpq(-1, 2)}))
    [3 * "x"; -1/2 * "y"]
    """
    if not form:
        yield "[]"
    for place, (name, coefficient) in enumerate(form.items(), 1):
        opening = "[" if place == 1 else ""
        closing = "]" if place == len(form) else ";"
        yield f"{opening}{coefficient} * {string(name)}{closing}"


def _limits(bounds: Bounds) -> str:
    lower, upper = bounds
    if lower is None:
        return "Unrestricted" if upper is None else f"(AtMost {_argument(upper)})"
    if upper is None:
        return f"(AtLeast {_argument(lower)})"
    if lower == upper:
        return f"(Exactly {_argument(lower)})"
    return f"(Between {_argument(lower)} {_argument(upper)})"


def _argument(x: fmpq) -> str:
    """A number, in brackets unless it is a plain one."""
    text = str(x).replace("/", " / ")
    return text if text.isdigit() else f"({text})"


def _integers(vector: Vector, names: Iterable[str]) -> tuple[fmpz, list[fmpz]]:
    """The common denominator of a vector, and its numerators in the order of the names."""
    return as_integers([vector.get(name, _ZERO) for name in names], "the certificate")


def _vector(numerators: list[fmpz]) -> str:
    return f"{listing(map(_hex, numerators)).lstrip()}%Z"


def _hex(n: fmpz) -> str:
    """Coq reads a long integer much faster in base 16."""
    return hex(int(n)) if n else "0"
