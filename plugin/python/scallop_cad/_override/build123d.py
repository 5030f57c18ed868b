"""Stand-ins for build123d's calls. They take the same arguments; the tolerances steer only OCCT, and have no effect."""

from collections.abc import Iterable
from typing import Any

import build123d as bd

from scallop_cad._errors import bad_value
from scallop_cad._hosts.build123d import cast, take_attributes
from scallop_cad._override import signed
from scallop_cad._override.patches import Patches
from scallop_cad._types import Join

JOINS: dict[Any, Join] = {bd.Kind.ARC: "round", bd.Kind.INTERSECTION: "sharp"}


def patch(patches: Patches) -> None:
    # The operation `offset` calls offset_3d for each solid.
    solids = next(base for base in bd.Solid.__mro__ if "offset_3d" in vars(base))
    patches.replace_method(solids, "offset_3d", offset_3d)
    patches.replace_method(solids, "hollow", hollow)
    # The operation `thicken` calls this for each face or sheet.
    patches.replace_method(bd.Solid, "thicken", thicken)


def hollow(
    self: Any, faces: Iterable[Any] | None, thickness: float, tolerance: float = 0.0001, kind: Any = bd.Kind.ARC
) -> Any:
    return take_attributes(self, cast(signed.hollow(self.wrapped, list(faces or ()), thickness, _join_of(kind))))


def offset_3d(
    self: Any, openings: Iterable[Any] | None, thickness: float, tolerance: float = 0.0001, kind: Any = bd.Kind.ARC
) -> Any:
    if faces := list(openings or ()):
        return hollow(self, faces, thickness, tolerance, kind)
    return take_attributes(self, cast(signed.offset(self.wrapped, thickness, _join_of(kind))))


def thicken(cls: type, surface: Any, depth: float, normal_override: Any = None) -> Any:
    is_turned = (
        normal_override is not None
        and isinstance(surface, bd.Face)
        and bd.Vector(normal_override).dot(surface.normal_at(surface.center())) < 0
    )
    return cast(signed.thicken(surface.wrapped, -depth if is_turned else depth))


def _join_of(kind: Any) -> Join:
    if kind not in JOINS:
        raise bad_value(f"{kind} is not supported; use Kind.ARC or Kind.INTERSECTION")
    return JOINS[kind]
