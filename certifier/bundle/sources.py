"""The files of the two independent checkers, and which of the Coq sources a theorem needs."""

import re
from collections.abc import Mapping
from pathlib import Path, PurePosixPath

from ..files import read_bytes
from ..kernel.errors import InputError
from ..kernel.parse import MAX_BYTES

_PACKAGE = Path(__file__).parent.parent
# For example "From Certifier Require Import Sums Boxes."
_REQUIRE = re.compile(r"(?m)^From Certifier Require (?:Import |Export )?([\w\s]+)\.")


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

    sources = _listed(read("coq/_CoqProject"))
    names = [f"coq/{name}" for name in ("README.md", "Makefile", "_CoqProject", *sources)]
    return {name: read(name) for name in ("verify.py", *names)}


def needed(files: Mapping[str, bytes], imports: str) -> list[str]:
    """The Coq sources that these lines of Coq load, directly or not, in the order to compile."""
    modules = _required(imports)
    paths = []
    for path in reversed(_listed(files["coq/_CoqProject"])):
        if PurePosixPath(path).stem in modules:
            modules |= _required(files[f"coq/{path}"].decode())
            paths.append(path)
    return paths[::-1]


def _listed(project: bytes) -> list[str]:
    """The sources that a _CoqProject lists, each after those that it needs."""
    return [word for word in project.decode().split() if word.endswith(".v")]


def _required(text: str) -> set[str]:
    return {module for line in _REQUIRE.findall(text) for module in line.split()}
