"""A joined table as the blocks that every reader yields."""

from ....model.blocks import Block, Box, Grid, Group, Paragraph, Place, Role, text_box
from ....model.cells import Cell, Row
from ....model.runs import Run
from .joining import JoinedTable


def block_of(table: JoinedTable, file_name: str) -> Block:
    """Return the table within a group for each of its captions, or else amid the text around it."""
    part, around = table.first, table.surroundings
    place = Place(file_name, name=table.location)

    def paragraph(text: str, role: Role, level: int = 0) -> Paragraph:
        return Paragraph([Run(text)], place, role, level)

    blocks: list[Block] = []
    if not part.is_lone_caption:
        rows = _boxes_of(table.rows, file_name)
        blocks = [Grid(rows, place, part.in_formula, part.skip_reason, part.fault)]
    if around.captions:
        for caption in around.captions:
            held = [paragraph(caption, Role.CAPTION), *blocks]
            blocks = [Group(held, place, is_table=not table.rows, borrowing=around.is_borrowed)]
    else:
        blocks = [
            *(paragraph(text, Role.HEADING, level) for level, text in enumerate(around.headings)),
            paragraph(around.text_before, Role.PROSE),
            *blocks,
            paragraph(around.text_below, Role.PROSE),
        ]
    return Group(blocks, place, apart=True)


def _boxes_of(rows: list[Row], file_name: str) -> list[list[Box]]:
    """Return a box for each cell. A repeated cell gets one box, which then spans its places."""
    box_for: dict[Cell, Box] = {}
    for row in rows:
        for cell in row:
            if cell not in box_for:
                box_for[cell] = text_box(
                    cell.text, Place(file_name, name=cell.location), cell.fault
                )
    return [[box_for[cell] for cell in row] for row in rows]
