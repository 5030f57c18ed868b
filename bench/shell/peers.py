"""OCCT's own shelling: the system's through main.cpp, and the newest through its Python binding."""

import multiprocessing
import os
import resource
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeVertex
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.BRepOffset import BRepOffset_Skin
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakeOffsetShape, BRepOffsetAPI_MakeThickSolid
from OCP.collections import List_TopoDS_Shape
from OCP.GeomAbs import GeomAbs_Arc, GeomAbs_Intersection
from OCP.gp import gp_Pnt
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_ShapeEnum, TopAbs_SHELL, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS_Shape, TopoDS_Solid

from bench.harness import Limits, Usage, usage_of
from bench.shell.jobs import Job, Point
from bench.shell.models import written

TOLERANCE = 1e-3
# For one mode on one job.
LIMITS = Limits(cpu_seconds=10, seconds=90)


@dataclass(frozen=True)
class Mode:
    join: str
    intersect_all: bool = False
    prune: bool = False


# The default comes first.
MODES = [
    Mode("arc"),
    Mode("sharp"),
    Mode("arc", intersect_all=True),
    Mode("sharp", intersect_all=True),
    Mode("sharp", intersect_all=True, prune=True),
]


def run_stock(program: Path, job: Job, mode: Mode, out: Path) -> Usage:
    coordinates = [coordinate for point in job.openings for coordinate in point]
    settings = (job.offset, mode.join, int(mode.intersect_all), int(mode.prune))
    return usage_of(program, job.part, out, *settings, *coordinates, check=False, limits=LIMITS)


def succeeds(work: Callable[[], object]) -> bool:
    """In a process of its own, as OCCT may crash, hang or print."""

    def quietly() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (LIMITS.cpu_seconds, LIMITS.cpu_seconds))
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        os._exit(0 if work() else 1)

    process = multiprocessing.get_context("fork").Process(target=quietly)
    process.start()
    process.join(LIMITS.seconds)
    process.kill()
    process.join()
    return process.exitcode == 0


def shape_in(file: Path) -> TopoDS_Shape:
    reader = STEPControl_Reader()
    reader.ReadFile(str(file))
    reader.TransferRoots()
    return reader.OneShape()


def parts_of(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> list[TopoDS_Shape]:
    parts, explorer = [], TopExp_Explorer(shape, kind)
    while explorer.More():
        parts.append(explorer.Current().Oriented(explorer.Current().Orientation()))
        explorer.Next()
    return parts


def is_valid(file: Path) -> bool:
    def check() -> bool:
        shape = shape_in(file)
        return bool(parts_of(shape, TopAbs_SOLID) and BRepCheck_Analyzer(shape).IsValid())

    return succeeds(check)


def face_at(solid: TopoDS_Shape, point: Point) -> TopoDS_Shape:
    vertex = BRepBuilderAPI_MakeVertex(gp_Pnt(*point)).Shape()
    return min(parts_of(solid, TopAbs_FACE), key=lambda face: BRepExtrema_DistShapeShape(vertex, face).Value())


def shelled_by_newest(job: Job, mode: Mode) -> TopoDS_Shape:
    solid = parts_of(shape_in(job.part), TopAbs_SOLID)[0]
    join = GeomAbs_Arc if mode.join == "arc" else GeomAbs_Intersection
    settings = (job.offset, TOLERANCE, BRepOffset_Skin, mode.intersect_all, False, join, mode.prune)
    if job.openings:
        faces = List_TopoDS_Shape()
        for point in job.openings:
            faces.Append(face_at(solid, point))
        maker = BRepOffsetAPI_MakeThickSolid()
        maker.MakeThickSolidByJoin(solid, faces, *settings)
        return maker.Shape()
    offset = BRepOffsetAPI_MakeOffsetShape()
    offset.PerformByJoin(solid, *settings)
    wall, builder = TopoDS_Solid(), BRep_Builder()
    builder.MakeSolid(wall)
    outer, inner = (offset.Shape(), solid) if job.outward else (solid, offset.Shape())
    for shell in parts_of(outer, TopAbs_SHELL) + [cavity.Reversed() for cavity in parts_of(inner, TopAbs_SHELL)]:
        builder.Add(wall, shell)
    return wall


def run_newest(job: Job, mode: Mode, out: Path) -> bool:
    return succeeds(lambda: written(shelled_by_newest(job, mode), out))
