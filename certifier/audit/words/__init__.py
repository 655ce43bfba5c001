"""Stage 1: what one piece of text says, taken alone.

In comes the text of a cell, a caption or a sentence. Out comes its meaning: a number, the label
that a heading gives to its cells, or the quantity, d and k that a caption describes.

>>> from certifier.audit.words.descriptions import read_description
>>> from certifier.audit.words.labels import read_label
>>> from certifier.audit.words.numbers import read_number
>>> read_number("-1 2/7").value
-9/7
>>> read_label("d = 4").d
4
>>> read_description("Minimal volumes of supermodular quasi-copulas")
Description(d=None, k=2, quantity='MNV', is_named=False)

For numbers, `numbers` reads the spellings, `separators` tells decimal commas from grouped
thousands, and `printed` compares a number with an exact value.

For words, `terms` has the patterns that all the others share. `subjects` tells whether a text is
about our volumes at all, `quantities` which of them it means, and `descriptions` adds d and k.
`labels` reads the short texts of headings, and `derived` knows those like "log |MNV|".

`footnotes` takes footnote marks and citations off both numbers and headings.
"""
