"""Annotations that GitHub Actions shows at a file's line."""

import os
import sys

from .text import printable


def annotate(file: str | None, line: int | None, message: str) -> None:
    """Mark a fault, if this runs on GitHub. The runner reads standard error too."""
    if os.environ.get("GITHUB_ACTIONS") != "true":
        return
    properties = []
    if file is not None:
        root = os.path.join(os.environ.get("GITHUB_WORKSPACE") or os.getcwd(), "")
        path = _escape(os.path.abspath(file).removeprefix(root))
        properties.append("file=" + path.replace(":", "%3A").replace(",", "%2C"))
    if line is not None:
        properties.append(f"line={line}")
    print(f"::error {','.join(properties)}::{_escape(message)}", file=sys.stderr)


def _escape(text: str) -> str:
    return printable(text).replace("%", "%25")
