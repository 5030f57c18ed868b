#include "core/shelling/check/wall_check.h"

#include <map>

#include "core/shelling/check/enclosure.h"
#include "core/shelling/check/scatter.h"
#include "core/shelling/numbers/check.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::wall_check;

Leeway::Leeway(const PartIndex& index, const Request& request, const InitialOffset& offset) {
  const Part& part = index.part();
  const Joins& joins = offset.joins;
  for (int e = 0; e < countOf(part.edges); ++e) {
    const EdgeJoin& join = joins.edges[e];
    const bool rim = request.thickness[part.edges[e].faces[0]] != request.thickness[part.edges[e].faces[1]];
    if (!rim && !join.opening && !(join.open && join.fill == EdgeJoin::Fill::mitre)) continue;
    const SampledCurve& path = index.path(e);
    const Kind kind = part.edges[e].isFree() ? Kind::freeEdge : rim ? Kind::rim : Kind::extra;
    for (int i = 0; i < path.chordCount(); ++i)
      zones_.push_back(
          {path.points()[i], path.points()[i + 1], (kind == Kind::freeEdge ? 0 : join.reach) + path.sag(i), kind});
    for (int i = 0; i < path.chordCount() && join.passedDepth > 0; ++i) {
      const EdgeFrame frame = index.frameAt(e, (path.steps()[i] + path.steps()[i + 1]) / 2);
      shields_.push_back({frame.point, frame.beyond[join.thicker], frame.front[join.thicker], join.passedDepth,
                          distance(path.points()[i], path.points()[i + 1]) + join.reach});
    }
  }
  for (int v = 0; v < countOf(part.vertices); ++v)
    if (joins.vertices[v].mitred)
      zones_.push_back(
          {part.vertices[v].point, part.vertices[v].point, kCornerReserve * joins.vertices[v].reach, Kind::extra});
  for (const Bead& bead : offset.beads) zones_.push_back({bead.centre, bead.centre, bead.radius, Kind::extra});
  std::vector<Box3> boxes;
  boxes.reserve(zones_.size());
  for (const Zone& zone : zones_) boxes.push_back(Box3::spanning(zone.from, zone.to).grown(zone.reach));
  tree_ = BoxTree(boxes);
}

bool Leeway::mayBeShielded(const Vec3& p) const {
  return std::any_of(shields_.begin(), shields_.end(), [&](const Shield& shield) {
    const Vec3 away = p - shield.point;
    const double depth = -dot(away, shield.front);
    return depth > 0 && depth < shield.depth && dot(away, shield.beyond) < 0 &&
           norm(across(away, shield.front)) < shield.width;
  });
}

bool Leeway::covers(const Vec3& p, Kind kind, double range) const {
  return tree_.any(Box3::around(p, range), [&](int i) {
    return zones_[i].kind == kind && distanceToSegment(p, zones_[i].from, zones_[i].to) < zones_[i].reach + range;
  });
}

std::optional<Defect> defectAmong(const std::vector<Vec3>& probes, const std::vector<Finding>& findings) {
  for (const Finding fault : {Finding::thin, Finding::thick}) {
    Defect defect{fault == Finding::thin ? "the wall came out too thin" : "the wall came out too thick", {}, false};
    for (int i = 0; i < countOf(probes); ++i)
      if (findings[i] == fault) defect.faults.push_back({probes[i], Stage::check});
    if (!defect.faults.empty()) return defect;
  }
  return std::nullopt;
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

  std::vector<Finding> findings(probes.size(), Finding::sound);
  forEachIndex(countOf(probes), [&](int i) {
    const Vec3& p = probes[i];
    const bool inWall = inPart[i] != inOffset[i], onWallsSide = inPart[i] != request_.outward;
    const bool isWithinThickness = i < countOf(probes_) && probes_[i].isWithinThickness;
    const bool faulty = inWall ? !(onWallsSide && (isWithinThickness || allowsWallAt(p) || leeway.mayHaveMore(p)))
                               : onWallsSide && needsWallAt(p) && !leeway.mayHaveLess(p);
    // The meshes cannot tell on which side of the part a point very near to it lies.
    if (faulty && !isNearPart(p)) findings[i] = inWall ? Finding::thick : Finding::thin;
  });
  return defectAmong(probes, findings);
}

}  // namespace scallop::shelling
