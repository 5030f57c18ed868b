"""The answers of the operations that make no solid. Their attributes are the keys of the command line's JSON."""

from types import SimpleNamespace
from typing import Any, TypeVar

from scallop_cad._job import Job
from scallop_cad._server import Message
from scallop_cad._types import Point

LONGEST_REPR = 60


class Result(SimpleNamespace):
    """Lists of faces hold the caller's own objects. `vars(result)` gives all of it as a dict."""

    warnings: list[str]

    def __repr__(self) -> str:
        texts = {name: repr(value) for name, value in vars(self).items()}
        brief = (f"{name}={text if len(text) <= LONGEST_REPR else '...'}" for name, text in texts.items())
        return f"{type(self).__name__}({', '.join(brief)})"


class Info(Result):
    format: str
    solids: int
    faces: int
    volume: float
    area: float
    bounds: dict[str, Point]  # min and max
    tolerance: float
    valid: bool
    face_list: list[dict[str, Any]]  # for each chosen face: face, number, surface, area and point


class GaussMap(Result):
    normal: Point | None  # of the best slicing planes
    min_angle_deg: float
    alternatives: list[dict[str, Any]]


class Skeleton(Result):
    shape: Any  # the medial axis in the caller's own kind, or None if it went to a file
    length: float
    mountains: list[dict[str, Any]]  # each a point and its clearance
    valleys: list[dict[str, Any]]


class Program(Result):
    gcode: str | None  # None if the output is not G-code, or is several programs
    tools: list[str]
    steps: list["Program"]  # for Grbl, which cannot change tools: a program for each in turn, with gcode and tools
    paths: int
    path_length: float
    retractions: int
    feed_length: float
    rapid_length: float
    minutes: float


class JobProgram(Program):
    """Of mill, drill and profile. It has no `paths`."""

    files: list[str]  # empty if there was no output
    air_minutes: float
    load_max: float
    drilled_holes: int
    bored_holes: int
    tabs: int
    leftover_area: float
    operations: list[dict[str, Any]]  # each a name, tool, number and minutes
    leftovers: list[dict[str, Any]]  # what no tool could reach, with its faces, and the tool that would


class Verdict(Result):
    gouges: bool
    depth: float
    depth_line: int
    cusp_max: float
    cusp_p99: float
    due_area: float
    uncut_area: float
    rapids_in_stock: list[int]  # lines of the program, as are the next two
    overloads: list[int]
    holder_hits: list[int]
    load_max: float
    minutes: float
    air_minutes: float


ResultT = TypeVar("ResultT", bound=Result)


def result_of(kind: type[ResultT], job: Job, answer: Message, **more: object) -> ResultT:
    def in_own_terms(key: str, value: Any) -> Any:
        if isinstance(value, dict):
            return {name: in_own_terms(name, item) for name, item in value.items()}
        if not isinstance(value, list):
            return value
        if key == "faces" or key.endswith("_faces"):
            return job.numbering.faces(value)
        if len(value) == 3 and all(isinstance(item, float) for item in value):
            return tuple(value)
        return [in_own_terms("", item) for item in value]

    return kind(**in_own_terms("", answer), **more, warnings=job.warnings)
