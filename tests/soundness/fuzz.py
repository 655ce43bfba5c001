"""`make fuzz`: feed each of our parsers damaged samples for a bounded time.

A finding is any exception but a CertifierError, a hang, or an answer that an oracle contradicts.
Usage: python -m tests.soundness.fuzz SECONDS_PER_TARGET [FIRST_SEED [TARGET...]]
"""

import itertools
import json
import random
import re
import signal
import sys
import tempfile
import time
import traceback
import zipfile
from fractions import Fraction
from pathlib import Path

import certifier
from certifier.audit.options import Options
from certifier.audit.pipeline import read_file
from certifier.audit.words.numbers import read_number
from certifier.bounds.reading import letter_name, read_question, read_values
from certifier.documents.model.spelling import plain
from certifier.formulas.evaluate import evaluate
from certifier.formulas.expression import parse_formula
from certifier.lp.clock import Clock
from certifier.lp.formats.read import read_program
from certifier.lp.formats.solution import read_solution
from certifier.lp.formats.write import write_model
from certifier.lp.solve import solve_program
from tests.documents.packed import gzipped, tarred, zipped
from tests.soundness.fuzz_proofs import (
    FIGURES,
    certificate,
    evidence,
    question,
    with_changed_values,
)
from tests.support import DATA, ROOT

HANG_SECONDS = 10
PIECES = [
    *"0123456789-+/.,;:=<>()[]{}$&#%^_|\\\"'*!~ \t\n\0edkabq−½²⁄٣\u2064\u2009\x1b\x85",
    *(
        "99999999",
        "1e999",
        "null",
        "true",
        "MNV",
        "MPV",
        "k=2",
        "d = 3",
        "..",
        "\\\\",
        "inf",
        "End",
    ),
    *("\\frac", "\\over", "\\input", "\\def", "\\let", "\\multicolumn{9}{c}", "\\begin{tabular}"),
    *(
        "\\begin{mine}",
        "\\iffalse",
        "\\fi",
        "\\cr",
        "\\caption",
        "<mtable>",
        "<style>",
        "---",
        "\n\n",
    ),
    *("\\end{table}", "<td>", "<tr>", "<table>", " rowspan=0", "RANGES", " FR ", "sqrt", " if "),
]
WORKSHOP = read_program(DATA / "workshop.lp", lambda warning: None)
TEXTS = (".tex", ".html", ".md", ".txt", ".csv")
OUTPUT = {"output_type": "display_data", "data": {"text/plain": ["d  MPV\n", "3    1"]}}


class HangError(BaseException):
    """Not an Exception, so that no handler in a parser can swallow it."""


def damaged(rng, text):
    for _ in range(rng.choice([1, 1, 2, 3, 8])):
        parts = re.findall(rng.choice([r"(?s).", r"(?s)\w+|.", r".*\n?"]), text) or [""]
        i, j = rng.randrange(len(parts)), rng.randrange(len(parts))
        edits = ["", rng.choice(PIECES), parts[i] + rng.choice(PIECES), parts[j], parts[i] * 2]
        parts[i] = rng.choice([*edits, parts[i] * 50 if rng.random() < 0.1 else parts[j]])
        text = "".join(parts)
    return text


def letters(text, _):
    """The first line is the target, and the rest is one text of conditions."""
    target, _, given = text.partition("\n")
    asked, places = read_question(target, [given], [], lambda warning: None)
    assert [letter_name(name) for name in sorted(places)] == sorted(asked.letters)
    assert all(len(term.box) == asked.d for term in asked.terms)
    assert all(0 <= place.start < len(place.text) for place in places.values())


def values(text, folder):
    (path := folder / "values").write_text(text, encoding="utf-8")
    for (term,), _, _ in read_values(str(path), lambda warning: None):
        assert all(low == 0 <= high <= 1 for low, high in term.box)


def number(text, _):
    value = read_number(plain(text), "point").value
    if re.fullmatch(r"-?[0-9]{1,99}(/[0-9]{1,99}|\.[0-9]{1,99}(e-?[0-9]{1,2})?)?", text):
        assert Fraction(str(value)) == Fraction(text)


def table(text, folder):
    audited(text.encode(), folder)


def binary(text, folder):
    """Its samples are bytes, read as Latin-1."""
    audited(text.encode("latin-1", "replace"), folder)


def package(name, part):
    """The target and the sample for one XML part of a zipped document."""
    with zipfile.ZipFile(DATA / "office" / name) as archive:
        members = {member: archive.read(member) for member in archive.namelist()}

    def target(text, folder):
        audited(zipped(members | {part: text}), folder)

    target.__name__ = name
    return {target: [members[part].decode()]}


def audited(data, folder):
    (path := folder / "table").write_bytes(data)
    claims = [c for reading in read_file(str(path), Options()) for c in reading.claims]
    if all(claim.fault or (claim.d or 0) > 100 for claim in claims):
        raise certifier.InputError("no claim is readable")
    if any((claim.d or 0) > 100 for claim in claims):
        return  # right, but slow
    for result in certifier.audit_tables(path).results:
        if result.verdict == "confirmed" and result[:3] in FIGURES:
            assert result.certified == FIGURES[result[:3]]
            if re.fullmatch(r"-?[0-9]+(/[0-9]+)?", result.printed):
                sign = -1 if "-MNV" in (result.reason or "") else 1
                assert Fraction(result.printed) == sign * result.certified


def formula(text, _):
    value = evaluate(parse_formula(text), 7, 3)
    assert value.is_number
    assert value.is_finite


def model(text, folder):
    (folder / "model").write_text(text, encoding="utf-8")
    program = read_program(folder / "model", lambda warning: None)
    answer = str(solve_program(program, Clock()))
    for style in ("mps", "lp"):
        (folder / "again").write_text(write_model(program, style), encoding="utf-8")
        again = read_program(folder / "again", lambda warning: None)
        assert str(solve_program(again, Clock())) == answer


def solution(text, folder):
    (folder / "solution").write_text(text, encoding="utf-8")
    values = read_solution(folder / "solution", WORKSHOP, lambda warning: None)
    assert values.keys() <= WORKSHOP.variables.keys()


def texts(*paths):
    return [path.read_text(encoding="utf-8") for path in paths]


TARGETS = {
    certificate: texts(
        *sorted((DATA / "frozen").iterdir()), ROOT / "certificates" / "mnv-d3-k3.json"
    ),
    evidence: texts(*sorted(DATA.glob("frozen/bound2-*")), *sorted(DATA.glob("frozen/region-*"))),
    question: [
        "V([a,b]^3) - a/2\n1/4 <= b",
        "Q(u,1-u) - Q(1/2,v)\nu <= v",
        "Q(u,u)\nQ(1/2,1/3) >= t\n0 <= t <= 1/2",
        "V([1/4,3/4]x[0,0.5]^2) - 2*Q(1/3,1,1)/3",
        "-Q(1/4,3/4)\n1/3 <= Q(1/2,1/2) ≤ 2/5\nQ(1/3,2/3) = Q(2/3,1/3) + 1e-1",
    ],
    letters: [
        "V_C((a,b]×[c_1,d']²) - 2(θ + ½)/3\n0 <= a, b <= 1; θ ∈ [0,1]\n-Q(a,b,1) >= -t",
        "$Q\\left(\\tfrac12,\\frac{u+v}{2}\\right)$\nQ(u,v) &\\le t \\\\ u &= v \\text{ and } t=1",
    ],
    values: [
        "u,v,Q\n0.5,1/2,0.4\n0.25,0.75,0.2\n",
        "Known\n\n0,5;½;40 %\n0,25;0,75;0,2\n",
        ",v,u,lower,upper,se\n0,0.5,1/2,0.2,0.4,0.1\n1,0.25,0.75,,0.2,0.1\n",
        'v\\u,0.25,0.5\n0.25,0.1,NA\n0.5,"[0.1, 0.2]",0.3\n',
        "# u v Q(v,u)\n0.5 0.5 0.375\n0.25 0.25 0.125\n",
    ],
    number: ["-9/7", "-1 2/7", "1,234.5e-3", "5.6×10^{4}", "−1½", '="3 004/3"', "-0.333", "(1/2)*"],
    table: [
        *texts(*sorted(DATA.glob("sample.*")), DATA / "pdf" / "grouped-cm.tex"),
        *texts(*sorted(x for x in (DATA / "cases").iterdir() if x.suffix in TEXTS)),
        *texts(*sorted((DATA / "corpus").iterdir())),
        json.dumps(
            {"nbformat": 4, "cells": [{"cell_type": "code", "source": "", "outputs": [OUTPUT]}]}
        ),
        "d;a;b;q;MNV\n3;2/5;4/5;(0,0,2/5,2/5);-4/5\nk = 2\nd;box;MSV\n3;;(1/2, 1)\n",
        "MNV(d,k)\nk\\d     2     3\n  1  -1/3  -4/5\n  2     0  -1/2\n  3           0",
    ],
    binary: [
        data.decode("latin-1")
        for data in (
            *((DATA / "office" / name).read_bytes() for name in ("calc.xls", "sheetjs.xlsb")),
            (DATA / "pdf" / "witnesses-times.pdf").read_bytes(),
            tarred({"a.tex": r"\input{b}", "b.tex": (DATA / "sample.tex").read_bytes()}),
            gzipped((DATA / "sample.tex").read_bytes()),
            zipped({"a.csv": "d,MPV\n3,1", "b.md": (DATA / "sample.md").read_bytes()}),
        )
    ],
    **package("calc.xlsx", "xl/worksheets/sheet1.xml"),
    **package("calc.ods", "content.xml"),
    **package("pandoc.docx", "word/document.xml"),
    **package("pandoc.odt", "content.xml"),
    solution: texts(*sorted((DATA / "lp" / "solutions").iterdir())),
    formula: [
        "C(d-1,r)/C(d-1,k-1) where h = floor((d-1)/2), r = cases(d-k, d-k <= h, h + (-1)^d)",
        r"\min_{i=k,\ldots,d} \binom{d-k}{i-k}/\gamma_i where \gamma_i = \prod_{1 \le j < k} j",
        "-(d-1)^2/(2d-1) + floor(sqrt(d))! - 0.5|k-d|",
        "max((-1)^(d-i) C(d-1, i-k) for i in k..d) if d mod 2 = 1 else sum(d, k)",
        r"\begin{cases} \frac{1}{d}, & d \le k \\ \binom{d}{k} & \text{otherwise} \end{cases}",
    ],
    model: texts(*sorted(DATA.glob("workshop.*")), *sorted((DATA / "lp" / "cases").iterdir())),
}


def attempt(target, seed, folder):
    """Run one seeded case. It raises if that is a finding."""
    rng = random.Random(seed)
    damage = with_changed_values if target is evidence else damaged
    try:
        target(damage(rng, rng.choice(TARGETS[target])), folder)
    except certifier.CertifierError:
        return "refused"
    return "read"


def hang(*_):
    raise HangError


def main(seconds, first_seed="0", *names):
    seconds, first_seed = int(seconds), int(first_seed)
    signal.signal(signal.SIGALRM, hang)
    findings = set()
    with tempfile.TemporaryDirectory() as folder:
        for target in TARGETS:
            if names and target.__name__ not in names:
                continue
            deadline = time.monotonic() + seconds
            for seed in itertools.count(first_seed):
                signal.alarm(HANG_SECONDS)
                try:
                    attempt(target, seed, Path(folder))
                except (Exception, HangError) as error:
                    place = traceback.extract_tb(error.__traceback__)[-1][:2]
                    if place not in findings:
                        findings.add(place)
                        print(f"finding: {target.__name__}, seed {seed}: {error!r:.200} at {place}")
                if time.monotonic() > deadline:
                    break
            print(f"{target.__name__}: {seed + 1 - first_seed:,} cases", flush=True)
    signal.alarm(0)
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
