"""The parts of docstrings that several functions share."""

import inspect
import textwrap
from collections.abc import Callable
from typing import TypeVar

FunctionT = TypeVar("FunctionT", bound=Callable[..., object])

SHARED_KEYWORDS = {
    "part": "A shape of CadQuery, build123d, OCP or FreeCAD, a Workplane or an Assembly, or a file's path.",
    "output": "The file to write. It is needed if the part is a file, and refused if it is a shape.",
    "faces": "The faces to work on; by default all, or those selected on a Workplane.",
    "join": 'Mitre ("sharp", the default) or "round" the corners where faces move apart.',
    "exact": "Fail, where the result would otherwise need a remedy such as a bead.",
    "dump": "A folder into which to write each stage of the algorithm.",
    "solid": "The solids to work on, by number from 1, or in a file also by name; by default all.",
    "report": "A Report to fill in with the volume, the face map, the vanished faces and the remedies.",
    "tool": 'The tool and its diameter, such as "ball:6" or "flat:1/4in".',
    "stock": "The box (x0, y0, z0, x1, y1, z1), a shape, or a file's path; by default the part's bounding box.",
    "after": 'Start from the stock that these left: a Program, a pair such as ("rough.ngc", "flat:10"), or a list.',
    "stepdown": "The deepest cut; by default half the tool's diameter.",
    "ramp_angle": "The steepest helix or ramp, in degrees; by default 3.",
    "tab_width": "The width of a tab; by default 5.",
    "tab_height": "The height of a tab; by default a third of the part's, and at most 2.",
    "coolant": "Coolant while a tool works; by default off.",
    "park": "Where the program leaves the tool, in the machine's coordinates.",
    "sheet": "Where to write a set-up sheet, with a picture, the tools and the times: .html.",
    "milled": "Where to write the stock that is left, as a mesh: .stl.",
    "approach": "For a roughed part: plunge only this far, and not from above its top.",
    "tolerance": "Bounds the whole error of the program; by default 0.01.",
    "leave": "Stock to leave on every face.",
    "direction": "Which way the cuts run.",
    "up": 'The direction of the part that points up the spindle: "+z" (the default), "-x", or a vector.',
    "origin": "The point of the part that is the program's zero, or a name such as 'stock-top-corner'.",
    "floor": "The tip's lowest Z in the program; by default the bottom of a solid.",
    "safe_height": "The Z of rapids in the program; by default 5 mm above the part.",
    "feed": 'The length cut in a minute, such as 1000 (the default) or "40in".',
    "plunge_feed": "The same for plunges; by default 0.3 of the feed.",
    "spindle": "The spindle's turns a minute; by default 10000.",
    "post": "The controller; by default LinuxCNC.",
    "units": "The unit of the program's positions and feeds; by default mm.",
    "tool_number": "Have the controller change to this tool and apply its length.",
    "work_offset": "The work offset to cut in; by default the active one.",
    "encoding": 'For a file: the code page of names that are not UTF-8, such as "CP1251".',
    "input_unit": "For a file: the unit of its numbers, if it states none or a wrong one.",
    "guess_repairs": "Repair an invalid solid even where that changes its shape. Check the result.",
    "timeout": 'Seconds after which to fail, with the code "cancelled".',
    "threads": "How many threads to use; by default one for each core.",
    "progress": "False shows no bar, and True always does. A function is called with the share done and the stage.",
}


def documented(function: FunctionT) -> FunctionT:
    """Completes the list of arguments that ends the function's docstring, and says what it raises."""
    if function.__doc__ is None:  # as under python -OO
        return function
    text = inspect.cleandoc(function.__doc__)
    names = [name for name in inspect.signature(function).parameters if f"\n    {name}: " not in text]
    shared = "\n".join(f"{name}: {SHARED_KEYWORDS[name]}" for name in names)
    function.__doc__ = (
        f"{text}\n{textwrap.indent(shared, '    ')}\n\n"
        "Raises:\n    scallop_cad.Error: With the code of the cause, and the faces and the point at fault.\n"
    )
    return function
