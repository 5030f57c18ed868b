"""Finishing with a 6 mm ball to a scallop of 0.02 mm, on parts scaled to 100 mm.
Wall time of the whole C++ call, from the shape to the checked path: the least of nine. The last column is what the
machine gains from two separate jobs at once, each on one thread.
"""

from bench.harness import FIXTURES, Bench
from bench.report import Report


def run(bench: Bench) -> Report:
    columns = ["Operation", "Part", "One, s", "Two, s", "Times faster", "Two separate jobs"]
    report = Report("Two threads against one", __doc__, columns)
    ratios, same = [], []
    for operation in ["raster", "contour"]:
        for part in [FIXTURES / "slicing_surface_2.step", bench.samples / "iges" / "bearing.iges"]:
            own = bench.figures("threads", operation, part)
            ratios.append(own["one_seconds"] / own["two_seconds"])
            same.append(own["same"])
            control = 2 * own["one_seconds"] / own["pair_seconds"]
            report.add_row(operation, part.name, own["one_seconds"], own["two_seconds"], ratios[-1], control)
    report.check("Both give the same program", holds=all(same))
    report.at_least("Times faster", ratios, 1.7)
    return report
