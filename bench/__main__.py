"""Times Scallop beside its peers, checks that their answers agree, and prints the figures as Markdown.

The exit status is 1 if answers differ or a target is missed. Run it on an idle machine.
"""

import argparse
import importlib
import os
import pkgutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from bench.harness import ROOT, Bench
from bench.report import Report


def parse_arguments() -> argparse.Namespace:
    names = [module.name for module in pkgutil.iter_modules([str(ROOT / "bench")]) if module.ispkg]
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("--only", action="append", choices=names, metavar="NAME", help=f"one of: {', '.join(names)}")
    parser.add_argument("--parts", type=Path, metavar="PATH", help="a folder of parts to shell, or a JSON list of jobs")
    parser.add_argument("--full", action="store_true", help="give slow peers all of the work, and not a sample")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.parts and not arguments.parts.exists():
        parser.error(f"{arguments.parts} does not exist")
    arguments.only = arguments.only or names
    return arguments


def machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.partition(":")[2].strip() for line in lines if line.startswith("model name")), "unknown")
    return f"Processor: {model}. Cores: {len(os.sched_getaffinity(0))}. Load at the start: {os.getloadavg()[0]:.2f}."


def report_of(name: str, arguments: argparse.Namespace) -> Report:
    parts = arguments.parts.resolve() if arguments.parts else None
    with tempfile.TemporaryDirectory() as scratch:
        try:
            bench = Bench(arguments.build, parts, arguments.full, Path(scratch))
            report: Report = importlib.import_module(f"bench.{name}").run(bench)
        except subprocess.CalledProcessError as error:
            report = Report(name, f"{error}\n\n{error.stderr or error.stdout or ''}", [])
            report.check("It runs to its end", holds=False)
    return report


def main() -> int:
    arguments = parse_arguments()
    print(machine(), flush=True)
    failed = []
    for name in arguments.only:
        start = time.monotonic()
        # A process of its own keeps the peers' libraries apart, and their memory out of the next one's figures.
        with ProcessPoolExecutor(1) as pool:
            report = pool.submit(report_of, name, arguments).result()
        print(f"\n{report.markdown()}", flush=True)
        print(f"({name} took {time.monotonic() - start:.0f} s)", file=sys.stderr)
        if not report.passes():
            failed.append(name)
    print(f"\nFailed: {', '.join(failed)}." if failed else "\nAll answers agree, and every target is reached.")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
