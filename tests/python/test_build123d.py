"""What is build123d's own: Parts, assemblies, and the calls that override() takes over."""

import build123d as bd
import pytest
from pytest import approx

import scallop_cad
from library import BLOCK, SEALED, TRAY, area, centre, matrix, top, volume


@pytest.fixture
def part():
    return bd.Box(60, 40, 30)


def test_a_part_keeps_its_label_colour_location_and_joints(part):
    part = bd.Pos(1, 2, 3) * part
    part.label, part.color = "tray", bd.Color("red")
    bd.RigidJoint("foot", part, bd.Location((1, 2, -12)))
    tray = scallop_cad.shell(part, 2, open=part.faces().sort_by(bd.Axis.Z)[-1:])
    assert type(tray) is bd.Part and volume(tray) == approx(TRAY)
    assert (tray.label, tuple(tray.color)) == ("tray", (1, 0, 0, 1))
    assert matrix(tray.location) == approx(matrix(part.location))
    assert tray.joints["foot"].parent is tray and part.joints["foot"].parent is part
    assert tuple(tray.joints["foot"].location.position) == approx((1, 2, -12))


def test_a_sketch_gives_a_sketch_or_a_part():
    slab = scallop_cad.thicken(bd.Rectangle(10, 20), 3)
    assert type(slab) is bd.Part and volume(slab) == approx(600)
    grown = scallop_cad.offset(bd.Rectangle(10, 20), 1, join="sharp")
    assert type(grown) is bd.Sketch and area(grown) == approx(12 * 22)


def test_a_builder_is_refused_with_advice():
    with bd.BuildPart() as builder:
        bd.Box(1, 1, 1)
    with pytest.raises(TypeError, match=r"not BuildPart; give its \.part"):
        scallop_cad.shell(builder, 0.1)


def test_an_assembly_keeps_its_tree_labels_colours_and_places(part):
    part.label, part.color = "tray", bd.Color("blue")
    cube = bd.Pos(0, 0, 50) * bd.Solid.make_box(10, 10, 10)
    cube.label = "cube"
    guide = bd.Edge.make_line((0, 0, 0), (0, 0, 99))
    inner = bd.Compound(label="inner", children=[part, guide])
    inner.locate(bd.Location((0, 100, 0), (0, 0, 90)))
    assembly = bd.Compound(label="root", color=bd.Color("red"), children=[inner, cube])

    result = scallop_cad.shell(assembly, 2, open=top(part))
    for old, new in zip([assembly, *assembly.descendants], [result, *result.descendants], strict=True):
        assert new is not old and (new.label, tuple(new.color)) == (old.label, tuple(old.color))
        assert matrix(new.location) == approx(matrix(old.location))
    assert [volume(solid) for solid in result.solids()] == approx([TRAY, 10**3 - 6**3])
    assert tuple(result.solids()[0].bounding_box().size) == approx((40, 60, 30))
    assert part.parent is inner and volume(part) == approx(BLOCK)


def test_a_member_of_an_assembly_gives_a_free_shape(part):
    assembly = bd.Compound(color=bd.Color("red"), children=[part])
    sealed = scallop_cad.shell(part, 2)
    assert sealed.parent is None and assembly.children == (part,)
    assert volume(sealed) == approx(SEALED) and tuple(sealed.color) == (1, 0, 0, 1)


def in_a_builder(_):
    with bd.BuildPart() as builder:
        bd.Box(60, 40, 30)
        bd.offset(amount=-3, openings=builder.faces().sort_by(bd.Axis.Z)[-1])
        bd.fillet(builder.edges().group_by(bd.Axis.Z)[-1], 1)
    return builder.part


def half_pipe():
    return bd.Face.extrude(bd.Edge.make_circle(10, start_angle=0, end_angle=180), (0, 0, 30))


CALLS = {
    "inward": lambda p: bd.offset(p, -2, openings=top(p)),
    "outward, round by default": lambda p: bd.offset(p, 2, openings=[top(p)]),
    "outward, sharp": lambda p: bd.offset(p, 2, openings=top(p), kind=bd.Kind.INTERSECTION),
    "no openings shrinks": lambda p: bd.offset(p, -2),
    "no openings grows": lambda p: bd.offset(p, 2),
    "builder": in_a_builder,
    "hollow": lambda p: p.solid().hollow([top(p)], -2),
    "hollow, sealed": lambda p: p.solid().hollow(faces=None, thickness=2, tolerance=1e-3),
    "hollow of a part": lambda p: p.hollow([top(p)], 2),
    "offset_3d": lambda p: p.solid().offset_3d(None, 1, kind=bd.Kind.INTERSECTION),
    "thicken": lambda p: bd.thicken(half_pipe(), 2),
    "thicken to both sides": lambda p: bd.thicken(half_pipe(), 2, both=True),
    "thicken against the normal": lambda p: bd.thicken(top(p), 2, normal_override=(0, 0, -1)),
    "Solid.thicken": lambda p: bd.Solid.thicken(half_pipe(), -2),
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_override_agrees_with_build123d_where_that_works(part, call, monkeypatch):
    part.label = "tray"
    stock = call(part)
    with scallop_cad.override():
        ours = call(part)
        monkeypatch.setenv("SCALLOP_PROGRAM", "missing")
        with pytest.raises(scallop_cad.Error, match="cannot start"):
            call(part)
    assert (type(ours), ours.label) == (type(stock), stock.label) and ours.is_valid
    assert volume(ours) == approx(volume(stock), rel=1e-5) == volume(call(part))
    assert centre(ours) == approx(centre(stock), abs=1e-3)


def test_override_leaves_flat_offsets_and_refusals_as_they_are(part):
    with scallop_cad.override():
        assert area(bd.offset(bd.Rectangle(10, 20), -1)) == approx(8 * 18)
        with pytest.raises(ValueError, match="TANGENT"):
            bd.offset(part, 1, kind=bd.Kind.TANGENT)
