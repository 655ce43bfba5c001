"""Which files a bundle has. They depend only on the certificates, and not on their order."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ..files import read_bytes
from ..kernel.certificate import QUASI_COPULA
from ..kernel.errors import InputError
from ..kernel.parse import MAX_BYTES
from ..kernel.proof import BoundProof, Proof, VolumeProof
from ..store import file_name
from . import claims
from .readme import Listed, readme

_PACKAGE = Path(__file__).parent.parent
_MAX_STEM = 50  # characters, so that a name stays below 255 bytes


class Bundle(NamedTuple):
    """The content of each file by its path in the folder, and the certificates among them."""

    files: dict[str, bytes]
    listed: list[Listed]


def assemble(proofs: Iterable[tuple[str, Proof]]) -> Bundle:
    """The bundle of these proofs, each with the path that it was read from."""
    volumes, others = {}, {}
    for path, proof in proofs:
        if isinstance(proof, VolumeProof):
            volumes[proof.data] = proof
        else:
            folder = "bounds" if isinstance(proof, BoundProof) else "lp"
            others[f"{folder}/{_stem(path)}", proof.data] = proof
    files, listed, theorems, taken = checkers(), [], {}, set[str]()
    for volume in sorted(volumes.values(), key=_reading_order):
        stem = _unused(file_name(volume.certificate.problem).removesuffix(".json"), taken)
        name = stem.replace("-", "_") if claims.fits_coq(volume.certificate) else None
        if name:
            theorems[name] = claims.theorem(name, volume.certificate)
        listed.append(Listed(f"certificates/{stem}.json", volume, name))
    taken = set()
    for (stem, _), other in sorted(others.items()):
        listed.append(Listed(f"{_unused(stem, taken)}.json", other, None))
    files |= {entry.file: entry.proof.data for entry in listed}
    files["coq/Claims.v"] = claims.claims_file(theorems).encode()
    files["coq/_CoqProject"] += b"Claims.v\n"
    files["README.md"] = readme(listed).encode()
    return Bundle(files, listed)


def checkers() -> dict[str, bytes]:
    """verify.py and the Coq sources. A wheel has them in the package, and a clone beside it."""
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


def _reading_order(proof: VolumeProof) -> tuple[bool, str, str, int, int, bytes]:
    other_class = proof.family != QUASI_COPULA
    return other_class, proof.family, proof.quantity, proof.d, proof.k, proof.data


def _stem(path: str) -> str:
    r"""The name of a bound or LP certificate, safe in a shell, in Markdown and on any file system.

    >>> _stem("runs/my model (2).JSON"), _stem("plan.cert"), _stem("-")
    ('my_model_2', 'plan.cert', 'model')
    """
    stem = re.sub(r"(?i)\.json\Z", "", os.path.basename(path))
    safe = re.sub(r"[^\w.-]+", "_", stem)[:_MAX_STEM].strip("._-") or "model"
    # A name like mnv-d4-k3.json would claim a volume.
    return re.sub(r"(?i)\A(m[np]v)-", r"\1_", safe)


def _unused(stem: str, taken: set[str]) -> str:
    """The stem, or the first of stem-2, stem-3, ... that is free in any letter case."""
    name, count = stem, 1
    while name.casefold() in taken:
        count += 1
        name = f"{stem}-{count}"
    taken.add(name.casefold())
    return name
