#include "core/shelling/wall_check.h"

#include <map>
#include <utility>

#include "core/geometry/enclosure.h"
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
  std::vector<double> areas(triangles.size()), areaOf;
  double total = 0;
  for (size_t t = 0; t < triangles.size(); ++t) {
    const int face = triangles[t].face;
    if (face >= countOf(areaOf)) areaOf.resize(face + 1);
    areaOf[face] += areas[t] = norm(triangles[t].areaVector());
    total += areas[t];
  }
  std::vector<Sample> samples;
  double owed = 0.5;
  for (size_t t = 0; t < triangles.size(); ++t) {
    const Triangle& triangle = triangles[t];
    if (areas[t] == 0) continue;
    owed += areas[t] * (kSamplesByArea / total + kSamplesPerFace / areaOf[triangle.face]);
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
      zones_.push_back({part.vertices[v].point, part.vertices[v].point, 1.1 * joins.vertices[v].reach, false});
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

WallCheck::WallCheck(const std::vector<Triangle>& part, const Request& request, double deviation)
    : part_(part), request_(request), margin_(3 * deviation) {
  std::map<double, std::vector<Triangle>> alike;
  for (auto first = part.begin(), end = first; first != part.end(); first = end) {
    const double thickness = request.thickness[first->face];
    end = std::find_if(first, part.end(), [&](const Triangle& t) { return request.thickness[t.face] != thickness; });
    alike[thickness].insert(alike[thickness].end(), first, end);
  }
  for (auto& [thickness, triangles] : alike) byThickness_.push_back({thickness, TriangleTree(std::move(triangles))});
  for (const Sample& sample : scatter(part)) {
    const double thickness = request.thickness[sample.face];
    const Vec3 front = sample.normal * (request.outward ? 1 : -1);
    for (const double depth : {thickness * sample.share, thickness - 1.5 * margin_, thickness + 1.5 * margin_})
      probes_.push_back(sample.point + front * depth);
  }
}

bool WallCheck::allowsWallAt(const Vec3& p) const {
  return std::any_of(byThickness_.begin(), byThickness_.end(), [&](const Faces& faces) {
    return faces.thickness > 0 && faces.tree.isWithin(p, faces.thickness + margin_);
  });
}

bool WallCheck::needsWallAt(const Vec3& p) const {
  return std::any_of(byThickness_.begin(), byThickness_.end(), [&](const Faces& faces) {
    const int nearest = faces.tree.nearest(p, std::max(faces.thickness - margin_, 0.0)).triangle;
    if (nearest < 0) return false;
    const Triangle& triangle = faces.tree.triangles()[nearest];
    return dot(p - triangle.nearestTo(p), triangle.areaVector()) * (request_.outward ? 1 : -1) > 0;
  });
}

bool WallCheck::isNearPart(const Vec3& p) const {
  return std::any_of(byThickness_.begin(), byThickness_.end(),
                     [&](const Faces& faces) { return faces.tree.isWithin(p, margin_); });
}

std::optional<Defect> WallCheck::defectOf(const std::vector<Triangle>& added, const Leeway& leeway) const {
  std::vector<Vec3> probes = probes_;
  for (const Sample& sample : scatter(added))
    for (const double side : {-1.5, 1.5}) probes.push_back(sample.point + sample.normal * (side * margin_));
  std::vector<const std::vector<Triangle>*> wall{&added};
  for (const Faces& faces : byThickness_)
    if (request_.goal == Request::Goal::offset || faces.thickness > 0) wall.push_back(&faces.tree.triangles());
  std::vector<bool> inWall, inPart;
  alongside([&] { inPart = enclosedBy({&part_}, probes); }, [&] { inWall = enclosedBy(wall, probes); });

  std::vector<Verdict> verdicts(probes.size(), Verdict::sound);
  forEachIndex(countOf(probes), [&](int i) {
    const Vec3& p = probes[i];
    const bool onWallsSide = inPart[i] != request_.outward;
    const bool faulty = inWall[i] ? !(onWallsSide && (allowsWallAt(p) || leeway.mayHaveMore(p)))
                                  : onWallsSide && needsWallAt(p) && !leeway.mayHaveLess(p);
    // The meshes cannot tell on which side of the part a point very near to it lies.
    if (faulty && !isNearPart(p)) verdicts[i] = inWall[i] ? Verdict::thick : Verdict::thin;
  });
  for (const Verdict fault : {Verdict::thin, Verdict::thick}) {
    Defect defect{fault == Verdict::thin ? "the wall came out too thin" : "the wall came out too thick", {}, false};
    for (int i = 0; i < countOf(probes); ++i)
      if (verdicts[i] == fault) defect.points.push_back(probes[i]);
    if (!defect.points.empty()) return defect;
  }
  return std::nullopt;
}

}  // namespace scallop::shelling
