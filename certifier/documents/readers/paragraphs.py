"""Collecting a paragraph, in formats whose text may have pictures and other blocks in its midst."""

import re

from ..model.blocks import Block, Paragraph, Picture, Place, Role
from ..model.runs import Run, text_of


class OpenParagraph:
    """The runs so far, and the text boxes and objects that are anchored among them."""

    def __init__(self) -> None:
        self.runs: list[Run] = []
        self.anchored: list[Block] = []
        self.has_picture = False

    def doubt(self, reason: str) -> None:
        """Something stands here that may print text, but was not understood."""
        self.runs.append(Run("", reason))

    def close(self, place: Place, role: Role = Role.TEXT, level: int = 0) -> list[Block]:
        """Its blocks. It is then empty again.

        A picture among words is only an ornament, but one among digits may be a part of the number.
        """
        text = text_of(self.runs) if self.has_picture else ""
        if text.strip() and not re.search(r"[^\W\d]", text):
            self.doubt("it holds a picture")
        blocks: list[Block] = [Paragraph(self.runs, place, role, level)] if self.runs else []
        if self.has_picture and not text.strip():
            blocks.append(Picture(place))
        blocks += self.anchored
        self.runs, self.anchored, self.has_picture = [], [], False
        return blocks
