"""What the user has picked in the window."""

from typing import Any

import FreeCADGui


def picked() -> list[tuple[Any, list[str]]]:
    """Each selected object, with the names of its selected faces."""
    return [
        (_owner_of(item.Object), [name for name in item.SubElementNames if name.startswith("Face")])
        for item in FreeCADGui.Selection.getSelectionEx()
    ]


def _owner_of(item: Any) -> Any:
    """A click on a Body picks its last feature. The Body has the same faces, and follows later features too."""
    body = item.getParentGeoFeatureGroup()
    return body if getattr(body, "Tip", None) == item else item
