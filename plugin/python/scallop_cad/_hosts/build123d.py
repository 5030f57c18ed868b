"""A shape of build123d, which may be an assembly."""

from collections.abc import Iterator
from typing import Any

import build123d as bd
from OCP.TopLoc import TopLoc_Location

from scallop_cad._errors import bad_value
from scallop_cad._hosts import ocp_shapes as shapes
from scallop_cad._hosts.model import FaceEntries
from scallop_cad._hosts.ocp import OcpModel
from scallop_cad._hosts.ocp_result import OcpResult
from scallop_cad._hosts.ocp_shapes import Location, Shape

# What says where a shape is in its assembly, or what it is made of, and so does not pass to its result.
STRUCTURE = ["wrapped", "_wrapped", "_NodeMixin__children", "_NodeMixin__parent", "topo_parent", "topo_path"]


def cast(shape: Shape) -> Any:
    return bd.Compound.cast(shapes.downcast(shape))


def take_attributes(old: Any, new: Any) -> Any:
    """Gives `new` the label, colour, material and joints of `old`."""
    old.copy_attributes_to(new, STRUCTURE)
    # The colour may be one that a parent gives.
    new.color = old.color
    return new


def _twin_of(old: Any, new: Shape) -> Any:
    """A Box gives a Part, and so does a Sketch that has become a solid."""
    if not isinstance(old, bd.Part | bd.Sketch | bd.Curve):
        return take_attributes(old, cast(new))
    kind = bd.Part if shapes.has_solid(new) else bd.Sketch if shapes.has_face(new) else bd.Curve
    if not shapes.is_group(new):
        new = shapes.compound_of([new.Located(TopLoc_Location())]).Located(new.Location())
    return take_attributes(old, kind(shapes.downcast(new)))


class Build123dModel(OcpModel):
    def __init__(self, shape: Any) -> None:
        if not shape:
            raise bad_value("the part is empty")
        super().__init__(shape.wrapped)
        self._own = shape

    def wrap(self, shape: Shape) -> Any:
        return cast(shape)

    def branches(self) -> Iterator[tuple[Shape, Location]]:
        pending = [(child, self.shape.Location()) for child in self._own.children]
        while pending:
            node, above = pending.pop()
            yield node.wrapped, above
            pending += [(child, above.Multiplied(node.wrapped.Location())) for child in node.children]

    def assembled(self, result: OcpResult, entries: FaceEntries) -> Any:
        if entries and self._own.children:
            return self._branch(self._own, TopLoc_Location(), result)
        return _twin_of(self._own, self.regrouped(result, entries))

    def _branch(self, node: Any, above: Location, result: OcpResult) -> Any:
        if not node.children:
            new = result.regrouped(node.wrapped, above)
            return None if new is None else _twin_of(node, new)
        place = node.wrapped.Location()
        twins = [self._branch(child, above.Multiplied(place), result) for child in node.children]
        if all(twin is None for twin in twins):
            return None
        kind = bd.Part if isinstance(node, bd.Part) else bd.Compound
        assembly = kind(children=[twin for twin in twins if twin is not None])
        assembly.wrapped.Location(place)
        return take_attributes(node, assembly)
