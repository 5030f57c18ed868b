"""Where a benchmark finds its programs and inputs, and how it runs them."""

import os
import resource
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FIXTURES = ROOT / "tests" / "fixtures"

Word = str | float | Path


@dataclass(frozen=True)
class Usage:
    """Of a whole process, with the children that it waited for. Linux counts the caller's memory as the least."""

    status: int
    output: str
    errors: str
    seconds: float
    cpu_seconds: float
    megabytes: float


@dataclass(frozen=True)
class Limits:
    cpu_seconds: int
    seconds: float  # on the clock, for a process that waits for ever


@contextmanager
def held_to(limits: Limits, process: int) -> Iterator[None]:
    """From outside, as a wrapper such as `timeout` would count in the time."""
    resource.prlimit(process, resource.RLIMIT_CPU, (limits.cpu_seconds, limits.cpu_seconds))
    timer = threading.Timer(limits.seconds, os.kill, (process, signal.SIGKILL))
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


def usage_of(*command: Word, check: bool = True, limits: Limits | None = None) -> Usage:
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+", errors="replace") as out, tempfile.TemporaryFile("w+", errors="replace") as err:
        start = time.perf_counter()
        process = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=out, stderr=err)
        with held_to(limits, process.pid) if limits else nullcontext():
            _, status, used = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        output, errors = out.read(), err.read()
    if check and process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, " ".join(words), output, errors)
    return Usage(process.returncode, output, errors, seconds, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)


@dataclass(frozen=True)
class Bench:
    build: Path
    parts: Path | None  # from --parts
    full: bool  # from --full: slow peers do all of the work, and not a sample
    scratch: Path  # removed after the benchmark

    @property
    def scallop(self) -> Path:
        return self.build / "bin" / "scallop"

    @property
    def samples(self) -> Path:
        """OCCT's own files, from Debian's occt-misc."""
        lines = (self.build / "CMakeCache.txt").read_text().splitlines()
        return next(Path(line.partition("=")[2]) for line in lines if line.startswith("SCALLOP_OCCT_DATA_DIR:"))

    def program(self, name: str) -> Path:
        """Builds bench/<name>/main.cpp, if it is out of date."""
        path = self.build / "bench" / f"bench_{name}"
        usage_of("cmake", "--build", self.build, "--target", path.name)
        return path

    def figures(self, name: str, *arguments: Word) -> dict[str, float]:
        """Runs that program, which prints a name and a number on each line."""
        lines = usage_of(self.program(name), *arguments).output.splitlines()
        return {key: float(value) for key, value in map(str.split, lines)}
