"""The types and the small rules that all stages share. Nothing here reads a file.

Take a cell of a web page that shows -9/7 with a white minus sign. On its way it is

1. two `runs`, of which the first has a doubt, because its `colours` make it invisible;
2. a paragraph in a box of a grid, which are the `blocks` that a reader yields;
3. one of the `cells` of a table, with the text "-9/7", a location, and that doubt as its fault.

The other modules know how text is written:

- `spelling` gives one spelling to the many dashes, slashes and spaces;
- `tex` and `palette` tell what a piece of LaTeX prints, and whether that can be seen;
- `fields` tells numbers, rules and rows from prose in plain text;
- `wording` recognises "Table 2:", and `assignments` recognises "d = 4".

`limits` says how large a document may be.
"""
