"""Ten Z-level contours for a 6 mm ball, on OCCT's sample parts scaled to 100 mm. Processor time on one thread.
Scallop starts from the true faces, and its time includes meshing, linking and the check for gouges. OpenCAMLib's
waterline is given Scallop's mesh, and samples as finely as the tolerance needs round a corner of the part.
Scallop keeps the contact level and OpenCAMLib the centre, so their curves part on slopes. To compare answers,
OpenCAMLib drops a ball at each end of Scallop's moves: it must touch the mesh there, within the tolerance.
"""

import math
from itertools import pairwise

from bench import ocl
from bench.harness import Bench
from bench.report import Report

# With the tolerances that give meshes of 25,000 to 70,000 triangles.
PARTS = {"iges/bearing.iges": 0.05, "step/linkrods.step": 0.03}
RADIUS = 3.0
# Of the tolerance: what the mesh leaves for chords.
CHORD_SHARE = 0.75


def sampling_for(tolerance: float) -> float:
    """The longest chord is the diagonal of a square of fibres, and sags by its square over eight radii."""
    return math.sqrt(8 * RADIUS * CHORD_SHARE * tolerance / 2)


def length_of(loops: list[list[ocl.Point]], sampling: float) -> float:
    """Some of the peer's loops are out of order, and their jumps across the part are no cuts."""
    chords = (math.dist(a, b) for loop in loops for a, b in pairwise(loop + loop[:1]))
    return sum(chord for chord in chords if chord <= 2 * sampling)


def count_astray(mesh: ocl.Mesh, centres: list[ocl.Point], tolerance: float) -> int:
    lower = mesh.drop(RADIUS - tolerance, centres).heights
    upper = mesh.drop(RADIUS + tolerance, centres).heights
    return sum(not low <= z <= high for (_, _, z), low, high in zip(centres, lower, upper, strict=True))


def run(bench: Bench) -> Report:
    columns = ["Part", "Tolerance, mm", "Triangles", "Scallop, s", "Of which meshing", "Length, mm"]
    report = Report("Z-level contours", __doc__, [*columns, "OpenCAMLib, s", "Length, mm", "Times faster"])
    mesh_file, centres_file = bench.scratch / "mesh", bench.scratch / "centres"
    ratios, astray = [], []
    for name, tolerance in PARTS.items():
        part = bench.samples / name
        own = bench.figures("contours", part, RADIUS, tolerance, mesh_file, centres_file)
        mesh = ocl.Mesh(mesh_file)
        heights = [level * own["spacing"] for level in range(int(own["levels"]))]
        loops, seconds = mesh.waterlines(RADIUS, heights, sampling_for(tolerance))
        length = length_of(loops, sampling_for(tolerance))
        ratios.append(seconds / own["seconds"])
        astray.append(count_astray(mesh, ocl.read_points(centres_file), tolerance))
        ours = own["triangles"], own["seconds"], own["mesh_seconds"], own["length"]
        report.add_row(part.name, tolerance, *ours, seconds, length, ratios[-1])
    report.at_most("Points at which OpenCAMLib's ball does not touch", astray, 0)
    report.at_least("Times faster", ratios, 20)
    return report
