"""One way to model and measure with either library. Measures come from OCP, and so not from Scallop."""

import os
from pathlib import Path

from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeVertex
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Pnt
from OCP.GProp import GProp_GProps

NAME = os.environ["SCALLOP_TEST_LIBRARY"]
ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "fixtures" / "shell_cases"

# Of a block of 60 x 40 x 30 with a wall of 2.
BLOCK = 60 * 40 * 30
TRAY = BLOCK - 56 * 36 * 28
SEALED = BLOCK - 56 * 36 * 26

if NAME == "cadquery":
    import cadquery as cad

    box, compound, cast = cad.Solid.makeBox, cad.Compound.makeCompound, cad.Shape.cast
    cylinder = cad.Solid.makeCylinder

    def faces(shape):
        return shape.Faces()

    def solids(shape):
        return shape.Solids()

    def location(shape):
        return shape.location()

    def load(path):
        return cad.Shape.importBrep(str(path)) if path.suffix == ".brep" else cad.importers.importStep(str(path)).val()

    def own_shell(solid, opened, thickness):
        """The library's usual call, with sharp corners."""
        return cad.Workplane(obj=solid).newObject(opened).shell(thickness, kind="intersection").val()

else:
    import build123d as cad

    box, compound, cast = cad.Solid.make_box, cad.Compound, cad.Compound.cast
    cylinder = cad.Solid.make_cylinder

    def faces(shape):
        return list(shape.faces())

    def solids(shape):
        return list(shape.solids())

    def location(shape):
        return shape.location

    def load(path):
        return cad.import_brep(path) if path.suffix == ".brep" else cad.import_step(path)

    def own_shell(solid, opened, thickness):
        """The library's usual call, with sharp corners. Without openings, `offset` would not hollow the solid."""
        if opened:
            return cad.offset(solid, thickness, openings=opened, kind=cad.Kind.INTERSECTION)
        return solid.hollow([], thickness, kind=cad.Kind.INTERSECTION)


def place(x, y, z, turn=0):
    """A turn about Z in degrees, and then a shift."""
    return cad.Location((x, y, z), (0, 0, turn))


def bare(shape):
    return getattr(shape, "wrapped", shape)


def _surface_properties(shape):
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(bare(shape), properties)
    return properties


def volume(shape):
    """By Gauss-Kronrod over each span. The libraries' own rule is 0.6% off on the input of extruded_spline_tight."""
    properties = GProp_GProps()
    BRepGProp.VolumePropertiesGK_s(bare(shape), properties, 1e-6, False, True)
    return properties.Mass()


def area(shape):
    return _surface_properties(shape).Mass()


def centre(shape):
    """Of its surface."""
    return _surface_properties(shape).CentreOfMass().Coord()


def is_valid(shape):
    return BRepCheck_Analyzer(bare(shape)).IsValid()


def distance(shape, point):
    return BRepExtrema_DistShapeShape(bare(shape), BRepBuilderAPI_MakeVertex(gp_Pnt(*point)).Vertex()).Value()


def face_at(shape, *point):
    return min(faces(shape), key=lambda face: distance(face, point))


def top(shape):
    return max(faces(shape), key=lambda face: centre(face)[2])


def matrix(where):
    transform = where.wrapped.Transformation()
    return [transform.Value(row, column) for row in (1, 2, 3) for column in (1, 2, 3, 4)]
