"""FreeCAD runs this when its window opens."""

import FreeCADGui

from freecad.scallop import icon_path


class ScallopWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]  # FreeCAD has no types
    MenuText = "Scallop"
    ToolTip = "Shells and offsets that work where Thickness and 3D Offset fail"
    Icon = icon_path("shell")

    def Initialize(self) -> None:
        from freecad.scallop import commands

        names = commands.register()
        self.appendToolbar("Scallop", names)
        self.appendMenu("Scallop", names)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


FreeCADGui.addWorkbench(ScallopWorkbench())
