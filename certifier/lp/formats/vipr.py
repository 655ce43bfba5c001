"""Writing a proof in VIPR 1.0, for the checker of Cheung, Gleixner and Steffy."""

from collections.abc import Mapping
from typing import NamedTuple

from flint import fmpq

from ...kernel.certificate import Bounds, LinearProgram, LPCertificate, Vector
from ...kernel.errors import InputError
from ...kernel.linear import reduced_costs
from ...kernel.proof import LPProof
from ..model import nonzero
from .portable import plain_names, without_constant

_ZERO, _ONE = fmpq(0), fmpq(1)


class _Constraint(NamedTuple):
    """One side of a row or of a variable's bounds, and its multiplier in the proof."""

    name: str
    sense: str  # "G" for terms >= side, and "L" for terms <= side
    side: fmpq
    terms: Vector
    weight: fmpq


def write_vipr(proof: LPProof) -> str:
    """The model with a constraint for each bound, the solution, and one linear derivation."""
    if proof.status == "unbounded":
        raise InputError("VIPR cannot state that a model is unbounded; export it as mps or lp")
    certificate = _without_constant(proof.certificate)
    constraints = _constraints(certificate)
    index = {name: j for j, name in enumerate(certificate.model.variables)}
    lines = _model_lines(certificate.model, constraints, index)
    if certificate.status == "optimal":
        lines += [f"RTP range {_range(certificate)}", "SOL 1"]
        lines.append(f"optimum {_vector(certificate.primal, index)}")
        sense = "G" if certificate.model.sense == "min" else "L"
        derived = f"bound {sense} {certificate.value} OBJ"
    else:
        lines += ["RTP infeas", "SOL 0"]
        derived = f"farkas G {sum((c.weight * c.side for c in constraints), _ZERO)} 0"
    weights = {i: c.weight for i, c in enumerate(constraints) if c.weight}
    return "\n".join([*lines, "DER 1", f"{derived} {{ lin {_sparse(weights)} }} -1", ""])


def _without_constant(certificate: LPCertificate) -> LPCertificate:
    """VIPR has no constant in the objective, so a variable that is fixed at 1 carries it."""
    model = without_constant(certificate.model)
    added = dict.fromkeys(model.variables.keys() - certificate.model.variables.keys(), _ONE)
    return certificate._replace(model=model, primal={**certificate.primal, **added})


def _constraints(certificate: LPCertificate) -> list[_Constraint]:
    """The bounds of the variables, which VIPR wants first, and then those of the rows."""
    model, optimal = certificate.model, certificate.status == "optimal"
    sign = -1 if optimal and model.sense == "max" else 1
    reduced = reduced_costs(model, model.objective if optimal else {}, certificate.dual)
    groups = [
        _sides(name, {name: _ONE}, bounds, reduced.get(name, _ZERO), sign)
        for name, bounds in model.variables.items()
    ]
    groups += [
        _sides(name, row.terms, row.bounds, certificate.dual.get(name, _ZERO), sign)
        for name, row in model.rows.items()
    ]
    constraints = [constraint for group in _by_crossed_bounds(groups) for constraint in group]
    return constraints or [_Constraint("always", "G", _ZERO, {}, _ZERO)]  # viprchk needs one


def _sides(
    name: str, terms: Vector, bounds: Bounds, multiplier: fmpq, sign: int
) -> list[_Constraint]:
    """A constraint for each finite bound. The multiplier goes to the side that its sign selects."""
    sides = []
    if bounds.lower is not None:
        weight = multiplier if sign * multiplier > 0 else _ZERO
        sides.append(_Constraint(f"{name}_G", "G", bounds.lower, terms, weight))
    if bounds.upper is not None:
        weight = multiplier if sign * multiplier < 0 else _ZERO
        sides.append(_Constraint(f"{name}_L", "L", bounds.upper, terms, weight))
    return sides


def _by_crossed_bounds(groups: list[list[_Constraint]]) -> list[list[_Constraint]]:
    """If some lower bound exceeds its upper one, the last such pair is the whole proof."""
    crossed = [i for i, pair in enumerate(groups) if len(pair) == 2 and pair[0].side > pair[1].side]
    if not crossed:
        return groups
    groups = [[constraint._replace(weight=_ZERO) for constraint in group] for group in groups]
    lower, upper = groups[crossed[-1]]
    groups[crossed[-1]] = [lower._replace(weight=_ONE), upper._replace(weight=-_ONE)]
    return groups


def _model_lines(
    model: LinearProgram, constraints: list[_Constraint], index: dict[str, int]
) -> list[str]:
    bounds = sum(side is not None for pair in model.variables.values() for side in pair)
    labels = plain_names((constraint.name for constraint in constraints), "lp")
    return [
        "VER 1.0",
        f"VAR {len(index)}",
        *plain_names(index, "lp").values(),
        "INT 0",
        f"OBJ {model.sense}",
        _vector(model.objective, index),
        f"CON {len(constraints)} {bounds}",
        *(f"{labels[c.name]} {c.sense} {c.side} {_vector(c.terms, index)}" for c in constraints),
    ]


def _range(certificate: LPCertificate) -> str:
    """The claimed ends of the optimum.

    For a zero objective only the solution's end is claimed, since viprchk stops at 0 >= 0.
    """
    if nonzero(certificate.model.objective):
        return f"{certificate.value} {certificate.value}"
    return "-inf 0" if certificate.model.sense == "min" else "0 inf"


def _vector(entries: Vector, index: dict[str, int]) -> str:
    return _sparse({index[name]: c for name, c in nonzero(entries).items()})


def _sparse(entries: Mapping[int, fmpq]) -> str:
    return " ".join([str(len(entries)), *(f"{i} {entries[i]}" for i in sorted(entries))])
