"""The manual's code runs, and prints what the comments after its prints say."""

import re
import subprocess
import sys

import pytest

from library import NAME, ROOT

PAGES = {"cadquery": ["docs/tutorial.md", "docs/python.md", "README.md"], "build123d": ["docs/tutorial.md"]}


def blocks_for_library(page):
    """A block that imports a library starts that library's part of the page."""
    blocks, library = [], None
    for block in re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.M | re.S):
        library = next(iter(re.findall(r"^(?:import|from) (cadquery|build123d)", block, re.M)), library)
        if library == NAME:
            blocks.append(block)
    return blocks


@pytest.mark.parametrize("page", PAGES[NAME])
def test_the_code_of_a_page(page):
    code = "\n".join(blocks_for_library(page))
    promised = re.findall(r"^\s*print\(.*\)  # (.*)", code, re.M)
    # In a Python of its own, as a page may leave override() in force.
    finished = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=300)
    assert finished.stdout.splitlines() == promised != [], finished.stderr
    assert finished.returncode == 0 and "ScallopWarning" not in finished.stderr
