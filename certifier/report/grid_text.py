"""What the explanations of a bound and of a region share: boxes, reasons and symmetry in words."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import TypeVar

from ..kernel.grid import Grid, GridBox, raised_sides
from ..kernel.question import is_spelled_as_point
from .notation import Block, Notation

Item = TypeVar("Item")

RELATIONS = {"=": "=", "<=": "\\le", ">=": "\\ge"}
ENTRIES = 200  # of a list, unless all is asked for


def kind_of_function(d: int, k: int) -> str:
    return "copula" if k == d else "quasi-copula" if k == 1 else f"{k}-increasing quasi-copula"


def setting(d: int, k: int) -> str:
    kind = kind_of_function(d, k)
    return f"$Q$ is a {kind} in dimension {d}, and $V$ is the volume that it gives to a box."


def symmetry(grid: Grid) -> Iterator[Block]:
    """Why Q may be taken symmetric, if some axes are interchangeable."""
    class_of = grid.class_of
    classes = [[l for l in range(grid.d) if class_of[l] == c] for c in dict.fromkeys(class_of)]
    if groups := [f"the axes {_listed(axes)}" for axes in classes if len(axes) > 1]:
        yield (
            "text",
            f"Each box of the question has the same side on {', and on '.join(groups)}."
            " Averaging $Q$ over the permutations of such axes changes no term, and leaves a"
            f" {kind_of_function(grid.d, grid.k)}. So $Q$ is taken to be symmetric in them.",
        )


def extension(k: int) -> str:
    """Why values on a grid that stops short of 1 belong to a function on the whole cube."""
    faces = "step" if k == 1 else f"{k}-dimensional face"
    return (
        f"Each {faces} of the grid's cells then has a volume $\\ge 0$, no step exceeds its length,"
        " and $Q \\ge W$ at the last point. So the values extend to the whole cube, by Theorem G"
        " in the manual of certifier."
    )


def box_text(sides: Sequence[tuple[str, str]]) -> str:
    r"""The volume of a box, from the ends of its sides.

    >>> print(box_text([("0", "u"), ("0", "v")]), box_text([("a", "b"), ("a", "b"), ("0", "1")]))
    Q(u, v) V([a, b]^{2} \times [0, 1])
    """
    if is_spelled_as_point(sides):
        return f"Q({', '.join(high for _, high in sides)})"
    runs = [(", ".join(side), len(list(run))) for side, run in groupby(sides)]
    factors = (f"[{side}]" if n == 1 else f"[{side}]^{{{n}}}" for side, n in runs)
    return "V(" + " \\times ".join(factors) + ")"


def reason_for(kind: str, box: GridBox) -> str:
    """The property of Q that a row expresses."""
    if kind == "increasing":
        order = len(raised_sides(box))
        return ("nonnegative", "increasing", f"{order}-increasing")[min(order, 2)]
    return {"lipschitz": "Lipschitz", "lower": "$Q \\ge W$", "upper": "$Q \\le \\mathrm{min}$"}[
        kind
    ]


def is_on_margin(grid: Grid, box: GridBox) -> bool:
    """Whether all sides but one are [0,1]. The volume is then the length of that one."""
    return sum(low > 0 or grid.marks[c][high] < 1 for c, low, high in box) <= 1


def abridged(
    items: Sequence[Item], show: Callable[[Item], str], notation: Notation, *, full: bool
) -> Iterator[Block]:
    """A list, cut short with a note if it is long."""
    shown = items if full else items[:ENTRIES]
    for item in shown:
        yield "item", show(item)
    if len(shown) < len(items):
        flag = notation.verbatim("--full")
        yield "item", f"$\\dots$ and {len(items) - len(shown):,} more, which {flag} prints"


def _listed(axes: list[int]) -> str:
    """The axes, counted from 1.

    >>> _listed([0, 2, 3]), _listed([0, 1, 2, 3])
    ('1, 3 and 4', '1 to 4')
    """
    if len(axes) > 2 and axes[-1] - axes[0] < len(axes):
        return f"{axes[0] + 1} to {axes[-1] + 1}"
    return f"{', '.join(str(l + 1) for l in axes[:-1])} and {axes[-1] + 1}"
