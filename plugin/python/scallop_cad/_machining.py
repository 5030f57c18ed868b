"""The operations that plan the path of one tool, and check programs."""

from typing import Literal

from scallop_cad._docs import documented
from scallop_cad._job import job_of
from scallop_cad._programs import file_of, hand_over_stock, plan
from scallop_cad._results import Program, Verdict, result_of
from scallop_cad._types import (
    Coolant,
    Coordinates,
    CutDirection,
    EarlierPrograms,
    Faces,
    FilePath,
    InputUnit,
    Length,
    Part,
    Post,
    Progress,
    Stock,
    Tools,
    Units,
    WorkOffset,
)
from scallop_cad._words import path_word


@documented
def pocket(
    part: Part,
    output: FilePath | None = None,
    *,
    tool: str,
    stepover: Length | None = None,
    stepdown: Length | None = None,
    strategy: Literal["offsets", "subpockets"] | None = None,
    faces: Faces | None = None,
    ramp_angle: float | None = None,
    stock_margin: Length | None = None,
    stock: Stock | None = None,
    after: EarlierPrograms | None = None,
    tolerance: Length | None = None,
    leave: Length | None = None,
    direction: CutDirection | None = None,
    up: Coordinates | None = None,
    origin: Coordinates | None = None,
    floor: Length | None = None,
    safe_height: Length | None = None,
    feed: Length | None = None,
    plunge_feed: Length | None = None,
    spindle: float | None = None,
    post: Post | None = None,
    units: Units | None = None,
    tool_number: int | None = None,
    work_offset: WorkOffset | None = None,
    coolant: Coolant | None = None,
    park: Coordinates | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Program:
    """Clears the stock down to the part with a flat end mill.

    Args:
        output: Where to write the G-code (.ngc, .nc) or the path as curves (.step, .iges, .xbf, .brep).
        stepover: The distance between loops, up to 95% of the diameter; by default 45%.
        strategy: Follow whole offsets (the default), or finish each wide part on its own.
        stock_margin: How far the stock stands out of the part's bounding box, on its sides and top.
    """
    return plan(Program, "pocket", locals())


@documented
def contour(
    part: Part,
    output: FilePath | None = None,
    *,
    tool: str,
    scallop: Length | None = None,
    spacing: Length | None = None,
    normal: Coordinates | None = None,
    faces: Faces | None = None,
    approach: Length | None = None,
    stock: Stock | None = None,
    after: EarlierPrograms | None = None,
    tolerance: Length | None = None,
    leave: Length | None = None,
    direction: CutDirection | None = None,
    up: Coordinates | None = None,
    origin: Coordinates | None = None,
    floor: Length | None = None,
    safe_height: Length | None = None,
    feed: Length | None = None,
    plunge_feed: Length | None = None,
    spindle: float | None = None,
    post: Post | None = None,
    units: Units | None = None,
    tool_number: int | None = None,
    work_offset: WorkOffset | None = None,
    coolant: Coolant | None = None,
    park: Coordinates | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Program:
    """Finishes with a ball along plane sections.

    Args:
        output: Where to write the G-code (.ngc, .nc) or the path as curves (.step, .iges, .xbf, .brep).
        scallop: The greatest cusp; the planes and their spacing follow.
        spacing: The distance between the planes, in place of a cusp.
        normal: The planes' normal; by default it is chosen.
    """
    return plan(Program, "contour", locals())


@documented
def raster(
    part: Part,
    output: FilePath | None = None,
    *,
    tool: str,
    scallop: Length | None = None,
    stepover: Length | None = None,
    angle: float | None = None,
    faces: Faces | None = None,
    approach: Length | None = None,
    stock: Stock | None = None,
    after: EarlierPrograms | None = None,
    tolerance: Length | None = None,
    leave: Length | None = None,
    direction: CutDirection | None = None,
    up: Coordinates | None = None,
    origin: Coordinates | None = None,
    floor: Length | None = None,
    safe_height: Length | None = None,
    feed: Length | None = None,
    plunge_feed: Length | None = None,
    spindle: float | None = None,
    post: Post | None = None,
    units: Units | None = None,
    tool_number: int | None = None,
    work_offset: WorkOffset | None = None,
    coolant: Coolant | None = None,
    park: Coordinates | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Program:
    """Finishes with a ball in parallel passes.

    Args:
        output: Where to write the G-code (.ngc, .nc) or the path as curves (.step, .iges, .xbf, .brep).
        scallop: The highest cusp, on slopes of up to 70 degrees.
        stepover: The distance between passes, in place of a cusp.
        angle: The direction of the passes, in degrees anticlockwise from X; by default 0.
    """
    return plan(Program, "raster", locals())


@documented
def probe(
    part: Part,
    output: FilePath | None = None,
    *,
    tool: str,
    plane: Coordinates,
    tolerance: Length | None = None,
    leave: Length | None = None,
    up: Coordinates | None = None,
    origin: Coordinates | None = None,
    floor: Length | None = None,
    safe_height: Length | None = None,
    feed: Length | None = None,
    plunge_feed: Length | None = None,
    post: Post | None = None,
    units: Units | None = None,
    tool_number: int | None = None,
    work_offset: WorkOffset | None = None,
    coolant: Coolant | None = None,
    park: Coordinates | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Program:
    """Slides a measuring probe's ball over a plane section.

    Args:
        output: Where to write the G-code (.ngc, .nc), curves (.step, .brep), points (.csv) or a plot (.svg).
        plane: (x, y, z, offset): the plane where (x, y, z) times a point of the part is the offset.
    """
    return plan(Program, "probe", locals())


@documented
def verify(
    part: Part,
    program: Program | FilePath,
    output: FilePath | None = None,
    *,
    tool: Tools | None = None,
    tolerance: Length | None = None,
    scallop: Length | None = None,
    slope: float | None = None,
    faces: Faces | None = None,
    up: Coordinates | None = None,
    origin: Coordinates | None = None,
    floor: Length | None = None,
    stock: Stock | None = None,
    after: EarlierPrograms | None = None,
    report_only: bool = False,
    milled: FilePath | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Verdict:
    """Simulates a 3-axis program against the part. A gouge is an Error with the code "check_failed".

    Args:
        program: What another function of Scallop's returned, or the path of G-code that gives the tool's tip.
        output: Where to write a colour map of the finish: .png.
        tool: The program's tools, numbered from 1; by default those that a Program was made with.
        tolerance: A deeper cut is a gouge; by default 0.01.
        scallop: Where more is left, the part is uncut; by default 0.1.
        slope: The steepest surface to measure, in degrees; by default 70, or 0 for a flat tool.
        report_only: Return, and so write the map, even if there is a gouge.
    """
    if tool is None and isinstance(program, Program):
        tool = program.tools
    with job_of("verify", locals()) as job:
        file = file_of(job.options.pop("program"), job.folder / "program.ngc")
        hand_over_stock(job)
        return result_of(Verdict, job, job.run(job.output, [path_word("program", file)]))
