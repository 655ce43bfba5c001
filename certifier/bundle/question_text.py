"""A question in Coq, written twice: as a theorem's statement shows it, and as data for the checker.

The data are values of the types of coq/bounds/Expressions.v. Coq itself confirms that they mean
what is shown. So a mistake in the data can make a proof fail, but cannot change its statement.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from flint import fmpq

from ..kernel.grid import classes_of
from ..kernel.letters import Form, LetterCondition, LetterQuestion, LetterTerm, negative
from ..kernel.question import is_spelled_as_point
from ..kernel.spelling import parts_of, sides_of

# The names that no version of Coq reserves and that no statement uses, such as a, u_1 or theta2.
_PLAIN_LETTER = re.compile(
    r"""(?! [QR] \Z )
        (?: [A-Za-z] | alpha | beta | gamma | delta | epsilon | zeta | eta | theta | iota | kappa
          | lambda | mu | nu | xi | omicron | pi | rho | sigma | tau | upsilon | phi | chi | psi
          | omega )
        (?: _? [0-9]+ )?""",
    re.VERBOSE,
)
_RELATIONS = {"=": "Equal", "<=": "NotAbove", ">=": "NotBelow"}
_SHORT_RUN = 2  # this many equal entries of a list are written out, and more with `repeat`


class Text(NamedTuple):
    """One expression or formula in both ways. In either, ~ is a space that does not break."""

    shown: str
    data: str


class Comparisons(NamedTuple):
    """A formula about the letters, and the forms that it says are >= 0, in the checker's order."""

    text: Text
    forms: list[Form]


def letter_name(letter: str) -> str:
    """The letter's name in Coq. A prime keeps it apart from Coq's keywords and our definitions.

    >>> [letter_name(letter) for letter in ("a", "u_1", "theta", "Q", "in", "volume")]
    ['a', 'u_1', 'theta', "Q'", "in'", "volume'"]
    """
    return letter if _PLAIN_LETTER.fullmatch(letter) else f"{letter}'"


def argument(text: str) -> str:
    """The text in brackets, unless it is one word or number."""
    return text if re.fullmatch(r"[\w']+", text) else f"({text})"


def plain_list(items: Iterable[str]) -> str:
    """A Coq list that may break after each item."""
    return f"[{'; '.join(items)}]"


def list_with_runs(items: Iterable[str]) -> str:
    """A Coq list in which long runs of one item are counted.

    >>> list_with_runs("aab"), list_with_runs("abbbc")
    ('[a; a; b]', '([a] ++ repeat~b~3 ++ [c])')
    """
    runs = [(item, len(list(run))) for item, run in groupby(items)]
    parts: list[str] = []
    for is_long, group in groupby(runs, key=lambda run: run[1] > _SHORT_RUN):
        if is_long:
            parts += [f"repeat~{argument(item)}~{count}" for item, count in group]
        else:
            parts.append(plain_list(item for item, count in group for _ in range(count)))
    joined = " ++ ".join(parts)
    return joined if len(parts) == 1 and joined[0] == "[" else f"({joined})"


def conjunction(formulas: Sequence[Text]) -> Text:
    """All the formulas together."""
    if not formulas:
        return Text("True", "Always")
    *earlier, last = formulas
    opening = "".join(f"Both ({formula.data}) (" for formula in earlier)
    shown = "~/\\ ".join(formula.shown for formula in formulas)
    return Text(shown, opening + last.data + ")" * len(earlier))


class QuestionText:
    """The parts of one question, and the forms and comparisons in its letters."""

    def __init__(self, question: LetterQuestion) -> None:
        self.question = question
        self.letters = [letter_name(letter) for letter in question.letters]
        self.class_of = classes_of([term.box for term in question.terms], question.d)
        self._first_axes = [self.class_of.index(c) for c in dict.fromkeys(self.class_of)]

    def form(self, form: Form) -> Text:
        """An affine form, such as 3 * b - 5 * a / 2 - 2."""
        return _sum(self._form_parts(form, "Atom~{}"))

    def target(self) -> Text:
        """The target. Without one, it is the number 0."""
        return self._quantity(self.question.target, self.question.constant)

    def conditions(self) -> Text:
        """The conditions on Q. Those on the letters alone are part of the domain."""
        return conjunction([self._condition(c) for c in self.question.given if c.terms])

    def comparisons(self, forms: Iterable[Form]) -> Comparisons:
        """That the forms are >= 0, with equations and chains such as 0 <= a <= b where they fit."""
        # A chain starts with a number if it can, as in 0 <= a <= 1.
        remaining = sorted(dict.fromkeys(forms), key=lambda form: any(sides_of(form)[0][1:]))
        formulas, ordered = [], []
        while remaining:
            form = remaining.pop(0)
            left, right = sides_of(form)
            if negative(form) in remaining:
                remaining.remove(negative(form))
                formulas.append(_compare(self.form(left), "=", self.form(right)))
                ordered += [negative(form), form]
                continue
            formula = _compare(self.form(left), "<=", self.form(right))
            ordered.append(form)
            if sequel := _sequel(right, remaining):
                remaining.remove(sequel)
                ordered.append(sequel)
                above = self.form(sides_of(sequel)[1])
                both = conjunction([formula, _compare(self.form(right), "<=", above)])
                formula = Text(f"{formula.shown}~<=~{above.shown}", both.data)
            formulas.append(formula)
        return Comparisons(conjunction(formulas), ordered)

    def _condition(self, condition: LetterCondition) -> Text:
        left = self._quantity(condition.terms, self.question.number(0))
        return _compare(left, condition.relation, self._quantity((), condition.value))

    def _quantity(self, terms: Iterable[LetterTerm], constant: Form) -> Text:
        volumes = [(term.coefficient, self._volume(term)) for term in terms]
        return _sum([*volumes, *self._form_parts(constant, "Atom~(Letter~{})")])

    def _form_parts(self, form: Form, letter_data: str) -> list[tuple[fmpq, Text | None]]:
        atoms = [Text(name, letter_data.format(i)) for i, name in enumerate(self.letters)]
        return [(c, atoms[place - 1] if place else None) for place, c in parts_of(form)]

    def _volume(self, term: LetterTerm) -> Text:
        """The term's volume, which is a value of Q if the question would spell it so."""
        ends = {side: (self.form(side[0]), self.form(side[1])) for side in set(term.box)}
        sides = [ends[side] for side in term.box]
        by_class = [sides[axis] for axis in self._first_axes]
        if is_spelled_as_point([(low.shown, high.shown) for low, high in sides]):
            shown = f"Q~[{';~'.join(high.shown for _, high in sides)}]"
            data = [f"At~({high.data})" for _, high in by_class]
        else:
            free = (f"Free~{argument(low.shown)}~{argument(high.shown)}" for low, high in sides)
            shown = f"volume~Q~{list_with_runs(free)}"
            data = [f"From~({low.data}) ({high.data})" for low, high in by_class]
        return Text(shown, f"Atom (Volume {plain_list(data)})")


def _sequel(middle: Form, forms: list[Form]) -> Form | None:
    """A form that says middle <= something, where the middle is more than a number."""
    if any(middle[1:]):
        for form in forms:
            if sides_of(form)[0] == middle and negative(form) not in forms:
                return form
    return None


def _compare(left: Text, relation: str, right: Text) -> Text:
    return Text(
        f"{left.shown}~{relation}~{right.shown}",
        f"{_RELATIONS[relation]} ({left.data}) ({right.data})",
    )


def _sum(parts: Sequence[tuple[fmpq, Text | None]]) -> Text:
    """The sum of coefficient * atom, where the atom None is the number 1."""
    if not parts:
        return Text("0", "Int~0")
    first = _multiple(*parts[0])
    shown, operations, operands = [first.shown], [], [first.data]
    for coefficient, atom in parts[1:]:
        part = _multiple(abs(coefficient), atom)
        space = " " if "Volume" in part.data else "~"
        shown.append(f"{space}{'-' if coefficient < 0 else '+'}~{part.shown}")
        operations.append("Minus (" if coefficient < 0 else "Plus (")
        operands.append(f") ({part.data})")
    return Text("".join(shown), "".join([*reversed(operations), *operands]))


def _multiple(coefficient: fmpq, atom: Text | None) -> Text:
    """One part of a sum.

    >>> _multiple(fmpq(-5, 2), Text("a", "Atom 0"))
    Text(shown='-5~*~a~/~2', data='Over~(Times~(-5)~(Atom 0))~2')
    """
    numerator, denominator = str(coefficient.p), coefficient.q
    if atom is None:
        text = Text(numerator, f"Int~{argument(numerator)}")
    elif numerator == "1":
        text = atom
    elif numerator == "-1":
        text = Text(f"-~{atom.shown}", f"Opposite~({atom.data})")
    else:
        text = Text(f"{numerator}~*~{atom.shown}", f"Times~{argument(numerator)}~({atom.data})")
    if denominator == 1:
        return text
    return Text(f"{text.shown}~/~{denominator}", f"Over~({text.data})~{denominator}")
