"""A shape of OCP, and the base of the libraries that wrap one."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape

from scallop_cad._errors import bad_value
from scallop_cad._hosts import ocp_shapes as shapes
from scallop_cad._hosts.model import FaceEntries, Model, Rebuilt
from scallop_cad._hosts.ocp_result import OcpResult
from scallop_cad._hosts.ocp_shapes import Location, Shape


class OcpModel(Model):
    def __init__(self, shape: Shape) -> None:
        if shape is None or shape.IsNull() or next(shapes.leaves_of(shape), None) is None:
            raise bad_value("the part is empty")
        self.shape = shape

    def wrap(self, shape: Shape) -> Any:
        return shapes.downcast(shape)

    def unwrap(self, thing: object) -> Shape | None:
        inner = getattr(thing, "wrapped", thing)
        return inner if isinstance(inner, TopoDS_Shape) else None

    def branches(self) -> Iterable[tuple[Shape, Location]]:
        """Members of an assembly whose faces the caller may hold as they are, each with the place of its parents."""
        return ()

    def assembled(self, result: OcpResult, entries: FaceEntries) -> Any:
        return self.wrap(self.regrouped(result, entries))

    def file_in(self, folder: Path) -> str:
        file = folder / f"shape{self.extension}"
        shapes.write(self.shape, file)
        return str(file)

    def numbers_of(self, name: str, faces: object) -> list[int] | None:
        shape = self.unwrap(faces)
        if shape is None:
            return None
        if shape.IsNull() or shapes.has_solid(shape) or not shapes.has_face(shape):
            raise bad_value(f"{name} must hold faces, and this {type(faces).__name__} is not made of faces alone")
        numbers = []
        for face in shapes.faces_of(shape):
            placed = {self._index.FindIndex(twin) for twin in [face, *map(face.Moved, self._places_of(face))]} - {0}
            if not placed:
                raise bad_value(f"{name} has a face of another shape; take faces from the part after its last change")
            numbers += sorted(placed)
        return numbers

    def face(self, number: int) -> Any:
        return self.wrap(self._index.FindKey(number))

    def rebuilt(self, file: Path, entries: FaceEntries) -> Rebuilt:
        result = OcpResult(file, entries, self._index.FindIndex)
        return Rebuilt(self.assembled(result, entries), lambda number: self.wrap(result.face(number)))

    def regrouped(self, result: OcpResult, entries: FaceEntries) -> Shape:
        """The result in the compounds and at the locations of the part."""
        if entries and shapes.is_group(self.shape):
            return result.regrouped(self.shape, TopLoc_Location())
        return result.in_place_of(self.shape)

    @cached_property
    def _index(self) -> Any:
        return shapes.face_index(self.shape)

    @cached_property
    def _branch_indices(self) -> list[tuple[Any, Location]]:
        return [(shapes.face_index(shape), above) for shape, above in self.branches()]

    def _places_of(self, face: Shape) -> list[Location]:
        return [above for index, above in self._branch_indices if index.Contains(face)]


class BareOcpModel(OcpModel):
    """Gives the result as OCCT's own offsets do: with no tree, and no location."""

    def assembled(self, result: OcpResult, entries: FaceEntries) -> Any:
        return self.wrap(result.in_place_of(shapes.compound_of([])))
