"""certifier bundle"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..batch.checking import Checked
from ..bundle.contents import assemble
from ..bundle.folder import write_bundle
from ..kernel.errors import InputError, InvalidCertificateError
from ..kernel.proof import Proof
from ..report.checks import verdict_line
from ..report.progress import Progress, heartbeat
from ..report.text import printable, tally
from ..store import check_file, find_certificates
from . import flags
from .outcome import HOLDS, exit_code, warn

EXAMPLE = "certifier bundle proofs --out supplement"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("paths", metavar="PATH", nargs="+", help="files, and folders of *.json")
    parser.add_argument(
        "--out",
        metavar="DIR",
        type=flags.path,
        required=True,
        help="the folder to write; an earlier bundle there is replaced",
    )


def run(arguments: Namespace) -> int:
    proofs, faults = _check(arguments.paths)
    if faults:
        print("\n".join(map(verdict_line, faults)))
        warn(f"nothing was written: {len(faults)} of {len(faults) + len(proofs)} failed the check")
        invalid = sum(fault.verdict == "invalid" for fault in faults)
        return exit_code(true=len(proofs), false=invalid, unreadable=len(faults) - invalid)
    with heartbeat(lambda: "writing the claims for Coq"):
        bundle = assemble(proofs)
    if removed := write_bundle(Path(arguments.out), bundle.files):
        more = f" and {len(removed) - 1} more" if removed[1:] else ""
        warn(f"removed {removed[0]}{more} of the earlier bundle")
    in_coq = sum(entry.theorem is not None for entry in bundle.listed)
    counts = {"for Coq and verify.py": in_coq, "for verify.py only": len(bundle.listed) - in_coq}
    print(f"Valid certificates: {tally({whom: n for whom, n in counts.items() if n})}.")
    print(printable(f"{Path(arguments.out, 'README.md')} tells a referee how to check them."))
    return HOLDS


def _check(paths: list[str]) -> tuple[list[tuple[str, Proof]], list[Checked]]:
    """The proofs are kept, so the bytes that go into the bundle are those that were checked."""
    files, proofs, faults = list(find_certificates(paths)), [], []
    with Progress(len(files), "files", "checking") as progress:
        for path, reason in progress.over(files):
            try:
                if reason is not None:
                    raise InputError(reason)
                proofs.append((path, check_file(path)))
            except InvalidCertificateError as error:
                faults.append(Checked(path, "invalid", str(error)))
            except InputError as error:
                faults.append(Checked(path, "unreadable", str(error)))
    return proofs, faults
