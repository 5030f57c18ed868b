"""The parametric features. They need no window, so scripts can make them:

feature = features.Shell.add(box, ["Face6"], Thickness=2)
"""

from collections.abc import Sequence
from dataclasses import dataclass
from types import ModuleType
from typing import Any, ClassVar

import FreeCAD
import Part

from freecad.scallop import progress

# Of what a feature saves: the names and meanings of its properties. Raise it when an older add-on would misread them.
FORMAT_VERSION = 1


@dataclass(frozen=True)
class Setting:
    name: str
    type: str
    default: object
    help: str


JOIN = Setting("Join", "Enumeration", ["Sharp", "Round"], "Mitre or round the corners where faces move apart")
EXACT = Setting("Exact", "Bool", False, "Fail, where the result would otherwise need a remedy such as a bead")


class FeatureError(RuntimeError):
    """FreeCAD shows its text beside the feature in the tree."""


class Feature:
    """The proxy of a Part::FeaturePython. All that is saved is in the properties, but for the format's version."""

    # What the faces of Base are for. Empty if the feature takes none.
    FACES_ARE: ClassVar[str] = ""
    SETTINGS: ClassVar[Sequence[Setting]] = ()

    version = FORMAT_VERSION
    # After a recompute: for each face of the result, the number of the base's face that it comes from.
    origins: Sequence[int] = ()

    @classmethod
    def add(cls, base: Any, faces: Sequence[str] = (), **settings: object) -> Any:
        """Adds the feature beside `base`, whose faces are named like "Face6". The caller recomputes."""
        unknown = settings.keys() - {setting.name for setting in cls.SETTINGS}
        if unknown:
            raise TypeError(f"{cls.__name__} has no setting {', '.join(sorted(unknown))}")
        feature = base.Document.addObject("Part::FeaturePython", cls.__name__)
        feature.Proxy = cls()
        feature.Proxy.add_missing_properties(feature)
        feature.Base = (base, list(faces))
        for name, value in settings.items():
            setattr(feature, name, value)
        if container := _container_of(base):
            container.addObject(feature)
        if FreeCAD.GuiUp:
            from freecad.scallop.view import FeatureView

            FeatureView(feature.ViewObject)
        return feature

    def add_missing_properties(self, feature: Any) -> None:
        base = Setting("Base", "LinkSubGlobal", None, "The shape" + (self.FACES_ARE and f", and its {self.FACES_ARE}"))
        faults = Setting("FaultFaces", "StringList", [], "After a failure: the faces of the base that are at fault")
        marks = Setting("Fault", "PartShape", Part.Shape(), "After a failure: those faces, and the point")
        for setting in (base, *self.SETTINGS, faults, marks):
            if setting.name in feature.PropertiesList:
                continue
            module = "Part" if setting is marks else "App"
            feature.addProperty(f"{module}::Property{setting.type}", setting.name, "Scallop", setting.help)
            setattr(feature, setting.name, setting.default)
        for name in (faults.name, marks.name):
            feature.setPropertyStatus(name, ["Output", "ReadOnly"])
        # It follows the base.
        feature.setEditorMode("Placement", ["ReadOnly"])

    def onDocumentRestored(self, feature: Any) -> None:
        if self.version <= FORMAT_VERSION:
            self.add_missing_properties(feature)

    def execute(self, feature: Any) -> None:
        """A failure leaves the last shape in place, as FreeCAD's own features do."""
        if self.version > FORMAT_VERSION:
            raise FeatureError(
                f"a newer Scallop add-on saved this feature, in format {self.version}; update the add-on"
            )
        feature.FaultFaces, feature.Fault = [], Part.Shape()
        scallop_cad = _package()
        if not feature.Base:
            raise FeatureError("Base is not set")
        shape = Part.getShape(feature.Base[0])
        report = scallop_cad.Report()
        try:
            with progress.shown(feature.Label) as on_progress, progress.warnings_in_console(feature.Label):
                shared = {"join": feature.Join.lower(), "exact": feature.Exact, "progress": on_progress}
                result = self.solve(scallop_cad, feature, shape, {**shared, "report": report})
        except scallop_cad.Error as error:
            feature.FaultFaces = [f"Face{number}" for number in error.face_numbers]
            points = [Part.Vertex(*error.point)] if error.point else []
            feature.Fault = Part.makeCompound(error.faces + points)
            raise FeatureError(str(error)) from None
        self.origins = _origins_of(result, report.face_map) if FreeCAD.GuiUp else ()
        feature.Placement = result.Placement
        feature.Shape = result

    def solve(self, scallop_cad: ModuleType, feature: Any, shape: Any, shared: dict[str, Any]) -> Any:
        """`shared` has the keywords that all operations take."""
        raise NotImplementedError

    def dumps(self) -> dict[str, int]:
        return {"version": self.version}

    def loads(self, state: dict[str, int]) -> None:
        self.version = state["version"]

    # Their names before FreeCAD 0.21.2.
    __getstate__ = dumps
    __setstate__ = loads


class Shell(Feature):
    """Hollow a solid, leaving a wall. The selected faces stay open."""

    FACES_ARE = "open faces"
    SETTINGS = (
        Setting("Thickness", "Length", 1, "The wall's thickness"),
        Setting("Outward", "Bool", False, "Build the wall outside the solid, not inside"),
        Setting("Centred", "Bool", False, "Build half of the wall on each side of the faces"),
        JOIN,
        EXACT,
        Setting("OtherFaces", "LinkSubGlobal", None, "Faces of the base that have another thickness"),
        Setting("OtherThickness", "Length", 1, "The thickness at those faces"),
    )

    def solve(self, scallop_cad: ModuleType, feature: Any, shape: Any, shared: dict[str, Any]) -> Any:
        return scallop_cad.shell(
            shape,
            feature.Thickness.Value,
            open=_face_numbers(feature, "Base"),
            outward=feature.Outward,
            centred=feature.Centred,
            face_thickness=dict.fromkeys(_face_numbers(feature, "OtherFaces"), feature.OtherThickness.Value),
            **shared,
        )


class Offset(Feature):
    """Grow or shrink a solid, or a flat face within its plane."""

    SETTINGS = (
        Setting("Distance", "Distance", 1, "Above 0 grows, below 0 shrinks"),
        JOIN,
        EXACT,
        Setting("OtherFaces", "LinkSubGlobal", None, "Faces of the base that move by another distance"),
        Setting("OtherDistance", "Length", 0, "How far those faces move, in the same direction"),
    )

    def solve(self, scallop_cad: ModuleType, feature: Any, shape: Any, shared: dict[str, Any]) -> Any:
        others = dict.fromkeys(_face_numbers(feature, "OtherFaces"), feature.OtherDistance.Value)
        return scallop_cad.offset(shape, feature.Distance.Value, face_distance=others, **shared)


class Thicken(Feature):
    """Make a solid of a surface, or of the selected faces."""

    FACES_ARE = "faces to thicken"
    SETTINGS = (
        Setting("Thickness", "Length", 1, "The wall's thickness"),
        Setting("Side", "Enumeration", ["Front", "Back", "Both"], "The front is where the faces' normals point"),
        JOIN,
        EXACT,
        Setting("OtherFaces", "LinkSubGlobal", None, "Faces of the base that have another thickness"),
        Setting("OtherThickness", "Length", 1, "The thickness at those faces"),
    )

    def solve(self, scallop_cad: ModuleType, feature: Any, shape: Any, shared: dict[str, Any]) -> Any:
        return scallop_cad.thicken(
            shape,
            feature.Thickness.Value,
            side=feature.Side.lower(),
            faces=_face_numbers(feature, "Base") or None,
            face_thickness=dict.fromkeys(_face_numbers(feature, "OtherFaces"), feature.OtherThickness.Value),
            **shared,
        )


FEATURES = (Shell, Offset, Thicken)


def _package() -> ModuleType:
    """Imported late, so that a document opens, and keeps its shapes, without it."""
    try:
        import scallop_cad
    except ImportError:
        raise FeatureError("FreeCAD's Python lacks the package scallop-cad; install its wheel") from None
    return scallop_cad


def _container_of(base: Any) -> Any:
    """A Body takes only PartDesign's features, so this is the App::Part round it, if there is one."""
    container = base.getParentGeoFeatureGroup()
    return _container_of(container) if container and container.isDerivedFrom("PartDesign::Body") else container


def _face_numbers(feature: Any, link: str) -> list[int]:
    owner, names = getattr(feature, link) or (feature.Base[0], [])
    names = [name for name in names if name]
    if names and owner != feature.Base[0]:
        raise FeatureError(f"{link} must be faces of {feature.Base[0].Label}, and not of {owner.Label}")
    for name in names:
        if not (name.startswith("Face") and name[4:].isdigit()):
            raise FeatureError(f"{link} has {name}, which is not a face of {owner.Label}; pick the faces again")
    return [int(name[4:]) for name in names]


def _origins_of(result: Any, face_map: Any) -> list[int]:
    origins = {}
    images = [face_map[number] for number in range(1, len(face_map) + 1)]
    # A kept face comes last, and so wins over a join that it shares.
    for kind in ("joins", "offsets", "kept"):
        for number, own in enumerate(images, 1):
            origins.update({face.hashCode(): number for face in getattr(own, kind)})
    return [origins.get(face.hashCode(), 0) for face in result.Faces]
