"""How the caption of a table starts, in any format."""

import re

_TABLE = (  # in the languages in which mathematics is published
    r"ta[bv][^\W\d_]{0,7}|табл\w{0,3}|[cq]uadro|taulukko|preglednica|lentelė|táblázat|çizelge"
    r"|πίνακας|bảng|jadual|جدول|טבלה|ตารางที่|[表표]"
)
_NUMBER = r"[A-Z]?\.?[0-9]+(?:[.-][0-9]+)*+|[IVX]+\b"
_LABEL = re.compile(
    rf"""\s* (?: (?i:{_TABLE}) \.? \s* (?P<number> {_NUMBER} )     # Table 2   Tab. A.1   TABLE IV
               | (?P<first> {_NUMBER} ) \.? \s (?i:{_TABLE})       # 3. táblázat
               | (?i:{_TABLE}) (?= \s*: ) )                        # Table:
        (?= \s* (?: $ | [:：.|–—−(-] | (?P<word> \w ) ) )""",
    re.VERBOSE,
)


def table_label(text: str) -> tuple[str, str] | None:
    """The label with which a caption starts, and its number. "Table 1 shows" starts none.

    >>> table_label("Tab. A.1: Volumes"), table_label("3. táblázat"), table_label("Table 1 shows")
    (('Tab. A.1', 'A.1'), ('3. táblázat', '3'), None)
    """
    found = _LABEL.match(text[:100])
    if not found or (found["word"] or "").islower():
        return None
    return found[0].strip(), found["number"] or found["first"] or ""
