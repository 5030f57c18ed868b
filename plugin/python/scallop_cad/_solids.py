"""The operations that make solids."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal, cast

from scallop_cad._docs import documented
from scallop_cad._errors import bad_type, bad_value
from scallop_cad._hosts import Rebuilt
from scallop_cad._job import Job, job_of
from scallop_cad._report import FaceMap, Remedy, Report
from scallop_cad._server import Message
from scallop_cad._types import FaceLengths, Faces, FilePath, InputUnit, Join, Length, Part, PartT, Progress


@documented
def shell(
    part: PartT,
    thickness: Length,
    *,
    open: Faces | None = None,
    outward: bool = False,
    centred: bool = False,
    face_thickness: FaceLengths | None = None,
    join: Join | None = None,
    exact: bool = False,
    solid: str | int | Iterable[str | int] | None = None,
    dump: FilePath | None = None,
    output: FilePath | None = None,
    report: Report | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> PartT:
    """Hollows a solid, leaving a wall. Returns the same kind of object as `part`, or for a file `output`.

    Args:
        thickness: The wall's thickness, above 0.
        open: Faces to leave open; by default those selected on a Workplane. With none, the cavity is sealed.
        outward: Build the wall outside the solid, not inside.
        centred: Build half of the wall on each side of the faces.
        face_thickness: Another thickness for some faces, as {face: 4} or [(face, 4)]. 0 opens them.
    """
    return cast(PartT, _make_solid("shell", locals()))


@documented
def offset(
    part: PartT,
    distance: Length,
    *,
    face_distance: FaceLengths | None = None,
    join: Join | None = None,
    exact: bool = False,
    faces: Faces | None = None,
    tolerance: Length | None = None,
    solid: str | int | Iterable[str | int] | None = None,
    dump: FilePath | None = None,
    output: FilePath | None = None,
    report: Report | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> PartT:
    """Grows or shrinks a solid, or a flat face or wire within its plane.

    Returns the same kind of object as `part`, or for a file `output`.

    Args:
        distance: Above 0 grows, below 0 shrinks.
        face_distance: Another distance for some faces, 0 or more, in the same direction.
        join: Mitre or round the corners; by default "sharp", but "round" for a flat region.
        faces: Take these faces, which lie in one plane, as a flat region; by default those selected on a Workplane.
        tolerance: For a flat region: the error; by default 0.001.
    """
    return cast(PartT, _make_solid("offset", locals()))


@documented
def thicken(
    part: Part,
    thickness: Length,
    *,
    side: Literal["front", "back", "both"] | None = None,
    faces: Faces | None = None,
    face_thickness: FaceLengths | None = None,
    join: Join | None = None,
    exact: bool = False,
    dump: FilePath | None = None,
    output: FilePath | None = None,
    report: Report | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Part:
    """Makes a solid of a surface. Returns the new solids alone, in the library of `part`, or for a file `output`.

    Args:
        thickness: The wall's thickness, above 0.
        side: Where the faces' normals point ("front", the default), the other side, or half on each.
        faces: The faces to thicken; by default those selected on a Workplane, or those in no solid, or else all.
        face_thickness: Another thickness for some faces, as {face: 4} or [(face, 4)]. 0 leaves them out.
    """
    return _make_solid("thicken", locals())


def _make_solid(command: str, keywords: dict[str, Any]) -> Any:
    with job_of(command, keywords) as job:
        report = job.options.pop("report")
        if report is not None and not isinstance(report, Report):
            raise bad_type("report", "a scallop_cad.Report", report)
        if job.model.is_file and job.output is None:
            raise bad_value("the part is a file, so output must name the file to write")
        if not job.model.is_file and job.output is not None:
            raise bad_value(
                "output is for a part that is a file; a shape's result is returned, for its library to save"
            )
        job.options["face_map"] = report is not None or not job.model.is_file
        file = job.output if job.model.is_file else job.folder / f"result{job.model.extension}"
        answer = job.run(file)
        entries = {job.numbering.original(entry["face"]): entry for entry in answer.pop("face_map", [])}
        entries.pop(0, None)
        if job.model.is_file:
            rebuilt = Rebuilt(str(file) if isinstance(keywords["part"], str) else Path(file), lambda number: number)
        else:
            rebuilt = job.model.rebuilt(file, entries)
    if report is not None:
        vars(report).update(vars(_report_of(job, answer, FaceMap(job.model, entries, rebuilt.face))))
    return rebuilt.shape


def _report_of(job: Job, answer: Message, face_map: FaceMap) -> Report:
    faces = job.numbering.faces
    return Report(
        volume=answer["volume"],
        solids=answer["solids"],
        faces=answer["faces"],
        area=answer.get("area"),
        loops=answer.get("loops"),
        vanished_faces=faces(answer["vanished_faces"]),
        remedies=[Remedy(r["kind"], faces(r["faces"]), tuple(r["point"]), r["size"]) for r in answer["remedies"]],
        face_map=face_map,
        warnings=job.warnings,
    )
