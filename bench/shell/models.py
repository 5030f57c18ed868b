"""Parts that the benchmark models for itself, and STEP files of them."""

from pathlib import Path

from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_MakeWire,
)
from OCP.BRepFilletAPI import BRepFilletAPI_MakeFillet
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakePrism
from OCP.gp import gp_Ax2, gp_Circ, gp_Dir, gp_Pnt, gp_Vec
from OCP.Message import Message
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Shape

HEIGHT, PITCH = 12, 10
# A point on the top face of each.
ON_TOP = (PITCH, PITCH, HEIGHT)


def rounded_block() -> TopoDS_Shape:
    block = BRepPrimAPI_MakeBox(60, 40, HEIGHT).Shape()
    fillets = BRepFilletAPI_MakeFillet(block)
    edges = TopExp_Explorer(block, TopAbs_EDGE)
    while edges.More():
        fillets.Add(3, TopoDS.Edge(edges.Current()))
        edges.Next()
    return fillets.Shape()


def plate(columns: int, rows: int) -> TopoDS_Shape:
    corners = [gp_Pnt(x * columns * PITCH, y * rows * PITCH, 0) for x, y in [(0, 0), (1, 0), (1, 1), (0, 1)]]
    face = BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakePolygon(*corners, Close=True).Wire())
    for column in range(columns):
        for row in range(rows):
            axes = gp_Ax2(gp_Pnt((column + 0.5) * PITCH, (row + 0.5) * PITCH, 0), gp_Dir(0, 0, -1))
            face.Add(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Circ(axes, 2)).Edge()).Wire())
    return BRepPrimAPI_MakePrism(face.Face(), gp_Vec(0, 0, HEIGHT)).Shape()


def written(shape: TopoDS_Shape, file: Path) -> Path:
    # The writer would print its statistics among the figures.
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    writer = STEPControl_Writer()
    writer.Transfer(shape, STEPControl_AsIs)
    writer.Write(str(file))
    return file
