"""Stand-ins for CadQuery's calls. They take the same arguments; the tolerances steer only OCCT, and have no effect."""

import inspect
from collections.abc import Callable, Iterable
from typing import Any

import cadquery as cq
from cadquery.occ_impl import shapes as cq_shapes

from scallop_cad._errors import bad_value, warn
from scallop_cad._hosts import ocp_shapes
from scallop_cad._override import signed
from scallop_cad._override.patches import Patches
from scallop_cad._types import Join

JOINS: dict[str, Join] = {"arc": "round", "intersection": "sharp"}


def patch(patches: Patches) -> None:
    # Workplane.shell calls this method, which older releases name shell.
    solids = cq_shapes.Mixin3D
    patches.replace_method(solids, "hollow" if "hollow" in vars(solids) else "shell", hollow)
    patches.replace_method(cq.Face, "thicken", thicken)
    for name, stand_in_for in {"hollow": _free_hollow, "offset": _free_offset}.items():
        if hasattr(cq_shapes, name):
            patches.replace_function(name, getattr(cq_shapes, name), stand_in_for(getattr(cq_shapes, name)))


def hollow(
    self: Any,
    faceList: Iterable[Any] | None,  # noqa: N803 - CadQuery's name
    thickness: float,
    tolerance: float = 0.0001,
    kind: str = "arc",
) -> Any:
    result = signed.hollow(self.wrapped, list(faceList or ()), thickness, _join_of(kind))
    if isinstance(self, cq.Compound) and not ocp_shapes.is_group(result):
        result = ocp_shapes.compound_of([result])
    return cq.Shape.cast(result)


def thicken(self: Any, thickness: float) -> Any:
    return cq.Shape.cast(signed.thicken(self.wrapped, thickness))


def _free_offset(original: Callable[..., Any]) -> Callable[..., Any]:
    def stand_in(*arguments: Any, **keywords: Any) -> Any:
        # By name, as releases differ in which arguments they have.
        given = inspect.signature(original).bind(*arguments, **keywords).arguments
        surfaces = [cq.Shape.cast(leaf) for leaf in ocp_shapes.leaves_of(given["s"].wrapped)]
        # Without caps the result is a surface, which Scallop does not make.
        if not given.get("cap", True) or not all(isinstance(surface, cq.Face | cq.Shell) for surface in surfaces):
            return original(*arguments, **keywords)
        if given.get("history") is not None:
            _warn_of_history()
            return original(*arguments, **keywords)
        solids = [signed.thicken(one.wrapped, given["t"], both_sides=given.get("both", False)) for one in surfaces]
        return cq.Shape.cast(ocp_shapes.bundle_of(solids))

    return stand_in


def _free_hollow(original: Callable[..., Any]) -> Callable[..., Any]:
    def opened(
        s: Any,
        faces: Any,
        t: float,
        tol: float = 1e-3,
        kind: str = "intersection",
        history: Any = None,
        name: Any = None,
    ) -> Any:
        if history is not None:
            _warn_of_history()
            return original(s, faces, t, tol, kind, history, name)
        return cq.Shape.cast(signed.hollow(s.solid().wrapped, faces.Faces() if faces else [], t, _join_of(kind)))

    def stand_in(s: Any, *arguments: Any, **keywords: Any) -> Any:
        # The faces may be left out, and the thickness then comes second.
        has_faces = "faces" in keywords or (arguments and (arguments[0] is None or isinstance(arguments[0], cq.Shape)))
        return opened(s, *arguments, **keywords) if has_faces else opened(s, None, *arguments, **keywords)

    return stand_in


def _join_of(kind: str) -> Join:
    if kind not in JOINS:
        raise bad_value(f"kind must be 'arc' or 'intersection', not {kind!r}")
    return JOINS[kind]


def _warn_of_history() -> None:
    warn("Scallop cannot fill in a History, so this call is left to CadQuery")
