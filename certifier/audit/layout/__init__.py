"""Stage 2: from a grid of cells to entries that know their d, their k and their quantity.

In comes a table as a reader found it. Out come its entries: the cells of its body, each with the
label that the headings of its row and its column give it.

>>> from certifier.audit.layout.blocks import blocks_of
>>> from certifier.audit.layout.entries import lay_out
>>> from certifier.audit.layout.shape import shape_of
>>> from certifier.audit.options import Options
>>> from certifier.documents import Cell, Table
>>> texts = [["MNV: k\\\\d", "2", "3"], ["1", "-1/3", "-4/5"]]
>>> table = Table([[Cell(text, "") for text in row] for row in texts], "")
>>> (block,) = blocks_of(table)
>>> for entry in lay_out(shape_of(block), Options()).entries:
...     print(entry.cell.text, entry.label.problem)
-1/3 ('MNV', 2, 1)
-4/5 ('MNV', 3, 1)

The steps are these.

1. `blocks` cuts the grid into blocks with one header each. `row_kinds` tells it which rows are
   titles, which are headers and which are the body.
2. `shape` finds a block's key columns, which hold the d or k of each row. `orientation` settles
   which bare integers are d and which are k.
3. `columns` gives each other column a label, `keys` gives each row one, and `entries` combines
   the two. If no column of values is found, `loose_headings` allows a second try.
4. `topic` tells what the words around the block are about, and `defaults` takes from them what the
   headings leave open. `captions` first gives each table the caption that is meant for it.

Whatever is not stated plainly is recorded as one of the `assumptions`, so that it can be doubted.
"""
