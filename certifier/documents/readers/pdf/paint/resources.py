"""What a page's colours and layers come to on the screen. None says that it cannot be told."""

from collections.abc import Sequence
from typing import Any

from pdfminer.pdftypes import PDFObjRef, PDFStream, dict_value, list_value, resolve1

from ....model.colours import Colour

_PLAIN_SPACES = ("DeviceGray", "DeviceRGB", "DeviceCMYK", "CalGray", "CalRGB", "ICCBased")


def name_of(value: Any) -> str:
    """The text of one of pdfminer's names, or nothing for any other value."""
    return str(getattr(resolve1(value), "name", ""))


def entries_of(value: Any) -> dict[str, Any]:
    """A dictionary, or that of a stream, with its references followed."""
    value = resolve1(value)
    entries = value.attrs if isinstance(value, PDFStream) else dict_value(value or {})
    return {key: resolve1(entry) for key, entry in entries.items()}


def colour_of(space: Any, numbers: Sequence[float]) -> Colour | None:
    """The colour that the numbers stand for in a colour space.

    >>> colour_of("DeviceCMYK", [0, 1, 1, 0]), colour_of("Pattern", [])
    ((1, 0, 0), None)
    """
    kind, *details = space if isinstance(space, list) else [space]
    match kind if isinstance(kind, str) else name_of(kind), details, numbers:
        case plain, _, [grey] if plain in _PLAIN_SPACES:
            return grey, grey, grey
        case plain, _, [red, green, blue] if plain in _PLAIN_SPACES:
            return red, green, blue
        case plain, _, [cyan, magenta, yellow, key] if plain in _PLAIN_SPACES:
            return max(0, 1 - cyan - key), max(0, 1 - magenta - key), max(0, 1 - yellow - key)
        case "Separation", [ink, *_], [tint] if name_of(ink) in ("Black", "All"):
            return 1 - tint, 1 - tint, 1 - tint
        case "Separation", [ink, base, function], [tint] if name_of(ink) != "None":
            ramp = entries_of(function) if entries_of(function).get("FunctionType") == 2 else {}
            share, ends = tint ** ramp.get("N", 1), (ramp.get("C0", ()), ramp.get("C1", ()))
            return colour_of(
                resolve1(base), [p + share * (q - p) for p, q in zip(*ends, strict=False)]
            )
    return None


class Layers:
    """Which of a document's layers are shown when it is opened."""

    def __init__(self, catalog: dict[str, Any]) -> None:
        properties = entries_of(catalog.get("OCProperties"))
        view = entries_of(properties.get("D"))
        base = name_of(view.get("BaseState")) != "OFF"
        self._shown: dict[int, bool | None] = dict.fromkeys(_ids(properties.get("OCGs")), base)
        self._shown |= dict.fromkeys(_ids(view.get("ON")), True)
        self._shown |= dict.fromkeys(_ids(view.get("OFF")), False)
        for rule in list_value(view.get("AS", [])):  # it may depend on the zoom, or on printing
            for layer in list_value(entries_of(rule).get("OCGs", [])):
                if entries_of(layer).get("Usage"):
                    self._shown[layer.objid] = None

    def shows(self, reference: Any) -> bool | None:
        """Whether a layer is shown, or a set of them of which any one suffices."""
        group = dict_value(reference or {})
        if "VE" in group or name_of(group.get("P")) not in ("", "AnyOn"):
            return None
        states = {self._shown.get(layer) for layer in _ids(group.get("OCGs", reference))}
        return True if True in states else False if states == {False} else None


def _ids(layers: Any) -> list[int]:
    members = listed if isinstance(listed := resolve1(layers), list) else [layers]
    return [x.objid for x in members if isinstance(x, PDFObjRef)]
