"""Which of the three shells a job rightly."""

import json
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from bench.harness import Bench, Word, usage_of
from bench.shell import peers
from bench.shell.jobs import Job

VOLUME_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Verdict:
    """Of one version of OCCT on one job."""

    mode: int | None = None  # the first that is right
    join: str = "sharp"  # with which Scallop makes the same solid
    other_solid: bool = False  # some mode made a valid solid that Scallop does not confirm

    def __str__(self) -> str:
        if self.mode is not None:
            return "right" if self.mode == 0 else f"right in mode {self.mode + 1}"
        return "another solid" if self.other_solid else "fails"


@dataclass(frozen=True)
class Verdicts:
    scallop: bool
    stock: Verdict
    newest: Verdict


def scallop_command(bench: Bench, job: Job, join: str, out: Path) -> list[Word]:
    openings = [word for point in job.openings for word in ("--open", "@" + ",".join(map(str, point)))]
    side = ["--outward"] if job.outward else []
    return [bench.scallop, "shell", job.part, "-o", out, "-t", job.thickness, "--join", join, *side, *openings]


def volume_from(*command: Word) -> float | None:
    usage = usage_of(*command, "--json", check=False)
    return float(json.loads(usage.output)["volume"]) if usage.status == 0 else None


def verdicts_on(job: Job, bench: Bench, stock: Path) -> Verdicts:
    folder = Path(tempfile.mkdtemp(dir=bench.scratch))
    out = folder / "peer.step"

    @cache
    def own_volume(join: str) -> float | None:
        return volume_from(*scallop_command(bench, job, join, folder / "own.step"))

    def verdict_on(shell: Callable[[peers.Mode], bool]) -> Verdict:
        other_solid = False
        for index, mode in enumerate(peers.MODES):
            out.unlink(missing_ok=True)
            if not (shell(mode) and peers.is_valid(out)):
                continue
            volume = volume_from(bench.scallop, "info", out)
            for join in ("sharp", "round"):
                if volume and (own := own_volume(join)) and abs(volume / own - 1) <= VOLUME_TOLERANCE:
                    return Verdict(index, join)
            other_solid = True
        return Verdict(other_solid=other_solid)

    system = verdict_on(lambda mode: peers.run_stock(stock, job, mode, out).status == 0)
    newest = verdict_on(lambda mode: peers.run_newest(job, mode, out))
    return Verdicts(own_volume(job.join) is not None, system, newest)
