"""Stage 1, paint: from the commands of a page to what a person sees of it.

In come the commands that a page holds. These draw "-9" in black, a white "7" after it, and a line:

    BT /F 10 Tf 100 700 Td (-9) Tj 1 g (7) Tj ET   100 695 m 120 695 l S

Out goes a `Drawing` of what can be seen. Here it has the glyphs "-" and "9", each with its place
and its size, and one graphic, the line. The white "7" is left out. A grey one that is hard to see
would be kept with a *fault*: a sentence that says why the reader cannot vouch for it.

    opening       finds the pages of a file
    commands      splits the content of a page into commands
    interpreter   carries them out, and lists all that is drawn as a `drawing`
    fonts         tells which character a glyph stands for
    plot_symbols  keeps the thousands of symbols of a plot from costing time
    visibility    leaves out what is hidden, by asking the `canvas` about single points
    scans         tells whether the page is only a picture of text

Lengths are in points, of 1/72 inch, or in ems. An em is the size of the font: 10 points in the
example. In this stage y grows upwards, as it does in the file.
"""
