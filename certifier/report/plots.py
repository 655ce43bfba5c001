"""Figures of verified claims. Values become floats only as logarithms, which never overflow."""

import io
import math
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import matplotlib
from flint import fmpq
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator

from ..kernel.proof import BoundProof, RegionProof, VolumeProof
from ..store import volume_proof
from ..volumes.mass import layer_masses
from .colours import NEGATIVE, POSITIVE, ZERO
from .plot_grid import witness_figure
from .plot_region import region_figure
from .ticks import log_ticks

_STYLE: Any = {
    "font.family": "STIXGeneral",
    "mathtext.fontset": "stix",
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "pdf.fonttype": 42,
    "svg.hashsalt": "certifier",
}
_UNDATED: Any = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
_SIZES = {"MNV": r"$-\mathrm{MNV}(d,k)$", "MPV": r"$\mathrm{MPV}(d,k)$"}
_MARKERS = "os^vDP<>"
_LEAST_SPAN = 0.2  # of a logarithmic scale, so that values that are all equal get one too
_MARGIN = 0.05  # of the span, above and below the curves

Logs = dict[str, dict[tuple[int, int], float | None]]  # log10 |value|, or None for 0


def draw(what: str, proofs: Iterable[VolumeProof], file_format: str) -> bytes:
    """The file of the figure "growth", "map" or "mass". The same proofs give the same bytes."""
    with matplotlib.rc_context(_STYLE):
        verified = map(volume_proof, proofs)
        if what == "mass":
            figure = mass_figure(next(verified))
        else:
            figure = {"growth": growth_figure, "map": map_figure}[what](verified)
        return _saved(figure, file_format)


def draw_answer(proof: BoundProof | RegionProof, end: str | None, file_format: str) -> bytes:
    """The file that shows both ends, or one: a formula's graph, or a witness's signed mass."""
    with matplotlib.rc_context(_STYLE):
        if isinstance(proof, RegionProof):
            return _saved(region_figure(proof, end), file_format)
        return _saved(witness_figure(proof, end), file_format)


def _saved(figure: Figure, file_format: str) -> bytes:
    out = io.BytesIO()
    figure.savefig(out, format=file_format, dpi=200, metadata=_UNDATED[file_format])
    return out.getvalue()


def growth_figure(proofs: Iterable[VolumeProof]) -> Figure:
    """The size of each quantity against d, with a curve for each k. A value of 0 is left out."""
    logs = _logs(proofs)
    figure, panels = _panels(len(logs))
    ks = sorted({k for values in logs.values() for _, k in values})
    colours = ListedColormap(matplotlib.colormaps["viridis"]([i / 290 for i in range(256)]))
    scale, few = ScalarMappable(Normalize(ks[0], ks[-1]), colours), len(ks) <= len(_MARKERS)
    for axes, (quantity, values) in zip(panels, logs.items(), strict=True):
        curves = defaultdict(list)
        for (d, k), size in sorted(values.items()):
            curves[k].append((d, math.nan if size is None else size))
        for i, k in enumerate(ks):
            axes.plot(
                *zip(*curves[k], strict=True),
                color=colours(i / max(len(ks) - 1, 1))
                if few
                else colours((k - ks[0]) / (ks[-1] - ks[0])),
                linewidth=1,
                marker=_MARKERS[i] if few else ".",
                markersize=2.5 if few else 1.5,
                markevery=max(len(curves[k]) // 30, 1),
                label=f"$k = {k}$",
            )
        axes.set_title(_SIZES[quantity])
        axes.grid(color="0.92", linewidth=0.5)
        if set(values.values()) == {None}:
            axes.text(0.5, 0.5, "every value is 0", ha="center", transform=axes.transAxes)
    _scale_growth(panels[0], logs)
    if few:
        panels[0].legend(frameon=False, fontsize=8, loc="upper left")
    else:
        figure.colorbar(scale, ax=panels, label="$k$", ticks=MaxNLocator(integer=True))
    return figure


def _scale_growth(axes: Any, logs: Logs) -> None:
    """Set the limits and the ticks, which all panels share."""
    low, high = _span(logs)
    margin = _MARGIN * (high - low)
    axes.set_ylim(low - margin, high + margin)
    axes.set_yticks(*log_ticks(low - margin, high + margin))
    if all(x is None for values in logs.values() for x in values.values()):
        axes.set_yticks([])
    ds = [d for values in logs.values() for d, _ in values]
    if min(ds) == max(ds):
        axes.set_xticks(ds[:1])
    margin = _MARGIN * max(max(ds) - min(ds), 1)
    axes.set_xlim(min(ds) - margin, max(ds) + margin)


def _span(logs: Logs) -> tuple[float, float]:
    """The least and the greatest logarithm, moved apart if they are too close for a scale."""
    sizes = [x for values in logs.values() for x in values.values() if x is not None]
    low, high = min(sizes, default=0), max(sizes, default=0)
    lack = max(_LEAST_SPAN - (high - low), 0)
    return low - lack / 2, high + lack / 2


def map_figure(proofs: Iterable[VolumeProof]) -> Figure:
    """The size of each quantity as a colour over the (d,k) plane."""
    logs = _logs(proofs)
    figure, panels = _panels(len(logs))
    low, high = _span(logs)
    norm = Normalize(low, high)
    for axes, (quantity, values) in zip(panels, logs.items(), strict=True):
        ds, ks = (sorted(set(axis)) for axis in zip(*values, strict=True))
        cells = [[values.get((d, k), math.nan) for d in ds] for k in ks]
        zeros = [[0 if x is None else math.nan for x in row] for row in cells]
        others = [[math.nan if x is None else x for x in row] for row in cells]
        options = {"origin": "lower", "aspect": "auto", "interpolation": "nearest"}
        axes.imshow(zeros, cmap=ListedColormap([ZERO]), **options)
        image = axes.imshow(others, norm=norm, **options)
        _label_positions(axes.xaxis, ds)
        _label_positions(axes.yaxis, ks)
        axes.set_title(_SIZES[quantity])
        if None in values.values():
            axes.legend(handles=[Patch(color=ZERO, label="0")], frameon=False, loc="upper left")
    panels[0].set_ylabel("order $k$")
    positions, labels = log_ticks(low, high)
    figure.colorbar(image, ax=panels).set_ticks(positions, labels=labels)
    return figure


def mass_figure(proof: VolumeProof) -> Figure:
    """The vertex values, and the signed mass of the layers that the corner a cuts out."""
    problem, value, _, _, q, _ = proof.certificate
    figure = Figure(figsize=(6.5, 3), layout="constrained")
    left, right = figure.subplots(1, 2)
    left.plot(
        [float(x) for x in q],
        color="0.15",
        linewidth=1,
        marker="o" if problem.d <= 40 else "",
        markersize=3,
    )
    left.set(xlabel="coordinates equal to $b$", title="value $q_i$ at a vertex")
    masses = layer_masses(proof)
    sizes = [_log(mass) for mass in masses if mass]
    floor = math.floor(min(sizes) - 0.3)
    for sign, colour, label in ((1, POSITIVE, "positive"), (-1, NEGATIVE, "negative")):
        bars = {j: sign * (_log(m) - floor) for j, m in enumerate(masses) if sign * m > 0}
        width = 0.8 if problem.d <= 60 else 2
        right.bar(list(bars), list(bars.values()), width, color=colour, label=label, linewidth=0)
    right.axhline(0, color="0.15", linewidth=0.6)
    reach = max(math.ceil(max(sizes)) - floor, 1) + 0.1
    right.set(xlim=(-0.6, problem.d + 0.6), ylim=(-reach, reach), xlabel="coordinates above $a$")
    right.set_title("signed mass (logarithmic)")
    right.yaxis.set_major_formatter(
        FuncFormatter(
            lambda y, _: f"${'-' if y < 0 else ''}10^{{{abs(y) + floor:g}}}$" if y else "0"
        )
    )
    for axis in (left.xaxis, right.xaxis, right.yaxis):
        axis.set_major_locator(MaxNLocator(7, integer=True, symmetric=axis is right.yaxis))
    right.legend(frameon=False, fontsize=8, loc="upper left")
    a, b = (_short(x) for x in proof.certificate[2:4])
    figure.suptitle(f"{problem}: volume ${_short(value)}$ on the box $[{a}, {b}]^{{{problem.d}}}$")
    return figure


def _logs(proofs: Iterable[VolumeProof]) -> Logs:
    logs: Logs = defaultdict(dict)
    for proof in proofs:
        value = proof.certificate.value
        logs[proof.quantity][proof.d, proof.k] = _log(value) if value else None
    return logs


def _log(x: fmpq) -> float:
    return math.log10(abs(int(x.p))) - math.log10(int(x.q))


def _short(x: fmpq) -> str:
    if len(str(x)) <= 14:
        return str(x)
    exponent = math.floor(_log(x))
    return rf"\approx {'-' * (x < 0)}{10 ** (_log(x) - exponent):.3f} \cdot 10^{{{exponent}}}"


def _panels(count: int) -> tuple[Figure, list[Any]]:
    figure = Figure(figsize=(6.5 if count > 1 else 4, 3), layout="constrained")
    panels = list(figure.subplots(1, count, sharex=True, sharey=True, squeeze=False)[0])
    for axes in panels:
        axes.set_xlabel("dimension $d$")
        axes.xaxis.set_major_locator(MaxNLocator(7, integer=True, min_n_ticks=1))
    return figure, panels


def _label_positions(axis: Any, numbers: list[int]) -> None:
    """Cells are evenly spaced, whatever gaps their numbers have."""
    step = next(s for s in (1, 2, 5, 10, 20, 50, 100, 200, 500, 5000) if len(numbers) <= 8 * s)
    round_ones = [i for i, n in enumerate(numbers) if n % step == 0]
    dense = numbers[-1] - numbers[0] < len(numbers)
    positions = round_ones if dense else list(range(0, len(numbers), step))
    axis.set_ticks(positions, [str(numbers[i]) for i in positions])
