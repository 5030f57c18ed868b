"""The toolbar's commands: each adds a feature to the selected shape, and opens its panel."""

from typing import Any

import FreeCAD
import FreeCADGui

from freecad.scallop import icon_path, selection
from freecad.scallop.features import FEATURES, Feature


class AddFeature:
    def __init__(self, kind: type[Feature]) -> None:
        self._kind = kind

    def GetResources(self) -> dict[str, Any]:
        name = self._kind.__name__
        return {"MenuText": name, "ToolTip": self._kind.__doc__ or name, "Pixmap": icon_path(name)}

    def IsActive(self) -> bool:
        picks = selection.picked()
        return len(picks) == 1 and hasattr(picks[0][0], "Shape") and not FreeCADGui.Control.activeDialog()

    def Activated(self) -> None:
        base, faces = selection.picked()[0]
        FreeCADGui.Selection.clearSelection()
        # Without `persist`, the transaction would end with this command, and Cancel would have nothing to undo.
        FreeCAD.setActiveTransaction(self._kind.__name__, True)
        feature = self._kind.add(base, faces if self._kind.FACES_ARE else [])
        for look in ("ShapeColor", "LineColor", "Transparency"):
            if hasattr(base.ViewObject, look):
                setattr(feature.ViewObject, look, getattr(base.ViewObject, look))
        base.Document.recompute()
        feature.ViewObject.Document.setEdit(feature, 0)


def register() -> list[str]:
    """Gives the names of the commands."""
    commands = {f"Scallop_{kind.__name__}": AddFeature(kind) for kind in FEATURES}
    for name, command in commands.items():
        FreeCADGui.addCommand(name, command)
    return list(commands)
