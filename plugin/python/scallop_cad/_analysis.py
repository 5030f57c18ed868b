"""The operations that describe a part."""

from scallop_cad._docs import documented
from scallop_cad._job import job_of
from scallop_cad._results import GaussMap, Info, Skeleton, result_of
from scallop_cad._types import Faces, FilePath, InputUnit, Length, Part, Progress


@documented
def info(
    part: Part,
    *,
    faces: Faces | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Info:
    """Describes a part: its counts, volume, area and bounds, and whether it is valid.

    Args:
        faces: List these faces, each with its kind of surface, its area and a point on it.
    """
    with job_of("info", locals()) as job:
        result = result_of(Info, job, {"face_list": [], **job.run()})
    for entry in result.face_list:
        entry["number"] = job.numbering.original(entry["number"])
        entry["face"] = job.model.face(entry["number"]) if entry["number"] else None
    return result


@documented
def gauss(
    part: Part,
    output: FilePath | None = None,
    *,
    faces: Faces | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> GaussMap:
    """Finds the direction of the planes that meet the faces most steeply.

    Args:
        output: Where to write a picture of the Gauss map: .svg.
    """
    with job_of("gauss", locals()) as job:
        return result_of(GaussMap, job, job.run(job.output))


@documented
def skeleton(
    part: Part,
    output: FilePath | None = None,
    *,
    faces: Faces | None = None,
    tolerance: Length | None = None,
    least_angle: float | None = None,
    encoding: str | None = None,
    input_unit: InputUnit | None = None,
    guess_repairs: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Skeleton:
    """Finds the medial axis of a flat face or wire.

    Args:
        output: Where to write a plot (.svg) or the curves (.step, .iges, .brep), in place of returning a shape.
        faces: Take these faces, which lie in one plane, as the region.
        tolerance: The error; by default 0.001.
        least_angle: A corner that turns by fewer degrees gets no branch; by default 5.
    """
    with job_of("skeleton", locals()) as job:
        curves = job.folder / f"result{job.model.extension}"
        answer = job.run(curves if job.output is None else job.output)
        shape = job.model.rebuilt(curves, {}).shape if job.output is None else None
        return result_of(Skeleton, job, answer, shape=shape)
