"""The first stage: it gets the bytes of files, and tells what each file is.

A path comes in, such as that of "paper.zip". Out goes a `Source`, which has the name and the bytes,
and the file's kind. Here that is "zip", so `archives` lists its members. Of those, "main.tex" is of
the kind "latex", which is the name of its reader, and "plot.png" has a format that is not read.

- `source` loads a file, and finds the files beside it.
- `kinds` tells a file's format.
- `archives` lists the files in a folder or an archive.
- `purposes` tells the documents among them from figures, programs and build products.
"""
