"""Bad input raises a clear error, and changes nothing."""

import math
import pickle
from pathlib import Path

import pytest
from pytest import approx

import scallop_cad
from library import CASES, TRAY, bare, box, cad, compound, face_at, place, top, volume


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"part": 42}, "the part must be a shape of CadQuery, build123d, OCP or FreeCAD, or a file's path, not int"),
        ({"part": None}, "the part must be a shape"),
        ({"thickness": None}, "thickness must be given"),
        ({"thickness": True}, "thickness must be a number"),
        ({"thickness": [2]}, "thickness must be a number"),
        ({"open": 1.5}, "open must be faces of the part"),
        ({"open": True}, "open must be faces of the part"),
        ({"open": [None]}, "open must be faces of the part"),
        ({"outward": "no"}, "outward must be True or False, not str"),
        ({"join": 1}, "join must be a string"),
        ({"face_thickness": 3}, "face_thickness must be a dict"),
        ({"face_thickness": "+z=3"}, "face_thickness must be a dict"),
        ({"threads": "2"}, "threads must be a number"),
        ({"report": {}}, "report must be a scallop_cad.Report"),
        ({"progress": "yes"}, "progress must be"),
    ],
)
def test_a_wrong_type(block, keywords, message):
    with pytest.raises(TypeError, match=message) as caught:
        scallop_cad.shell(**{"part": block, "thickness": 2, **keywords})
    assert isinstance(caught.value, scallop_cad.Error) and caught.value.code == "invalid_argument"


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"thickness": 0}, "thickness must be above 0"),
        ({"thickness": -2}, "thickness must be above 0"),
        ({"thickness": math.nan}, "thickness must be a number"),
        ({"thickness": math.inf}, "thickness must be a number"),
        ({"thickness": "2 furlongs"}, "thickness must be a number"),
        ({"thickness": ""}, "thickness must not be empty"),
        ({"join": "arc"}, "join must be sharp or round"),
        ({"open": 0}, "faces are numbered from 1"),
        ({"open": 7}, "numbered 1 to 6"),
        ({"open": ">Z"}, "is not understood"),
        ({"open": "1\0"}, "zero byte"),
        ({"face_thickness": {"+z": -1}}, "0 or more"),
        ({"timeout": 0}, "timeout must be above 0"),
        ({"input_unit": "in"}, "is for a file"),
        ({"output": "tray.step"}, "output is for a part that is a file"),
        ({"part": compound([])}, "the part is empty"),
        ({"part": CASES / "box_open.step"}, "output must name the file"),
        ({"part": CASES / "box_open.step", "output": "new/"}, "is a folder"),
    ],
)
def test_a_bad_value(block, keywords, message):
    report = scallop_cad.Report()
    with pytest.raises(ValueError, match=message) as caught:
        scallop_cad.shell(**{"part": block, "thickness": 2, "report": report, **keywords})
    assert isinstance(caught.value, scallop_cad.Error) and caught.value.code == "invalid_argument"
    assert report == scallop_cad.Report() and list(Path().iterdir()) == []
    assert volume(scallop_cad.shell(block, 2, open="+z")) == approx(TRAY)


def test_a_face_of_another_shape(block):
    for other in (box(60, 40, 30), block.moved(place(0, 0, 1))):
        with pytest.raises(scallop_cad.ArgumentError, match="open has a face of another shape"):
            scallop_cad.shell(block, 2, open=[top(other)])
    with pytest.raises(scallop_cad.ArgumentError, match="this Solid is not made of faces alone"):
        scallop_cad.shell(block, 2, open=block)
    with pytest.raises(TypeError, match="as the part is a file"):
        scallop_cad.shell(CASES / "box_open.step", 2, open=top(block), output="tray.step")


def test_an_empty_choice_does_not_mean_all_faces(block):
    with pytest.raises(ValueError, match="faces is empty"):
        scallop_cad.raster(block, tool="ball:6", stepover=5, faces=[])


def test_an_error_has_the_callers_faces_and_the_point(block):
    with pytest.raises(scallop_cad.Error, match=r"where faces meet.*\(faces \d,\d at 0,20,30\)") as caught:
        scallop_cad.shell(block, 2, open="@0,20,30")
    assert set(caught.value.faces) == {top(block), face_at(block, 0, 20, 15)}
    assert {type(face) for face in caught.value.faces} == {cad.Face}
    assert caught.value.point == (0, 20, 30)


def test_an_error_can_be_pickled_even_if_its_faces_cannot(block):
    with pytest.raises(scallop_cad.Error) as caught:
        scallop_cad.shell(bare(block), 2, open="@0,20,30")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy), copy.code) == (scallop_cad.ArgumentError, str(caught.value), "invalid_argument")
    assert len(copy.faces) == 2


def test_a_failure_leaves_the_output_as_it_was():
    Path("old.step").write_text("precious")
    for part, code in [(CASES / "box_open.step", "empty_result"), ("missing.step", "unreadable_input")]:
        with pytest.raises(scallop_cad.Error) as caught:
            scallop_cad.offset(part, -20, output="old.step")
        assert caught.value.code == code
    assert [file.read_text() for file in Path().iterdir()] == ["precious"]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        (None, "cannot start"),
        ("echo 'libTKernel.so: no such file' >&2; exit 127", "does not start.*libTKernel.so: no such file"),
        ("echo '{\"protocol\": 99}'", "does not suit this scallop_cad"),
    ],
)
def test_a_program_that_will_not_do(block, monkeypatch, script, message):
    program = Path("program").absolute()
    if script:
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
    monkeypatch.setenv("SCALLOP_PROGRAM", str(program))
    with pytest.raises(scallop_cad.Error, match=message):
        scallop_cad.shell(block, 2)
