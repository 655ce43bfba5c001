"""Bound and region certificates as Coq theorems, in the words of coq/Questions.v."""

from collections.abc import Iterable, Iterator, Sequence

from ..kernel.letters import Form, Inequality, RegionCase, RegionCertificate
from ..kernel.question import BoundCertificate
from ..kernel.region import domain_forms
from .claims import Theorem
from .coq_text import packed
from .question_cases import Settled, case_data, is_stated, settled
from .question_cost import estimate, longest_number
from .question_text import QuestionText, Text, argument, list_with_runs, plain_list

IMPORTS = "From Certifier Require Import Answers Questions Definitions.\n"

# These keep Coq below a minute and within its stack. docs/bundle.md has the cost near them.
MAX_D = 200
MAX_BITS = 700  # of an integer, where each list of numbers is over its common denominator
MAX_BYTES = 300_000  # of a statement with its proof
MAX_STEPS = 400_000_000  # by the estimate of question_cost.py
LIMITS = f"""\
The limits are d = {MAX_D}, {MAX_BITS} bits a number over the common denominator, and
{MAX_BYTES:,} bytes for a theorem with its proof. An estimate of Coq's work must be below a minute.
"""

STEPS_PER_BYTE = 400  # for Coq to read it

Line = tuple[int, str]  # how deep it is indented, and its text


def theorem(name: str, certificate: BoundCertificate | RegionCertificate) -> Theorem | None:
    """A statement and its proof, or None if the certificate is too large for Claims.v."""
    claim = settled(certificate)
    if claim.question.d > MAX_D or (steps := estimate(claim, MAX_STEPS)) > MAX_STEPS:
        return None
    if any(longest_number(claim.question, case) > MAX_BITS for case, _ in claim.cases):
        return None
    text = f":{statement(claim)}.\nProof.\n{proof(claim)}.\nQed.\n"
    if len(text) > MAX_BYTES or steps + STEPS_PER_BYTE * len(text) > MAX_STEPS:
        return None
    return Theorem(name, f"Theorem {name} {text}", IMPORTS)


def statement(claim: Settled) -> str:
    """What the certificate says, in the question's own terms."""
    text = QuestionText(claim.question)
    cases = [case for case, _ in claim.cases if is_stated(case)]
    given, target = f"(fun~Q~=> {text.conditions().shown})", f"(fun~Q~=> {text.target().shown})"
    if not text.letters:
        if not cases:
            return "\n" + _lines([(1, f"~ {_is_feasible(text, given)}")])
        return "\n" + _lines(_answer(text, cases[0], given, target, 1))
    head = f" forall {' '.join(text.letters)} : R,\n"
    if _has_one_case_everywhere(claim):
        lines = [(1, f"{_where(text, cases[0])}~->"), *_answer(text, cases[0], given, target, 1)]
        return head + _lines(lines)
    return head + _lines(_all_cases(text, cases))


def proof(claim: Settled) -> str:
    """The tactic that runs the checker on the certificate."""
    count = len(claim.question.letters)
    if not count:
        tactic = "by_witnesses" if is_stated(claim.cases[0][0]) else "by_multipliers"
        return f"  {tactic}\n{data(claim)}"
    # The proof names the letters anew, so that none can hide a name in the data.
    letters = [f"x{number}" for number in range(count)]
    tactic = "by_one_case" if _has_one_case_everywhere(claim) else "by_cases"
    return f"  intros {' '.join(letters)}. {tactic} {plain_list(letters)}\n{data(claim)}"


def data(claim: Settled) -> str:
    """The question and the list of its cases, as the arguments of `check_cases`."""
    question, text = claim.question, QuestionText(claim.question)
    classes = list_with_runs(map(str, text.class_of))
    lines = [
        (2, f"(Question {classes} {question.k} {str(bool(question.target)).lower()}"),
        (3, f"({_domain(text).data})"),
        (3, f"({text.conditions().data})"),
        (3, f"({text.target().data}))%nat"),
    ]
    opening = "("
    for case, grid in claim.cases:
        first, *others, last = case_data(text, case, grid)
        lines += [(2, opening + first), *((3, line) for line in others), (3, f"{last}~::")]
        opening = ""
    return _lines([*lines, (2, f"{opening}no_more_cases)%nat")])


def _all_cases(text: QuestionText, cases: list[RegionCase]) -> Iterator[Line]:
    """The answer in each case, and that no Q exists in the rest of the domain."""
    yield 1, f"let given (Q : list R -> R) := {text.conditions().shown} in"
    if cases and text.question.target:
        yield 1, f"let target (Q : list R -> R) := {text.target().shown} in"
    for case in cases:
        *lines, (indent, last) = _answer(text, case, "given", "target", 2)
        yield from [(1, f"({_where(text, case)}~->"), *lines, (indent, f"{last})~/\\")]
    yield 1, f"({_domain(text).shown}~->"
    if not cases:
        yield 2, f"~ {_is_feasible(text, 'given')})"
        return
    yield 2, f"{_is_feasible(text, 'given')}~->"
    *earlier, final = (f"({_where(text, case)})" for case in cases)
    yield from ((2, f"{where}~\\/") for where in earlier)
    yield 2, f"{final})"


def _answer(
    text: QuestionText, case: RegionCase, given: str, target: str, indent: int
) -> list[Line]:
    if not text.question.target:
        return [(indent, _is_feasible(text, given))]
    ends = [_extreme(text, "Rmax", case.lower), _extreme(text, "Rmin", case.upper)]
    start = f"is_range {text.question.d} {text.question.k}"
    arguments = [given, target, *ends]
    if given == "given":  # a name, which needs no line of its own
        start, arguments = f"{start} {given} {target}", ends
    return [(indent, start), *((indent + 1, part) for part in arguments)]


def _is_feasible(text: QuestionText, given: str) -> str:
    return f"is_feasible {text.question.d} {text.question.k} {given}"


def _extreme(text: QuestionText, pick: str, forms: Sequence[Inequality]) -> str:
    """The maximum or the minimum of one or more forms, as an argument."""
    *earlier, last = (argument(text.form(form).shown) for form, _ in forms)
    return "".join(f"({pick}~{form} " for form in earlier) + last + ")" * len(earlier)


def _where(text: QuestionText, case: RegionCase) -> str:
    return text.comparisons(form for form, _ in case.where).text.shown


def _domain(text: QuestionText) -> Text:
    """Where the question makes sense. What holds whatever the letters are is not said."""
    return text.comparisons(f for f in domain_forms(text.question) if not _is_evident(f)).text


def _is_evident(form: Form) -> bool:
    return form[0] >= 0 and not any(form[1:])


def _has_one_case_everywhere(claim: Settled) -> bool:
    """Whether the only case has no condition but the domain's, so that there is no more to say."""
    cases = [case for case, _ in claim.cases if is_stated(case)]
    domain = set(domain_forms(claim.question))
    return len(cases) == 1 and all(form in domain for form, _ in cases[0].where)


def _lines(lines: Iterable[Line]) -> str:
    """The lines, broken to fit. A ~ on its own is Coq's "not", and any other is a firm space."""
    broken = []
    for depth, text in lines:
        words = (word if word == "~" else word.replace("~", " ") for word in text.split(" "))
        broken.append(packed(words, "  " * depth, "  " * (depth + 1)))
    return "\n".join(broken)
