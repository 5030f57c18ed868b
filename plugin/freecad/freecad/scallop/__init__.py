"""Scallop's workbench for FreeCAD. Saved documents name the modules `features` and `view`, so those names must stay."""

from pathlib import Path


def icon_path(name: str) -> str:
    return str(Path(__file__).parent / "icons" / f"{name.lower()}.svg")
