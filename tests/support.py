"""What the tests share. The oracle here is naive on purpose, and uses nothing from the package."""

import csv
import importlib.util
import json
import os
import re
import shutil
import subprocess
from fractions import Fraction
from functools import cache
from math import comb
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
_DEFAULT_OUTSIDE = ROOT.parent / "shared"

_spec = importlib.util.spec_from_file_location("verify", ROOT / "certificates" / "verify.py")
second_checker = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(second_checker)


def outside_file(name):
    """A published paper or a Netlib model, which the project may not distribute.

    It is looked for at any depth in the folder that CERTIFIER_TEST_DATA names, and the test is
    skipped without it. docs/development.md says where to get these files.
    """
    named = os.environ.get("CERTIFIER_TEST_DATA")
    if named and not Path(named).is_dir():
        pytest.fail(f"CERTIFIER_TEST_DATA names {named}, which is not a folder", pytrace=False)
    found = sorted(Path(named or _DEFAULT_OUTSIDE).absolute().rglob(name))
    if not found:
        pytest.skip(f"{name} is not in CERTIFIER_TEST_DATA; see docs/development.md")
    return found[0]


def installed(name):
    """The path of an outside program. The test is skipped without it."""
    path = shutil.which(name) or (name == "cbc" and _cbc_of_pulp())
    return path or pytest.skip(f"{name} is not installed")


@cache
def _cbc_of_pulp():
    """PuLP brings a CBC for the common systems."""
    import pulp

    return shutil.which(pulp.PULP_CBC_CMD.pulp_cbc_path)


def published():
    """The paper's 238 figures, by (quantity, d, k)."""
    figures = {}
    with open(DATA / "published.csv", encoding="utf-8") as file:
        for first, *cells in csv.reader(file):
            if first.startswith("M"):
                quantity, ds = first[:3], cells
            elif cells:
                row = zip(ds, cells, strict=True)
                figures |= {(quantity, int(d), int(first)): Fraction(x) for d, x in row if x}
    return figures


def committed(quantity, d, k):
    """A fresh copy of a committed certificate's document."""
    path = ROOT / "certificates" / f"{quantity.lower()}-d{d}-k{k}.json"
    return json.loads(path.read_text())


def encode(document):
    return json.dumps(document).encode()


def rows(d, k):
    """Each row g as its coefficients of 1, "a", "b" and the q_i, which are keyed (i,)."""
    g = {"a_min": {"a": 1}, "a_le_b": {"b": 1, "a": -1}, "b_max": {1: 1, "b": -1}}
    for i in range(d + 1):
        g[f"nonneg[{i}]"] = {(i,): 1}
        g[f"lower[{i}]"] = {(i,): 1, "a": -(d - i), "b": -i, 1: d - 1}
        g[f"upper[{i}]"] = {"a" if i < d else "b": 1, (i,): -1}
        if i:
            g[f"lipschitz[{i}]"] = {"b": 1, "a": -1, (i,): -1, (i - 1,): 1}
    for j in range(1, k + 1):
        for l in range(j, d + 1):
            g[f"increasing[{j},{l}]"] = {(l - i,): (-1) ** i * comb(j, i) for i in range(j + 1)}
    return g


def point_of(primal):
    q = {(i,): Fraction(x) for i, x in enumerate(primal["q"])}
    return {1: 1, "a": Fraction(primal["a"]), "b": Fraction(primal["b"])} | q


def at(form, point):
    return sum(c * point[name] for name, c in form.items())


def volume_form(d):
    return {(i,): (-1) ** (d - i) * comb(d, i) for i in range(d + 1)}


def violated(document):
    """The names of the rows that the document's point breaks."""
    point, claim = point_of(document["primal"]), document["claim"]
    return [name for name, g in rows(claim["d"], claim["k"]).items() if at(g, point) < 0]


def naively_valid(document):
    """The checks of docs/format.md, row by row, for a well-formed quasi-copula certificate."""
    claim, dual = document["claim"], {r: Fraction(y) for r, y in document["dual"].items()}
    d, k, value = claim["d"], claim["k"], Fraction(claim["value"])
    sigma, g, x = (
        (1 if claim["quantity"] == "MPV" else -1),
        rows(d, k),
        point_of(document["primal"]),
    )
    if len(x) != d + 4 or violated(document) or at(volume_form(d), x) != value:
        return False
    if any(row not in g or y < 0 or y * at(g[row], x) for row, y in dual.items()):
        return False
    for name in x:
        needed = sigma * (value if name == 1 else -volume_form(d).get(name, 0))
        if sum(y * g[row].get(name, 0) for row, y in dual.items()) != needed:
            return False
    return x["a"] < x["b"] and (k == 1 or x["b"] == 1)


def shift(dual, amount, **directions):
    """Add amount * direction to the multipliers of the rows in `plus` and `minus`."""
    for key, sign in (("plus", 1), ("minus", -1)):
        for row in directions.get(key, ()):
            dual[row] = str(Fraction(dual.get(row, 0)) + sign * Fraction(amount))


def typeset(source):
    """The PDF of a LaTeX file. The test is skipped if TeX, or a package or font, is missing."""
    command = [installed("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", source.name]
    done = subprocess.run(command, cwd=source.parent, capture_output=True)
    log = done.stdout.decode(errors="replace").replace("\n", "")
    if done.returncode and (
        lack := re.search(r"File `\S+' not found|Font .{0,200} not found", log)
    ):
        pytest.skip(f"TeX is not complete: {lack[0]}")
    assert done.returncode == 0, log[-2000:]
    return source.with_suffix(".pdf")
