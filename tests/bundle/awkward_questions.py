"""Questions whose Coq theorems have something unusual. `make formal` has Coq prove each of them."""

import json
from functools import partial

import certifier
from tests.support import DATA

# Keywords of Coq, names that a statement or a proof uses, and names that stay as they are.
NAMES = [
    ("Q", "in", "at", "volume", "given"),
    ("R", "fun", "target", "Rmax", "is_range"),
    ("S", "O", "I", "x1", "x0"),
    ("o", "beta", "omicron", "upsilon", "mod"),
    ("Type", "True", "list", "e", "e_1"),
]


def nelsen_with_letters(names):
    """The frozen proof of Nelsen's theorem, with these names for its five letters."""
    document = certifier.load(DATA / "frozen" / "region-nelsen.json")
    renamed = dict(zip(document["claim"]["letters"], names, strict=True))
    document["claim"]["letters"] = list(names)
    text = json.dumps(document)
    document = json.loads(text, object_hook=lambda o: {renamed.get(k, k): v for k, v in o.items()})
    return certifier.check(json.dumps(document).encode())


def asking(target, k, *given):
    return partial(certifier.bound, target, k=k, given=list(given))


AWKWARD = {
    **{f"letters_{names[0]}": partial(nelsen_with_letters, names) for names in NAMES},
    "flat_box": asking("V([1/2,1/2]x[0,1]) + Q(0,1/3) - 1/2*Q(1/2,1/3) + 2", 1),
    "only_zeros": asking("Q(0,1/2)", 2),
    "classes_apart": asking("V([1/3,1]x[0,1/2]x[1/3,1]x[1/3,1]x[1/3,1])", 3),
    "long_point": asking(f"Q({','.join(['19/20'] * 12)})", 2),
    "no_target_reached": asking("Q(1/2,1/2)", 2, "Q(1/3,1/3) >= 1/2"),
    "equal_letters": asking("Q(a,b) - Q(b,a) + a/3 - 1", 2, "a = b"),
    "one_point": asking("Q(a,1-a)", 1, "a = 1/3"),
    "no_domain": asking("Q(a,a)", 2, "a >= 2"),
    "never_met": asking("Q(a,b)", 2, "Q(a,b) >= a + 1/2"),
    "one_order_empty": asking("Q(a,b)", 2, "Q(a,1/2) >= 3/4*a + 1/8", "Q(b,b) = 0", "b >= 1/4"),
    "negative_letter": asking(None, 1, "V([1/3,2/3]^2) = t"),
    "fractions": asking("-2/3*V([a/2,1-a/3]^2)", 1, "1/2*Q(a/2,a/2) <= a/5"),
}
