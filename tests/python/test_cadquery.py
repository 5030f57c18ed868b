"""What is CadQuery's own: Workplanes, Assemblies, and the calls that override() takes over."""

import math

import cadquery as cq
import pytest
from cadquery.func import hollow
from pytest import approx

import scallop_cad
from library import BLOCK, SEALED, TRAY, area, box, centre, matrix, place, top, volume


@pytest.fixture
def workplane():
    return cq.Workplane().box(60, 40, 30).tag("block")


def test_a_workplane_gives_a_workplane_that_goes_on(workplane):
    tray = scallop_cad.shell(workplane, 2, open=workplane.faces(">Z"))
    assert type(tray) is cq.Workplane and volume(tray.val()) == approx(TRAY)
    assert volume(tray.faces("<Z").workplane().hole(10).val()) == approx(TRAY - 2 * 25 * math.pi)
    assert area(tray.faces(">Z", tag="block").val()) == approx(60 * 40)


def test_the_faces_selected_on_a_workplane_are_the_default(workplane):
    assert volume(scallop_cad.shell(workplane.faces(">Z"), 2).val()) == approx(TRAY)
    assert volume(scallop_cad.shell(workplane.faces(">Z"), 2, open=[]).val()) == approx(SEALED)
    assert volume(scallop_cad.shell(workplane.faces(">Z").workplane(), 2).val()) == approx(SEALED)
    assert area(scallop_cad.offset(workplane.faces(">Z"), -2).val()) == approx(56 * 36)
    assert scallop_cad.skeleton(cq.Workplane().rect(10, 10)).length == approx(20 * 2**0.5)


def test_a_selection_that_matched_nothing_is_refused(workplane):
    with pytest.raises(ValueError, match="open must hold faces"):
        scallop_cad.shell(workplane, 2, open=workplane.faces("%CYLINDER"))
    with pytest.raises(ValueError, match="the part is empty"):
        scallop_cad.shell(cq.Workplane(), 2)


def test_an_assembly_keeps_its_tree_names_colours_and_places(block):
    inner = cq.Assembly(name="inner", loc=place(0, 100, 0, turn=90))
    inner.add(block, name="twin", loc=place(5, 0, 0), color=cq.Color("blue"))
    inner.add(cq.Workplane(obj=box(10, 10, 10)), name="cube", loc=place(0, 0, 50))
    assembly = cq.Assembly(block, name="root", color=cq.Color("red"), metadata={"batch": 7}).add(inner)
    floor = block.faces("<Z")
    assembly.addSubshape(floor, name="floor", color=cq.Color("green"))

    report = scallop_cad.Report()
    result = scallop_cad.shell(assembly, 2, open=top(block), report=report)
    assert list(result.objects) == list(assembly.objects) and result.metadata == {"batch": 7}
    for name, node in assembly.objects.items():
        assert result.objects[name].color == node.color
        assert matrix(result.objects[name].loc) == approx(matrix(node.loc))
    assert [volume(solid) for solid in result.toCompound().Solids()] == approx([TRAY, TRAY, 10**3 - 6**3])
    assert centre(result["inner/twin"].obj.faces("<Z")) == approx((30, 20, 0))
    assert result["floor"] == result.obj.faces("<Z")
    assert len(report.face_map[floor].offsets) == 2
    assert volume(assembly.obj) == approx(BLOCK)


def half_pipe():
    return cq.func.extrude(cq.Edge.makeCircle(10, angle1=0, angle2=180), (0, 0, 30))


CALLS = {
    "inward": lambda w: w.faces(">Z").shell(-2).val(),
    "outward, round by default": lambda w: w.faces(">Z").shell(2).val(),
    "outward, sharp": lambda w: w.faces(">Z or >X").shell(2, kind="intersection").val(),
    "sealed": lambda w: w.shell(-2).val(),
    "sealed outward": lambda w: w.shell(2).val(),
    "and on": lambda w: w.faces(">Z").shell(-3).faces(">Z").edges().fillet(1).faces("<Z").workplane().hole(5).val(),
    "method": lambda w: w.val().hollow(faceList=w.faces(">Z").vals(), thickness=1, tolerance=1e-3),
    "function, sharp by default": lambda w: hollow(w.val(), w.faces(">Z").val(), 2),
    "function, sealed": lambda w: hollow(w.val(), -2.0),
    "function, keywords": lambda w: cq.func.hollow(w.val(), None, t=2, kind="arc"),
    "thicken": lambda w: w.faces(">Z").val().thicken(2),
    "thicken to the back": lambda w: half_pipe().thicken(-2),
    "function that thickens": lambda w: cq.func.offset(half_pipe(), 2),
    "function that thickens each face": lambda w: cq.func.offset(w.val().faces("|Z"), -2),
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_override_agrees_with_cadquery_where_that_works(workplane, call, monkeypatch):
    stock = call(workplane)
    with scallop_cad.override():
        ours = call(workplane)
        monkeypatch.setenv("SCALLOP_PROGRAM", "missing")
        with pytest.raises(scallop_cad.Error, match="cannot start"):
            call(workplane)
    assert type(ours) is type(stock) and ours.isValid()
    assert volume(ours) == approx(volume(stock), rel=1e-5) == volume(call(workplane))
    assert centre(ours) == approx(centre(stock), abs=1e-3)


def test_override_thickens_to_both_sides_and_leaves_bare_offsets_alone():
    bare_offset = area(cq.func.offset(half_pipe(), 1, cap=False))
    with scallop_cad.override():
        assert volume(cq.func.offset(half_pipe(), 1, both=True)) == approx(math.pi / 2 * (11**2 - 9**2) * 30)
        assert area(cq.func.offset(half_pipe(), 1, cap=False)) == approx(bare_offset)


def test_a_call_that_records_a_history_is_left_to_cadquery(block):
    history = cq.func.History()
    with scallop_cad.override(), pytest.warns(scallop_cad.ScallopWarning, match="History"):
        assert volume(hollow(block, top(block), -2, history=history)) == approx(TRAY)
    assert len(history.ops) == 1
