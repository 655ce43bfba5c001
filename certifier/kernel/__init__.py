"""The trusted code: bytes in, a verified claim out. No floats, no I/O.

`proof.verify` is the only entrance. It calls `parse`, then `volume`, `bound` or `linear`.
"""
