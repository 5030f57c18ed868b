"""The kinds of values that the options take."""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, SupportsFloat, TypeAlias, TypeVar

# A shape of CadQuery, build123d, OCP or FreeCAD, a Workplane or Assembly of CadQuery, or a file's path.
# The libraries' classes cannot be named here, as none of them is imported.
Part: TypeAlias = Any
PartT = TypeVar("PartT")
# A face of the part, its number from 1, a selector such as "+z", or any collection of these.
Faces: TypeAlias = Any

Length: TypeAlias = SupportsFloat | str
FaceLengths: TypeAlias = Mapping[Faces, Length] | Iterable[tuple[Faces, Length]]
# Numbers such as a library's Vector, or the command line's text for them.
Coordinates: TypeAlias = Iterable[Length] | str
Point: TypeAlias = tuple[float, float, float]
# Each such as "flat:6" or "ball:4,flute=12".
Tools: TypeAlias = str | Iterable[str]
# The six numbers of a box, or a part.
Stock: TypeAlias = Any
# A Program, a pair of a path and its tools, or a list of these.
EarlierPrograms: TypeAlias = Any
FilePath: TypeAlias = str | os.PathLike[str]
# Called about ten times a second with the share that is done, from 0 to 1, and the name of the stage.
Progress: TypeAlias = Callable[[float, str], object] | bool

Join: TypeAlias = Literal["sharp", "round"]
InputUnit: TypeAlias = Literal["mm", "cm", "m", "in"]
CutDirection: TypeAlias = Literal["zigzag", "climb", "conventional"]
Post: TypeAlias = Literal["linuxcnc", "grbl", "fanuc", "haas"]
Coolant: TypeAlias = Literal["off", "flood", "mist"]
Units: TypeAlias = Literal["mm", "in"]
WorkOffset: TypeAlias = Literal["active", "G54", "G55", "G56", "G57", "G58", "G59"]
