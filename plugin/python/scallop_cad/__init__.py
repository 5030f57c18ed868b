"""Shells, offsets and 3-axis tool paths for shapes of CadQuery, build123d, OCP and FreeCAD, and for CAD files.

    tray = scallop_cad.shell(box, 2, open=[top])
    grown = scallop_cad.offset(box, 0.5, join="round")
    scallop_cad.override()    # from here on, the libraries' own calls use Scallop

A length is in millimetres, or a string with a unit, such as "1/8in". Faces are the part's own face objects, their
numbers from 1, or a selector such as "+z" or "@10,0,5.5". No function changes the part that it is given.
"""

from scallop_cad._analysis import gauss, info, skeleton
from scallop_cad._errors import ArgumentError, ArgumentTypeError, Error, ScallopWarning
from scallop_cad._machining import contour, pocket, probe, raster, verify
from scallop_cad._milling import drill, mill, profile
from scallop_cad._override import Override, override
from scallop_cad._report import FaceImages, FaceMap, Remedy, Report
from scallop_cad._results import GaussMap, Info, JobProgram, Program, Result, Skeleton, Verdict
from scallop_cad._solids import offset, shell, thicken

__version__ = "0.1.0"

__all__ = [
    "ArgumentError",
    "ArgumentTypeError",
    "Error",
    "FaceImages",
    "FaceMap",
    "GaussMap",
    "Info",
    "JobProgram",
    "Override",
    "Program",
    "Remedy",
    "Report",
    "Result",
    "ScallopWarning",
    "Skeleton",
    "Verdict",
    "contour",
    "drill",
    "gauss",
    "info",
    "mill",
    "offset",
    "override",
    "pocket",
    "probe",
    "profile",
    "raster",
    "shell",
    "skeleton",
    "thicken",
    "verify",
]
