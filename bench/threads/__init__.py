"""Finishing with a 6 mm ball to a scallop of 0.02 mm, on parts scaled to 100 mm.
Wall time of the whole C++ call, from the shape to the checked path: the least of 24. The last column is what the
machine gains from two separate jobs at once, each on one thread.
"""

from bench.harness import FIXTURES, Bench
from bench.report import Report

# Of four rounds each. A shared machine can be slow for a minute, so each job's rounds are spread over the whole run.
TURNS = 6


def run(bench: Bench) -> Report:
    columns = ["Operation", "Part", "One, s", "Two, s", "Times faster", "Two separate jobs"]
    report = Report("Two threads against one", __doc__, columns)
    parts = [FIXTURES / "slicing_surface_2.step", bench.samples / "iges" / "bearing.iges"]
    jobs = [(operation, part) for operation in ["raster", "contour"] for part in parts]
    turns = [{job: bench.figures("threads", *job) for job in jobs} for _ in range(TURNS)]
    ratios = []
    for operation, part in jobs:
        one, two, pair = (
            min(turn[operation, part][name] for turn in turns)
            for name in ["one_seconds", "two_seconds", "pair_seconds"]
        )
        ratios.append(one / two)
        report.add_row(operation, part.name, one, two, one / two, 2 * one / pair)
    report.check("Both give the same program", holds=all(own["same"] for turn in turns for own in turn.values()))
    report.at_least("Times faster", ratios, 1.7)
    return report
