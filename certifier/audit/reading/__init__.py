"""Stage 4: from a table to the claims that it makes.

In comes a table. Out comes a `Reading`: the table's claims, notes on what was assumed or ignored,
and the reasons for which parts of it were skipped.

>>> from certifier.audit.options import Options
>>> from certifier.audit.reading.table import read_table
>>> from certifier.documents import Cell, Table
>>> texts = [["d", "volume", "time"], ["4", "-1", "0.2"]]
>>> rows = [[Cell(text, "") for text in row] for row in texts]
>>> reading = read_table(Table(rows, "", caption="MNV for k = 2"), Options())
>>> [(claim.quantity, claim.d, claim.k, claim.text) for claim in reading.claims]
[('MNV', 4, 2, '-1')]
>>> reading.notes
["took k = 2 from 'MNV for k = 2'", "ignored the column 'time'"]

No cell is dropped in silence. What is not read is listed as skipped, or, if there is evidence that
it lists volumes, it is refused: it becomes a claim with a fault, which is reported as unreadable.

`table` is the entry point, and `record` holds what it finds. It first takes out the rows that need
no header, which are `statements` like MNV(4,3) = -1/3 and the lines of `logs`. Then `block` reads
each block of the other rows, and `claims` turns its entries into claims. `derived_lines` makes sure
that no row or column of volumes is ignored, and that none of their squares is read.
"""
