r"""LaTeX commands whose backslash Python has taken for its own.

In a string without the prefix r, "\theta" is a tab and "heta", and "\nu" is a line break and "u".
"""

import re

ADVICE = 'in Python, write LaTeX in a raw string, r"..."'
_LETTER_OF = {"\a": "a", "\b": "b", "\f": "f", "\n": "n", "\r": "r", "\t": "t", "\v": "v"}
_COMMANDS = re.compile(
    r"""alpha | approx | ast | bar | begin | beta | bigg?[lr]? | forall | frac
      | neq | nonumber | notag | rho | right | rvert | tau | text(?:rm|it|style)? | tfrac | theta
      | tilde | times | var(?:epsilon|phi|rho|sigma|theta) | vert""",
    re.VERBOSE,
)
_CONTROL_AND_LETTERS = re.compile(r"([\a\x08\f\n\r\t\v])([A-Za-z]+)")
_LINE_THAT_STARTS_WITH_U_OR_E = re.compile(r"(?<!\r)\n[ue](?![A-Za-z])[^\n]*")
_HAS_RELATION = re.compile(
    r"""(?: [^()] | \( [^()]* \) )*?  # No bracket of an earlier line is closed before it.
        (?: [<>=≤≥⩽⩾∈] | \\[lg]e | \bin\b )""",
    re.VERBOSE,
)
_OPEN_ENDS = (*"([{+-*/=<>≤≥^_", r"\le", r"\leq", r"\ge", r"\geq", r"\cdot")


def lost_command(text: str) -> tuple[str, int] | None:
    r"""The first command that has certainly lost its backslash, and its index.

    >>> lost_command("Q(u,\theta)")
    ('\\theta', 4)
    """
    for match in _CONTROL_AND_LETTERS.finditer(text):
        if _COMMANDS.fullmatch(name := _LETTER_OF[match[1]] + match[2]):
            return f"\\{name}", match.start()
    return None


def doubtful_line_break(text: str) -> tuple[str, int] | None:
    r"""The first \nu or \ne that may have become a line break, and the index of its letter.

    A line may well begin with u or e. There is no doubt if a condition begins there.

    >>> doubtful_line_break("Q(u,\nu)"), doubtful_line_break("Q(u,v) = t\nu <= v")
    (('\\nu', 5), None)
    """
    for match in _LINE_THAT_STARTS_WITH_U_OR_E.finditer(text):
        ends_open = text[: match.start()].rstrip(" ").endswith(_OPEN_ENDS)
        is_only_line = match[0] == text
        if ends_open or is_only_line or not _HAS_RELATION.match(match[0]):
            return f"\\n{match[0][1]}", match.start() + 1
    return None
