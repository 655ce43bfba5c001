"""The text of captions and headings, in the ways that LaTeX and its packages give it."""

import re

from ...model.tex import tex_text
from .tokens import Token, Tokens, source_of

CAPTION_COMMAND = re.compile(r"\\((table|top|bottom|sub|bi)?caption(of|above|below|box)?|tbl)")


def take_title(command: Token, tokens: Tokens) -> str:
    r"""Take the arguments of a `\caption` or a `\section`, and return its text."""
    tokens.accept("*")
    if command.text == r"\captionof":
        tokens.argument()  # It says "table" or "figure".
    tokens.optional()  # This is the short form for the table of contents.
    return tex_text(source_of(tokens.argument()))


def caption_among_options(options: list[Token]) -> str:
    """Return the text of the option `caption={...}`, or "" if there is none."""
    tokens = Tokens(options)
    for token in tokens:
        if re.search(r"\bcaption$", token.text) and not token.is_command and tokens.accept("="):
            if tokens.accept("{"):
                return tex_text(source_of(tokens.until("}")))
            return tex_text(source_of(tokens.until("]")).partition(",")[0])
    return ""
