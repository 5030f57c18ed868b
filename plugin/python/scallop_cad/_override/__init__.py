"""Makes the libraries' own calls use Scallop."""

import importlib
import sys
import threading
from types import TracebackType
from typing import Any

from scallop_cad._override.import_watch import ImportWatch
from scallop_cad._override.patches import Patches

LIBRARIES = ("cadquery", "build123d")

_lock = threading.RLock()
_in_force: list["Override"] = []
_patches = Patches()


def _patch(library: str) -> None:
    with _lock:
        if _in_force:
            importlib.import_module(f"{__name__}.{library}").patch(_patches)


_watch = ImportWatch(LIBRARIES, _patch)


class Override:
    """What `override` returns. The libraries are as they were once every Override is undone."""

    def undo(self) -> None:
        """A second call does nothing."""
        with _lock:
            if self not in _in_force:
                return
            _in_force.remove(self)
            if not _in_force:
                _watch.stop()
                _patches.undo()

    def __enter__(self) -> "Override":
        return self

    def __exit__(self, kind: type[BaseException] | None, error: BaseException | None, at: TracebackType | None) -> None:
        self.undo()


def override() -> Override:
    """From here on, in every thread, CadQuery and build123d hollow and offset solids, and thicken faces, with Scallop.

    Their calls keep their own signs, defaults and return types. A library that is imported later is covered then.
    The result can be undone, or used as a context manager:

        with scallop_cad.override():
            tray = box.faces(">Z").shell(-2)
    """
    handle = Override()
    caller: dict[str, Any] = sys._getframe(1).f_globals
    with _lock:
        _in_force.append(handle)
        try:
            if len(_in_force) == 1:
                _watch.start()
            _patches.cover(caller)
        except BaseException:
            handle.undo()
            raise
    return handle
