"""Claims.v, the file with one theorem for each certificate that Coq can check."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from .coq_text import wrap

_GROUP = 100  # theorems in one term, which keeps Coq's recursion shallow
_COMMENT = """\
(** * One theorem for each certificate.  Written by `certifier bundle`.

    README.md names the files that say what the statements mean.  Each proof runs a checker on the
    numbers of the certificate.  There n#m is the fraction n/m, and 0x marks base 16. *)
"""


class Theorem(NamedTuple):
    """A statement with its proof, and the lines of Coq that must come before it."""

    name: str
    text: str
    imports: str


def claims_file(theorems: list[Theorem], background: str = "") -> str:
    """The text of Claims.v. `make` builds what it loads: the background, and the imports."""
    imports = background + "".join(dict.fromkeys(theorem.imports for theorem in theorems))
    texts = [theorem.text for theorem in theorems]
    names = [theorem.name for theorem in theorems]
    return "\n".join([_COMMENT, imports, *texts, *assumptions("all_claims", names)])


def assumptions(title: str, names: list[str]) -> Iterator[str]:
    """Coq commands that print what these names rest on. One request costs as much as many."""
    yield "(** What all this rests on: the assumptions of Coq's real numbers, and no other. *)\n"
    while len(names) > _GROUP:
        groups = [names[at : at + _GROUP] for at in range(0, len(names), _GROUP)]
        names = [f"{title}_{len(names)}_{number}" for number in range(len(groups))]
        yield from map(_gather, names, groups)
    yield f"{_gather(title, names)}Print Assumptions {title}.\n"


def _gather(title: str, names: list[str]) -> str:
    uses = chain((f"let~_~:=~@{name}~in" for name in names), ["tt."])
    return f"Definition {title} :=\n{wrap(' '.join(uses), '  ')}\n"
