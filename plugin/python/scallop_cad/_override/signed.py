"""Scallop's operations in the terms of OCCT's, which both libraries pass on: a signed length, and bare OCP shapes."""

from collections.abc import Sequence
from typing import Any, SupportsFloat

from scallop_cad import _solids
from scallop_cad._errors import bad_type
from scallop_cad._hosts.ocp import BareOcpModel
from scallop_cad._hosts.ocp_shapes import Shape
from scallop_cad._types import Join


def hollow(solid: Shape, openings: Sequence[Any], thickness: float, join: Join) -> Shape:
    """A thickness above 0 is outward. With no openings the cavity is sealed."""
    size = abs(_signed(thickness))
    return _solids.shell(BareOcpModel(solid), size, open=openings, outward=bool(thickness > 0), join=join)


def offset(solid: Shape, distance: float, join: Join) -> Shape:
    return _solids.offset(BareOcpModel(solid), _signed(distance), join=join)


def thicken(surface: Shape, thickness: float, *, both_sides: bool = False) -> Shape:
    """A thickness above 0 is where the normals point. With `both_sides`, each side gets all of it."""
    size = abs(_signed(thickness))
    if both_sides:
        return _solids.thicken(BareOcpModel(surface), 2 * size, side="both")
    return _solids.thicken(BareOcpModel(surface), size, side="front" if thickness > 0 else "back")


def _signed(length: object) -> float:
    if not isinstance(length, SupportsFloat):
        raise bad_type("the thickness", "a number", length)
    return float(length)
