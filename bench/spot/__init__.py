"""The outward shell of a plate with one corner that needs a remedy, beside the same plate without that corner.
Wall time of the C++ call, checks included.
"""

from bench.harness import Bench
from bench.report import Report

# In tiles of 40 mm.
SIZES = [(3, 2), (10, 6)]
MOST_RATIO = 1.5


def run(bench: Bench) -> Report:
    report = Report("One bad spot", __doc__, ["Faces", "Without, s", "With, s", "Times the time"])
    ratios = []
    for tiles in SIZES:
        own = bench.figures("spot", *tiles)
        ratios.append(own["bad_seconds"] / own["good_seconds"])
        report.add_row(f"{own['faces']:.0f}", own["good_seconds"], own["bad_seconds"], ratios[-1])
        has_one_spot = own["good_remedies"] == 0 and own["bad_remedies"] == 1
        report.check(f"Of {own['faces']:.0f} faces, only that corner needs a remedy", holds=has_one_spot)
    report.at_most("Times the time without it", ratios, MOST_RATIO)
    return report
