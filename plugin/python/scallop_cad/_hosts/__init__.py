"""The kinds of part that a caller may give. A library's module here loads only if the caller has that library."""

import os
import sys

from scallop_cad._errors import bad_type
from scallop_cad._hosts.file import FileModel
from scallop_cad._hosts.model import Model, Rebuilt

__all__ = ["Model", "Rebuilt", "is_shape", "model_of"]

# Each library's module, and the classes in it that are parts.
CADQUERY = ("cadquery", "Shape", "Workplane", "Assembly")
BUILD123D = ("build123d", "Shape")
OCP = ("OCP.TopoDS", "TopoDS_Shape")
FREECAD = ("Part", "Shape")


def is_shape(thing: object) -> bool:
    return any(_is_a(thing, *library) for library in (CADQUERY, BUILD123D, OCP, FREECAD))


def model_of(part: object) -> Model:
    if isinstance(part, Model):
        return part
    if isinstance(part, str | os.PathLike):
        return FileModel(part)
    if _is_a(part, *CADQUERY):
        from scallop_cad._hosts.cadquery import cadquery_model

        return cadquery_model(part)
    if _is_a(part, *BUILD123D):
        from scallop_cad._hosts.build123d import Build123dModel

        return Build123dModel(part)
    if _is_a(part, *OCP):
        from scallop_cad._hosts.ocp import OcpModel

        return OcpModel(part)
    if _is_a(part, *FREECAD):
        from scallop_cad._hosts.freecad import FreeCadModel

        return FreeCadModel(part)
    error = bad_type("the part", "a shape of CadQuery, build123d, OCP or FreeCAD, or a file's path", part)
    for attribute in ("Shape", "part", "sketch"):
        if hasattr(part, attribute):
            error.message += f"; give its .{attribute}"
            break
    raise error


def _is_a(part: object, module: str, *classes: str) -> bool:
    kinds = (getattr(sys.modules.get(module), name, None) for name in classes)
    return any(isinstance(kind, type) and isinstance(part, kind) for kind in kinds)
