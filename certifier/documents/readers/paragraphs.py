"""Collecting a paragraph, in formats whose text may have pictures and other blocks in its midst."""

from ..model.blocks import Block, Paragraph, Picture, Place, Role
from ..model.runs import Run, text_of
from ..model.spelling import has_letter


class OpenParagraph:
    """A paragraph that is still being read."""

    def __init__(self) -> None:
        self.runs: list[Run] = []
        self.anchored: list[Block] = []  # These are the text boxes and objects among the runs.
        self.has_picture = False

    def add_doubt(self, reason: str) -> None:
        """Note that something stands here that may print text, but was not understood."""
        self.runs.append(Run("", reason))

    def close(self, place: Place, role: Role = Role.TEXT, level: int = 0) -> list[Block]:
        """Return its blocks, and leave it empty for the next paragraph.

        A picture alone becomes a block. Among words it is only an ornament, but among digits it may
        be a part of the number, such as its minus sign.
        """
        pictures: list[Block] = []
        if self.has_picture:
            text = text_of(self.runs)
            if not text.strip():
                pictures.append(Picture(place))
            elif not has_letter(text):
                self.add_doubt("it holds a picture")
        own: list[Block] = [Paragraph(self.runs, place, role, level)] if self.runs else []
        blocks = own + pictures + self.anchored
        self.runs = []
        self.anchored = []
        self.has_picture = False
        return blocks
