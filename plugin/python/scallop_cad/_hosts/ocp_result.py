"""Puts the program's result, which is a heap of solids in their final places, back into the tree of the part."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path

from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.TopLoc import TopLoc_Location

from scallop_cad._hosts import ocp_shapes as shapes
from scallop_cad._hosts.model import FaceEntries
from scallop_cad._hosts.ocp_shapes import Location, Shape


class OcpResult:
    def __init__(self, file: Path, entries: FaceEntries, number_in_part: Callable[[Shape], int]) -> None:
        shape = shapes.read(file)
        self._entries = entries
        self._number_in_part = number_in_part
        self._index = shapes.face_index(shape)
        self._pieces = list(shapes.leaves_of(shape))
        self._moves: list[tuple[Shape, Shape]] = []  # each piece, and its copy in the same place
        self._faces: dict[int, Shape] = {}  # of the moves that have been looked at

    def in_place_of(self, old: Shape) -> Shape:
        """The whole result, at the location of `old`."""
        return self._located_like(old, self._pieces, TopLoc_Location())

    def regrouped(self, old: Shape, above: Location) -> Shape | None:
        """What became of one branch of the part, whose parents are at `above`. None if nothing is left of it."""
        if not shapes.has_face(old):
            return old
        if shapes.is_group(old):
            inner = above.Multiplied(old.Location())
            children = [new for child in shapes.children_of(old) if (new := self.regrouped(child, inner)) is not None]
            return shapes.compound_of(children).Located(old.Location()) if children else None
        numbers = [self._number_in_part(face) for face in shapes.faces_of(old.Moved(above))]
        pieces = [piece for number in numbers for piece in self._pieces_by_origin.pop(number, [])]
        return self._located_like(old, pieces, above) if pieces else None

    def face(self, number: int) -> Shape:
        """The face with this number in the file, as the new tree holds it."""
        while number not in self._faces:
            piece, copy = self._moves.pop()
            numbers = map(self._index.FindIndex, shapes.faces_of(piece))
            self._faces.update(zip(numbers, shapes.faces_of(copy), strict=True))
        return self._faces[number]

    @cached_property
    def _pieces_by_origin(self) -> dict[int, list[Shape]]:
        """Each piece under the number of one face of the part that it comes from."""
        origins = {
            image: number
            for key in ("joins", "offsets", "kept")
            for number, entry in self._entries.items()
            for image in entry[key]
        }
        pieces: dict[int, list[Shape]] = {}
        for piece in filter(shapes.has_face, self._pieces):
            known = (origins[n] for n in map(self._index.FindIndex, shapes.faces_of(piece)) if n in origins)
            pieces.setdefault(next(known, min(self._entries)), []).append(piece)
        return pieces

    def _located_like(self, old: Shape, pieces: list[Shape], above: Location) -> Shape:
        place = above.Multiplied(old.Location())
        copies = [_in_frame(piece, place) for piece in pieces]
        self._moves += [(piece, copy.Moved(place)) for piece, copy in zip(pieces, copies, strict=True)]
        return shapes.bundle_of(copies).Moved(old.Location())


def _in_frame(piece: Shape, frame: Location) -> Shape:
    """The piece with no location, and with its geometry in the coordinates of `frame`."""
    if frame.IsIdentity() and piece.Location().IsIdentity():
        return piece
    return BRepBuilderAPI_Transform(piece, frame.Inverted().Transformation(), True).Shape()
