"""Progress and warnings, where FreeCAD's users look for them."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import FreeCAD


@contextmanager
def shown(label: str) -> Iterator[Callable[[float, str], None] | None]:
    """In the window: a bar, which Esc cancels. Without one, the package's own bar."""
    if not FreeCAD.GuiUp:
        yield None
        return
    import FreeCADGui

    bar = FreeCAD.Base.ProgressIndicator()
    status = FreeCADGui.getMainWindow().statusBar()

    def on_progress(share: float, stage: str) -> None:
        status.showMessage(f"{label}: {share:.0%} {stage} (Esc cancels)")
        # Raises if the user has cancelled, which stops the job.
        bar.next(True)

    # With no number of steps, the bar answers the keyboard at every call, and not only when it has grown.
    bar.start(label, 0)
    try:
        yield on_progress
    finally:
        bar.stop()
        status.clearMessage()


@contextmanager
def warnings_in_console(label: str) -> Iterator[None]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        try:
            yield
        finally:
            for warning in caught:
                FreeCAD.Console.PrintWarning(f"{label}: {warning.message}\n")
