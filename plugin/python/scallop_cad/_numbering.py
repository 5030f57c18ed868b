"""Between the caller's faces and the numbers that the program knows them by."""

import operator
import re
from collections.abc import Iterable, Sequence
from typing import Any, SupportsIndex

from scallop_cad._errors import bad_type, bad_value
from scallop_cad._hosts import Model

# An item of a selector. A point has commas of its own.
SELECTOR_ITEM = re.compile(r"\s*@[^,]*,[^,]*,[^,]*|[^,]+")
NUMBER_RANGE = re.compile(r"\s*(\d+)(?:-(\d+))?\s*")


class Numbering:
    """The program counts faces as the caller's shape does, unless healing has changed their order."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._origins: list[int] | None = None  # for each of the program's faces, the caller's number or 0

    def follow(self, origins: Sequence[int]) -> None:
        """From now on the program works on a healed copy, whose faces had these numbers."""
        self._origins = [self.original(number) for number in origins]

    def original(self, number: int) -> int:
        """The caller's number for a face of the program's, or 0 if it has none."""
        return self._origins[number - 1] if self._origins is not None and number else number

    def originals(self, numbers: Iterable[int]) -> list[int]:
        return sorted(filter(None, map(self.original, numbers)))

    def faces(self, numbers: Iterable[int]) -> list[Any]:
        return [self._model.face(number) for number in self.originals(numbers)]

    def selectors(self, name: str, faces: object) -> list[str]:
        """What the program calls these faces. `name` is the option, for errors."""
        if isinstance(faces, str):
            return [self._translated(name, faces)]
        if isinstance(faces, SupportsIndex) and not isinstance(faces, bool | Iterable):
            if operator.index(faces) < 1:
                raise bad_value(f"{name} has the number {faces}, but faces are numbered from 1")
            return [self._selector(name, [operator.index(faces)])]
        if (numbers := self._model.numbers_of(name, faces)) is not None:
            return [self._selector(name, numbers)]
        if not isinstance(faces, Iterable) or isinstance(faces, bytes):
            raise bad_type(name, self._model.face_types, faces)
        return [selector for item in faces for selector in self.selectors(name, item)]

    def _selector(self, name: str, numbers: Iterable[int]) -> str:
        if self._origins is None:
            return ",".join(map(str, numbers))
        own = []
        for number in numbers:
            if number not in self._origins:
                raise bad_value(f"{name} has face {number}, which the healed part does not have")
            own.append(self._origins.index(number) + 1)
        return ",".join(map(str, own))

    def _translated(self, name: str, selector: str) -> str:
        def translate(item: re.Match[str]) -> str:
            numbers = NUMBER_RANGE.fullmatch(item[0])
            return (
                self._selector(name, range(int(numbers[1]), int(numbers[2] or numbers[1]) + 1)) if numbers else item[0]
            )

        if not selector:
            raise bad_value(f"{name} has an empty selector")
        return selector if self._origins is None else SELECTOR_ITEM.sub(translate, selector)
