"""A part that is a file. Its faces are numbers, and its results stay files."""

from pathlib import Path

from scallop_cad._errors import bad_type
from scallop_cad._hosts.model import FaceEntries, Model, Rebuilt
from scallop_cad._types import FilePath
from scallop_cad._words import path_word


class FileModel(Model):
    is_file = True
    face_types = "numbers or a selector, as the part is a file"

    def __init__(self, path: FilePath) -> None:
        self._word = path_word("the part", path)

    def file_in(self, folder: Path) -> str:
        return self._word

    def numbers_of(self, name: str, faces: object) -> None:
        # Some libraries' shapes can be iterated, and would pass for lists.
        if hasattr(faces, "wrapped"):
            raise bad_type(name, self.face_types, faces)

    def face(self, number: int) -> int:
        return number

    def rebuilt(self, file: Path, entries: FaceEntries) -> Rebuilt:
        return Rebuilt(None, self.face)
