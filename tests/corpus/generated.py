"""Files that real tools write, each with a right table and one with a planted error.

A name such as pandoc-rst-7-MNV-5-2.txt gives the wrong claim.
"""

import re
import shutil
import zlib
from collections import Counter

from tests.corpus.frames import Sample
from tests.corpus.writers import WRITERS, UnavailableError

INDEX = "index"  # names the files to audit, as the tools leave others beside them


def write(folder, first_seed, wanted):
    """Replace the folder by the files of the writers whose names have a part in `wanted`."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    names, missing = [], Counter()
    for name, (writer, rounds) in WRITERS.items():
        if wanted and not any(part in name for part in wanted):
            continue
        for i in range(rounds):
            seed = zlib.crc32(f"{name} {first_seed} {i}".encode())
            samples = Sample(seed + 1, plant=False), Sample(seed, plant=True)
            stem = "{}-{}-{}-{}-{}".format(name, i, *samples[1].wrong)
            try:
                names.append(writer(samples, folder / stem).name)
            except UnavailableError as error:
                missing[f"{name}: {error}"] += 1
    (folder / INDEX).write_text("\n".join(names), encoding="utf-8")
    for reason, count in missing.items():
        print(f"left out   {count} of {reason}")


def paths_in(folder):
    return [folder / name for name in (folder / INDEX).read_text(encoding="utf-8").splitlines()]


def outcome_of(audit):
    """How the audit did on a file that is named after its one wrong claim."""
    quantity, d, k = re.search(r"(M[NP]V)-(\d+)-(\d+)$", audit.path.stem).groups()
    refuted = [result[:3] for result in audit.having("refuted")]
    if audit.crash:
        return "crashed"
    if audit.results and audit.results == audit.having("confirmed"):
        return "passed"
    if refuted not in ([], [(quantity, int(d), int(k))]):
        return "accused"
    return "exact" if refuted and not audit.having("unreadable") else "unreadable"


def lines_about(audit):
    outcome = outcome_of(audit)
    return [] if outcome == "exact" else [f"{outcome:<11}{audit.path}"]


def totals(audits):
    counts = Counter(map(outcome_of, audits))
    return (
        f"{len(audits)} files: {counts['exact']} gave exactly the planted refutation,"
        f" {counts['unreadable']} were unreadable in part, {counts['passed']} passed,"
        f" {counts['accused']} had a right entry refuted, and {counts['crashed']} crashed"
    )


def acceptable(audits):
    counts = Counter(map(outcome_of, audits))
    sound = counts.keys() <= {"exact", "unreadable"}
    return sound and counts["exact"] >= 0.9 * len(audits)
