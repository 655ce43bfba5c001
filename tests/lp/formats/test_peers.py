"""Tests by difference: we read what other programs write, and they read what we write.

PEER_MODELS in the environment sets the number of seeded models for each program and format.
"""

import importlib.util
import os
import random
from fractions import Fraction
from math import inf

import pytest

import certifier
from certifier.lp.formats.read import read_program
from certifier.lp.formats.write import write_model
from certifier.lp.model import program_of
from tests.lp.formats import peers
from tests.support import installed

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")

COUNT = int(os.environ.get("PEER_MODELS", 15))
WORDS = "x e1x E2 ee RHS BOUNDS RANGES inflow _u obj".split()
KEYWORDS = "gen bin st bounds free inf Infinity int sos semi subject to".split()
MARKS = ["end", "min", "x(1,2)", "a.b", "n#1", "$v", "p&q"]
BRACKETS = ["ship[NewYork,1]"]
MPS_ONLY = ["*RHS*", "2x", "-", "1e5", "a:b", "s[New-York]", "ROWS", "NAME", "MARKER", "$", "ü"]
PULP = {"ranges": False, "constant": False}  # it has no ranges, and writes no constant

# The names that each program writes unchanged.
WRITERS = [
    ("highs", "mps", WORDS + KEYWORDS + MARKS + MPS_ONLY, {}),
    ("highs", "lp", WORDS + KEYWORDS + MARKS, {}),
    ("pulp", "mps", [*WORDS, *KEYWORDS, *MARKS, "*RHS*", "2x", "NAME"], PULP),
    ("pulp", "lp", WORDS + KEYWORDS + MARKS, PULP),
    ("or_tools", "mps", WORDS + KEYWORDS + MARKS + MPS_ONLY, {}),
    ("or_tools", "lp", WORDS + KEYWORDS + MARKS[:-2] + BRACKETS, {}),
    ("glpsol", "mps", WORDS + KEYWORDS[:6], {"constant": False}),
    ("glpsol", "fixed", WORDS + KEYWORDS[:6], {"constant": False}),
    ("glpsol", "lp", WORDS + KEYWORDS[:6], {"ranges": False}),
]


def need(peer):
    if peer in ("glpsol", "cbc"):
        installed(peer)
    if peer == "or_tools" and not importlib.util.find_spec("ortools"):
        pytest.skip("OR-Tools is not installed")


def essence(sense, constant, variables, rows):
    """What every writer keeps: some split ranges, drop idle variables or fix one at 1."""
    used = {x for *_, terms in rows.values() for x in terms}
    kept = {x: data for x, data in variables.items() if x in used or data[2]}
    constant += kept.pop("Constant", (0, 0, 0))[2]
    kept.pop("__dummy", None)  # PuLP's objective where there is none
    halves = {
        (frozenset(terms.items()), side, bound)
        for *bounds, terms in rows.values()
        for side, bound in enumerate(bounds)
        if abs(bound) != inf
    }
    return sense, constant, kept, halves


def as_data(program):
    def exact(x, otherwise=0):
        return otherwise if x is None else Fraction(int(x.p), int(x.q))

    def sides(bounds):
        return exact(bounds.lower, -inf), exact(bounds.upper, inf)

    variables = {
        x: (*sides(b), exact(program.objective.get(x))) for x, b in program.variables.items()
    }
    rows = {
        name: (*sides(bounds), {x: exact(c) for x, c in terms.items() if c})
        for name, (terms, bounds) in program.rows.items()
    }
    return program.sense, exact(program.constant), variables, rows


@pytest.mark.parametrize(
    ("peer", "style", "names", "options"), WRITERS, ids=[f"{w[0]}-{w[1]}" for w in WRITERS]
)
def test_we_read_the_model_that_they_wrote(peer, style, names, options, tmp_path):
    need(peer)
    jobs = [
        (peers.random_model(random.Random(seed), names, **options), tmp_path / f"{seed}.{style}")
        for seed in range(COUNT)
    ]
    getattr(peers, f"{peer}_writes")(jobs)
    for model, path in jobs:
        if peer == "glpsol" and style != "lp":
            model["sense"] = "min"  # its MPS does not hold the sense
        found = as_data(read_program(path, lambda warning: None))
        assert essence(*found) == essence(**model), path.read_text()
        if style == "mps" and peer != "glpsol":
            assert list(found[3]) == list(model["rows"])


@pytest.fixture(scope="module")
def solved():
    """Models with an optimum, with thirds in them and with any name at all."""
    names = WORDS + KEYWORDS + MARKS + BRACKETS + MPS_ONLY + ["a b", "", "OBJSENSE", "n" * 300]
    rng, found = random.Random(0), []
    while len(found) < COUNT:
        data, model = peers.random_model(rng, names), certifier.Model()

        def third(x):
            return None if abs(x) == inf else Fraction(min(x, 30)) / 3

        for name, (lower, upper, _) in data["variables"].items():
            scale = rng.choice([1, 3])
            lower, upper = (x and x * scale for x in (third(lower), third(upper)))
            model.add_variable(name, lower=lower, upper=upper)
        for name, (lower, upper, terms) in data["rows"].items():
            terms = {x: third(c) for x, c in terms.items()}
            model.add_row(name, terms, lower=third(lower), upper=third(upper))
        goal = {x: third(c) * 3 for x, (*_, c) in data["variables"].items()}
        getattr(model, data["sense"] + "imize")(goal, third(data["constant"]) * 3)
        if (value := certifier.solve(model).value) is not None:
            found.append((program_of(model), value))
    return found


@pytest.mark.parametrize(
    ("peer", "style"),
    [(peer, "mps") for peer in ("highs", "pulp", "or_tools", "glpsol", "cbc")]
    + [(peer, "lp") for peer in ("highs", "glpsol", "cbc")],
)
def test_they_find_our_optimum_unless_we_warned_of_them(peer, style, solved, tmp_path):
    need(peer)
    expected = {}
    for number, (program, value) in enumerate(solved):
        warnings, path = [], tmp_path / f"{number}.{style}"
        path.write_text(write_model(program, style, warnings.append))
        assert len(warnings) == (style == "mps" and program.sense == "max")
        if peer not in "".join(warnings).lower():
            expected[path] = float(value)
    assert len(expected) > COUNT / 4
    values = dict(zip(expected, getattr(peers, f"{peer}_solves")(list(expected)), strict=True))
    assert values == pytest.approx(expected, rel=1e-6, abs=1e-6)
