"""The few things that the package does with OCP's shapes, in a way that suits OCP 7.7 to 8.0."""

import importlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, TypeAlias

from OCP import TopTools
from OCP.BinTools import BinTools, BinTools_FormatVersion
from OCP.BRep import BRep_Builder
from OCP.TopAbs import TopAbs_COMPOUND, TopAbs_COMPSOLID, TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp, TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Compound, TopoDS_Iterator, TopoDS_Shape

from scallop_cad._errors import Error

Shape: TypeAlias = Any
Location: TypeAlias = Any

ShapeIndex = getattr(TopTools, "TopTools_IndexedMapOfShape", None) or (
    importlib.import_module("OCP.collections").IndexedMap_TopoDS_Shape_TopTools_ShapeMapHasher
)
# In the order of TopAbs_ShapeEnum.
TYPE_NAMES = ["Compound", "CompSolid", "Solid", "Shell", "Face", "Wire", "Edge", "Vertex"]


def write(shape: Shape, file: Path) -> None:
    # Without triangles, and in the newest version that OCCT 7.6 reads without them.
    if not BinTools.Write_s(shape, str(file), False, False, BinTools_FormatVersion.BinTools_FormatVersion_VERSION_3):
        raise Error(f"cannot write the shape to {file}", "unwritable_output")


def read(file: Path) -> Shape:
    shape = TopoDS_Shape()
    if not BinTools.Read_s(shape, str(file)):
        raise Error("OCP cannot read the result")
    return shape


def downcast(shape: Shape) -> Shape:
    name = TYPE_NAMES[int(shape.ShapeType())]
    return (getattr(TopoDS, name, None) or getattr(TopoDS, f"{name}_s"))(shape)


def face_index(shape: Shape) -> Any:
    """Numbers the faces from 1, as the program does."""
    index = ShapeIndex()
    TopExp.MapShapes_s(shape, TopAbs_FACE, index)
    return index


def faces_of(shape: Shape) -> Iterator[Shape]:
    index = face_index(shape)
    return (index.FindKey(number) for number in range(1, index.Extent() + 1))


def has_face(shape: Shape) -> bool:
    return bool(TopExp_Explorer(shape, TopAbs_FACE).More())


def has_solid(shape: Shape) -> bool:
    return bool(TopExp_Explorer(shape, TopAbs_SOLID).More())


def is_group(shape: Shape) -> bool:
    return shape.ShapeType() in (TopAbs_COMPOUND, TopAbs_COMPSOLID)


def children_of(shape: Shape) -> Iterator[Shape]:
    """Each with its own location, which does not include the parent's."""
    iterator = TopoDS_Iterator(shape, True, False)
    while iterator.More():
        yield iterator.Value()
        iterator.Next()


def leaves_of(shape: Shape) -> Iterator[Shape]:
    """What the compounds hold, at any depth, each in its place."""
    if not is_group(shape):
        yield shape
        return
    for child in children_of(shape):
        yield from leaves_of(child.Moved(shape.Location()))


def compound_of(shapes: Iterable[Shape]) -> Shape:
    compound = TopoDS_Compound()
    builder = BRep_Builder()
    builder.MakeCompound(compound)
    for shape in shapes:
        builder.Add(compound, shape)
    return compound


def bundle_of(shapes: list[Shape]) -> Shape:
    return shapes[0] if len(shapes) == 1 else compound_of(shapes)
