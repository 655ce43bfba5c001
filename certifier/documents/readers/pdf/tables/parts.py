"""Parts: what one page holds of a table, with the text that may say what the table shows."""

from dataclasses import dataclass, field

from ....model.cells import Row
from ..text.geometry import Rect
from .regions import Region

NO_SURE_TABLE = "its numbers are aligned, but form no sure table"


@dataclass
class Surroundings:
    """The captions of a table or, if it has none, the other text around it."""

    captions: tuple[str, ...] = ()  # the nearest first, so "(a) MNV" is before "Table 1: Volumes"
    is_borrowed: bool = False  # The caption stands at a neighbour, and may be meant only for that.
    headings: tuple[str, ...] = ()  # the outermost first
    text_before: str = ""
    text_below: str = ""


@dataclass(eq=False)
class TablePart:
    """A table, or as much of one as stands in one column of one page.

    A part with neither rows nor a fault stands for a caption at which no table was found.
    """

    page_number: int
    quarter_turns: int
    box: Rect
    # These count the lines of text from the start of the document. They tell how much text stands
    # between two parts.
    first_line: int
    last_line: int
    surroundings: Surroundings
    table_number: str = ""  # as its caption gives it
    block_number: int = 0  # from 1 among the parts that share a caption, or 0 if it is alone
    has_caption_below: bool = False

    region: Region | None = None  # None for a lone caption or a list of numbers
    rows: list[Row] = field(default_factory=list)
    column_boxes: list[Rect] = field(default_factory=list)
    row_boxes: list[Rect] = field(default_factory=list)
    # How many of its last columns have come from a later page, so far only with their headings.
    unfilled_columns: int = 0

    in_formula: bool = False  # It is a matrix or aligned equations.
    skip_reason: str | None = None
    fault: str | None = None  # why it is unreadable

    @property
    def is_lone_caption(self) -> bool:
        return not self.rows and not self.fault

    @property
    def has_key_header(self) -> bool:
        return self.region is not None and self.region.has_key_header
