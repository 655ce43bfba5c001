"""Delsarte's LP for binary codes, which is dense and has coefficients up to 2^n."""

from math import comb


def krawtchouk(n, k, i):
    return sum((-1) ** j * comb(i, j) * comb(n - i, k - j) for j in range(k + 1))


def delsarte(n, d):
    """The LP file. A code of length n and distance d has at most 1 + the optimum words."""
    distances = range(d, n + 1)
    lines = ["maximize", " size: " + " + ".join(f"A{i}" for i in distances), "subject to"]
    for k in range(1, n + 1):
        terms = ((krawtchouk(n, k, i), i) for i in distances)
        form = "\n  ".join(f"{'-' if c < 0 else '+'} {abs(c)} A{i}" for c, i in terms if c)
        lines.append(f" k{k}: {form} >= {-comb(n, k)}")
    return "\n".join([*lines, "end", ""])
