"""Stage 3: whether some cells list our volumes at all.

Most tables in a paper are about something else, and are skipped. But a table of volumes that was
not understood must not be skipped in silence: it is reported as unreadable. To tell the two apart
the audit needs evidence, which is either the name MNV or MPV beside numbers, or numbers that are
true values and too rare for chance.

In come rows that were not read. Out comes the evidence in words, or None.

>>> from certifier.audit.evidence.values import true_values_in
>>> from certifier.documents import Cell
>>> def rows(*lines):
...     return [[Cell(text, "") for text in line.split()] for line in lines]
>>> true_values_in(rows("Größe Wert", "4 -9/7", "5 -32/13"))
'holds values of MNV or MPV, such as MNV(4,1) = -9/7 and MNV(5,1) = -32/13'
>>> print(true_values_in(rows("Größe Zeit", "4 0.25", "5 1")))
None

`names` looks for the names, and `values` for the values, which `known` computes and `rarity`
weighs. `relevance` decides which blocks are read. None of this ever confirms an entry.
"""
