"""Each job goes from STEP to STEP through Scallop, and through five modes of the system's OCCT and of the newest. A
peer is right if its file passes BRepCheck and has, to 0.1%, the volume of Scallop's sharp or round shell. Where the
system's OCCT is right, both whole processes are timed in turn, in its first right mode: the least wall time of five
turns, each of as many runs as fill two seconds. Scallop's time includes its checks and reading its file back. The peer
checks nothing, and a run of it that fails is not timed. Both use the same allocator.
"""

from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from statistics import median

from bench.harness import Bench, usage_of
from bench.report import Report, figure
from bench.shell import peers
from bench.shell.jobs import Job, jobs_for
from bench.shell.verdicts import Verdict, scallop_command, verdicts_on

# A shared machine can be slow for a minute, so each job's turns are spread over the whole run.
TURNS = 5
SECONDS_IN_A_TURN = 2
MOST_TIMES_STOCK = 1.0


@dataclass
class Timings:
    own: list[float] = field(default_factory=list)
    peer: list[float] = field(default_factory=list)  # of the runs that succeed: on some jobs OCCT does only at times

    def add_turn(self, job: Job, verdict: Verdict, bench: Bench, stock: Path) -> None:
        out = bench.scratch / "timed.step"
        seconds = 0.0
        while verdict.mode is not None and seconds < SECONDS_IN_A_TURN:
            own = usage_of(*scallop_command(bench, job, verdict.join, out))
            peer = peers.run_stock(stock, job, peers.MODES[verdict.mode], out)
            self.own.append(own.seconds)
            if peer.status == 0:
                self.peer.append(peer.seconds)
            seconds += own.seconds + peer.seconds

    def remark(self) -> str:
        failures = len(self.own) - len(self.peer)
        return f", then fails {failures} of {len(self.own)} runs" if failures else ""


def counts_of(verdicts: list[Verdict]) -> str:
    right = [verdict.mode for verdict in verdicts if verdict.mode is not None]
    return f"{right.count(0)} by default, {len(right)} in some mode"


def run(bench: Bench) -> Report:
    columns = ["Job", "Scallop", "System's OCCT", "Newest OCCT", "Scallop, s", "System's OCCT, s", "Times its time"]
    report = Report("Shelling", __doc__, columns)
    jobs, stock = jobs_for(bench), bench.program("shell")
    with ProcessPoolExecutor() as pool:
        verdicts = list(pool.map(partial(verdicts_on, bench=bench, stock=stock), jobs))
    rows = [(job, found, Timings()) for job, found in zip(jobs, verdicts, strict=True)]
    for _ in range(TURNS):
        for job, found, timings in rows:
            timings.add_turn(job, found.stock, bench, stock)
    timed = []
    for job, found, timings in rows:
        cells: list[str | float] = ["", "", ""]
        if timings.peer:
            own, peer = min(timings.own), min(timings.peer)
            timed.append((own, peer))
            cells = [own, peer, own / peer]
        outcomes = ("shells" if found.scallop else "refuses", f"{found.stock}{timings.remark()}", str(found.newest))
        report.add_row(job.name, *outcomes, *cells)
    report.add_row(
        f"All {len(jobs)}",
        str(sum(found.scallop for found in verdicts)),
        counts_of([found.stock for found in verdicts]),
        counts_of([found.newest for found in verdicts]),
        *([figure(median(times)) for times in zip(*timed, strict=True)] or ["", ""]),
        f"median {figure(median(own / peer for own, peer in timed))}" if timed else "",
    )
    if timed:
        ratio = median(own / peer for own, peer in timed)
        report.at_most("Times the peer's time, in the median", [ratio], MOST_TIMES_STOCK)
    return report
