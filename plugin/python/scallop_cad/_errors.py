"""What Scallop raises, and how it warns."""

import pickle
import sys
import warnings
from collections.abc import Sequence
from types import FrameType
from typing import Any

from scallop_cad._types import Point

# A warning points at the first caller outside these.
LIBRARIES = {"scallop_cad", "cadquery", "build123d"}


class Error(RuntimeError):
    """An operation gave no result, and changed nothing.

    Attributes:
        code: The cause, as the command line's JSON spells it, such as "geometry_failed".
        message: The cause in words, without its place.
        faces: The faces at fault: the caller's own objects, or numbers if the part is a file.
        face_numbers: Their numbers, from 1.
        point: Where the fault is, or None.
        figures: What was measured before the failure, such as the depth of a gouge.
    """

    def __init__(
        self,
        message: str,
        code: str = "internal_error",
        face_numbers: Sequence[int] = (),
        faces: Sequence[Any] = (),
        point: Point | None = None,
        figures: dict[str, Any] | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.code = code
        self.face_numbers = list(face_numbers)
        self.faces = list(faces)
        self.point = point
        self.figures = figures or {}

    def __str__(self) -> str:
        places = []
        if self.face_numbers:
            places.append(
                ("face " if len(self.face_numbers) == 1 else "faces ") + ",".join(map(str, self.face_numbers))
            )
        if self.point:
            places.append("at " + ",".join(f"{coordinate:.6g}" for coordinate in self.point))
        return f"{self.message} ({' '.join(places)})" if places else self.message

    def __reduce__(self) -> tuple[Any, ...]:
        """Faces that cannot be pickled, as OCP's, leave only their numbers for another process."""
        try:
            pickle.dumps(self.faces)
            faces = self.faces
        except (TypeError, pickle.PicklingError):
            faces = self.face_numbers
        return type(self), (self.message, self.code, self.face_numbers, faces, self.point, self.figures)


class ArgumentError(Error, ValueError):
    """A value is out of range, or a face is not one of the part's."""


class ArgumentTypeError(Error, TypeError):
    """An argument is of the wrong type."""


class ScallopWarning(UserWarning):
    """The result is sound, but may not be what was expected: the part was healed, say, or the wall needed a remedy."""


def bad_value(message: str) -> ArgumentError:
    return ArgumentError(message, "invalid_argument")


def bad_type(name: str, wanted: str, value: object) -> ArgumentTypeError:
    return ArgumentTypeError(f"{name} must be {wanted}, not {type(value).__name__}", "invalid_argument")


def warn(message: str) -> None:
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] in LIBRARIES:
        frame = frame.f_back
        level += 1
    warnings.warn(message, ScallopWarning, stacklevel=level)
