"""The best slicing direction of a part whose faces are all free-form. Wall time, on all cores."""

from bench.harness import Bench
from bench.report import Report


def run(bench: Bench) -> Report:
    report = Report("Gauss map", __doc__, ["Part", "Faces", "Reading the file, s", "Map and direction, s"])
    part = bench.samples / "iges" / "bearing.iges"
    own = bench.figures("gauss", part)
    report.add_row(part.name, own["faces"], own["read_seconds"], own["seconds"])
    report.at_most("Seconds for the map and the direction", [own["seconds"]], 1)
    return report
