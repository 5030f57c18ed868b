"""Runs the tutorial's first two pieces of code, and saves the case and its shell into a folder. For cadquery.tcl."""

import os
import re
import sys
from pathlib import Path
from typing import Any

text = (Path(__file__).resolve().parents[2] / "tutorial.md").read_text(encoding="utf-8")
os.chdir(sys.argv[1])
names: dict[str, Any] = {}
exec("\n".join(re.findall(r"^```python\n(.*?)^```", text, re.M | re.S)[:2]), names)
for name in ("case", "hollow"):
    names[name].val().exportBrep(f"{name}.brep")
