"""What override() does alike for both libraries."""

import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

import scallop_cad
from library import CASES, NAME, TRAY, is_valid, load, location, matrix, own_shell, place, solids, top, volume
from shell_cases import ALL_JOBS, JOBS, RELATIVE_ERROR, shelled


def uses_scallop(block):
    """Only Scallop refuses a thickness of 0 with its own error."""
    try:
        own_shell(block, [top(block)], 0)
    except Exception as error:
        return isinstance(error, scallop_cad.Error)
    return False


@pytest.mark.parametrize("job", JOBS, ids=lambda job: job["name"])
def test_the_librarys_own_call_gives_the_derived_volume(job):
    with scallop_cad.override():
        result = shelled(job)
    assert is_valid(result) and volume(result) == approx(job["volume"], rel=RELATIVE_ERROR)


def test_the_case_with_no_derived_volume_gives_a_valid_wall():
    """The wall is inside a convex skin, so it is less than the skin's area times the thickness."""
    (job,) = (job for job in ALL_JOBS if "volume" not in job)
    skin = scallop_cad.info(CASES / job["part"], faces="all")
    slab = job["thickness"] * sum(face["area"] for face in skin.face_list if face["surface"] != "plane")
    with scallop_cad.override():
        result = shelled(job)
    assert is_valid(result) and 0.9 * slab < volume(result) < slab < volume(load(CASES / job["part"]))


def test_it_can_be_undone_in_any_order(block):
    assert not uses_scallop(block)
    first = scallop_cad.override()
    with scallop_cad.override():
        first.undo()
        first.undo()
        assert uses_scallop(block)
    assert not uses_scallop(block)
    with pytest.raises(LookupError), scallop_cad.override():
        raise LookupError
    assert not uses_scallop(block)


def test_a_placed_solid_comes_out_as_from_the_library(block):
    placed = block.moved(place(5, 6, 7, turn=40))
    stock = own_shell(placed, [top(placed)], -2)
    with scallop_cad.override():
        ours = own_shell(placed, [top(placed)], -2)
    assert type(ours) is type(stock) and volume(ours) == approx(volume(stock)) == TRAY
    assert matrix(location(solids(ours)[0])) == approx(matrix(location(solids(stock)[0])))
    assert volume(ours.intersect(placed) if NAME == "cadquery" else ours & placed) == approx(TRAY)


def test_a_library_that_is_imported_later_is_covered():
    text = f"""
import sys, scallop_cad
scallop_cad.override()
sys.path.insert(0, {str(Path(__file__).parent)!r})
from library import box
from test_override import uses_scallop
print(uses_scallop(box(1, 1, 1)), type(sys.modules[{NAME!r}].__loader__).__name__)"""
    output = subprocess.run(
        [sys.executable, "-c", text], capture_output=True, text=True, check=True, timeout=200
    ).stdout
    assert output == "True SourceFileLoader\n"
