"""The label with which the caption of a table starts, such as "Table 2:", in any format."""

import re

_TABLE = r"""  # The word "table", in the languages in which mathematics is published.
    (?i: ta[bv][^\W\d_]{0,7}  # Tab, Table, Tabelle, Tableau, Tavola
       | табл\w{0,3} | [cq]uadro | taulukko | preglednica | lentelė | táblázat | çizelge
       | πίνακας | bảng | jadual | جدول | טבלה | ตารางที่ | [表표] )
"""
_NUMBER = r"[A-Z]?\.?[0-9]+(?:[.-][0-9]+)*+|[IVX]+\b"  # 2, A.1, 3-2 or IV
_LABEL = re.compile(
    rf"""
    \s* (?P<label> {_TABLE} \.? \s* (?P<number> {_NUMBER} )       # Table 2, Tab. A.1, TABLE IV
                 | (?P<number_first> {_NUMBER} ) \.? \s {_TABLE}  # 3. táblázat
                 | {_TABLE} (?= \s*: ) )                          # Table:
    (?: \s*$
      | \s* [:：.|] | \s* [–—−-] (?= \s )  # punctuation that belongs to the label
      | (?= \s* [–—−(-] )                  # punctuation that may belong to the text
      | (?= \s* (?P<next_letter> \w ) ) )
    """,
    re.VERBOSE,
)


def table_label(text: str) -> tuple[str, str] | None:
    """Return the label with which a caption starts, and the number in that label.

    A sentence that only refers to a table is no caption. It goes on in lower case.

    >>> table_label("Tab. A.1: Volumes"), table_label("3. táblázat"), table_label("Table 1 shows")
    (('Tab. A.1', 'A.1'), ('3. táblázat', '3'), None)
    """
    match = _LABEL.match(text)
    if not match or (match["next_letter"] or "").islower():
        return None
    return match["label"], match["number"] or match["number_first"] or ""


def without_table_label(text: str) -> str:
    """Return a caption or a sentence without the "Table 2:" with which it starts.

    >>> without_table_label("Table 2: Volumes"), without_table_label("Table 2 shows volumes")
    ('Volumes', 'shows volumes')
    >>> without_table_label("3 tables of volumes")
    '3 tables of volumes'
    """
    match = _LABEL.match(text)
    if match and (match["number"] or table_label(text)):
        return text[match.end() :].lstrip()
    return text
