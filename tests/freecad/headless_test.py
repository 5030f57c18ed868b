"""The package with FreeCAD's shapes, and the features without a window."""

import math
import sys
from pathlib import Path
from unittest import mock

import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector

import scallop_cad
from document_test import BLOCK, FLOOR, TOP, TRAY, DocumentTest, faulty_shape
from freecad.scallop import features

PLACE = Placement(Vector(100, 5, -7), Rotation(Vector(0, 0, 1), 90))


class Shapes(DocumentTest):
    def test_a_solid_gives_a_solid_at_its_placement(self):
        block = Part.makeBox(60, 40, 30)
        block.Placement = PLACE
        report = scallop_cad.Report()
        tray = scallop_cad.shell(block, FreeCAD.Units.Quantity("2 mm"), open=[block.Faces[5]], report=report)
        self.assertIs(type(tray), Part.Solid)
        self.assertAlmostEqual(tray.Volume, TRAY)
        self.assertEqual(tray.Placement, PLACE)
        self.assertTrue(tray.BoundBox.Center.isEqual(Vector(80, 35, 8), 1e-6))
        (floor,) = report.face_map[block.Faces[4]].offsets
        self.assertTrue(floor.CenterOfMass.isEqual(Vector(80, 35, -5), 1e-6))
        self.assertTrue(any(floor.isSame(face) for face in tray.Faces))

    def test_a_compound_gives_a_compound(self):
        pair = Part.makeCompound([Part.makeBox(9, 9, 9), Part.makeBox(5, 5, 5, Vector(20, 0, 0))])
        grown = scallop_cad.offset(pair, 1)
        self.assertIs(type(grown), Part.Compound)
        self.assertEqual([round(solid.Volume, 6) for solid in grown.Solids], [11**3, 7**3])

    def test_errors_hold_freecads_faces(self):
        block = self.box.Shape
        with self.assertRaises(scallop_cad.Error) as caught:
            scallop_cad.shell(block, 2, open="@0,20,30")
        self.assertEqual(
            [a.isSame(b) for a, b in zip(caught.exception.faces, block.Faces[::5], strict=True)], [True] * 2
        )
        with self.assertRaisesRegex(ValueError, "a face of another shape"):
            scallop_cad.shell(block, 2, open=Part.makeBox(60, 40, 30).Faces[5])
        with self.assertRaisesRegex(TypeError, r"give its \.Shape"):
            scallop_cad.shell(self.box, 2)
        with self.assertRaisesRegex(ValueError, "the part is empty"):
            scallop_cad.shell(Part.Shape(), 2)

    def test_other_operations(self):
        block = self.box.Shape
        self.assertAlmostEqual(scallop_cad.skeleton(block.Faces[5]).shape.Length, 20 + 80 * math.sqrt(2), places=3)
        program = scallop_cad.raster(block, tool="ball:6", stepover=5, origin=Vector(0, 0, 30), safe_height=7)
        self.assertIn("G0 Z7", program.gcode)


class Features(DocumentTest):
    def add_tray(self):
        tray = features.Shell.add(self.box, [TOP], Thickness=2)
        self.document.recompute()
        return tray

    def test_a_shell_follows_its_settings_and_its_base(self):
        tray = self.add_tray()
        self.assert_volume(tray, TRAY)
        self.box.Height = 50
        self.box.Placement = PLACE
        tray.OtherFaces, tray.OtherThickness = (self.box, [FLOOR]), 5
        self.document.recompute()
        self.assert_volume(tray, 60 * 40 * 50 - 56 * 36 * 45)
        self.assertTrue(tray.Shape.BoundBox.Center.isEqual(Vector(80, 35, 18), 1e-6))
        tray.OtherFaces, tray.Outward = None, True
        tray.setExpression("Thickness", "Box.Width / 10")
        self.document.recompute()
        self.assert_volume(tray, 68 * 48 * 54 - 60 * 40 * 50)

    def test_an_offset(self):
        stock = features.Offset.add(self.box, Distance=-2, OtherFaces=(self.box, [FLOOR]))
        self.document.recompute()
        self.assert_volume(stock, 56 * 36 * 28)
        stock.Distance, stock.Join, stock.OtherFaces = 1, "Round", None
        self.document.recompute()
        self.assert_volume(stock, BLOCK + 10800 + 130 * math.pi + 4 / 3 * math.pi)

    def test_a_centred_shell(self):
        wall = features.Shell.add(self.box, Thickness=2, Centred=True)
        self.document.recompute()
        self.assert_volume(wall, 62 * 42 * 32 - 58 * 38 * 28)

    def test_a_thickened_surface_and_a_thickened_face(self):
        pipe = self.add_shape(Part.makeCircle(10, Vector(), Vector(0, 0, 1), 0, 180).extrude(Vector(0, 0, 30)))
        duct = features.Thicken.add(pipe, Thickness=2, Side="Both")
        lid = features.Thicken.add(self.box, [TOP], Thickness=3)
        self.document.recompute()
        self.assert_volume(duct, math.pi / 2 * (11**2 - 9**2) * 30)
        self.assert_volume(lid, 60 * 40 * 3)
        self.assertAlmostEqual(lid.Shape.BoundBox.ZMax, 33)

    def test_it_saves_reopens_and_recomputes(self):
        self.add_tray()
        self.reopen()
        tray = self.document.Shell
        self.assert_volume(tray, TRAY)
        self.assertEqual(tray.Proxy.dumps(), {"version": 1})
        self.document.Box.Length = 100
        self.document.recompute()
        self.assert_volume(tray, 100 * 40 * 30 - 96 * 36 * 28)

    def test_a_document_of_format_1_recomputes(self):
        FreeCAD.closeDocument(self.document.Name)
        self.document = FreeCAD.openDocument(str(Path(__file__).parent / "format_1.FCStd"))
        self.document.Box.Height = 50
        self.document.recompute()
        self.assert_volume(self.document.Shell, 60 * 40 * 50 - 56 * 36 * 48)
        self.assert_volume(self.document.Offset, 62 * 42 * 52)

    def test_a_newer_format_keeps_its_shape_and_its_version(self):
        self.add_tray().Proxy.version = features.FORMAT_VERSION + 1
        self.reopen()
        tray = self.document.Shell
        tray.Thickness = 5
        self.document.recompute()
        self.assertIn("update the add-on", tray.getStatusString())
        self.assertAlmostEqual(tray.Shape.Volume, TRAY)
        self.assertEqual(tray.Proxy.dumps(), {"version": features.FORMAT_VERSION + 1})

    def test_a_failure_names_the_faces_and_can_be_mended(self):
        tray = self.add_tray()
        broken = self.add_shape(faulty_shape())
        tray.Base = (broken, [])
        self.document.recompute()
        self.assertFalse(tray.isValid())
        named = [broken.Shape.getElement(name) for name in tray.FaultFaces]
        for faces in (named, tray.Fault.Faces):
            self.assertEqual([round(face.CenterOfMass.z, 6) for face in faces], [0, 30])
        self.assertAlmostEqual(tray.Shape.Volume, TRAY)
        tray.Base = (self.box, [TOP])
        self.document.recompute()
        self.assert_volume(tray, TRAY)
        self.assertEqual(tray.FaultFaces, [])

    def test_bad_settings_are_explained(self):
        other = self.add_shape(Part.makeBox(1, 1, 1))
        for name, value, message in [
            ("Thickness", 0, "thickness must be above 0"),
            ("Base", (self.box, ["Edge1"]), "Edge1, which is not a face of Box"),
            ("Base", None, "Base is not set"),
            ("OtherFaces", (other, [TOP]), "must be faces of Box"),
        ]:
            tray = self.add_tray()
            setattr(tray, name, value)
            self.document.recompute()
            self.assertIn(message, tray.getStatusString())
        with self.assertRaisesRegex(TypeError, "no setting Thikness"):
            features.Shell.add(self.box, Thikness=2)

    def test_without_the_package_it_says_what_to_install(self):
        with mock.patch.dict(sys.modules, scallop_cad=None):
            self.assertIn("install its wheel", self.add_tray().getStatusString())

    def test_a_body_in_a_part(self):
        container, body = self.document.addObject("App::Part"), self.document.addObject("PartDesign::Body")
        container.addObject(body)
        block = body.newObject("PartDesign::AdditiveBox", "Block")
        block.Length, block.Width, block.Height = 60, 40, 30
        body.Placement = PLACE
        self.document.recompute()
        tray = features.Shell.add(body, [TOP], Thickness=2)
        self.document.recompute()
        self.assert_volume(tray, TRAY)
        self.assertIn(tray, container.Group)
        self.assertTrue(tray.Shape.BoundBox.Center.isEqual(Vector(80, 35, 8), 1e-6))

    def test_the_addon_managers_description(self):
        folder = Path(features.__file__).parents[2]
        description = FreeCAD.Metadata(str(folder / "package.xml"))
        self.assertEqual(str(description.Version), scallop_cad.__version__)
        self.assertTrue((folder / description.Icon).is_file())
        self.assertEqual([workbench.Classname for workbench in description.Content["workbench"]], ["ScallopWorkbench"])
