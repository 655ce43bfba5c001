"""The files of the two independent checkers, which every bundle holds."""

from pathlib import Path

from ..files import read_bytes
from ..kernel.errors import InputError
from ..kernel.parse import MAX_BYTES

_PACKAGE = Path(__file__).parent.parent


def checkers() -> dict[str, bytes]:
    """verify.py and the Coq sources, by their paths in a bundle.

    A wheel has them in the package, and a clone beside it.
    """
    folder = _PACKAGE / "checkers"
    if not (folder / "verify.py").is_file():
        folder = _PACKAGE.parent / "certificates"

    def read(name: str) -> bytes:
        try:
            return read_bytes(folder / name, MAX_BYTES)
        except InputError as error:
            raise InputError(f"the installation is incomplete: {folder / name}: {error}") from None

    sources = [word for word in read("coq/_CoqProject").decode().split() if word.endswith(".v")]
    names = [f"coq/{name}" for name in ("README.md", "Makefile", "_CoqProject", *sources)]
    return {name: read(name) for name in ("verify.py", *names)}
