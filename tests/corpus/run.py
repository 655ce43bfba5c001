"""`make tables`: audit generated files, which stay in build/tables/, or real documents."""

import argparse
import json
import sys
from pathlib import Path

from tests.corpus import generated, real
from tests.corpus.audits import audit_of, changes, record_of, save
from tests.support import ROOT


def parser_of_options():
    parser = argparse.ArgumentParser(prog="python -m tests.corpus.run", description=__doc__)
    parser.add_argument("seed", nargs="?", default="0", help="chooses the generated tables")
    parser.add_argument("writers", nargs="*", help="only the writers with one of these in the name")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--documents", type=Path, metavar="FOLDER", help="audit real documents")
    source.add_argument("--again", type=Path, metavar="FOLDER", help="audit files generated before")
    parser.add_argument("--record", type=Path, metavar="FILE", help="write the verdicts")
    parser.add_argument("--compare", type=Path, metavar="FILE", help="list changes from a record")
    parser.add_argument("--totals", action="store_true", help="name no document")
    return parser


def main(words):
    parser = parser_of_options()
    options = parser.parse_args(words)
    corpus = real if options.documents else generated
    folder = options.documents or options.again
    try:
        before = json.loads(options.compare.read_bytes()) if options.compare else None
        if not folder:
            folder = ROOT / "build" / "tables"
            generated.write(folder, options.seed, options.writers)
        paths = corpus.paths_in(folder)
    except (OSError, json.JSONDecodeError) as error:
        parser.error(str(error))
    if not paths:
        parser.error(f"{folder} has no documents")

    def show(lines):
        for line in [] if options.totals else lines:
            print(line, flush=True)

    audits = []
    for path in paths:
        audits.append(audit_of(path))
        show(corpus.lines_about(audits[-1]))
    if options.compare:
        changed = changes(before, record_of(audits, folder))
        show(changed)
        print(f"{len(changed)} changed from {options.compare}")
    print(corpus.totals(audits))
    if options.record:
        save(record_of(audits, folder), options.record)
    return 0 if corpus.acceptable(audits) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
