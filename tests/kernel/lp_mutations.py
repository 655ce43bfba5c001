"""Seeded changes to LP certificates. The kernel, verify.py and Coq all get the same."""

import random

from tests.kernel.both import changed

STATUSES = ("optimal", "infeasible", "unbounded")


def mutations(status):
    """Well-formed documents. Some are still sound, and the rest are forged."""
    rng = random.Random(status)
    for _ in range(150):
        document = changed(status, {})
        model = document["model"]
        holders = [document[key] for key in ("primal", "dual", "ray") if key in document]
        holders += [model["objective"], *(row["terms"] for row in model["rows"].values())]
        places = [(holder, key) for holder in holders for key in holder]
        bounded = [*model["variables"].values(), *model["rows"].values()]
        places += [(holder, side) for holder in bounded for side in ("lower", "upper")]
        for holder, key in rng.sample(places, rng.randint(1, 2)):
            absent = [None] if key in ("lower", "upper") else []
            holder[key] = rng.choice([*absent, *"0 1 -1 2 3 -5 1/3 -2/3 11".split()])
        yield document
