"""Each job goes from STEP to STEP through Scallop, and through five modes of the system's OCCT and of the newest. A
peer is right if its file passes BRepCheck and has, to 0.1%, the volume of Scallop's sharp or round shell. Where the
system's OCCT is right, both whole processes are timed in turn, in its first right mode: the least wall time of five
runs, or of as many as fill ten seconds. Scallop's time includes its checks and reading its file back. The peer checks
nothing.
"""

from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median

from bench.harness import Bench, usage_of
from bench.report import Report, figure
from bench.shell import peers
from bench.shell.jobs import Job, jobs_for
from bench.shell.verdicts import Verdict, scallop_command, verdicts_on

LEAST_RUNS = 5
# A busy spell on the machine can outlast five runs of a short job.
LEAST_SECONDS = 10
MOST_TIMES_STOCK = 1.5


def seconds_of(job: Job, mode: peers.Mode, join: str, bench: Bench, stock: Path) -> tuple[float, float]:
    out = bench.scratch / "timed.step"
    own: list[float] = []
    peer: list[float] = []
    while len(own) < LEAST_RUNS or sum(own) + sum(peer) < LEAST_SECONDS:
        own.append(usage_of(*scallop_command(bench, job, join, out)).seconds)
        peer.append(usage_of(stock, *peers.stock_arguments(job, mode, out)).seconds)
    return min(own), min(peer)


def counts_of(verdicts: list[Verdict]) -> str:
    right = [verdict.mode for verdict in verdicts if verdict.mode is not None]
    return f"{right.count(0)} by default, {len(right)} in some mode"


def run(bench: Bench) -> Report:
    columns = ["Job", "Scallop", "System's OCCT", "Newest OCCT", "Scallop, s", "System's OCCT, s", "Times its time"]
    report = Report("Shelling", __doc__, columns)
    jobs, stock = jobs_for(bench), bench.program("shell")
    with ProcessPoolExecutor() as pool:
        verdicts = list(pool.map(partial(verdicts_on, bench=bench, stock=stock), jobs))
    timed = []
    for job, found in zip(jobs, verdicts, strict=True):
        cells: list[str | float] = ["", "", ""]
        if found.stock.mode is not None:
            own, peer = seconds_of(job, peers.MODES[found.stock.mode], found.stock.join, bench, stock)
            timed.append((own, peer))
            cells = [own, peer, own / peer]
        report.add_row(job.name, "shells" if found.scallop else "refuses", str(found.stock), str(found.newest), *cells)
    report.add_row(
        f"All {len(jobs)}",
        str(sum(found.scallop for found in verdicts)),
        counts_of([found.stock for found in verdicts]),
        counts_of([found.newest for found in verdicts]),
        *([figure(median(times)) for times in zip(*timed, strict=True)] or ["", ""]),
        f"median {figure(median(own / peer for own, peer in timed))}" if timed else "",
    )
    if timed:
        report.at_most("Times the peer's time, on the worst job", [own / peer for own, peer in timed], MOST_TIMES_STOCK)
    return report
