"""Stage 3, tables: from the lines and rules of each page to tables with captions, across pages.

In comes the `PageText` of each page in turn:

    page 1:   Table 1: Values of MNV.          page 2:   4   -9/7
              d   value                                  5   -32/13
              3   -4/5

Out go the blocks that every reader yields. Here that is one group, with the caption and one grid of
four rows and two columns. Each cell has a location such as "page 2, table 1, row 1, column 2".

A *region* is an area of a page that may hold a table. With its cells and the text around it, it
becomes a *part*. A table has one part, or several if it goes on in another column or on another
page. Aligned numbers that form no sure table become a part too, which the audit lists as skipped.

    finding       finds the `regions` of a page, and `growth` says how far each reaches
    cells         makes the cells of a region, from its `columns`, `spans`, `rows` and
                  `spanning_keys`
    captions      gives each region its caption, whose lines `long_captions` has joined
    surroundings  collects the other text that may say what a table shows
    number_lists  finds the aligned numbers that are in no region
    page          runs these steps, and yields the `parts` of one page
    joining       joins the parts into tables, by the tests in `continuation`
    blocks        turns the tables into blocks
"""
