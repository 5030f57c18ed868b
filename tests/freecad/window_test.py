"""The workbench in FreeCAD's window: its commands, its panel, and what is drawn."""

import os
import time
from pathlib import Path

import FreeCAD
import FreeCADGui
import Part
from PySide import QtCore, QtGui

import scallop_cad
from document_test import BLOCK, FLOOR, TOP, TRAY, DocumentTest, faulty_shape
from freecad.scallop import features, progress

SECONDS_TO_WAIT = 60
# Every so many pixels are looked at.
STRIDE = 4
BOTTLE = Path(__file__).resolve().parents[1] / "fixtures" / "shell_cases" / "bottle.step"


def settle(seconds=0.3):
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        FreeCADGui.updateGui()
        time.sleep(0.02)


def field(name):
    (widget,) = (item for item in FreeCADGui.getMainWindow().findChildren(QtGui.QWidget, name) if item.isVisible())
    return widget


def press(button):
    boxes = FreeCADGui.getMainWindow().findChildren(QtGui.QDialogButtonBox)
    next(box for box in boxes if box.isVisible()).button(button).click()
    settle()


def screen():
    view = FreeCADGui.activeDocument().activeView()
    view.setCameraOrientation(
        FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), 30) * FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 55)
    )
    view.fitAll()
    settle(1)
    return QtGui.QApplication.primaryScreen().grabWindow(0).toImage()


def photograph(suffix):
    if picture := os.environ["SCALLOP_PICTURE"]:
        screen().save(picture.replace(".png", f"{suffix}.png"))


def red_share():
    """Of the middle of the 3D view."""
    image = screen()
    pixels = [image.pixelColor(x, y) for x in range(450, 1100, STRIDE) for y in range(200, 700, STRIDE)]
    return sum(pixel.red() > 180 and pixel.green() < 100 and pixel.blue() < 100 for pixel in pixels) / len(pixels)


class Window(DocumentTest):
    @classmethod
    def setUpClass(cls):
        FreeCADGui.getMainWindow().setGeometry(0, 0, 1280, 800)
        FreeCADGui.activateWorkbench("ScallopWorkbench")
        FreeCAD.ParamGet("User parameter:BaseApp/Preferences/OutputWindow").SetBool("checkShowReportViewOnError", False)
        FreeCAD.ParamGet("User parameter:BaseApp/Preferences/OutputWindow").SetBool(
            "checkShowReportViewOnWarning", False
        )
        for name in ("Report view", "Python console"):
            FreeCADGui.getMainWindow().findChild(QtGui.QDockWidget, name).hide()

    def setUp(self):
        super().setUp()
        self.document.UndoMode = 1
        FreeCADGui.activeDocument().activeView().setAnimationEnabled(False)

    def run_command(self, name, base, *faces):
        FreeCADGui.Selection.clearSelection()
        for face in faces or [""]:
            FreeCADGui.Selection.addSelection(base, face)
        FreeCADGui.runCommand(f"Scallop_{name}")
        settle()
        return self.document.getObject(name)

    def await_recompute(self, feature):
        deadline = time.monotonic() + SECONDS_TO_WAIT
        while "Touched" in feature.State and feature.isValid() and time.monotonic() < deadline:
            settle(0.1)

    def test_pick_a_face_give_a_thickness_undo_and_reopen(self):
        tray = self.run_command("Shell", self.box, TOP)
        field("Thickness").setProperty("rawValue", 2.0)
        self.await_recompute(tray)
        self.assert_volume(tray, TRAY)
        self.assertEqual((self.box.Visibility, tray.Visibility), (False, True))
        photograph("")
        press(QtGui.QDialogButtonBox.Ok)
        self.assertFalse(FreeCADGui.Control.activeDialog())
        self.assertEqual(tray.ViewObject.claimChildren(), [self.box])

        self.document.undo()
        self.assertEqual((self.document.Objects, self.box.Visibility), ([self.box], True))
        self.document.redo()
        self.reopen()
        tray = self.document.Shell
        tray.ViewObject.doubleClicked()
        settle()
        field("Thickness").setProperty("rawValue", 5.0)
        self.await_recompute(tray)
        self.assert_volume(tray, BLOCK - 50 * 30 * 25)
        press(QtGui.QDialogButtonBox.Cancel)
        self.assert_volume(tray, TRAY)

    def test_faces_are_picked_in_the_panel(self):
        tube = self.run_command("Shell", self.box, TOP)
        field("Base").click()
        self.assertTrue(self.box.Visibility)
        FreeCADGui.Selection.addSelection(self.box, FLOOR)
        press(QtGui.QDialogButtonBox.Ok)
        self.assert_volume(tube, BLOCK - 58 * 38 * 30)

    def test_cancel_removes_a_new_feature(self):
        self.assert_volume(self.run_command("Offset", self.box), 62 * 42 * 32)
        press(QtGui.QDialogButtonBox.Cancel)
        self.assertEqual((self.document.Objects, self.box.Visibility), ([self.box], True))
        self.assertFalse(FreeCADGui.Control.activeDialog())

    def test_thicken_takes_a_choice(self):
        lid = self.run_command("Thicken", self.box, TOP)
        field("Side").setCurrentText("Back")
        press(QtGui.QDialogButtonBox.Ok)
        self.assertAlmostEqual(lid.Shape.BoundBox.ZMin, 29)

    def test_a_failure_shows_the_faces_at_fault(self):
        self.box.Visibility = False
        spokes = [(30, 0, 0), (0, 30, 0), (-20, -20, 0)]
        fins = [Part.makeLine((0, 0, 0), end).extrude(FreeCAD.Vector(0, 0, 30)) for end in spokes]
        self.run_command("Thicken", self.add_shape(Part.makeCompound(fins)))
        self.assertIn("branch", field("Status").text())
        self.assertGreater(red_share(), 0.03)
        photograph("-fault")
        press(QtGui.QDialogButtonBox.Ok)
        self.assertTrue(FreeCADGui.Control.activeDialog())
        press(QtGui.QDialogButtonBox.Cancel)
        self.assertEqual(red_share(), 0)

    def test_a_face_that_cannot_be_meshed_shows_its_edges(self):
        self.box.Visibility = False
        self.run_command("Shell", self.add_shape(faulty_shape()))
        self.assertIn("not a valid solid", field("Status").text())
        self.assertGreater(red_share(), 0.003)
        press(QtGui.QDialogButtonBox.Cancel)

    def test_escape_stops_a_long_job(self):
        def answer():
            if isinstance(box := QtGui.QApplication.activeModalWidget(), QtGui.QMessageBox):
                box.button(QtGui.QMessageBox.Yes).click()
            elif "Esc cancels" in window.statusBar().currentMessage():
                escape = QtGui.QKeyEvent(QtCore.QEvent.KeyPress, QtCore.Qt.Key_Escape, QtCore.Qt.NoModifier)
                QtGui.QApplication.postEvent(window, escape)

        window, timer = FreeCADGui.getMainWindow(), QtCore.QTimer()
        timer.timeout.connect(answer)
        timer.start(100)
        self.addCleanup(timer.stop)
        with self.assertRaisesRegex(Exception, "(?i)abort"), progress.shown("Slow") as on_progress:
            slow = {"tool": "ball:60", "stepover": 0.02, "tolerance": 0.001, "threads": 1}
            scallop_cad.raster(BOTTLE, **slow, timeout=SECONDS_TO_WAIT, progress=on_progress)

    def test_the_colours_of_faces_survive(self):
        self.box.ViewObject.DiffuseColor = [(0.0, 0.0, 1.0)] * 4 + [(0.0, 1.0, 0.0), (0.0, 0.0, 1.0)]
        tray = features.Shell.add(self.box, [TOP], Thickness=2)
        self.document.recompute()
        coloured = zip(tray.Shape.Faces, tray.ViewObject.DiffuseColor, strict=True)
        self.assertEqual(sorted(round(face.CenterOfMass.z) for face, colour in coloured if colour[1] == 1), [0, 2])
