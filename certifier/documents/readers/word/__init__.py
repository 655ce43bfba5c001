"""The files of word processors: `docx` reads Word's, and `odt` those of OpenDocument.

The XML of a file comes in, and blocks go out. Word's `<w:p><w:r><w:t>MNV</w:t></w:r></w:p>` is a
paragraph with one run, and `<w:tbl>` is a grid whose cells hold such paragraphs. Tracked changes
count as accepted. The files have no lines, so the tables are numbered later.

Both readers use `roles` to tell captions and headings by their style, and `equations` for formulas.
`wordml` takes Word's XML apart, and `formatting` works out how a run of it looks.
"""
