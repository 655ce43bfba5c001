"""Results that hold users' text, such as the names of an LP's variables, as HTML for a notebook."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape

from flint import fmpq

from ..kernel.certificate import LPCertificate, Vector
from .decimals import decimal_note, in_decimals
from .text import printable

MOST_ROWS = 20  # A longer list is cut, so that an output stays on about one screen.
_LONGEST_NUMBER = 50  # A fraction with more characters is shown as a decimal.


def output(content: str) -> str:
    """A notebook's output. Its classes keep MathJax from typesetting what a user wrote in $...$."""
    return f'<div class="certifier tex2jax_ignore mathjax_ignore">{content}</div>'


def element(tag: str, text: str) -> str:
    """An element with plain text in it.

    >>> element("p", "x < 1")
    '<p>x &lt; 1</p>'
    """
    return f"<{tag}>{escape(printable(text))}</{tag}>"


def left_out(count: int, where: str) -> str:
    """A paragraph that counts what is not shown, if there is any, and says where it is."""
    return element("p", f"… and {count:,} more, in {where}.") if count > 0 else ""


def record_html(fields: Mapping[str, object]) -> str:
    """A result as a table of one row, without the fields that are None."""
    known = {name: str(value) for name, value in fields.items() if value is not None}
    return output(_table(list(known), [list(known.values())]))


def lp_html(certificate: LPCertificate) -> str:
    """The status of an LP, and the numbers that prove it."""
    if certificate.value is None:
        claim = f"The LP is {certificate.status}."
    else:
        extreme = "minimum" if certificate.model.sense == "min" else "maximum"
        value = certificate.value
        note = decimal_note(value) if _is_short(value) else ""
        claim = f"The LP is optimal, and its {extreme} is {_number(value)}{note}."
    tables = [
        _vector("variable", "primal", certificate.primal),
        _vector("variable", "ray", certificate.ray),
        _vector("row", "dual", certificate.dual),
    ]
    side_by_side = '<div style="display: flex; flex-wrap: wrap; gap: 2em">'
    return output(f"{element('p', claim)}{side_by_side}{''.join(tables)}</div>")


def _vector(owner: str, attribute: str, vector: Vector) -> str:
    """The entries that are not 0. `attribute` is the vector's name in Python."""
    entries = [(name, x) for name, x in vector.items() if x]
    if not entries:
        return ""
    rows = [(name, _number(x)) for name, x in entries[:MOST_ROWS]]
    rest = left_out(len(entries) - MOST_ROWS, f".{attribute}")
    return f"<div>{_table((owner, attribute), rows)}{rest}</div>"


def _is_short(x: fmpq) -> bool:
    return len(str(x)) <= _LONGEST_NUMBER


def _number(x: fmpq) -> str:
    return str(x) if _is_short(x) else in_decimals(x)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def row(tag: str, cells: Sequence[str]) -> str:
        return f"<tr>{''.join(element(tag, cell) for cell in cells)}</tr>"

    body = "".join(row("td", cells) for cells in rows)
    return f"<table><thead>{row('th', headings)}</thead><tbody>{body}</tbody></table>"
