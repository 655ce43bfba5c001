"""The page that a referee opens first: the claims, and the commands that check them."""

from collections.abc import Iterator
from typing import NamedTuple

from ..kernel.proof import BoundProof, LPProof, Proof, VolumeProof
from .volume_claims import MAX_D, MAX_DIGITS, MAX_ROWS, MAX_TOTAL_DIGITS

_LONG_CLAIM = 200  # characters

_VOLUMES = """\
MNV(d,k) and MPV(d,k) are the least and the greatest volume that a k-increasing quasi-copula in
dimension d gives to a box (Omladič, Vuk and Zalar, arXiv 2512.14062). A class in brackets takes the
place of the quasi-copulas. Each file in `certificates/` proves one such value in exact arithmetic.

## How to check

Run either command in this folder, or both: they share no code. Each ends with exit code 0 only if
all that it checks holds.

```sh
python3 -I -S verify.py certificates
make -C coq
```

The first needs only Python. It checks each file in `certificates/` against a linear program, and
prints its claim. It relies on lemmas that connect this program with quasi-copulas.

The second needs only make, and Coq 8.16 or later, or Rocq 9. It proves those lemmas, the closed
forms for all d in `coq/Theorems.v`, and each theorem of `coq/Claims.v`, which holds its own copy of
the numbers: Coq does not read the JSON files. To believe it, read `coq/Definitions.v`, about one
screen, and the statements. Coq lists the axioms used. They should be these two, on which its real
numbers rest: `sig_forall_dec` and `functional_extensionality_dep`. `coq/README.md` is a guide to
the proofs.
"""
_TOO_LARGE = f"""\
These are too large for `coq/Claims.v`, so only `verify.py` checks them. The limits are
d = {MAX_D}, {MAX_ROWS:,} nonzero multipliers, {MAX_DIGITS} digits a number over the common
denominator, and {MAX_TOTAL_DIGITS:,} digits in all.
"""
_BOUNDS = """\
Each file in `bounds/` answers a question about the k-increasing quasi-copulas Q, where V is the
volume that Q gives to a box. A range is best possible: the file holds a Q that attains each end.
"Feasible" says that some Q meets the conditions, and "infeasible" that none does.

The check needs only Python, and Coq does not read these files. It relies on one theorem: values on
a grid that satisfy the definition there extend to such a Q, by multilinear interpolation.

```sh
python3 -I -S verify.py bounds
```
"""
_PROGRAMS = """\
Each file in `lp/` holds a linear program and the proof of its status. The check needs only Python,
and Coq does not read these files.

```sh
python3 -I -S verify.py lp
```
"""


class Listed(NamedTuple):
    """A certificate in a bundle, with the name of its theorem if Claims.v has one."""

    file: str
    proof: Proof
    theorem: str | None


def readme(listed: list[Listed]) -> str:
    """README.md. It gives no command that has nothing to check."""
    volumes = [entry for entry in listed if isinstance(entry.proof, VolumeProof)]
    sections = [
        ("Claims that both commands check", "", [e for e in volumes if e.theorem]),
        ("Claims that `verify.py` checks", _TOO_LARGE, [e for e in volumes if not e.theorem]),
        ("Bounds", _BOUNDS, [e for e in listed if isinstance(e.proof, BoundProof)]),
        ("Linear programs", _PROGRAMS, [e for e in listed if isinstance(e.proof, LPProof)]),
    ]
    parts = ["# Certificates and their checkers\n", _VOLUMES if volumes else ""]
    for title, text, entries in sections:
        if entries:
            parts += [f"## {title}\n", text, "".join(_table(entries))]
    parts.append("`certifier bundle` wrote this folder, and `SHA256SUMS` lists its files.\n")
    return "\n".join(filter(None, parts))


def _table(entries: list[Listed]) -> Iterator[str]:
    titles = [
        "Claim",
        "Certificate",
        *(["Theorem in `coq/Claims.v`"] if entries[0].theorem else []),
    ]
    yield f"| {' | '.join(titles)} |\n{'| --- ' * len(titles)}|\n"
    for file, proof, theorem in entries:
        claim = str(proof)
        if len(claim) > _LONG_CLAIM:
            claim = f"{claim[:60]}…{claim[-10:]} (in full in the file)"
        if isinstance(proof, BoundProof):  # its brackets and stars would be taken for markup
            claim = f"`{claim}`"
        yield f"| {claim} | `{file}` |{f' `{theorem}` |' if theorem else ''}\n"
