#include "core/shelling/wall_check.h"

#include <map>
#include <utility>

#include "core/geometry/indices.h"
#include "core/geometry/parallel.h"

namespace scallop::shelling {
namespace {

constexpr int kSamplesByArea = 1500;
constexpr int kSamplesPerFace = 4;

struct Sample {
  Vec3 point, normal;
  int face;
  double share;  // spread evenly over [0, 1)
};

// Points by area, and some on every face however small it is.
std::vector<Sample> scatter(const std::vector<Triangle>& triangles) {
  std::map<int, double> areaOf;
  double total = 0;
  for (const Triangle& triangle : triangles) {
    areaOf[triangle.face] += norm(triangle.areaVector());
    total += norm(triangle.areaVector());
  }
  std::vector<Sample> samples;
  double owed = 0.5;
  for (const Triangle& triangle : triangles) {
    const double area = norm(triangle.areaVector());
    if (area == 0) continue;
    owed += area * (kSamplesByArea / total + kSamplesPerFace / areaOf[triangle.face]);
    while (owed >= 1) {
      owed -= 1;
      // Multiples of irrational numbers fill a cube evenly, and the same way each time.
      const auto spread = [&](double step) { return std::fmod(0.5 + step * countOf(samples), 1.0); };
      double u = spread(0.8191725134), v = spread(0.6710436067);
      if (u + v > 1) u = 1 - u, v = 1 - v;
      samples.push_back({triangle.a + (triangle.b - triangle.a) * u + (triangle.c - triangle.a) * v,
                         unit(triangle.areaVector()), triangle.face, spread(0.5497004779)});
    }
  }
  return samples;
}

}  // namespace

Leeway::Leeway(const PartIndex& index, const Request& request, const Joins& joins) {
  const Part& part = index.part();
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
      zones_.push_back({part.vertices[v].point, part.vertices[v].point, 1.1 * joins.vertices[v].reach, false});
  std::vector<Box3> boxes;
  for (const Zone& zone : zones_) {
    boxes.push_back(Box3::around(zone.from, zone.reach));
    boxes.back().add(Box3::around(zone.to, zone.reach));
  }
  tree_ = BoxTree(boxes);
}

bool Leeway::covers(const Vec3& p, bool less) const {
  return tree_.any({p, p}, [&](int i) {
    return (zones_[i].less || !less) && distanceToSegment(p, zones_[i].from, zones_[i].to) < zones_[i].reach;
  });
}

WallCheck::WallCheck(std::vector<Triangle> part, Request request, double deflection)
    : request_(std::move(request)), part_(std::move(part)), margin_(3 * deflection) {
  std::map<double, std::vector<Triangle>> kept;
  for (const Triangle& triangle : part_.triangles())
    if (request_.thickness[triangle.face] > 0) kept[request_.thickness[triangle.face]].push_back(triangle);
  for (auto& [thickness, triangles] : kept)
    keptByThickness_.emplace_back(thickness, TriangleTree(std::move(triangles)));
}

WallCheck::Verdict WallCheck::judge(const Vec3& p, const TriangleTree& wall, const Leeway& leeway) const {
  if (part_.nearest(p, margin_).triangle >= 0) return Verdict::sound;
  const bool inWall = wall.encloses(p);
  if (part_.encloses(p) == request_.outward) return inWall ? Verdict::thick : Verdict::sound;
  double beyond = kInfinity;
  bool squarely = false;
  for (const auto& [thickness, faces] : keptByThickness_) {
    const TriangleTree::Nearest nearest = faces.nearest(p, thickness + 2 * margin_);
    beyond = std::min(beyond, nearest.distance - thickness);
    if (nearest.distance >= thickness - margin_) continue;
    const Triangle& triangle = faces.triangles()[nearest.triangle];
    const double ahead =
        dot(unit(p - triangle.nearestTo(p)), unit(triangle.areaVector())) * (request_.outward ? 1 : -1);
    squarely |= ahead > 0;
  }
  if (inWall) return beyond > margin_ && !leeway.mayHaveMore(p) ? Verdict::thick : Verdict::sound;
  return squarely && !leeway.mayHaveLess(p) ? Verdict::thin : Verdict::sound;
}

std::optional<Defect> WallCheck::run(const std::vector<Triangle>& added, const Leeway& leeway) const {
  std::vector<Triangle> bounding = added;
  for (const Triangle& triangle : part_.triangles())
    if (request_.goal == Request::Goal::offset || request_.thickness[triangle.face] > 0) bounding.push_back(triangle);
  const TriangleTree wall(std::move(bounding));

  std::vector<Vec3> probes;
  for (const Sample& sample : scatter(part_.triangles())) {
    const double thickness = request_.thickness[sample.face];
    const Vec3 front = sample.normal * (request_.outward ? 1 : -1);
    for (const double depth : {thickness * sample.share, thickness - 1.5 * margin_, thickness + 1.5 * margin_})
      probes.push_back(sample.point + front * depth);
  }
  for (const Sample& sample : scatter(added))
    for (const double side : {-1.5, 1.5}) probes.push_back(sample.point + sample.normal * (side * margin_));

  std::vector<Verdict> verdicts(probes.size());
  forEachIndex(countOf(probes), [&](int i) { verdicts[i] = judge(probes[i], wall, leeway); });
  for (const Verdict fault : {Verdict::thin, Verdict::thick}) {
    Defect defect{fault == Verdict::thin ? "the wall came out too thin" : "the wall came out too thick", {}};
    for (int i = 0; i < countOf(probes); ++i)
      if (verdicts[i] == fault) defect.points.push_back(probes[i]);
    if (!defect.points.empty()) return defect;
  }
  return std::nullopt;
}

}  // namespace scallop::shelling
