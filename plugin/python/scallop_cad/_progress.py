"""The bar that a long job shows."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from scallop_cad._errors import bad_type
from scallop_cad._types import Progress

SECONDS_BEFORE_BAR = 1
BAR_COLUMNS = 20

# Jobs of several threads would draw over each other, so the first to draw keeps the line until it ends.
_line = threading.Lock()


class Bar:
    def __init__(self, command: str, delay: float) -> None:
        self._command = command
        self._delay = delay
        self._start = time.monotonic()
        self._width = 0  # above 0 while this bar has the line

    def draw(self, share: float, stage: str) -> None:
        seconds = time.monotonic() - self._start
        if seconds < self._delay or not (self._width or _line.acquire(blocking=False)):
            return
        text = (
            f"{self._command} [{'#' * int(share * BAR_COLUMNS):<{BAR_COLUMNS}}] {share:4.0%}  {seconds:.0f} s  {stage}"
        )
        self._width = max(self._width, len(text))
        print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)

    def erase(self) -> None:
        if self._width:
            _line.release()
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)


def is_watched() -> bool:
    """Whether standard error goes to a terminal or a notebook."""
    return "ipykernel" in sys.modules or bool(getattr(sys.stderr, "isatty", bool)())


@contextmanager
def shown(progress: Progress | None, command: str) -> Iterator[Callable[[float, str], object]]:
    if callable(progress):
        yield progress
    elif progress is not None and not isinstance(progress, bool):
        raise bad_type("progress", "True, False or a function", progress)
    elif progress or (progress is None and is_watched()):
        bar = Bar(command, 0 if progress else SECONDS_BEFORE_BAR)
        try:
            yield bar.draw
        finally:
            bar.erase()
    else:
        yield lambda share, stage: None
