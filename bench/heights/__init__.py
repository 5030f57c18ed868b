"""Heights of a 6 mm ball on 200 lines of 1,000 points, over OCCT's sample meshes scaled to 100 mm.
Processor time on one thread, with the building of each side's tree.
Unless `--full` is given, OpenCAMLib drops only every 37th point, and that part of its time is scaled up.
"""

from bench import ocl
from bench.harness import Bench
from bench.report import Report

MESHES = ["bearing.stl", "TR12J_OCC.stl", "TR12J_OCC64K.stl"]
RADIUS = 3.0
# A prime, so that the sample does not fall into columns.
STRIDE = 37


def run(bench: Bench) -> Report:
    columns = ["Mesh", "Triangles", "Scallop, s", "OpenCAMLib, s", "Times faster", "Greatest difference, mm"]
    report = Report("Ball heights", __doc__, columns)
    mesh_file, centres_file = bench.scratch / "mesh", bench.scratch / "centres"
    ratios, differences = [], []
    for name in MESHES:
        own = bench.figures("heights", bench.samples / "stl" / name, RADIUS, mesh_file, centres_file)
        centres = ocl.read_points(centres_file)
        sample = centres if bench.full else centres[::STRIDE]
        peer = ocl.Mesh(mesh_file).drop(RADIUS, sample)
        seconds = peer.tree_seconds + peer.drop_seconds * len(centres) / len(sample)
        ratios.append(seconds / own["seconds"])
        heights = (max(z, ocl.BOTTOM) for _, _, z in sample)
        differences.append(max(abs(ours - theirs) for ours, theirs in zip(heights, peer.heights, strict=True)))
        report.add_row(name, own["triangles"], own["seconds"], seconds, ratios[-1], differences[-1])
    report.at_most("Difference in height, mm", differences, 0.001)
    report.at_least("Times faster", ratios, 100)
    return report
