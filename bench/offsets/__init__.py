"""Fifty offsets, 0.25 mm apart and at 1 µm, of a wavy pocket 110 mm across with three islands.
Processor time on one thread, with Scallop's diagram. Clipper offsets its own last result after `CleanPolygons`, or the
original each time. An error is the worst against the original boundary.
"""

from bench.harness import Bench
from bench.report import Report

SIZES = [1_000, 10_000, 100_000]
# Beyond this, Clipper takes too long to offset the original.
MOST_FROM_ORIGINAL = 10_000


def run(bench: Bench) -> Report:
    columns = ["Segments", "Scallop, ms", "Error, µm", "Clipper from its last, ms", "Error, µm", "Times faster"]
    report = Report("Pocket offsets", __doc__, [*columns, "Clipper from the original, ms"])
    runs = {n: bench.figures("offsets", n, *(["from-original"] if n <= MOST_FROM_ORIGINAL else [])) for n in SIZES}
    ratios = []
    for size, own in runs.items():
        ratios.append(own["from_last_seconds"] / own["seconds"])
        report.add_row(
            size,
            1000 * own["seconds"],
            own["error"],
            1000 * own["from_last_seconds"],
            own["from_last_error"],
            ratios[-1],
            1000 * own["from_original_seconds"] if size <= MOST_FROM_ORIGINAL else "not run",
        )
    report.at_most("Scallop's error, µm", (own["error"] for own in runs.values()), 1)
    gaps = (own["gap"] for own in runs.values() if "gap" in own)
    report.at_most("Mean distance from Clipper's offset of the original, µm", gaps, 2)
    report.at_least("Times faster than Clipper from its last result", ratios, 1)
    largest = runs[MOST_FROM_ORIGINAL]
    ratio = largest["from_original_seconds"] / largest["seconds"]
    report.at_least(f"Times faster than Clipper from the original, at {MOST_FROM_ORIGINAL:,} segments", [ratio], 20)
    return report
