"""A shape of FreeCAD's Part module."""

from functools import cached_property
from pathlib import Path
from typing import Any

import Part

from scallop_cad._errors import bad_value
from scallop_cad._hosts.model import FaceEntries, Model, Rebuilt


class FreeCadModel(Model):
    # FreeCAD's binary files end in a way of their own, which OCCT does not read.
    extension = ".brep"

    def __init__(self, shape: Any) -> None:
        if shape.isNull() or not shape.Vertexes:
            raise bad_value("the part is empty")
        self._shape = shape

    def file_in(self, folder: Path) -> str:
        file = str(folder / f"shape{self.extension}")
        self._shape.exportBrep(file)
        return file

    def numbers_of(self, name: str, faces: Any) -> list[int] | None:
        if not isinstance(faces, Part.Shape):
            return None
        if faces.isNull() or faces.Solids or not faces.Faces:
            raise bad_value(f"{name} must hold faces, and this {type(faces).__name__} is not made of faces alone")
        return [self._number_of(name, face) for face in faces.Faces]

    def face(self, number: int) -> Any:
        return self._faces[number - 1]

    def rebuilt(self, file: Path, entries: FaceEntries) -> Rebuilt:
        whole = Part.Shape()
        whole.importBrep(str(file))
        pieces = _leaves_of(whole)
        is_one = len(pieces) == 1 and self._shape.ShapeType != "Compound"
        shape = pieces[0] if is_one else Part.makeCompound(pieces)
        placement = self._shape.Placement
        if not (placement.isIdentity() and shape.Placement.isIdentity()):
            # True moves a copy of the geometry, and leaves the shape with no placement.
            shape.transformShape(placement.inverse().toMatrix(), True)
            shape.Placement = placement
        faces = shape.Faces
        return Rebuilt(shape, lambda number: faces[number - 1])

    @cached_property
    def _faces(self) -> list[Any]:
        return list(self._shape.Faces)

    @cached_property
    def _numbers_by_hash(self) -> dict[int, list[int]]:
        numbers: dict[int, list[int]] = {}
        for number, face in enumerate(self._faces, 1):
            numbers.setdefault(face.hashCode(), []).append(number)
        return numbers

    def _number_of(self, name: str, face: Any) -> int:
        for number in self._numbers_by_hash.get(face.hashCode(), []):
            if self.face(number).isSame(face):
                return number
        raise bad_value(f"{name} has a face of another shape; take faces from the part after its last change")


def _leaves_of(shape: Any) -> list[Any]:
    if shape.ShapeType != "Compound":
        # Unlike the shape itself, a compound's child has the class of its type, such as Part.Solid.
        return list(Part.makeCompound([shape]).childShapes())
    return [leaf for child in shape.childShapes() for leaf in _leaves_of(child)]
