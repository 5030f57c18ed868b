"""The operations that make no solid."""

import re
from pathlib import Path

import pytest
from pytest import approx

import scallop_cad
from library import BLOCK, box, cad, cylinder, face_at, place, top


@pytest.fixture
def plate():
    return box(20, 10, 5)


def heights_in(gcode):
    return [float(z) for z in re.findall(r"\bZ(-?[\d.]+)", re.sub(r"\(.*\)", "", gcode))]


def test_info(block):
    facts = scallop_cad.info(block, faces="+z")
    assert (facts.volume, facts.faces, facts.valid) == (approx(BLOCK), 6, True)
    assert facts.bounds["max"] == approx((60, 40, 30))
    assert [(entry["face"], entry["area"]) for entry in facts.face_list] == [(top(block), approx(2400))]


def test_gauss(block):
    """The planes that meet one flat face most steeply stand square on it."""
    best = scallop_cad.gauss(block, "map.svg", faces=top(block))
    assert best.min_angle_deg == approx(90, abs=0.5) and best.normal[2] == approx(0, abs=0.01)
    assert "<svg" in Path("map.svg").read_text()


def test_skeleton(block):
    """A spine of 60 - 40, and four diagonals of squares of 20."""
    axis = scallop_cad.skeleton(block, faces=top(block))
    assert axis.length == approx(20 + 4 * 20 * 2**0.5)
    assert isinstance(axis.shape, cad.Shape) and axis.mountains[0]["clearance"] == approx(20)
    assert scallop_cad.skeleton(top(block), "axis.svg").shape is None and Path("axis.svg").exists()


def test_raster_then_verify(plate):
    program = scallop_cad.raster(plate, tool="ball:4", stepover=1, faces=top(plate), safe_height=12, feed=800)
    # The ball rolls over the edge of the face, until its centre is level with it.
    assert (min(heights_in(program.gcode)), max(heights_in(program.gcode))) == (approx(5 - 2, abs=0.011), 12)
    assert "F800" in program.gcode and list(Path().iterdir()) == []
    verdict = scallop_cad.verify(plate, program, tool="ball:4")
    assert not verdict.gouges and verdict.cusp_max <= 2 - (2**2 - 0.5**2) ** 0.5 + 0.01


def test_a_gouge_is_an_error_with_its_face_and_figures(plate):
    Path("deep.ngc").write_text("G21 G90 S1000 M3\nG0 Z20\nG0 X10 Y5\nG1 Z4 F100\nG0 Z20\nM2\n")
    with pytest.raises(scallop_cad.Error, match="gouges") as caught:
        scallop_cad.verify(plate, "deep.ngc", tool="ball:4", scallop=100)
    assert (caught.value.code, caught.value.faces) == ("check_failed", [top(plate)])
    assert caught.value.figures["depth"] == approx(1, abs=0.01)


def test_pocket_writes_its_file(plate):
    stepped = plate.cut(box(10, 10, 2).moved(place(10, 0, 3)))
    program = scallop_cad.pocket(stepped, "step.nc", tool="flat:4", post="grbl", origin=cad.Vector(0, 0, 5), floor=-2)
    assert program.gcode == Path("step.nc").read_text()
    assert min(heights_in(program.gcode)) == approx(-2, abs=0.011)


def test_contour_takes_vectors(plate):
    program = scallop_cad.contour(plate, tool="ball:4", spacing=2, normal=(1, 0, 0), up="+y", faces="+y")
    assert program.normals == [approx((1, 0, 0))] and program.unreached_faces == []
    assert min(heights_in(program.gcode)) == approx(10, abs=0.011)


def test_probe(plate):
    assert scallop_cad.probe(plate, "points.csv", tool="ball:2", plane=(0, 1, 0, 5)).gcode is None
    centres = [line.split(",")[:3] for line in Path("points.csv").read_text().splitlines()[1:]]
    assert max(float(z) for _, _, z in centres) == approx(6, abs=0.011)
    assert {float(y) for _, y, _ in centres} == {5}


@pytest.fixture
def drilled(plate):
    """With a hole of 4 through it, and a step 2 deep."""
    return plate.cut(cylinder(2, 5).moved(place(5, 5, 0))).cut(box(10, 10, 2).moved(place(10, 0, 3)))


def test_mill_then_verify(drilled):
    program = scallop_cad.mill(drilled, tool=["flat:6", "drill:4"], post="fanuc", coolant="flood", sheet="sheet.html")
    assert (program.drilled_holes, program.files, program.steps) == (1, [], [])
    assert {"M6", "M8"} <= set(re.sub(r"M0", "M", program.gcode).split())
    verdict = scallop_cad.verify(drilled, program)
    assert (verdict.gouges, verdict.uncut_area) == (False, 0) and [file.name for file in Path().iterdir()] == [
        "sheet.html"
    ]


def test_grbl_gets_a_program_for_each_tool(drilled):
    job = scallop_cad.mill(drilled, "my-part.nc", tool=("flat:6", "drill:4"), post="grbl")
    assert job.gcode is None and sorted(step.tools for step in job.steps) == [["drill:4"], ["flat:6"]]
    assert [step.gcode for step in job.steps] == [Path(file).read_text() for file in job.files]
    assert scallop_cad.verify(drilled, job.steps[1], after=job.steps[0]).uncut_area == 0
    with pytest.raises(ValueError, match="one of its steps"):
        scallop_cad.verify(drilled, job)


def test_drill_bores_where_no_drill_matches(drilled):
    wall = face_at(drilled, 3, 5, 2.5)
    with pytest.warns(scallop_cad.ScallopWarning, match="drill:5"):
        program = scallop_cad.drill(drilled, tool=["drill:5", "flat:3"], faces=wall)
    assert (program.drilled_holes, program.bored_holes) == (0, 1)


def test_the_stock_is_a_box_or_a_shape(plate):
    sheet = box(50, 40, 5).moved(place(-15, -15, 0))
    for stock in (sheet, (-15, -15, 0, 35, 25, 5)):
        program = scallop_cad.profile(plate, tool="flat:4", stock=stock, tabs=2, origin="stock-bottom-corner")
        reach = [float(x) for x in re.findall(r"\bX(-?[\d.]+)", program.gcode)]
        assert program.tabs == 2 and 0 < min(reach) <= 15 - 2 and max(reach) >= 35 + 2


def test_every_way_to_name_an_earlier_program(plate):
    """The tool has cut all that it can, so it meets no stock on a second run."""
    stepped = plate.cut(box(10, 10, 2).moved(place(10, 0, 3)))
    rough = scallop_cad.pocket(stepped, "rough.ngc", tool="flat:6")
    assert scallop_cad.verify(stepped, rough).load_max > 0.1
    pair = (Path("rough.ngc"), "flat:6")
    for after in (rough, [rough], pair, [pair, rough], ("rough.ngc", ["flat:6"]), ["rough.ngc=flat:6"] * 2):
        assert scallop_cad.verify(stepped, rough, after=after).load_max < 0.02
    with pytest.raises(TypeError, match="after must be a Program"):
        scallop_cad.verify(stepped, rough, after=Path("rough.ngc"))
    with pytest.raises(TypeError, match="tool must be a string"):
        scallop_cad.pocket(stepped, tool=["flat:6", "flat:3"])
