"""Reading one block: its claims are added to the table's reading, or it is skipped or refused."""

from dataclasses import replace

from ...documents import shown
from ...kernel.errors import InputError, quote
from ..evidence.names import is_block_named
from ..evidence.relevance import reason_to_skip_layout, reason_to_skip_shape, values_resemble_ours
from ..evidence.values import true_values_in
from ..layout.assumptions import Assumption
from ..layout.blocks import Block
from ..layout.cells import cells_of, has_negatives_or_fractions, is_numeric, non_empty
from ..layout.defaults import Defaults, defaults_for
from ..layout.entries import Layout, lay_out
from ..layout.loose_headings import with_plain_headings
from ..layout.shape import shape_of
from ..layout.topic import Topic
from ..options import Options
from .claims import Claim, blank_places, claims_in
from .derived_lines import check_ignored_line, without_powers
from .record import ClaimGroup, Reading

# With fewer claims than this, the numbers cannot show whether a block lists our volumes. A single
# misprint would be half of them.
_CLAIMS_THAT_CAN_TELL = 3

# Messages list this many blank cells, and quote this many headings of rows, to stay on one line.
_BLANKS_LISTED = 5
_ROW_HEADINGS_QUOTED = 3


def read_block(block: Block, reading: Reading, options: Options) -> None:
    """Add what the block claims to the reading, or else why it is skipped or unreadable."""
    topic = Topic(reading.table, block, options)
    shape = shape_of(block)
    if reason := reason_to_skip_shape(shape, topic):
        _skip(topic, reason, reading)
        return
    layout = None
    try:
        layout = lay_out(shape, options)
        if reworded := _reworded_if_needed(layout, topic):
            topic = replace(topic, has_loose_headings=True)
            note = f"took the headings {_quoted_header(block)} as {_quoted_header(reworded)}"
            layout = lay_out(shape_of(reworded).assuming(note=note), options)
        if reason := reason_to_skip_layout(layout, topic):
            _skip(topic, reason, reading)
            return
        defaults = defaults_for(layout, topic)
    except InputError as error:
        if topic.is_ours or (layout and values_resemble_ours(layout, topic)):
            reading.refuse(block.rows[0][0], str(error), _what_was_read(topic))
        else:
            _skip(topic, str(error), reading)
        return
    _add_claims(without_powers(layout, defaults), topic, defaults, reading)
    for line, entries in layout.ignored.items():
        if not options.skips_line(str(line)):
            check_ignored_line(line, entries, defaults, reading)


def _reworded_if_needed(layout: Layout, topic: Topic) -> Block | None:
    """The block with its loose headings made plain, if no values were found without that."""
    if layout.has_headed_values:
        return None
    return with_plain_headings(
        topic.block, topic.sentences.main, names_quantity=topic.caption_gives_quantity
    )


def _skip(topic: Topic, reason: str, reading: Reading) -> None:
    """Skip the block for this reason, or refuse it if there is evidence that it lists volumes."""
    is_named = is_block_named(topic.block, topic)
    advice = _what_was_read(topic)
    if not reading.refuse_if_evidence(topic.block.rows, reason, is_named=is_named, advice=advice):
        reading.skipped.append(reason)


def _add_claims(layout: Layout, topic: Topic, defaults: Defaults, reading: Reading) -> None:
    """Add the block's claims as one group, and the notes on how they were read."""
    reading.note(*defaults.notes, *layout.shape.notes)
    reading.note(*(f"ignored {line}" for line in layout.ignored))
    if blanks := blank_places(layout, defaults):
        reading.note(f"the cells for (d,k) = {_listed(blanks)} are blank, and claim nothing")
    if claims := claims_in(layout, defaults):
        group = ClaimGroup(
            claims,
            is_tentative=_is_tentative(layout, topic, defaults),
            has_evidence=_has_evidence(layout, topic, claims),
            advice=_what_was_read(topic),
        )
        reading.groups.append(group)


def _is_tentative(layout: Layout, topic: Topic, defaults: Defaults) -> bool:
    """Whether so much was assumed that the block may well list something else."""
    if defaults.is_tentative or Assumption.D in layout.shape.assumptions or not topic.is_ours:
        return True
    if not topic.has_own_subject:
        return False
    # Against a caption that we do not understand, both the headings and the numbers must speak.
    values = layout.labelled_values
    is_named = all(entry.label.is_named for entry in values)
    return not (is_named and has_negatives_or_fractions(entry.cell for entry in values))


def _has_evidence(layout: Layout, topic: Topic, claims: list[Claim]) -> bool:
    """Whether the block's words or its values show that it lists our volumes.

    If the values are too few to tell, or some are unreadable, weaker words are enough.
    """
    if topic.is_ours:
        return True
    are_few = bool(layout.labelled_values) and len(claims) < _CLAIMS_THAT_CAN_TELL
    cannot_tell = are_few or any(claim.cell.fault for claim in claims)
    if cannot_tell and topic.is_near_volumes and not topic.may_be_something_else:
        return True
    return values_resemble_ours(layout, topic) or true_values_in(topic.block.rows) is not None


def _listed(places: list[str]) -> str:
    listed = ", ".join(places[:_BLANKS_LISTED])
    more = len(places) - _BLANKS_LISTED
    return f"{listed} and {more} more" if more > 0 else listed


def _what_was_read(topic: Topic) -> tuple[str, ...]:
    """A sentence that quotes the block's caption and header, to follow a refusal as advice."""
    sentence = topic.sentences.main
    caption = f"the caption {quote(shown(sentence))}" if sentence else "no caption"
    header = f"the header {_quoted_header(topic.block)}" if topic.block.header else "no header"
    return (f"It has {caption} and {header}",)


def _quoted_header(block: Block) -> str:
    """The header, and the headings of the first rows if they are words, such as 'd | value'."""
    row_starts = block.column(0)[:_ROW_HEADINGS_QUOTED]
    cells = cells_of(block.header) + [cell for cell in row_starts if not is_numeric(cell)]
    return quote(" | ".join(shown(cell.text) for cell in non_empty(cells)))
