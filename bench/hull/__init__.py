"""The scallop hull for a radius of 3, beside a monotone convex hull scan of the same 10^7 vertices, 0.05 apart.
Nanoseconds of processor time for each vertex.
"""

from bench.harness import Bench
from bench.report import Report

CHAINS = ["smooth", "noisy", "saw-tooth"]


def run(bench: Bench) -> Report:
    columns = ["Chain", "Scallop hull, 10^4 vertices", "10^7 vertices", "Convex hull", "Times its time"]
    report = Report("Scallop hull", __doc__, columns)
    ratios, missed = [], []
    for chain in CHAINS:
        own = bench.figures("hull", chain)
        ratios.append(own["long_ns"] / own["convex_ns"])
        missed.append(own["corners_missed"])
        report.add_row(chain, own["short_ns"], own["long_ns"], own["convex_ns"], ratios[-1])
    report.at_most("Corners of the convex hull that the circle does not touch", missed, 0)
    report.at_most("Times the convex hull's time", ratios, 10)
    return report
