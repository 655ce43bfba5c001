"""Layers, which PDF calls optional content: parts of a page that a viewer can switch off."""

from typing import Any

from pdfminer.pdftypes import PDFObjRef, dict_value, list_value, resolve1

from .objects import entries_of, name_of


class Layers:
    """Knows which layers of a document are shown when it is opened."""

    def __init__(self, catalog: dict[str, Any]) -> None:
        properties = entries_of(catalog.get("OCProperties"))
        defaults = entries_of(properties.get("D"))
        is_on_by_default = name_of(defaults.get("BaseState")) != "OFF"
        self._is_shown: dict[int, bool | None] = {
            **dict.fromkeys(_ids_of(properties.get("OCGs")), is_on_by_default),
            **dict.fromkeys(_ids_of(defaults.get("ON")), True),
            **dict.fromkeys(_ids_of(defaults.get("OFF")), False),
        }
        # The viewer switches these layers itself, by the zoom or for printing.
        for automatic_switch in list_value(defaults.get("AS", [])):
            for layer in list_value(entries_of(automatic_switch).get("OCGs", [])):
                if entries_of(layer).get("Usage"):
                    self._is_shown[layer.objid] = None

    def shows(self, reference: Any) -> bool | None:
        """Tell whether content on a layer is shown. None means that this cannot be told.

        Content may also name several layers, and is then shown if any of them is on. Other
        conditions on several layers are not followed.
        """
        entries = dict_value(reference or {})
        has_other_condition = "VE" in entries or name_of(entries.get("P")) not in ("", "AnyOn")
        if has_other_condition:
            return None
        states = {self._is_shown.get(layer) for layer in _ids_of(entries.get("OCGs", reference))}
        if True in states:
            return True
        return False if states == {False} else None


def _ids_of(layers: Any) -> list[int]:
    """Return the object numbers of one layer, or of a list of them."""
    resolved = resolve1(layers)
    references = resolved if isinstance(resolved, list) else [layers]
    return [reference.objid for reference in references if isinstance(reference, PDFObjRef)]
