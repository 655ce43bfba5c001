"""The page that a referee opens first: the claims, and the commands that check them."""

from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import NamedTuple

from ..kernel.proof import BoundProof, LPProof, Proof, RegionProof, VolumeProof
from . import lp_claims, question_claims, volume_claims

_LONG_CLAIM = 200  # characters

_COMMANDS = """\
## How to check

Run these commands in this folder. Each ends with exit code 0 only if all that it checks holds.
"""
_BY_PYTHON = """\
`verify.py` needs only Python 3.8 or later. It checks each file in exact arithmetic, and prints its
claim. To believe it, you must read the program.
"""
_BY_COQ = """\
The last command needs only make, and Coq 8.16 or later, or Rocq 9. It shares no code with
`verify.py`. It proves each theorem of `coq/Claims.v`, and all the mathematics that these rest on.
`Claims.v` holds its own copy of the numbers, since Coq does not read the JSON files. To believe a
theorem, read its statement and the definitions that are named below. You need not read any proof.

Coq lists the axioms used. They should be these two, on which its real numbers rest:
`sig_forall_dec` and `functional_extensionality_dep`. `coq/README.md` is a guide to the proofs, and
`make -C coq everything` also checks those that the claims here do not need.
"""
_VOLUMES = """\
MNV(d,k) and MPV(d,k) are the least and the greatest volume that a k-increasing quasi-copula in
dimension d gives to a box (Omladič, Vuk and Zalar, arXiv 2512.14062). A class in brackets takes the
place of the quasi-copulas. Each file in `certificates/` proves one such value.

`verify.py` checks it against a linear program, and relies on lemmas that connect this program with
quasi-copulas. Coq proves those lemmas too, and the closed forms for all d in `coq/Theorems.v`. Its
definitions are in `coq/Definitions.v`, which is about one screen long.
"""
_BOUNDS = """\
Each file in `bounds/` answers a question about the k-increasing quasi-copulas Q, where V is the
volume that Q gives to a box. A range is best possible: the file holds a Q that attains each end.
"Feasible" says that some Q meets the conditions, and "infeasible" that none does.

`verify.py` relies on one theorem: values on a grid that satisfy certain linear inequalities extend
to such a Q. It is `short_grid_lp_is_exact` in `coq/Theorems.v`. A theorem in Coq restates the
question, with the definitions of `coq/Definitions.v` and the two of `coq/Questions.v`.
"""
_REGIONS = """\
Each file in `regions/` answers a question with letters about the k-increasing quasi-copulas Q,
where V is the volume that Q gives to a box. Its formulas are best possible for all values of the
letters that a case allows. For values that no case allows, no Q meets the conditions.

`verify.py` relies on two theorems in `coq/Theorems.v`, `short_grid_lp_is_exact` and
`attained_values_are_convex`. A theorem in Coq restates the question and the answer in each case,
with the definitions of `coq/Definitions.v` and the two of `coq/Questions.v`. There a letter gets a
prime if its name could mean something else in Coq, so `in` is `in'`.
"""
_PROGRAMS = """\
Each file in `lp/` holds a linear program and the proof of its status. A theorem in Coq is about all
real points, and shows the whole program, with each row and variable under its name. Compare it with
the model that you mean. The definitions are in `coq/LinearPrograms.v`, which also says how special
characters in a name are written.
"""


class Listed(NamedTuple):
    """A certificate in a bundle, with the name of its theorem if Claims.v has one."""

    file: str
    proof: Proof
    theorem: str | None


class _Section(NamedTuple):
    """What the page says of one kind of certificate, and of those that have no theorem."""

    title: str
    text: str
    without_theorem: str


def _too_large(limits: str) -> str:
    return f"These are too large for `coq/Claims.v`, so only `verify.py` checks them.\n{limits}"


_SECTIONS: dict[type, _Section] = {
    VolumeProof: _Section("Extreme volumes", _VOLUMES, _too_large(volume_claims.LIMITS)),
    BoundProof: _Section("Bounds", _BOUNDS, _too_large(question_claims.LIMITS)),
    RegionProof: _Section("Bounds as formulas", _REGIONS, _too_large(question_claims.LIMITS)),
    LPProof: _Section("Linear programs", _PROGRAMS, _too_large(lp_claims.LIMITS)),
}


def readme(listed: list[Listed]) -> str:
    """README.md. It gives no command that has nothing to check."""
    parts = ["# Certificates and their checkers\n", *_how_to_check(listed)]
    for kind, section in _SECTIONS.items():
        if entries := [entry for entry in listed if isinstance(entry.proof, kind)]:
            parts += _section(section, entries)
    parts.append("`certifier bundle` wrote this folder, and `SHA256SUMS` lists its files.\n")
    return "\n".join(parts)


def _how_to_check(listed: list[Listed]) -> list[str]:
    folders = dict.fromkeys(PurePosixPath(entry.file).parent for entry in listed)
    commands = "".join(f"python3 -I -S verify.py {folder}\n" for folder in folders)
    if not any(entry.theorem or isinstance(entry.proof, VolumeProof) for entry in listed):
        return [_COMMANDS, f"```sh\n{commands}```\n", _BY_PYTHON]
    return [_COMMANDS, f"```sh\n{commands}make -C coq\n```\n", _BY_PYTHON, _BY_COQ]


def _section(section: _Section, entries: list[Listed]) -> Iterator[str]:
    yield f"## {section.title}\n"
    yield section.text
    if in_coq := [entry for entry in entries if entry.theorem]:
        yield "".join(_table(in_coq))
    if others := [entry for entry in entries if not entry.theorem]:
        yield "### Checked by `verify.py` alone\n"
        yield section.without_theorem
        yield "".join(_table(others))


def _table(entries: list[Listed]) -> Iterator[str]:
    titles = [
        "Claim",
        "Certificate",
        *(["Theorem in `coq/Claims.v`"] if entries[0].theorem else []),
    ]
    yield f"| {' | '.join(titles)} |\n{'| --- ' * len(titles)}|\n"
    for file, proof, theorem in entries:
        claim = " ".join(str(proof).split())
        if len(claim) > _LONG_CLAIM:
            claim = f"{claim[:60]}…{claim[-10:]} (in full in the file)"
        if isinstance(proof, BoundProof | RegionProof):  # brackets and stars would be markup
            claim = f"`{claim}`"
        yield f"| {claim} | `{file}` |{f' `{theorem}` |' if theorem else ''}\n"
