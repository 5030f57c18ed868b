"""What the tests in FreeCAD share."""

import unittest
from pathlib import Path

import FreeCAD
import Part
from FreeCAD import Vector

BLOCK = 60 * 40 * 30
TRAY = BLOCK - 56 * 36 * 28
# Of a Part::Box.
FLOOR, TOP = "Face5", "Face6"


def faulty_shape():
    """A block whose hole pokes through its side, so that the outlines of its floor and its top cross themselves."""
    outline = Part.makePolygon([Vector(x, y, 0) for x, y in [(0, 0), (60, 0), (60, 40), (0, 40), (0, 0)]])
    hole = Part.Wire(Part.makeCircle(8, Vector(55, 20, 0), Vector(0, 0, -1)))
    return Part.Face(Part.Plane(), [outline, hole]).extrude(Vector(0, 0, 30))


class DocumentTest(unittest.TestCase):
    """Starts with a document that holds `box`, of 60 x 40 x 30."""

    def setUp(self):
        self.document = FreeCAD.newDocument()
        self.addCleanup(lambda: FreeCAD.closeDocument(self.document.Name))
        self.box = self.document.addObject("Part::Box", "Box")
        self.box.Length, self.box.Width, self.box.Height = 60, 40, 30
        self.document.recompute()

    def reopen(self):
        file = str(Path("saved.FCStd").absolute())
        self.document.saveAs(file)
        FreeCAD.closeDocument(self.document.Name)
        self.document = FreeCAD.openDocument(file)

    def assert_volume(self, feature, volume):
        self.assertTrue(feature.isValid(), feature.getStatusString())
        self.assertTrue(feature.Shape.isValid())
        self.assertAlmostEqual(feature.Shape.Volume, volume, delta=1e-6 * volume)

    def add_shape(self, shape):
        feature = self.document.addObject("Part::Feature", "Part")
        feature.Shape = shape
        return feature
