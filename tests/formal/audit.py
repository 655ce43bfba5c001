"""Running Coq, and finding whatever a library assumes without proof."""

import os
import re
import shlex
import shutil
import subprocess

import certifier
from certifier.bundle.claims import assumptions
from tests.support import encode, second_checker

# The same choice as in the Makefile of the proofs.
COMPILER = shlex.split(os.getenv("COQC") or ("coqc" if shutil.which("coqc") else "rocq compile"))
AXIOMS_OF_THE_REALS = {
    "ClassicalDedekindReals.sig_forall_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
}
# Coq reports these where a constant depends on them. The text is searched for the other places.
ESCAPES = re.compile(
    r"""\b(?: Admitted | admit | give_up | Axioms? | Parameters? | Conjectures? | bypass_check
        | (?:Guard|Positivity|Universe) \s+ Checking | Definitional \s+ UIP | Declare \s+ ML )\b
        | -type-in-type | -impredicative-set | -vos\b""",
    re.VERBOSE,
)


class Failure(Exception):
    """A step of the run does not hold."""


def require(condition, message):
    if not condition:
        raise Failure(message)


def computes(expression, result):
    """A command that fails unless the expression evaluates to the result."""
    return f"Check @eq_refl _ {result} <: {expression} = {result}."


def is_valid(document):
    """The verdict of the kernel and of verify.py."""
    verdicts = set()
    for check in (certifier.check, second_checker.verify):
        try:
            verdicts.add(bool(check(encode(document))))
        except (certifier.InvalidCertificateError, second_checker.Invalid):
            verdicts.add(False)
    require(len(verdicts) == 1, f"the kernel and verify.py disagree on {document}")
    return verdicts.pop()


def run(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise Failure(f"{' '.join(command)} failed:\n{done.stderr}")
    return done


def coq(folder, module, text):
    """Compile a new file of the library, and return what Coq printed."""
    (folder / f"{module}.v").write_text(text, encoding="utf-8")
    return run(folder, *COMPILER, "-q", "-R", ".", "Certifier", f"{module}.v").stdout


def audit(folder):
    """The number of constants in the compiled library, and all that it assumes beyond the reals.

    Coq lists the constants itself, so a lemma that nothing uses is covered too.
    """
    modules = sorted(path.stem for path in folder.rglob("*.vo"))
    require = f"From Certifier Require {' '.join(modules)}.\n"
    listing = coq(folder, "Names", f"{require}Print Namespace Certifier.")
    names = [f"Certifier.{name}" for name in re.findall(r"(?m)^(\w+(?:\.[\w']+)+):", listing)]
    report = coq(folder, "Audit", require + "\n".join(assumptions("everything", names)))
    if not report.startswith(("Axioms:", "Closed under the global context")):
        raise Failure(f"Coq's report was not understood:\n{report}")
    assumed = {line.split()[0] for line in report.splitlines()[1:] if line[:1].strip()}
    return len(names), assumed - AXIOMS_OF_THE_REALS


def escapes(folder):
    """Each use of a command or flag that lets something through unproved."""
    for path in [*sorted(folder.rglob("*.v")), folder / "Makefile", folder / "_CoqProject"]:
        for word in ESCAPES.findall(path.read_text(encoding="utf-8")):
            yield f"{path.name}: {word}"
