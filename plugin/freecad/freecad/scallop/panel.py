"""The task panel in which a feature is edited. It works inside a transaction that its opener has begun."""

import re
from functools import partial
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui  # FreeCAD's QtGui has the widgets too

from freecad.scallop import icon_path, selection
from freecad.scallop.features import Setting

# Typing a length recomputes only after this pause.
PAUSE_MILLISECONDS = 500


class Panel:
    def __init__(self, feature: Any) -> None:
        self._feature = feature
        self._pickers: list[Any] = []
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._recompute)
        self.form = QtGui.QWidget()
        self.form.setWindowTitle(type(feature.Proxy).__name__)
        self.form.setWindowIcon(QtGui.QIcon(icon_path(type(feature.Proxy).__name__)))
        rows = QtGui.QFormLayout(self.form)
        if feature.Proxy.FACES_ARE:
            rows.addRow(feature.Proxy.FACES_ARE.capitalize(), self._face_picker("Base"))
        for setting in feature.Proxy.SETTINGS:
            field = self._field_for(setting)
            field.setObjectName(setting.name)
            field.setToolTip(setting.help)
            # A length's field asks for room for its greatest value, which is more than the task view has.
            field.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
            rows.addRow(re.sub("(?<=.)([A-Z])", r" \1", setting.name).capitalize(), field)
        self._status = QtGui.QLabel(objectName="Status", wordWrap=True, textFormat=QtCore.Qt.PlainText)
        self._status.setStyleSheet("color: #d02020")
        rows.addRow(self._status)
        self._show_outcome()

    def accept(self) -> bool:
        self._finish_picking()
        self._recompute()
        if not self._feature.isValid():
            return False
        self._feature.ViewObject.Document.resetEdit()
        self._feature.Document.commitTransaction()
        return True

    def reject(self) -> bool:
        document, window = self._feature.Document, self._feature.ViewObject.Document
        self.close()
        # Before the edit ends, as that would commit the transaction.
        document.abortTransaction()
        window.resetEdit()
        document.recompute()
        return True

    def close(self) -> None:
        self._timer.stop()

    def _field_for(self, setting: Setting) -> Any:
        value = getattr(self._feature, setting.name)
        change = partial(self._change, setting.name)
        if setting.type == "Bool":
            field = QtGui.QCheckBox(checked=value)
            field.toggled.connect(change)
        elif setting.type == "Enumeration":
            field = QtGui.QComboBox()
            field.addItems(self._feature.getEnumerationsOfProperty(setting.name))
            field.setCurrentText(value)
            field.currentTextChanged.connect(change)
        elif setting.type == "LinkSubGlobal":
            field = self._face_picker(setting.name)
        else:
            field = FreeCADGui.UiLoader().createWidget("Gui::QuantitySpinBox")
            field.setProperty("unit", "mm")
            if setting.type == "Length":
                field.setProperty("minimum", 0.0)
            field.setProperty("rawValue", value.Value)
            FreeCADGui.ExpressionBinding(field).bind(self._feature, setting.name)
            QtCore.QObject.connect(field, QtCore.SIGNAL("valueChanged(double)"), change)
        return field

    def _face_picker(self, link: str) -> Any:
        button = QtGui.QPushButton(self._faces_text(link), objectName=link, checkable=True)
        button.setToolTip("Shows the base. Ctrl-click its faces, and then click here again")
        button.toggled.connect(partial(self._pick, link, button))
        self._pickers.append(button)
        return button

    def _faces_of(self, link: str) -> list[str]:
        return [name for name in (getattr(self._feature, link) or (None, []))[1] if name]

    def _faces_text(self, link: str) -> str:
        names = self._faces_of(link)
        return (f"{len(names)} faces" if len(names) > 2 else ", ".join(names) or "None") + ": pick…"

    def _pick(self, link: str, button: Any, is_picking: bool) -> None:
        """While the button is down the base is shown, and the faces that are selected on it are the choice."""
        base = self._feature.Base[0]
        if is_picking:
            self._finish_picking(but=button)
            self._timer.stop()
            base.Visibility, self._feature.Visibility = True, False
            FreeCADGui.Selection.clearSelection()
            for name in self._faces_of(link):
                FreeCADGui.Selection.addSelection(base, name)
            button.setText("Done")
            return
        names = [name for owner, own in selection.picked() if owner == base for name in own]
        FreeCADGui.Selection.clearSelection()
        self._feature.Visibility = True
        self._change(link, (base, names) if names or link == "Base" else None)
        button.setText(self._faces_text(link))

    def _finish_picking(self, but: Any = None) -> None:
        for button in self._pickers:
            if button is not but:
                button.setChecked(False)

    def _change(self, name: str, value: object) -> None:
        setattr(self._feature, name, value)
        if not any(button.isChecked() for button in self._pickers):
            self._timer.start(PAUSE_MILLISECONDS)

    def _recompute(self) -> None:
        self._timer.stop()
        self._feature.Document.recompute()
        self._show_outcome()

    def _show_outcome(self) -> None:
        is_valid = self._feature.isValid()
        self._status.setText("" if is_valid else self._feature.getStatusString())
        # The marks of a fault lie on the base.
        self._feature.Base[0].Visibility = not is_valid
