"""Which files a bundle has. They depend only on the certificates, and not on their order."""

import os
import re
from collections.abc import Iterable
from pathlib import PurePosixPath
from typing import NamedTuple

from ..kernel.certificate import QUASI_COPULA
from ..kernel.proof import BoundProof, LPProof, Proof, RegionProof, VolumeProof
from ..store import file_name
from . import lp_claims, question_claims, volume_claims
from .claims import Theorem, claims_file
from .coq_text import identifier
from .readme import Listed, readme
from .sources import checkers

_MAX_STEM = 50  # characters, so that a name stays below 255 bytes


class _Kind(NamedTuple):
    """Where the certificates of one format go, and how the names of their theorems begin."""

    folder: str
    prefix: str


_KINDS: dict[type, _Kind] = {
    VolumeProof: _Kind("certificates", ""),
    BoundProof: _Kind("bounds", "bound_"),
    RegionProof: _Kind("regions", "region_"),
    LPProof: _Kind("lp", "lp_"),
}


class Bundle(NamedTuple):
    """The content of each file by its path in the folder, and the certificates among them."""

    files: dict[str, bytes]
    listed: list[Listed]


def assemble(proofs: Iterable[tuple[str, Proof]]) -> Bundle:
    """The bundle of these proofs, each with the path that it was read from."""
    placed = _place(proofs)
    names = _theorem_names(placed)
    listed, theorems = [], []
    for file, proof in placed.items():
        theorem = _theorem(names[file], proof)
        listed.append(Listed(file, proof, theorem.name if theorem else None))
        if theorem:
            theorems.append(theorem)
    files = checkers() | {file: proof.data for file, proof in placed.items()}
    has_volumes = any(isinstance(proof, VolumeProof) for proof in placed.values())
    background = volume_claims.BACKGROUND if has_volumes else ""
    files["coq/Claims.v"] = claims_file(theorems, background).encode()
    files["coq/_CoqProject"] += b"Claims.v\n"
    files["README.md"] = readme(listed).encode()
    return Bundle(files, listed)


def _theorem(name: str, proof: Proof) -> Theorem | None:
    """The proof's theorem, or None if it is beyond what Coq takes."""
    if isinstance(proof, VolumeProof) and volume_claims.fits_coq(proof.certificate):
        return volume_claims.theorem(name, proof.certificate)
    if isinstance(proof, BoundProof | RegionProof):
        return question_claims.theorem(name, proof.certificate)
    if isinstance(proof, LPProof) and lp_claims.fits_coq(proof.certificate):
        return lp_claims.theorem(name, proof.certificate)
    return None


def _place(proofs: Iterable[tuple[str, Proof]]) -> dict[str, Proof]:
    """Each proof by its path in the bundle, in the order of reading."""
    volumes: dict[bytes, VolumeProof] = {}
    others: dict[tuple[str, bytes], Proof] = {}
    for path, proof in proofs:
        if isinstance(proof, VolumeProof):
            volumes[proof.data] = proof
        else:
            others[f"{_KINDS[type(proof)].folder}/{_stem(path)}", proof.data] = proof
    placed: dict[str, Proof] = {}
    taken: set[str] = set()
    for volume in sorted(volumes.values(), key=_reading_order):
        stem = file_name(volume.certificate.problem).removesuffix(".json")
        placed[f"{_KINDS[VolumeProof].folder}/{_unused(stem, taken)}.json"] = volume
    for (stem, _), other in sorted(others.items()):
        placed[f"{_unused(stem, taken)}.json"] = other
    return placed


def _theorem_names(placed: dict[str, Proof]) -> dict[str, str]:
    """A different Coq name for each file.

    A file whose name Coq accepts keeps it. So of a-b.json and a_b.json, the first gets lp_a_b_2.
    """
    wished = {
        file: _KINDS[type(proof)].prefix + PurePosixPath(file).stem
        for file, proof in placed.items()
    }
    names = {file: wish for file, wish in wished.items() if identifier(wish) == wish}
    taken = {name.casefold() for name in names.values()}
    for file, wish in wished.items():
        if file not in names:
            names[file] = _unused(identifier(wish), taken, separator="_")
    return names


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


def _unused(stem: str, taken: set[str], separator: str = "-") -> str:
    """The stem, or the first of stem-2, stem-3, ... that is free in any letter case."""
    name, count = stem, 1
    while name.casefold() in taken:
        count += 1
        name = f"{stem}{separator}{count}"
    taken.add(name.casefold())
    return name
