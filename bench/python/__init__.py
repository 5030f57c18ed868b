"""A sealed shell through `scallop_cad`, from an OCP shape to an OCP shape, beside the C++ call on the same shape in
memory. Both have had a first call, and use the same allocator. Wall times: the least of 21 calls, taken in turns.
"""

import math
import os
import time
import warnings
from pathlib import Path

from OCP.BinTools import BinTools
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.STEPControl import STEPControl_Reader
from OCP.TopoDS import TopoDS_Shape

import scallop_cad
from bench.harness import FIXTURES, Bench, usage_of
from bench.report import Report
from bench.shell import models

TURNS, CALLS_IN_A_TURN = 7, 3
THICKNESS = 0.7
MOST_SECONDS, MOST_SHARE = 0.030, 0.1


def read_step(file: Path) -> TopoDS_Shape:
    reader = STEPControl_Reader()
    reader.ReadFile(str(file))
    reader.TransferRoots()
    return reader.OneShape()


def allocator_of(bench: Bench) -> str:
    lines = (bench.build / "CMakeCache.txt").read_text().splitlines()
    path = next(line.partition("=")[2] for line in lines if line.startswith("SCALLOP_MIMALLOC:"))
    return "" if path.endswith("NOTFOUND") else path


def seconds_in_python(shape: TopoDS_Shape) -> float:
    start = time.perf_counter()
    scallop_cad.shell(shape, THICKNESS, progress=False)
    return time.perf_counter() - start


def run(bench: Bench) -> Report:
    os.environ["SCALLOP_PROGRAM"] = str(bench.scallop)
    warnings.simplefilter("ignore", scallop_cad.ScallopWarning)
    parts = {
        "box": BRepPrimAPI_MakeBox(60, 40, 30).Shape(),
        "rounded block": models.rounded_block(),
        "screw": read_step(bench.samples / "step" / "screw.step"),
        "bottle": read_step(FIXTURES / "shell_cases" / "bottle.step"),
        "plate with 300 holes": models.plate(20, 15),
    }
    report = Report(
        "Python", __doc__, ["Part", "Faces of the result", "C++, ms", "Python, ms", "Added, ms", "Allowed, ms"]
    )
    file = bench.scratch / "part.bbrep"
    command = ("env", f"LD_PRELOAD={allocator_of(bench)}", bench.program("python"), file, THICKNESS)
    shares, agreements = [], []
    for name, shape in parts.items():
        BinTools.Write_s(shape, str(file))
        first = scallop_cad.Report()
        scallop_cad.shell(shape, THICKNESS, report=first, progress=False)
        in_cpp = in_python = math.inf
        for _ in range(TURNS):
            figures = {key: float(value) for key, value in map(str.split, usage_of(*command).output.splitlines())}
            in_cpp = min(in_cpp, figures["seconds"])
            in_python = min(in_python, *(seconds_in_python(shape) for _ in range(CALLS_IN_A_TURN)))
        added, allowed = in_python - in_cpp, MOST_SECONDS + MOST_SHARE * in_cpp
        report.add_row(name, first.faces, *(1000 * seconds for seconds in (in_cpp, in_python, added, allowed)))
        shares.append(added / allowed)
        agreements.append(math.isclose(first.volume, figures["volume"], rel_tol=1e-5))
    report.check("The volumes agree", holds=all(agreements))
    report.at_most("The time added, as a share of 30 ms and a tenth of the job", shares, 1)
    return report
