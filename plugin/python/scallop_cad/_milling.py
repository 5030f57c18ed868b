"""The operations that plan a job of several tools."""

from scallop_cad._docs import documented
from scallop_cad._programs import plan
from scallop_cad._results import JobProgram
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


@documented
def mill(
    part: Part,
    output: FilePath | None = None,
    *,
    tool: Tools,
    scallop: Length | None = None,
    tabs: int | None = None,
    tab_width: Length | None = None,
    tab_height: Length | None = None,
    stock: Stock | None = None,
    after: EarlierPrograms | None = None,
    stepdown: Length | None = None,
    ramp_angle: float | None = None,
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
    work_offset: WorkOffset | None = None,
    coolant: Coolant | None = None,
    park: Coordinates | None = None,
    sheet: FilePath | None = None,
    milled: FilePath | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> JobProgram:
    """Mills a whole part with several tools.

    Args:
        output: Where to write the G-code (.ngc, .nc) or the paths as curves (.step, .iges, .xbf, .brep).
        tool: The tools, such as ["flat:10", "flat:4,flute=12", "ball:6", "drill:5"].
        scallop: The highest cusp on slopes; by default 0.02.
        tabs: Leave the stock round the part, and hold the part to it by so many tabs.
    """
    return plan(JobProgram, "mill", locals())


@documented
def drill(
    part: Part,
    output: FilePath | None = None,
    *,
    tool: Tools,
    faces: Faces | None = None,
    peck: Length | None = None,
    stock: Stock | None = None,
    after: EarlierPrograms | None = None,
    stepdown: Length | None = None,
    ramp_angle: float | None = None,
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
    work_offset: WorkOffset | None = None,
    coolant: Coolant | None = None,
    park: Coordinates | None = None,
    sheet: FilePath | None = None,
    milled: FilePath | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> JobProgram:
    """Drills round holes, and bores those that no drill matches.

    Args:
        output: Where to write the G-code (.ngc, .nc) or the paths as curves (.step, .iges, .xbf, .brep).
        tool: The drills, and a flat tool for boring, such as ["drill:5", "flat:4"].
        faces: The walls of the holes to make; by default all.
        peck: How deep a drill goes at a time; by default its diameter.
    """
    return plan(JobProgram, "drill", locals())


@documented
def profile(
    part: Part,
    output: FilePath | None = None,
    *,
    tool: Tools,
    tabs: int | None = None,
    tab_width: Length | None = None,
    tab_height: Length | None = None,
    stock: Stock | None = None,
    after: EarlierPrograms | None = None,
    stepdown: Length | None = None,
    ramp_angle: float | None = None,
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
    work_offset: WorkOffset | None = None,
    coolant: Coolant | None = None,
    park: Coordinates | None = None,
    sheet: FilePath | None = None,
    milled: FilePath | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> JobProgram:
    """Cuts the outline and the windows out of a sheet, with tabs.

    Args:
        output: Where to write the G-code (.ngc, .nc) or the paths as curves (.step, .iges, .xbf, .brep).
        tool: The flat tools, such as "flat:6".
        tabs: Tabs on the outline and on each window's waste; by default 4.
    """
    return plan(JobProgram, "profile", locals())
