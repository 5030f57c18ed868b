"""Each command on a plate of 120 x 80 mm, and on one of 400 x 240 mm with ten times its features.
Processor time and peak memory of the whole command, on all cores.
"""

from bench.harness import Bench, Usage, Word, usage_of
from bench.report import Report

# In tiles of 40 mm.
USUAL, TENFOLD = (3, 2), (10, 6)
MOST_GROWTH = 15


def usages_on(bench: Bench, tiles: tuple[int, int]) -> dict[str, Usage]:
    part, out = bench.scratch / "plate.brep", bench.scratch
    bench.figures("growth", *tiles, part)
    ball = ["--tool", "ball:6", "--scallop", "0.05"]
    commands: dict[str, list[Word]] = {
        "shell": ["-o", out / "shell.step", "-t", "1", "--open", "-z"],
        "offset of a solid": ["-o", out / "grown.step", "-d", "0.5"],
        "gauss": ["-o", out / "map.svg"],
        "contour": ["-o", out / "contour.ngc", *ball],
        "raster": ["-o", out / "raster.ngc", *ball],
        # It fails if the raster gouges.
        "verify": [out / "raster.ngc", *ball],
        "probe": ["-o", out / "probe.ngc", "--tool", "ball:3", "--plane", "0,1,0,30"],
        "pocket": ["-o", out / "pocket.ngc", "--tool", "flat:6"],
        "mill": ["-o", out / "mill.ngc", "--tool", "flat:10", "--tool", "flat:4", *ball],
        "offset": ["-o", out / "offset.brep", "--faces", "+z", "-d", "-0.5"],
        "skeleton": ["-o", out / "skeleton.svg", "--faces", "+z"],
    }
    return {name: usage_of(bench.scallop, name.split()[0], part, *options) for name, options in commands.items()}


def run(bench: Bench) -> Report:
    columns = ["Command", "Usual, s", "Tenfold, s", "Growth", "Usual, MB", "Tenfold, MB", "Growth"]
    report = Report("Ten times the size", __doc__, columns)
    usual, tenfold = usages_on(bench, USUAL), usages_on(bench, TENFOLD)
    times, memories = [], []
    for name, small in usual.items():
        large = tenfold[name]
        times.append(large.cpu_seconds / small.cpu_seconds)
        memories.append(large.megabytes / small.megabytes)
        report.add_row(
            name, small.cpu_seconds, large.cpu_seconds, times[-1], small.megabytes, large.megabytes, memories[-1]
        )
    report.at_most("Growth in time", times, MOST_GROWTH)
    report.at_most("Growth in memory", memories, MOST_GROWTH)
    return report
