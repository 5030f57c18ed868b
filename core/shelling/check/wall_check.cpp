#include "core/shelling/check/wall_check.h"

#include <map>

#include "core/shelling/check/enclosure.h"
#include "core/shelling/numbers/check.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::wall_check;

namespace {

struct Sample {
  Vec3 point, normal;
  int face;
  double share;  // spread evenly over [0, 1)
};

// Points by area, and some on every face however small it is.
std::vector<Sample> scatter(const FaceMeshes& meshes) {
  std::vector<double> areas(meshes.size());
  for (int face = 0; face < countOf(meshes); ++face)
    for (const Triangle& triangle : meshes[face]) areas[face] += norm(triangle.areaVector());
  const double total = std::accumulate(areas.begin(), areas.end(), 0.0);
  std::vector<Sample> samples;
  double owed = 0.5;
  for (int face = 0; face < countOf(meshes); ++face)
    for (const Triangle& triangle : meshes[face]) {
      const double area = norm(triangle.areaVector());
      if (area == 0) continue;
      owed += area * (kSamplesByArea / total + kSamplesPerFace / areas[face]);
      while (owed >= 1) {
        owed -= 1;
        const auto spread = [&](double step) { return std::fmod(0.5 + step * countOf(samples), 1.0); };
        double u = spread(kSpreadSteps[0]), v = spread(kSpreadSteps[1]);
        if (u + v > 1) u = 1 - u, v = 1 - v;
        samples.push_back({triangle.a + (triangle.b - triangle.a) * u + (triangle.c - triangle.a) * v,
                           unit(triangle.areaVector()), face, spread(kSpreadSteps[2])});
      }
    }
  return samples;
}

enum class Verdict : std::uint8_t { sound, thin, thick };

}  // namespace

Leeway::Leeway(const PartIndex& index, const Request& request, const InitialOffset& offset) {
  const Part& part = index.part();
  const Joins& joins = offset.joins;
  for (int e = 0; e < countOf(part.edges); ++e) {
    const EdgeJoin& join = joins.edges[e];
    const bool rim = request.thickness[part.edges[e].faces[0]] != request.thickness[part.edges[e].faces[1]];
    if (!rim && !(join.open && join.fill == EdgeJoin::Fill::mitre)) continue;
    const SampledCurve& path = index.path(e);
    for (int i = 0; i < path.chordCount(); ++i)
      zones_.push_back({path.points()[i], path.points()[i + 1], join.reach + path.sag(i), rim});
  }
  for (int v = 0; v < countOf(part.vertices); ++v)
    if (joins.vertices[v].mitred)
      zones_.push_back(
          {part.vertices[v].point, part.vertices[v].point, kCornerReserve * joins.vertices[v].reach, false});
  for (const Bead& bead : offset.beads) zones_.push_back({bead.centre, bead.centre, bead.radius, false});
  std::vector<Box3> boxes;
  boxes.reserve(zones_.size());
  for (const Zone& zone : zones_) boxes.push_back(Box3::spanning(zone.from, zone.to).grown(zone.reach));
  tree_ = BoxTree(boxes);
}

bool Leeway::covers(const Vec3& p, bool less) const {
  return tree_.any({p, p}, [&](int i) {
    return (zones_[i].less || !less) && distanceToSegment(p, zones_[i].from, zones_[i].to) < zones_[i].reach;
  });
}

WallCheck::WallCheck(const FaceMeshes& part, const Request& request, double deviation)
    : part_(piecesOf(part)), request_(request), margin_(kMarginInDeviations * deviation) {
  std::map<double, MeshPieces> alike;
  for (int face = 0; face < countOf(part); ++face) alike[request.thickness[face]].push_back(&part[face]);
  for (const auto& [thickness, faces] : alike) byThickness_.push_back({thickness, TriangleTree(faces)});
  if (request.goal == Request::Goal::wall) opened_ = alike[0];
  for (const Sample& sample : scatter(part)) {
    const double thickness = request.thickness[sample.face];
    const Vec3 front = sample.normal * (request.outward ? 1 : -1);
    for (const double depth :
         {thickness * sample.share, thickness - kProbeInMargins * margin_, thickness + kProbeInMargins * margin_})
      probes_.push_back({sample.point + front * depth, std::abs(depth) < thickness});
  }
}

bool WallCheck::allowsWallAt(const Vec3& p) const {
  return std::any_of(byThickness_.begin(), byThickness_.end(), [&](const Faces& faces) {
    return faces.thickness > 0 && faces.tree.isWithin(p, faces.thickness + margin_);
  });
}

bool WallCheck::needsWallAt(const Vec3& p) const {
  return std::any_of(byThickness_.begin(), byThickness_.end(), [&](const Faces& faces) {
    const Triangle* nearest = faces.tree.nearest(p, std::max(faces.thickness - margin_, 0.0)).triangle;
    return nearest != nullptr &&
           dot(p - nearest->nearestTo(p), nearest->areaVector()) * (request_.outward ? 1 : -1) > 0;
  });
}

bool WallCheck::isNearPart(const Vec3& p) const {
  return std::any_of(byThickness_.begin(), byThickness_.end(),
                     [&](const Faces& faces) { return faces.tree.isWithin(p, margin_); });
}

std::optional<Defect> WallCheck::defectOf(const FaceMeshes& added, const Leeway& leeway) const {
  std::vector<Vec3> probes(probes_.size());
  std::transform(probes_.begin(), probes_.end(), probes.begin(), [](const Probe& probe) { return probe.point; });
  for (const Sample& sample : scatter(added))
    for (const double side : {-kProbeInMargins, kProbeInMargins})
      probes.push_back(sample.point + sample.normal * (side * margin_));
  // The wall is what just one of the part and its offset encloses.
  const MeshPieces offset = joined<const std::vector<Triangle>*>({piecesOf(added), opened_});
  std::vector<bool> inOffset, inPart;
  alongside([&] { inPart = enclosedBy(part_, probes); }, [&] { inOffset = enclosedBy(offset, probes); });

  std::vector<Verdict> verdicts(probes.size(), Verdict::sound);
  forEachIndex(countOf(probes), [&](int i) {
    const Vec3& p = probes[i];
    const bool inWall = inPart[i] != inOffset[i], onWallsSide = inPart[i] != request_.outward;
    const bool isWithinThickness = i < countOf(probes_) && probes_[i].isWithinThickness;
    const bool faulty = inWall ? !(onWallsSide && (isWithinThickness || allowsWallAt(p) || leeway.mayHaveMore(p)))
                               : onWallsSide && needsWallAt(p) && !leeway.mayHaveLess(p);
    // The meshes cannot tell on which side of the part a point very near to it lies.
    if (faulty && !isNearPart(p)) verdicts[i] = inWall ? Verdict::thick : Verdict::thin;
  });
  for (const Verdict fault : {Verdict::thin, Verdict::thick}) {
    Defect defect{fault == Verdict::thin ? "the wall came out too thin" : "the wall came out too thick", {}, false};
    for (int i = 0; i < countOf(probes); ++i)
      if (verdicts[i] == fault) defect.faults.push_back({probes[i], Stage::check});
    if (!defect.faults.empty()) return defect;
  }
  return std::nullopt;
}

}  // namespace scallop::shelling
