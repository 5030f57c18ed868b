"""Runs a module's tests inside FreeCAD, which has no pytest."""

import os
import unittest
from pathlib import Path

import FreeCAD


def run(module):
    def run_and_leave():
        with Path("results.log").open("w", buffering=1) as log:
            result = unittest.TextTestRunner(log, verbosity=2).run(unittest.defaultTestLoader.loadTestsFromName(module))
        if result.wasSuccessful() and result.testsRun > 0:
            Path("passed").touch()
        os._exit(0)

    if FreeCAD.GuiUp:
        from PySide import QtCore

        QtCore.QTimer.singleShot(0, run_and_leave)
    else:
        run_and_leave()
