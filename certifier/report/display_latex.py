"""What a proof says, as LaTeX for a notebook.

Only commands that both MathJax and KaTeX know are used. No text of a user occurs here, apart from
letters, which the kernel allows to be ASCII words only.
"""

from flint import fmpq

from ..bounds.lettered import as_letter_question
from ..kernel.answer import shown_cases
from ..kernel.certificate import QUASI_COPULA, LPCertificate, Problem
from ..kernel.letters import LetterQuestion, RegionCertificate
from ..kernel.proof import BoundProof, Proof, RegionProof, VolumeProof
from ..kernel.question import BoundCertificate
from .formula_text import FormulaText
from .grid_text import kind_of_function
from .notation import Notation

_LATEX = Notation(latex=True)
_MOST_CONDITIONS = 10  # A table of values may bring thousands, which would bury the answer.
_MOST_CASES = 20  # These fill about a screen.
_INDENT = r"\quad "


def proof_lines(proof: Proof) -> list[str]:
    """The statement that was proved, as lines of mathematics."""
    if isinstance(proof, VolumeProof):
        problem, value, a, b, _, _ = proof.certificate
        box = rf"\left[{_number(a)}, {_number(b)}\right]^{{{problem.d}}}"
        return [rf"{claim(problem, value)}, \quad \text{{attained on }} {box}"]
    if isinstance(proof, BoundProof):
        return _bound_lines(proof.certificate)
    if isinstance(proof, RegionProof):
        return _region_lines(proof.certificate)
    return [_lp_claim(proof.certificate)]


def displayed(lines: list[str]) -> str:
    """One formula that holds these lines, flush left."""
    if len(lines) == 1:
        return rf"$\displaystyle {lines[0]}$"
    body = r" \\ ".join(f"& {line}" for line in lines)
    return rf"$\displaystyle \begin{{aligned}} {body} \end{{aligned}}$"


def claim(problem: Problem, value: fmpq) -> str:
    r"""An extreme volume with its value.

    >>> print(claim(Problem("MNV", 4, 3), fmpq(-1, 3)))
    \mathrm{MNV}(4, 3) = -\frac{1}{3}
    """
    family = "" if problem.family == QUASI_COPULA else rf"_{{\text{{{problem.family}}}}}"
    return rf"\mathrm{{{problem.quantity}}}{family}({problem.d}, {problem.k}) = {_number(value)}"


def _number(x: fmpq) -> str:
    """A very long integer shows its two ends, and says how many digits it has."""
    return _LATEX.number(x, short=True).replace(r"\mbox{", r"\text{ ")


class _ShortText(FormulaText):
    """The mathematics of a question, with fractions that are small enough for its brackets."""

    def number(self, x: fmpq) -> str:
        return _number(x).replace(r"\frac", r"\tfrac")


def _lp_claim(certificate: LPCertificate) -> str:
    if certificate.value is None:
        return rf"\text{{The LP is {certificate.status}.}}"
    extreme = "minimum" if certificate.model.sense == "min" else "maximum"
    return rf"\text{{The {extreme} of the LP is }} {_number(certificate.value)}"


def _bound_lines(certificate: BoundCertificate) -> list[str]:
    question = as_letter_question(certificate.question)
    text = _ShortText(question, _LATEX)
    if certificate.status != "bounded":
        article = "a" if certificate.status == "feasible" else "no"
        return _about(f"There is {article}", question, text)
    lower, upper = (text.number(certificate.ends[end]) for end in ("lower", "upper"))
    answer = rf"\text{{we have }} {lower} \le {text.sum(text.target())} \le {upper}"
    return [*_about("For every", question, text), answer]


def _region_lines(certificate: RegionCertificate) -> list[str]:
    question, cases = certificate.question, shown_cases(certificate)
    text = _ShortText(question, _LATEX)
    if not cases:
        return _about("There is no", question, text)
    lines = _about("For every" if question.target else "There is a", question, text)
    for case in cases[:_MOST_CASES]:
        where = r", \; ".join(text.conditions(case))
        if question.target:
            lines += [rf"\text{{if }} {where}, \text{{ then}}", _INDENT + text.range(case)]
        else:
            opening = "exactly if" if case is cases[0] else "or if"
            lines.append(rf"\text{{{opening} }} {where}")
    return lines + _rest(len(cases) - _MOST_CASES, "cases")


def _about(opening: str, question: LetterQuestion, text: FormulaText) -> list[str]:
    """The start of the statement, such as "For every copula Q in dimension 2 with ..."."""
    kind = kind_of_function(question.d, question.k)
    subject = rf"\text{{{opening} {kind} }} Q \text{{ in dimension }} {question.d}"
    conditions = list(map(text.condition, question.given[:_MOST_CONDITIONS]))
    if not conditions:
        return [subject]
    if len(conditions) == 1:
        return [rf"{subject} \text{{ with }} {conditions[0]}"]
    listed = [_INDENT + condition for condition in conditions]
    rest = _rest(len(question.given) - _MOST_CONDITIONS, "conditions")
    return [rf"{subject} \text{{ with}}", *listed, *rest]


def _rest(count: int, noun: str) -> list[str]:
    """A line that counts what was left out, if anything was."""
    return [rf"{_INDENT}\dots \text{{ and {count:,} more of the {noun}}}"] if count > 0 else []
