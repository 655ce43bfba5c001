"""What a user asks of `bound`, from the text as it was typed or pasted to a question.

A target, conditions and the rows of tables come in. Out goes one `LetterQuestion`, whose `letters`
may be empty. Input is read as it was meant, or refused with its place and the cause. Where a second
reading is plausible, a warning shows the one that was taken. docs/questions.md is the manual.

1. `cursor` steps through the words that `formulas.scanner` finds, and words the errors.
   `escapes` finds the LaTeX commands that a Python string has damaged.
2. `names` says which words are letters, and `scope` keeps those of the whole question.
3. `expressions` reads a sum of terms, letters and numbers, with the arithmetic of `sums`.
4. `conditions` reads comparisons, and decides where one condition ends and the next begins.
5. `question` puts the parts together.

The files of `--values` take another way, through `tables`.
"""

from .cursor import Warn
from .names import letter_name
from .question import Reading, numeric_question, read_question, with_orders
from .tables.values import read_values

__all__ = [
    "Reading",
    "Warn",
    "letter_name",
    "numeric_question",
    "read_question",
    "read_values",
    "with_orders",
]
