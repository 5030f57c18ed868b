"""How a feature looks: its icon, its base's colours, and the faces at fault."""

from typing import Any

import FreeCADGui
from pivy import coin

from freecad.scallop import icon_path
from freecad.scallop.panel import Panel

FAULT_COLOUR = (1.0, 0.1, 0.1)
FAULT_TRANSPARENCY = 0.3
POINT_COLOUR = (1.0, 0.9, 0.0)
POINT_PIXELS = 12
EDGE_PIXELS = 5
POINTS_ON_EDGE = 64
DEFLECTION_OF_SIZE = 0.002


class FeatureView:
    def __init__(self, view: Any) -> None:
        view.Proxy = self

    def attach(self, view: Any) -> None:
        self._view = view
        # An annotation is drawn over all else, so a face inside or behind the part shows too.
        self._marks = coin.SoAnnotation()
        view.RootNode.addChild(self._marks)

    def getIcon(self) -> str:
        return icon_path(type(self._view.Object.Proxy).__name__)

    def claimChildren(self) -> list[Any]:
        link = getattr(self._view.Object, "Base", None)
        # A feature of a Body stays under its Body.
        return [link[0]] if link and not link[0].isDerivedFrom("PartDesign::Feature") else []

    def updateData(self, feature: Any, name: str) -> None:
        if name == "Fault":
            self._mark(feature)
        elif name == "Shape" and getattr(feature.Proxy, "origins", None):
            self._take_colours(feature)

    def setEdit(self, view: Any, mode: int) -> bool | None:
        if mode != 0:
            return None
        self._panel = Panel(view.Object)
        FreeCADGui.Control.showDialog(self._panel)
        return True

    def unsetEdit(self, view: Any, mode: int) -> bool | None:
        if mode != 0:
            return None
        self._panel.close()
        FreeCADGui.Control.closeDialog()
        return True

    def doubleClicked(self, view: Any) -> bool:
        view.Object.Document.openTransaction(f"Edit {view.Object.Label}")
        view.Document.setEdit(view.Object, 0)
        return True

    def onDelete(self, view: Any, elements: object) -> bool:
        if view.Object.Base:
            view.Object.Base[0].Visibility = True
        return True

    def dumps(self) -> None:
        """Nothing of the view is saved."""

    def loads(self, state: None) -> None:
        """Nothing of the view is saved."""

    # Their names before FreeCAD 0.21.2.
    __getstate__ = dumps
    __setstate__ = loads

    def _take_colours(self, feature: Any) -> None:
        """Each face gets the colour of the face that it comes from, if the base has several."""
        colours = getattr(feature.Base[0].ViewObject, "DiffuseColor", [])
        origins = feature.Proxy.origins
        if len(colours) > 1 and len(colours) >= max(origins):
            self._view.DiffuseColor = [colours[max(origin, 1) - 1] for origin in origins]

    def _mark(self, feature: Any) -> None:
        self._marks.removeAllChildren()
        if feature.Fault.isNull():
            return
        # The feature's node is at its placement, and the marks are in the base's coordinates.
        fault = feature.Fault.copy()
        fault.Placement = feature.Placement.inverse().multiply(fault.Placement)
        unlit, unpickable = coin.SoLightModel(), coin.SoPickStyle()
        unlit.model, unpickable.style = coin.SoLightModel.BASE_COLOR, coin.SoPickStyle.UNPICKABLE
        for node in (unlit, unpickable):
            self._marks.addChild(node)
        # A face at fault often cannot be meshed, and then only its edges show.
        edges = [edge for edge in fault.Edges if not edge.Degenerated]
        points = [piece for piece in fault.childShapes() if piece.ShapeType == "Vertex"]
        for node in [*map(_face_node, fault.Faces), *map(_edge_node, edges), *map(_point_node, points)]:
            self._marks.addChild(node)


def _face_node(face: Any) -> Any:
    points, triangles = face.tessellate(DEFLECTION_OF_SIZE * face.BoundBox.DiagonalLength)
    if not triangles:
        return coin.SoGroup()
    faces = coin.SoIndexedFaceSet()
    faces.coordIndex.setValues([index for triangle in triangles for index in (*triangle, -1)])
    return _group(FAULT_COLOUR, FAULT_TRANSPARENCY, points, faces)


def _edge_node(edge: Any) -> Any:
    style = coin.SoDrawStyle()
    style.lineWidth = EDGE_PIXELS
    return _group(FAULT_COLOUR, 0, edge.discretize(POINTS_ON_EDGE), style, coin.SoLineSet())


def _point_node(vertex: Any) -> Any:
    style = coin.SoDrawStyle()
    style.pointSize = POINT_PIXELS
    return _group(POINT_COLOUR, 0, [vertex.Point], style, coin.SoPointSet())


def _group(colour: tuple[float, float, float], transparency: float, points: list[Any], *nodes: Any) -> Any:
    group, material, coordinates = coin.SoSeparator(), coin.SoMaterial(), coin.SoCoordinate3()
    material.diffuseColor, material.transparency = colour, transparency
    coordinates.point.setValues([tuple(point) for point in points])
    for node in (material, coordinates, *nodes):
        group.addChild(node)
    return group
