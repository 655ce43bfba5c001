"""The third stage: it finds the tables among the blocks, in the same way for all formats.

The blocks of a document come in, for example

    Paragraph("Results", role=HEADING)
    Paragraph("Table 1: Minimal volumes")
    Paragraph("d  MNV\\n4  -9/7", role=CODE)

and its tables go out. Here there is one, with the rows ["d", "MNV"] and ["4", "-9/7"], the caption
"Table 1: Minimal volumes" and the context "Results".

`flow` walks through the blocks, and is the place to start reading. It calls on the others:

- `spans` makes a plain grid of cells that span rows and columns.
- `typed` finds and reads the tables that are typed as text.
- `captions` pairs the captions with the tables, and `context` adds the words around them.
- `loose` collects lines of numbers that form no table, so that they are listed as skipped.
- `naming` gives a location to the tables of formats that have no lines.

`found` has the types that these share, and `text` turns paragraphs and rows into one line.
"""
