"""Where the `scallop` program is."""

import os
import shutil
from pathlib import Path

from scallop_cad._errors import Error

BUNDLED = Path(__file__).parent / "_native" / "bin" / "scallop"


def own_program() -> Path | None:
    """The one that SCALLOP_PROGRAM names, or else the wheel's."""
    if named := os.environ.get("SCALLOP_PROGRAM"):
        return Path(named)
    return BUNDLED if BUNDLED.is_file() else None


def find_program() -> Path:
    found = own_program() or shutil.which("scallop")
    if found is None:
        raise Error("the scallop program was not found; install the wheel, or name the program in SCALLOP_PROGRAM")
    return Path(found)
