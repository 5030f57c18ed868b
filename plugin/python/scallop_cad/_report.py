"""What there is to say of a new solid, beside the solid itself."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from scallop_cad._errors import Error
from scallop_cad._hosts import Model
from scallop_cad._types import Point


@dataclass(frozen=True)
class FaceImages:
    """The faces of the result that come from one face of the part."""

    kept: list[Any]  # what is left of it in place: itself, or the rims of an opening
    offsets: list[Any]
    joins: list[Any]  # the round joins and side faces at its edges and corners, which its neighbours share


class FaceMap(Mapping[Any, FaceImages]):
    """From each face of the part, or its number, to what became of it. For a file, all faces are numbers."""

    def __init__(self, model: Model, entries: Mapping[int, Mapping[str, Any]], new_face: Callable[[int], Any]) -> None:
        self._model = model
        self._entries = entries
        self._new_face = new_face

    def __getitem__(self, face: Any) -> FaceImages:
        try:
            numbers = [face] if isinstance(face, int) else self._model.numbers_of("the key", face)
        except Error as error:
            raise KeyError(error.message) from None
        if not numbers:
            raise KeyError(face)
        entries = [self._entries[number] for number in numbers]
        images = ([self._new_face(n) for entry in entries for n in entry[key]] for key in ("kept", "offsets", "joins"))
        return FaceImages(*images)

    def __iter__(self) -> Iterator[Any]:
        return map(self._model.face, sorted(self._entries))

    def __len__(self) -> int:
        return len(self._entries)


@dataclass(frozen=True)
class Remedy:
    """A spot where the wall departs from its definition, without being thinner."""

    kind: str
    faces: list[Any]
    point: Point
    size: float


@dataclass
class Report:
    """Give one as `report`, and the operation fills it in when it succeeds."""

    volume: float = 0
    solids: int = 0
    faces: int = 0
    area: float | None = None  # of a flat region
    loops: int | None = None  # of a flat region
    vanished_faces: list[Any] = field(default_factory=list)  # the part's faces whose offset is not in the result
    remedies: list[Remedy] = field(default_factory=list)
    face_map: Mapping[Any, FaceImages] = field(default_factory=dict)  # empty for a flat region
    warnings: list[str] = field(default_factory=list)
