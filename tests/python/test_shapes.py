"""Shapes in and out, with either library and with bare OCP."""

import io
import math
from pathlib import Path

import pytest
from OCP.BinTools import BinTools
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.TopoDS import TopoDS_Face, TopoDS_Solid
from pytest import approx

import scallop_cad
from library import (
    BLOCK,
    CASES,
    SEALED,
    TRAY,
    area,
    bare,
    box,
    cad,
    cast,
    centre,
    compound,
    distance,
    face_at,
    faces,
    is_valid,
    load,
    location,
    matrix,
    place,
    solids,
    top,
    volume,
)


def snapshot(shape):
    stream = io.BytesIO()
    BinTools.Write_s(bare(shape), stream)
    return stream.getvalue()


def test_a_solid_gives_a_solid_and_stays_as_it_was(block):
    lid = top(block)
    before = snapshot(block)
    tray = scallop_cad.shell(block, 2, open=[lid])
    assert type(tray) is cad.Solid and is_valid(tray)
    assert volume(tray) == approx(TRAY)
    assert snapshot(block) == before
    assert list(Path().iterdir()) == []


def test_a_bare_shape_gives_a_bare_shape(block):
    report = scallop_cad.Report()
    tray = scallop_cad.shell(bare(block), 2, open=bare(top(block)), report=report)
    assert type(tray) is TopoDS_Solid
    assert volume(tray) == approx(TRAY)
    assert type(report.face_map[bare(top(block))].kept[0]) is TopoDS_Face


@pytest.mark.parametrize("kind", ["face", "number", "selector", "point", "generator", "compound", "nested"])
def test_every_way_to_name_a_face(block, kind):
    lid = top(block)
    opened = {
        "face": lid,
        "number": faces(block).index(lid) + 1,
        "selector": "+z",
        "point": "@30,20,30",
        "generator": (face for face in [lid]),
        "compound": compound([lid]),
        "nested": [[lid], {"+z"}],
    }[kind]
    assert volume(scallop_cad.shell(block, 2, open=opened)) == approx(TRAY)


def test_the_options_of_shell(block):
    floor, side = face_at(block, 30, 20, 0), face_at(block, 0, 20, 15)
    assert volume(scallop_cad.shell(block, 2, open=[])) == approx(SEALED)
    assert volume(scallop_cad.shell(block, "1/8in", exact=True)) == approx(BLOCK - 53.65 * 33.65 * 23.65)
    assert volume(scallop_cad.shell(block, 2, open="+z", outward=True)) == approx(64 * 44 * 32 - BLOCK)
    assert volume(scallop_cad.shell(block, 2, centred=True)) == approx(62 * 42 * 32 - 58 * 38 * 28)
    for lengths in ({floor: 5, side: "4mm"}, [(floor, 5), ([side], 4)]):
        assert volume(scallop_cad.shell(block, 2, open="+z", face_thickness=lengths)) == approx(BLOCK - 54 * 36 * 25)
    scallop_cad.shell(block, 2, dump=Path("stages"), threads=1)
    assert list(Path("stages").iterdir())


def test_the_options_of_offset(block):
    assert volume(scallop_cad.offset(block, -1)) == approx(58 * 38 * 28)
    assert volume(scallop_cad.offset(block, 1, face_distance={"-z": 0})) == approx(62 * 42 * 31)
    # Steiner's formula.
    rounded = BLOCK + 2 * (60 * 40 + 60 * 30 + 40 * 30) + math.pi * (60 + 40 + 30) + 4 / 3 * math.pi
    assert volume(scallop_cad.offset(block, 1, join="round")) == approx(rounded)


def test_thicken(block):
    placed = block.moved(place(0, 0, 10))
    lid, side = top(placed), face_at(placed, 0, 20, 25)
    report = scallop_cad.Report()
    slab = scallop_cad.thicken(lid, 2, side="back", report=report)
    assert type(slab) is cad.Solid and centre(slab) == approx((30, 20, 39))
    assert centre(report.face_map[lid].offsets[0]) == approx((30, 20, 38))
    assert sum(map(area, report.face_map[lid].joins)) == approx(200 * 2)
    angle = scallop_cad.thicken(placed, 2, faces=[lid, side], face_thickness={side: 3})
    assert volume(angle) == approx((63 * 32 - 60 * 30) * 40)
    assert volume(scallop_cad.thicken(compound([lid, side]), 2, side="both")) == approx((61 * 31 - 59 * 29) * 40)


def test_a_flat_face_is_offset_in_its_plane(block):
    report = scallop_cad.Report()
    grown = scallop_cad.offset(top(block), 2, report=report)
    assert area(grown) == approx(60 * 40 + 2 * 200 + 4 * math.pi) == report.area
    assert centre(grown) == approx((30, 20, 30))
    assert area(scallop_cad.offset(block, -2, faces=top(block))) == approx(56 * 36)


def test_the_location_and_the_label_survive(block):
    where = place(100, 5, -7, turn=90)
    placed = block.moved(where)
    placed.label = "tray"
    tray = scallop_cad.shell(placed, 2, open="@80,35,23")
    assert tray.label == "tray" and is_valid(tray)
    assert matrix(location(tray)) == approx(matrix(where))
    assert distance(tray, (80, 35, 8)) == approx(13)
    assert distance(tray.located(place(0, 0, 0)), (30, 20, 15)) == approx(13)


def test_instances_keep_their_places_and_are_worked_apart(block):
    first, second = place(0, 0, 0), place(0, 100, 0, turn=30)
    pair = compound([block.moved(first), block.moved(second)]).moved(place(0, 0, 50))
    result = scallop_cad.shell(pair, 2, open=top(solids(pair)[1]))
    assert [volume(solid) for solid in solids(result)] == approx([SEALED, TRAY])
    assert matrix(location(result)) == approx(matrix(location(pair)))
    for old, new in zip(solids(pair), solids(result), strict=True):
        assert matrix(location(new)) == approx(matrix(location(old)))
    assert [volume(solid) for solid in solids(scallop_cad.shell(pair, 2, solid=2))] == approx([BLOCK, SEALED])


def test_a_solid_may_split_or_vanish():
    (dumbbell,) = solids(load(CASES / "neck_splits_cavity.step"))
    assert [volume(solid) for solid in solids(scallop_cad.offset(dumbbell, -2))] == approx([26 * 26 * 16] * 2)
    pair = compound([box(1, 1, 1), box(10, 10, 10).moved(place(20, 0, 0))])
    with pytest.warns(scallop_cad.ScallopWarning, match="nothing is left of solid 1"):
        assert [volume(solid) for solid in solids(scallop_cad.offset(pair, -1))] == approx([8**3])


def test_the_face_map_holds_the_faces_of_both_shapes(block):
    placed = block.moved(place(0, 0, 10, turn=90))
    report = scallop_cad.Report()
    tray = scallop_cad.shell(placed, 2, open=top(placed), report=report)
    assert (report.volume, report.solids, report.faces) == (approx(TRAY), 1, 11)
    assert list(report.face_map) == faces(placed)
    lid, floor = report.face_map[top(placed)], report.face_map[face_at(placed, -20, 30, 10)]
    assert [area(rim) for rim in lid.kept] == approx([60 * 40 - 56 * 36]) and lid.offsets == []
    assert centre(floor.kept[0]) == approx((-20, 30, 10)) and centre(floor.offsets[0]) == approx((-20, 30, 12))
    images = [face for own in report.face_map.values() for face in own.kept + own.offsets]
    assert len(images) == 11 and set(images) == set(faces(tray))
    assert top(block) not in report.face_map


def test_the_face_map_has_joins_and_solids_that_were_left_alone(block):
    pair = compound([block, box(5, 5, 5).moved(place(100, 0, 0))])
    report = scallop_cad.Report()
    grown = scallop_cad.offset(pair, 1, join="round", solid=1, report=report)
    # Four quarter cylinders, and four eighths of a ball.
    assert sum(map(area, report.face_map[top(block)].joins)) == approx(200 * math.pi / 2 + 2 * math.pi)
    assert report.face_map[top(solids(pair)[1])].kept == [top(solids(grown)[1])]


def test_vanished_faces_are_the_callers():
    (chamfered,) = solids(load(CASES / "chamfer_vanishes.step"))
    report = scallop_cad.Report()
    scallop_cad.shell(chamfered, 3, open="+z", report=report)
    assert set(report.vanished_faces) == {face for face in faces(chamfered) if area(face) < 100} != set()


def test_faces_keep_their_meaning_when_healing_reorders_them(block):
    """Sewing puts the solid that it makes behind the one that was there."""
    loose = [cast(BRepBuilderAPI_Copy(bare(face)).Shape()) for face in faces(block)]
    heap = compound([*loose, box(10, 10, 10).moved(place(100, 0, 0))])
    lid = top(heap)
    for opened in (lid, faces(heap).index(lid) + 1, str(faces(heap).index(lid) + 1)):
        report = scallop_cad.Report()
        with pytest.warns(scallop_cad.ScallopWarning, match="sewed 6 loose faces"):
            result = scallop_cad.shell(heap, 2, open=opened, report=report)
        assert sorted(map(volume, solids(result))) == approx([10**3 - 6**3, TRAY])
        assert centre(report.face_map[lid].kept[0]) == approx((30, 20, 30))


def test_a_warning_points_at_the_caller():
    with pytest.warns(scallop_cad.ScallopWarning) as caught:
        assert volume(scallop_cad.shell(box(3, 3, 3), 2)) == approx(27)
    assert [warning.filename for warning in caught] == [__file__]


def test_a_tiny_shape_draws_no_doubt_of_its_unit():
    assert volume(scallop_cad.shell(box(0.5, 0.5, 0.5), 0.1)) == approx(0.5**3 - 0.3**3)


def test_a_file_gives_a_file():
    report = scallop_cad.Report()
    assert scallop_cad.shell(CASES / "box_open.step", 2, open="+z", output="-1.step", report=report) == Path("-1.step")
    assert volume(load(Path("-1.step"))) == approx(TRAY) == report.volume
    assert list(report.face_map) == [1, 2, 3, 4, 5, 6]
    assert scallop_cad.offset("-1.step", 0.5, output="größer.brep") == "größer.brep"
    assert volume(load(Path("größer.brep"))) == approx(61 * 41 * 31 - 55 * 35 * 28)
    assert scallop_cad.info(CASES / "box_open.step", input_unit="cm").volume == approx(1000 * BLOCK)
