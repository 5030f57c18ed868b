"""What is shelled: a list of jobs, a folder of parts, or by default OCCT's samples and a few modelled parts."""

import json
from dataclasses import dataclass
from pathlib import Path

from bench.harness import Bench, usage_of
from bench.shell import models

Point = tuple[float, float, float]

# Of the part's diagonal, where no list gives a thickness.
THICKNESS_SHARE = 0.01


@dataclass(frozen=True)
class Job:
    name: str
    part: Path
    thickness: float
    openings: tuple[Point, ...] = ()  # a point on each opened face
    outward: bool = False
    join: str = "sharp"

    @property
    def offset(self) -> float:
        return self.thickness if self.outward else -self.thickness


def listed_in(file: Path) -> list[Job]:
    jobs = [
        Job(
            job["name"],
            file.parent / job["part"],
            job["thickness"],
            tuple(map(tuple, job.get("open", []))),
            job.get("direction") == "outward",
            job.get("join", "sharp"),
        )
        for job in json.loads(file.read_text())
    ]
    if missing := sorted({job.part for job in jobs if not job.part.is_file()}):
        raise SystemExit(f"{len(missing)} parts of {file} are missing, such as {missing[0]}")
    return jobs


def found_in(folder: Path, bench: Bench) -> list[Job]:
    jobs = []
    for part in sorted(path for path in folder.iterdir() if path.suffix.lower() in {".step", ".stp"}):
        info = json.loads(usage_of(bench.scallop, "info", part, "--json", check=False).output)
        if info.get("solids") == 1:
            size = sum((b - a) ** 2 for a, b in zip(info["bounds"]["min"], info["bounds"]["max"], strict=True)) ** 0.5
            jobs.append(Job(part.stem, part, float(f"{THICKNESS_SHARE * size:.2g}")))
    return jobs


def jobs_for(bench: Bench) -> list[Job]:
    if bench.parts:
        return found_in(bench.parts, bench) if bench.parts.is_dir() else listed_in(bench.parts)
    jobs = found_in(bench.samples / "step", bench)
    for name, shape in {"rounded block": models.rounded_block(), "plate": models.plate(5, 4)}.items():
        part = models.written(shape, bench.scratch / f"{name}.step")
        jobs += [Job(f"{name}, sealed", part, 1), Job(f"{name}, open", part, 1, (models.ON_TOP,))]
    return jobs
