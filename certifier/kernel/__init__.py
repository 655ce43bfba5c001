"""The trusted code: bytes in, a verified claim out. No floats, no I/O.

`proof.verify` is the only entrance. It calls `parse`, and then the check of the format: `volume`,
`bound`, `region` or `linear`. Bounds and regions share `grid`, and `polyhedron` finds the vertices
of a region. `answer` and `spelling` only put a checked formula into words.
"""
