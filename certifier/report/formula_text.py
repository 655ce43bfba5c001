"""Letters, forms and the statement of a region certificate, as mathematics for a `Notation`."""

import re
from collections.abc import Iterable, Sequence

from flint import fmpq

from ..kernel.answer import chains_of
from ..kernel.letters import Form, LetterCondition, LetterQuestion, LetterTerm, RegionCase, negative
from ..kernel.spelling import parts_of, sides_of
from . import grid_text
from .notation import Notation, signed_sum

Summand = tuple[str, fmpq]  # a symbol, which is empty for the constant, and its coefficient

_GREEK = """alpha beta gamma delta epsilon zeta eta theta iota kappa mu nu xi rho sigma tau upsilon
    phi chi psi omega Gamma Delta Theta Lambda Xi Sigma Upsilon Phi Psi Omega ell""".split()
_COMMANDS = {name: f"\\{name}" for name in _GREEK} | {"lamda": "\\lambda"}
_NAME = re.compile(  # such as theta, u1, t_max or a_1_prime
    r"(?P<stem>[A-Za-z]+) _? (?P<index>\w*?) (?P<marks>(?:_?prime|_?star)*)", re.VERBOSE
)


def latex_letter(name: str) -> str:
    r"""A letter's name as LaTeX. All names are ASCII words, so none can hold markup.

    >>> print(*map(latex_letter, ["a", "theta", "u1", "t_max", "a_prime", "cost"]))
    a {\theta} u_{1} t_{max} a' \mathit{cost}
    """
    match = _NAME.fullmatch(name)
    stem, index, marks = match.groups() if match else (name, "", "")
    if stem in _COMMANDS:
        text = f"{{{_COMMANDS[stem]}}}"
    else:
        text = stem if len(stem) == 1 else f"\\mathit{{{stem}}}"
    if index:
        text += f"_{{{index.replace('_', ',')}}}"
    text += "'" * marks.count("prime")
    return f"{{{text}}}^{{{'*' * marks.count('star')}}}" if "star" in marks else text


class FormulaText:
    """The mathematics of one question with letters. Nothing here has dollars around it."""

    def __init__(self, question: LetterQuestion, notation: Notation) -> None:
        self._question, self._notation = question, notation
        self.letters = [latex_letter(x) if notation.latex else x for x in question.letters]

    def number(self, x: fmpq) -> str:
        return self._notation.number(x, short=False)

    def sum(self, summands: Iterable[Summand]) -> str:
        return signed_sum(summands, self.number)

    def summands(self, form: Form) -> list[Summand]:
        return [(self.letters[place - 1] if place else "", c) for place, c in parts_of(form)]

    def form(self, form: Form) -> str:
        return self.sum(self.summands(form))

    def box(self, sides: Sequence[tuple[Form, Form]]) -> str:
        spelled = {side: (self.form(side[0]), self.form(side[1])) for side in set(sides)}
        return grid_text.box_text([spelled[side] for side in sides])

    def terms(self, terms: Iterable[LetterTerm]) -> list[Summand]:
        return [(self.box(box), coefficient) for coefficient, box in terms]

    def target(self) -> list[Summand]:
        return self.terms(self._question.target) + self.summands(self._question.constant)

    def condition(self, condition: LetterCondition) -> str:
        terms, relation, value = condition
        if terms:
            return (
                f"{self.sum(self.terms(terms))} {grid_text.RELATIONS[relation]} {self.form(value)}"
            )
        left, right = sides_of(negative(value) if relation == ">=" else value)
        return self.chain("=" if relation == "=" else "<=", [left, right])

    def chain(self, relation: str, forms: Iterable[Form]) -> str:
        return f" {grid_text.RELATIONS[relation]} ".join(map(self.form, forms))

    def conditions(self, case: RegionCase) -> list[str]:
        """Where the case applies, as chains of comparisons."""
        return [self.chain(*chain) for chain in chains_of(case.where)]

    def range(self, case: RegionCase) -> str:
        """The target between its two ends."""
        lower = self._extreme("max", [form for form, _ in case.lower])
        upper = self._extreme("min", [form for form, _ in case.upper])
        if lower == upper:
            return f"{self.sum(self.target())} = {lower}"
        return f"{lower} \\le {self.sum(self.target())} \\le {upper}"

    def _extreme(self, name: str, forms: list[Form]) -> str:
        listed = ", ".join(map(self.form, forms))
        operator = f"\\{name}" if self._notation.latex else name
        return listed if len(forms) == 1 else f"{operator}({listed})"
