"""Keywords as words of the command line. Types are checked here, and values by the program."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, SupportsFloat

from scallop_cad._errors import Error, bad_type, bad_value
from scallop_cad._numbering import Numbering
from scallop_cad._words import checked_text


def words_of(options: Mapping[str, object], kinds: Mapping[str, str], numbering: Numbering) -> list[str]:
    """`kinds` has the kind of each of the command's options. An option that is None is left out."""
    words = []
    for name, value in options.items():
        option = name.replace("_", "-")
        if value is None:
            continue
        if option not in kinds:
            raise Error(f"the scallop program is older than scallop_cad, and has no option {option}")
        if kinds[option] != "flag":
            words += [
                f"--{option}={checked_text(name, text)}" for text in _texts(name, kinds[option], value, numbering)
            ]
        elif not isinstance(value, bool):
            raise bad_type(name, "True or False", value)
        elif value:
            words.append(f"--{option}")
    return words


def settled(value: object) -> object:
    """The value with each iterator in it made a list, as a job may read its options twice."""
    if isinstance(value, Iterator) or type(value) in (list, tuple):
        assert isinstance(value, Iterable)
        return [settled(item) for item in value]
    return value


def _texts(name: str, kind: str, value: object, numbering: Numbering) -> list[str]:
    if kind == "faces":
        selectors = numbering.selectors(name, value)
        # Without this option the program takes all faces, which an empty choice does not mean.
        if name == "faces" and not selectors:
            raise bad_value("faces is empty; leave it out to work on all faces")
        return selectors
    if kind == "face_lengths":
        return [
            f"{selector}={_length(name, length)}"
            for faces, length in _pairs(name, value)
            for selector in numbering.selectors(name, faces)
        ]
    if kind == "length":
        return [_length(name, value)]
    if kind == "number":
        return [_number(name, value, "a number")]
    if kind == "texts":
        return strings_of(name, value)
    if (kind == "choice" or name == "tool") and not isinstance(value, str):
        raise bad_type(name, "a string", value)
    return [_text(name, value)]


def strings_of(name: str, value: object) -> list[str]:
    items: list[Any] = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    for item in items:
        if not isinstance(item, str):
            raise bad_type(name, "a string, or a list of them", item)
    return items


def _number(name: str, value: object, wanted: str) -> str:
    if isinstance(value, SupportsFloat) and not isinstance(value, bool):
        try:
            return repr(float(value)).removesuffix(".0")
        except (TypeError, ValueError, OverflowError):
            pass
    raise bad_type(name, wanted, value)


def _length(name: str, value: object) -> str:
    return value if isinstance(value, str) else _number(name, value, 'a number, or a length such as "1/8in"')


def _pairs(name: str, value: object) -> list[Any]:
    pairs = list(value.items() if isinstance(value, Mapping) else value) if isinstance(value, Iterable) else [value]
    for pair in pairs:
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise bad_type(name, "a dict from faces to lengths, or a list of such pairs", value)
    return pairs


def _text(name: str, value: object) -> str:
    if isinstance(value, str | os.PathLike):
        return os.fsdecode(value)
    if hasattr(value, "Coord"):  # OCP's points and directions
        value = value.Coord()
    # FreeCAD's Vector has only indices.
    if isinstance(value, Iterable) or (hasattr(value, "__getitem__") and hasattr(value, "__len__")):
        items: Any = value
        return ",".join(_length(name, item) for item in items)
    # A solid is chosen by its number as well as by its name.
    if name == "solid" and isinstance(value, int):
        return _number(name, value, "a name or a number")
    raise bad_type(name, "a string, a path or a list of numbers", value)
