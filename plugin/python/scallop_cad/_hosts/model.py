"""What a job needs of the caller's part, whichever library it is of."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

# By the number of each face of the part: the program's entry, with `kept`, `offsets` and `joins`.
FaceEntries: TypeAlias = Mapping[int, Mapping[str, Any]]


@dataclass(frozen=True)
class Rebuilt:
    shape: Any  # of the caller's own kind
    face: Callable[[int], Any]  # the face of `shape` that has this number in the program's result


class Model(ABC):
    is_file = False
    # Of the files in which shapes cross.
    extension = ".bbrep"
    # For the message that refuses something else.
    face_types = "faces of the part, their numbers, or a selector"
    selected_faces: Sequence[Any] = ()

    @abstractmethod
    def file_in(self, folder: Path) -> str:
        """The path of a file with the part, which is written to `folder` if need be."""

    @abstractmethod
    def numbers_of(self, name: str, faces: object) -> list[int] | None:
        """None if `faces` is no shape. Raises, blaming the option `name`, if it is not made of faces of the part."""

    @abstractmethod
    def face(self, number: int) -> Any:
        """The caller's own object."""

    @abstractmethod
    def rebuilt(self, file: Path, entries: FaceEntries) -> Rebuilt:
        """The result in `file`, with the part's tree, locations, labels and colours. `entries` may be empty."""
