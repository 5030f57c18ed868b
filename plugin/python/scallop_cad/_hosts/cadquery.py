"""A Shape, Workplane or Assembly of CadQuery."""

from collections.abc import Iterator
from typing import Any

import cadquery as cq
from OCP.TopLoc import TopLoc_Location

from scallop_cad._hosts import ocp_shapes as shapes
from scallop_cad._hosts.model import FaceEntries
from scallop_cad._hosts.ocp import OcpModel
from scallop_cad._hosts.ocp_result import OcpResult
from scallop_cad._hosts.ocp_shapes import Location, Shape

# Where an Assembly keeps what `addSubshape` gave it. It has no public way to read these.
SUBSHAPE_LOOKS = {"name": "_subshape_names", "color": "_subshape_colors", "layer": "_subshape_layers"}


def cadquery_model(part: Any) -> OcpModel:
    if isinstance(part, cq.Assembly):
        return AssemblyModel(part)
    return WorkplaneModel(part) if isinstance(part, cq.Workplane) else ShapeModel(part)


def _shapes_on(workplane: Any) -> list[Any]:
    return [item for item in workplane.vals() if isinstance(item, cq.Shape)]


def _as_one(items: list[Any]) -> Any:
    return items[0] if len(items) == 1 else cq.Compound.makeCompound(items)


def _labelled_like(old: Any, new: Shape) -> Any:
    shape = cq.Shape.cast(new)
    shape.label = getattr(old, "label", "")
    return shape


class ShapeModel(OcpModel):
    def __init__(self, shape: Any) -> None:
        super().__init__(shape.wrapped)
        self._own = shape

    def wrap(self, shape: Shape) -> Any:
        return cq.Shape.cast(shape)

    def unwrap(self, thing: object) -> Shape | None:
        return super().unwrap(_as_one(_shapes_on(thing)) if isinstance(thing, cq.Workplane) else thing)

    def assembled(self, result: OcpResult, entries: FaceEntries) -> Any:
        return _labelled_like(self._own, self.regrouped(result, entries))


class WorkplaneModel(ShapeModel):
    """Stands for the shapes on its stack, or, if those are faces of the chain's solid, for that solid."""

    def __init__(self, workplane: Any) -> None:
        self._workplane = workplane
        stack = _shapes_on(workplane)
        solids = self._last_solids()
        if solids and stack and all(isinstance(item, cq.Face) for item in stack):
            own_faces = shapes.face_index(_as_one(solids).wrapped)
            if all(own_faces.Contains(face.wrapped) for face in stack):
                self.selected_faces = stack
        super().__init__(_as_one(solids if self.selected_faces or not stack else stack))

    def _last_solids(self) -> list[Any]:
        link = self._workplane
        while link is not None:
            if solids := [item for item in _shapes_on(link) if shapes.has_solid(item.wrapped)]:
                return solids
            link = link.parent
        return []

    def assembled(self, result: OcpResult, entries: FaceEntries) -> Any:
        return self._workplane.newObject([super().assembled(result, entries)])


class AssemblyModel(ShapeModel):
    def __init__(self, assembly: Any) -> None:
        self._assembly = assembly
        super().__init__(cq.Shape.cast(self._compound_of(assembly)))

    @staticmethod
    def _shape_of(node: Any) -> Any:
        return _as_one(_shapes_on(node.obj)) if isinstance(node.obj, cq.Workplane) else node.obj

    def _compound_of(self, node: Any) -> Shape:
        own = [] if node.obj is None else [self._shape_of(node).wrapped]
        return shapes.compound_of([*own, *map(self._compound_of, node.children)]).Located(node.loc.wrapped)

    def branches(self) -> Iterator[tuple[Shape, Location]]:
        pending = [(self._assembly, TopLoc_Location())]
        while pending:
            node, above = pending.pop()
            place = above.Multiplied(node.loc.wrapped)
            if node.obj is not None:
                yield self._shape_of(node).wrapped, place
            pending += [(child, place) for child in node.children]

    def assembled(self, result: OcpResult, entries: FaceEntries) -> Any:
        if not entries:
            return super().assembled(result, entries)
        return self._twin_of(self._assembly, TopLoc_Location(), result, entries)

    def _twin_of(self, node: Any, above: Location, result: OcpResult, entries: FaceEntries) -> Any:
        place = above.Multiplied(node.loc.wrapped)
        old = self._shape_of(node)
        new = None if old is None else result.regrouped(old.wrapped, place)
        own = None if new is None else _labelled_like(old, new)
        if own is not None and isinstance(node.obj, cq.Workplane):
            own = node.obj.newObject([own])
        twin = cq.Assembly(own, loc=node.loc, name=node.name, color=node.color, metadata=dict(node.metadata))
        if hasattr(node, "material"):
            twin.material = node.material
        for keyword, attribute in SUBSHAPE_LOOKS.items():
            for face, look in getattr(node, attribute, {}).items():
                number = self._index.FindIndex(face.wrapped.Moved(place))
                for image in entries[number]["kept"] or entries[number]["offsets"] if number in entries else []:
                    twin.addSubshape(self.wrap(result.face(image).Moved(place.Inverted())), **{keyword: look})
        for child in node.children:
            twin.add(self._twin_of(child, place, result, entries))
        return twin
