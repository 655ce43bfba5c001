"""Auditing the tables of a document: each printed value of MNV or MPV is compared with a proof.

`certifier.documents` turns a file into tables of cells, and knows nothing of volumes. From there a
table passes through six stages. Each imports only from those before it, and opens with an example.

1. `words`: what one text says. "MNV(d,2)" is a heading that gives the quantity and k.
2. `layout`: which d, k and quantity each cell has, from its headings and the caption.
3. `evidence`: whether some cells list our volumes at all.
4. `reading`: the table's claims, and what was skipped or could not be read.
5. `judging`: a verdict on each claim, from a certificate that the kernel has accepted.
6. `doubts`: whether our reading failed, rather than the author, and which flags would mend it.

`pipeline` runs them for whole files, under the user's `options`, and `results` is what it returns.

Only `judging` can confirm an entry. The other stages guess what a table means, and where they are
not sure they must make it unreadable.

These words have one meaning throughout:

    block       a rectangle of a table that has one header
    heading     the text of a cell that heads a column or a row
    label       what a heading means, such as k = 2
    axis        d or k, as the name of a row or a column of integers
    key         a cell of the body that gives its row a d or a k
    entry       any other cell of the body, with the label that it gets from its row and column
    witness     the box and the vertex values that are printed beside a volume
    claim       the statement that a printed number is MNV(d,k) or MPV(d,k)
    fault       the reason why a cell or a claim is unreadable
    refused     reported as unreadable, which makes the audit fail
    skipped     said of a table or a block that is not about our volumes; it is listed, and passes
    ignored     the same for a row or a column beside those that are read
    fragment    text in rows and columns that a reader found to be no sure grid
"""
