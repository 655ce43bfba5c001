"""`make limits`: costly input at and above each stated limit, under a cap on memory and time."""

import gzip
import json
import resource
import subprocess
import sys
import tempfile
import zlib
from functools import partial
from pathlib import Path

from tests.soundness import costly_certificates, costly_documents

MEMORY, SECONDS, SECONDS_TO_REFUSE = 4 * 2**30, 120, 15
PATIENCE = 10  # Those are CPU seconds. On a busy machine a command may take this many times longer.
MIB = 2**20
SECOND_CHECKER = Path(__file__).parents[2] / "certificates" / "verify.py"


def volume(d, k, q=None, dual=()):
    """A feasible point of volume 0, so that the check gets as far as the multipliers."""
    claim = {"quantity": "MNV", "d": d, "k": k, "class": "quasi-copula", "value": "0"}
    primal = {"a": "1", "b": "1", "q": q or ["1"] * (d + 1)}
    head = {"format": "certifier/volume", "version": 1}
    return json.dumps(head | {"claim": claim, "primal": primal, "dual": dict(dual)})


def pdf(pages, content):
    stream = zlib.compress(content)
    kids = " ".join(f"{4 + i} 0 R" for i in range(pages))
    font = "/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>"
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Count {pages}/Kids[{kids}]>>".encode(),
        b"<</Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream" % (len(stream), stream),
        *[f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]{font}/Contents 3 0 R>>".encode()]
        * pages,
    ]
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % pair for pair in enumerate(objects, start=1))
    return b"%PDF-1.4\n" + body + b"trailer\n<</Root 1 0 R>>\n%%EOF"


def scattered(count):
    digits = (f"1 0 0 1 {i * 7 % 590} {i * 11 % 790} Tm(1)Tj " for i in range(count))
    return f"BT /F 3 Tf {''.join(digits)} ET".encode()


def rules(count):
    lines = (
        f"{i % 50 * 12} {i // 50 * 9} m {i % 50 * 12 + 8} {i // 50 * 9} l S " for i in range(count)
    )
    return scattered(300) + b" " + "".join(lines).encode()


TABULAR = r"\begin{tabular}{cc}d&MPV\\"
HUGE = "1/1" + "0" * 29_999
LETTERS = "abcefghijlmnp"


def values_at(points):
    return " ".join(f"--given Q({','.join(map(str, u))})>=0" for u in points)


WITH_LETTERS = {
    "13 letters": f"Q({','.join(LETTERS)})",
    "too many cases": f"Q(a,b) {values_at(zip(LETTERS[2:7], LETTERS[7:12], strict=True))}",
    "too many ends": f"Q(u,u) {values_at((f'{n}/101', 1) for n in range(1, 101))}",
    "large grids": f"Q(u,v) {values_at((f'{n}/23', f'{n}/22') for n in range(1, 22))}",
    "a huge cube": "V([a,b]^1000)",
    "many cases in d = 1,000": "V([a,b]^1000)+V([c,e]^1000)+V([f,g]^1000)",
    "too many sides": "+".join(f"V([0,u/{n}]^1000)" for n in range(1, 27)),
    "long numbers": f"Q(u,1/{10**80}) --k 2",
}
# (what, command, content, exit code). Code 2 is a refusal, which must come quickly.
CASES = [
    ("d above 20,000", "prove --d 20001", None, 2),
    ("the costliest d and k", "prove --d 20000 --k 7000 --quantity mnv", None, 0),
    ("a cover of 400 million claims", "check --cover 2..20000", lambda: "{}", 1),
    ("a certificate above 512 MiB", "check", lambda: b" " * (512 * MIB + 1), 2),
    ("512 MiB of one string", "check", lambda: b'"' + b"1" * (512 * MIB - 2) + b'"', 2),
    ("5,000,000 values", "check", lambda: "[" + "{}," * 2_499_999 + "0]", 2),
    ("deep nesting", "check", lambda: "[" * 4_000_000, 2),
    ("a number of ten million digits", "check", lambda: volume(2, 1, ["1" * 10**7]), 2),
    (
        "coprime denominators",
        "check",
        lambda: volume(20_000, 1, [f"1/{10**9 + i}" for i in range(20_001)]),
        2,
    ),
    (
        "every order of rows",
        "check",
        lambda: volume(
            20_000, 20_000, dual=((f"increasing[{j},20000]", "1") for j in range(1, 20_001))
        ),
        1,
    ),
    (
        "one huge denominator",
        "check",
        lambda: volume(
            20_000,
            20_000,
            dual=[("a_le_b", HUGE), *((f"increasing[{j},{j}]", "1") for j in range(1, 20_001))],
        ),
        1,
    ),
    ("a gzip bomb", "solve", lambda: gzip.compress(b" " * 900 * MIB, 1), 2),
    ("a huge exponent", "solve", lambda: "min\n1e999999999 x\nend", 2),
    ("one long LP line", "solve", lambda: "min\n" + "\\* " * 10**6, 2),
    ("text above 8 MiB", "audit", lambda: "1" * (8 * MIB + 1), 2),
    ("one cell of 8 MiB", "audit", lambda: "d,MPV\n3," + "1" * (8 * MIB - 9), 2),
    ("8 MiB of spaces in a cell", "audit", lambda: "d,MPV\n3,1" + " \t" * (4 * MIB - 9) + "x", 2),
    ("200,000 cells", "audit", lambda: "d,MPV\n" + "3,1\n" * 99_999, 0),
    ("more cells, in CSV", "audit", lambda: "1,2\n" * 2_000_000, 2),
    ("more cells, in LaTeX", "audit", lambda: TABULAR + r"3&1\\" * 1_600_000, 2),
    ("more cells, in Markdown", "audit", lambda: "|d|MPV|\n|-|-|\n" + "|3|1|\n" * 1_300_000, 2),
    ("more cells, in HTML", "audit", lambda: "<table>" + "<tr><td>3<td>1" * 590_000, 2),
    ("a wide header over short rows", "audit", lambda: "d," * 90_000 + "\n3" * 90_000, 2),
    ("headers only", "audit", lambda: "d,MPV\n" * 99_000, 2),
    ("nested tabulars", "audit", lambda: TABULAR * 50_000, 2),
    (
        "nested braces",
        "audit",
        lambda: TABULAR + "3&" + "{" * 10**6 + "}" * 10**6 + r"\end{tabular}",
        2,
    ),
    ("macros that double", "audit", lambda: r"\def\a#1{\a{#1#1}}" + TABULAR + r"\a x", 2),
    ("a file that inputs itself", "audit", lambda: TABULAR + r"\input{input}" * 9, 2),
    ("200,000 equations", "audit", lambda: TABULAR + r"\end{tabular}" + "{1&2}" * 200_000, 2),
    ("open environments", "audit", lambda: TABULAR + r"\end{tabular}" + r"\begin{x}}" * 500_000, 2),
    (
        "8 MiB of LaTeX prose",
        "audit",
        lambda: TABULAR + r"3&1\end{tabular}" + "a 1 b 2\n\n" * 900_000,
        0,
    ),
    ("nested HTML", "audit", lambda: "<html>" + "<div>" * 10**6, 2),
    ("nested HTML, closed", "audit", lambda: "<html>" + "<div>" * 400_000 + "</b>" * 400_000, 2),
    (
        "many style rules",
        "audit",
        lambda: "<html><style>" + "* *{color:red}" * 4999 + "</style>" + "<p><b>x</b>" * 50_000,
        2,
    ),
    (
        "many small tables",
        "audit",
        lambda: (
            "<table><tr><td>d<td>MPV<tr><td>3<td>1</table>"
            + "<table><tr><td>31/7<td>250</table>" * 50_000
        ),
        0,
    ),
    ("lined-up text", "audit", lambda: "d  MPV\n" + "3    1\n" * 99_000, 0),
    ("many paragraphs of text", "audit", lambda: "d  MPV\n3    1\n\n" * 45_000, 0),
    ("one wide line", "audit", lambda: "1  " * 2_000_000 + "\n" + " 2 " * 500_000, 2),
    ("301 pages", "audit", lambda: pdf(301, b""), 2),
    ("a PDF bomb", "audit", lambda: pdf(1, b" " * 900 * MIB), 2),
    ("a crowded page", "audit", lambda: pdf(1, scattered(3900)), 2),
    ("an overcrowded page", "audit", lambda: pdf(1, scattered(110_000)), 2),
    ("a page of rules", "audit", lambda: pdf(1, rules(1990)), 2),
    ("a tower of powers", "audit --quantity mnv --d 2 --formula 9^9^9^9", None, 2),
    (
        "endless sums",
        "audit --quantity mnv --d 2 --formula sum((C(99999,i))for(i)in(range(1,99999)))",
        None,
        2,
    ),
    *(
        (what, f"audit --quantity mnv --d 2 --formula {formula}", None, 2)
        for what, formula in {
            "endless recursion": r"x_{1}where\,x_i=x_{i+1}",
            "a huge product": r"\prod_{i=1}^{99}2^{9999}",
            "a million parts": r"\sum_{i=1}^{999}\sum_{j=1}^{999}x_{i,j}where\,x_{a,b}=ab",
            "squared roots": r"x_{99}where\,x_i=cases(1+sqrt(2),i=0,x_{i-1}x_{i-1})",
        }.items()
    ),
    ("a question on a huge grid", "bound V([1/2,9/10]^1000)", None, 2),
    *((f"a question with {what}", f"bound {text}", None, 2) for what, text in WITH_LETTERS.items()),
    *costly_certificates.CASES,
    *costly_documents.CASES,
]


def cap(seconds):
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))


def cpu_seconds():
    """The CPU time of all the commands that have ended."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main(words):
    failures = 0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "input"
        for what, command, content, expected in CASES:
            if not all(word in what for word in words):
                continue
            if content:
                data = content()
                path.write_bytes(data if isinstance(data, bytes) else data.encode())
            program = (
                [SECOND_CHECKER]
                if command == "verify.py"
                else ["-m", "certifier", *command.split()]
            )
            full = [sys.executable, *program, *([path] if content else [])]
            start, limit = cpu_seconds(), SECONDS_TO_REFUSE if expected == 2 else SECONDS
            try:
                done = subprocess.run(
                    full,
                    capture_output=True,
                    text=True,
                    preexec_fn=partial(cap, limit),
                    timeout=PATIENCE * limit,
                )
                broke = "internal error" in done.stderr or "out of memory" in done.stderr
                outcome = "ok" if done.returncode == expected and not broke else "FAILED"
                said = (done.stderr or done.stdout).replace(folder, "").split("\n")[0]
            except subprocess.TimeoutExpired:
                outcome, said = "FAILED", "timed out"
            failures += outcome != "ok"
            print(f"{outcome:<7}{what:<45}{cpu_seconds() - start:6.1f} s  {said[:90]}", flush=True)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
