"""Heights of a 6 mm ball on 200 lines of 1,000 points, over OCCT's sample meshes scaled to 100 mm.
Processor time on one thread, with the building of each side's tree.
"""

from bench import ocl
from bench.harness import Bench
from bench.report import Report

MESHES = ["bearing.stl", "TR12J_OCC.stl", "TR12J_OCC64K.stl"]
RADIUS = 3.0


def run(bench: Bench) -> Report:
    columns = ["Mesh", "Triangles", "Scallop, s", "OpenCAMLib, s", "Times faster", "Greatest difference, mm"]
    report = Report("Ball heights", __doc__, columns)
    mesh_file, centres_file = bench.scratch / "mesh", bench.scratch / "centres"
    ratios, differences = [], []
    for name in MESHES:
        own = bench.figures("heights", bench.samples / "stl" / name, RADIUS, mesh_file, centres_file)
        centres = ocl.read_points(centres_file)
        heights, seconds = ocl.Mesh(mesh_file).drop(RADIUS, centres)
        ratios.append(seconds / own["seconds"])
        differences.append(
            max(abs(max(z, ocl.BOTTOM) - peer) for (_, _, z), peer in zip(centres, heights, strict=True))
        )
        report.add_row(name, own["triangles"], own["seconds"], seconds, ratios[-1], differences[-1])
    report.at_most("Difference in height, mm", differences, 0.001)
    report.at_least("Times faster", ratios, 100)
    return report
