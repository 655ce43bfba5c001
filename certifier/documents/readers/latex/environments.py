"""What the name of an environment says of it."""

import re

_FLOAT = re.compile(r"(sideways|sub|wrap|margin|SC)?(table|figure)\*?")
_TABULAR = re.compile(r"tabular|tblr|longtable", re.IGNORECASE)
_HOLDERS_OF_PROSE = ("document", "center", "minipage", "frame", "thebibliography")


def is_float(name: str) -> bool:
    """Tell whether it holds a table or a figure together with its caption."""
    return bool(_FLOAT.fullmatch(name))


def is_tabular(name: str) -> bool:
    """Tell whether it is surely a table, even if it has only one column."""
    return bool(_TABULAR.search(name))


def holds_prose(name: str) -> bool:
    """Tell whether it is surely no table, whatever it holds."""
    return name in _HOLDERS_OF_PROSE or is_float(name)
