"""Stage 2, text: from single glyphs to phrases, lines and paragraphs.

In comes the `Drawing` of what is seen on a page. It has no words, only glyphs and graphics:

    Table 1: Values of MNV.
    -----------------------
      d        MNV
                 9
      4        - -
                 7

Out goes a `PageText`. The 9, the bar and the 7 have become one glyph, a fraction, and the long line
is a *rule*. Glyphs with no wide gap between them form a *phrase*, so the phrases here are the
caption, "d", "MNV", "4" and "-9/7". The phrases at one height form a *line*, and here there are
three. Once the next stage knows which lines are in tables, `passages` joins the others into
paragraphs, headings and captions.

    upright      turns the page so that its text reads from left to right, and sorts the graphics
    typed_rules  takes lines of dashes and stacks of bars for rules
    symbols      reads rows of dots, split corner cells and large brackets
    fractions    makes one glyph of each stacked fraction
    phrasing     joins glyphs into `phrases`, whose text comes from `scripts`
    plots        finds the numbers along the axes of plots, which are no text
    rules        joins the rules that were drawn in pieces
    lines        joins phrases into lines, and leaves out running heads
    page_text    runs these steps in this order

From here on y grows downwards. A *key* is a value of d or k that says what a row or a column of a
table is about. Which headings name keys is told by the `Vocabulary` that the caller passes in.
"""
