"""OpenCAMLib on one thread, with a ball. Heights are those of the ball's centre. Only its native calls are timed."""

import contextlib
import os
import sys
import time
from array import array
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import opencamlib

Point = tuple[float, float, float]

# Where a ball that misses the mesh ends.
BOTTOM = -1e4
SHANK_LENGTH = 1e3


def read_points(path: Path) -> list[Point]:
    """From a file of `writeNumbers`."""
    numbers = array("d", path.read_bytes())
    return list(zip(numbers[::3], numbers[1::3], numbers[2::3], strict=True))


@contextlib.contextmanager
def silence() -> Iterator[None]:
    """The library prints its progress."""
    sys.stdout.flush()
    kept = os.dup(1)
    with Path(os.devnull).open("w") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)


class Drop(NamedTuple):
    heights: list[float]
    tree_seconds: float
    drop_seconds: float


class Mesh:
    def __init__(self, path: Path) -> None:
        corners = [opencamlib.Point(*point) for point in read_points(path)]
        self.surface = opencamlib.STLSurf()
        for first in range(0, len(corners), 3):
            self.surface.addTriangle(opencamlib.Triangle(*corners[first : first + 3]))

    def drop(self, radius: float, points: Sequence[Point]) -> Drop:
        """Lowers the ball over each point."""
        ball = opencamlib.BallCutter(2 * radius, SHANK_LENGTH)
        batch = opencamlib.BatchDropCutter()
        batch.setThreads(1)
        batch.setCutter(ball)
        for x, y, _ in points:
            batch.appendPoint(opencamlib.CLPoint(x, y, BOTTOM - radius))
        with silence():
            start = time.process_time()
            batch.setSTL(self.surface)
            built = time.process_time()
            batch.run()
            end = time.process_time()
        return Drop([tip.z + radius for tip in batch.getCLPoints()], built - start, end - built)

    def waterlines(self, radius: float, heights: Sequence[float], sampling: float) -> tuple[list[list[Point]], float]:
        """The loops at those heights, and the processor time. One pair of trees serves them all."""
        ball = opencamlib.BallCutter(2 * radius, SHANK_LENGTH)
        waterline = opencamlib.Waterline()
        waterline.setThreads(1)
        waterline.setCutter(ball)
        waterline.setSampling(sampling)
        loops = []
        with silence():
            start = time.process_time()
            waterline.setSTL(self.surface)
            seconds = time.process_time() - start
            for height in heights:
                waterline.reset()
                waterline.setZ(height - radius)
                start = time.process_time()
                waterline.run()
                seconds += time.process_time() - start
                loops += [[(tip.x, tip.y, height) for tip in loop] for loop in waterline.getLoops()]
            del waterline  # its destructor prints
        return loops, seconds
