"""Tables that were typed as text: with commas, tabs, bars or spaces, or as pasted source.

The paragraphs of a document come in, or a whole text file. Out go the tables in them. These lines,
for example, give one table whose rows are ["d", "MNV"], ["3", "-4/5"] and ["4", "-9/7"]:

    d    MNV
    3   -4/5
    4   -9/7

1. `locating` picks the lines of a document that may be rows.
2. `lines` decides whether they hold a table, and of what kind. Pasted LaTeX or HTML goes to its
   reader, and text that is set with the tab stops of a word processor goes to `tabbed`.
3. For plain text, `styles` tries each separator and keeps the one that makes most sense. The lines
   are cut into `records` by `delimited` at commas and the like, by `barred` at bars, and by
   `aligned` at spaces, with the help of `line_kinds` and `columns`.
4. `splitting` parts the rows into tables, each with its titles.

`printouts` removes what Python prints around a table.
"""

from .lines import TypedLines
from .locating import with_typed_tables

__all__ = ["TypedLines", "with_typed_tables"]
