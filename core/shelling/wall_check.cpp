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

std::vector<Vec3> probesOf(const std::vector<Triangle>& part, const std::vector<Triangle>& added,
                           const Request& request, double margin) {
  std::vector<Vec3> probes;
  for (const Sample& sample : scatter(part)) {
    const double thickness = request.thickness[sample.face];
    const Vec3 front = sample.normal * (request.outward ? 1 : -1);
    for (const double depth : {thickness * sample.share, thickness - 1.5 * margin, thickness + 1.5 * margin})
      probes.push_back(sample.point + front * depth);
  }
  for (const Sample& sample : scatter(added))
    for (const double side : {-1.5, 1.5}) probes.push_back(sample.point + sample.normal * (side * margin));
  return probes;
}

// What the distance to the kept faces says of a point on the wall's side of the part.
class KeptFaces {
 public:
  KeptFaces(const std::vector<Triangle>& part, const Request& request, double margin)
      : outward_(request.outward), margin_(margin) {
    std::map<double, std::vector<Triangle>> kept;
    for (const Triangle& triangle : part)
      if (request.thickness[triangle.face] > 0) kept[request.thickness[triangle.face]].push_back(triangle);
    for (auto& [thickness, triangles] : kept) byThickness_.emplace_back(thickness, TriangleTree(std::move(triangles)));
  }

  bool allowWallAt(const Vec3& p) const {
    return std::any_of(byThickness_.begin(), byThickness_.end(),
                       [&](const auto& faces) { return faces.second.isWithin(p, faces.first + margin_); });
  }

  bool needWallAt(const Vec3& p) const {
    return std::any_of(byThickness_.begin(), byThickness_.end(), [&](const auto& faces) {
      const int nearest = faces.second.nearest(p, std::max(faces.first - margin_, 0.0)).triangle;
      if (nearest < 0) return false;
      const Triangle& triangle = faces.second.triangles()[nearest];
      return dot(p - triangle.nearestTo(p), triangle.areaVector()) * (outward_ ? 1 : -1) > 0;
    });
  }

 private:
  bool outward_;
  double margin_;
  std::vector<std::pair<double, TriangleTree>> byThickness_;
};

enum class Verdict : std::uint8_t { sound, thin, thick };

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
  for (const Bead& bead : joins.beads) zones_.push_back({bead.centre, bead.centre, bead.radius, false});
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

std::optional<Defect> checkWall(const std::vector<Triangle>& part, const std::vector<Triangle>& added,
                                const Request& request, double deviation, const Leeway& leeway) {
  const double margin = 3 * deviation;
  std::vector<Vec3> probes;
  std::vector<bool> inWall, inPart;
  std::optional<KeptFaces> kept;
  alongside([&] { kept.emplace(part, request, margin); },
            [&] {
              probes = probesOf(part, added, request, margin);
              std::vector<Triangle> wall = added;
              std::copy_if(part.begin(), part.end(), std::back_inserter(wall), [&](const Triangle& triangle) {
                return request.goal == Request::Goal::offset || request.thickness[triangle.face] > 0;
              });
              inWall = enclosedBy(wall, probes);
              inPart = enclosedBy(part, probes);
            });

  std::vector<Verdict> verdicts(probes.size(), Verdict::sound);
  forEachIndex(countOf(probes), [&](int i) {
    const Vec3& p = probes[i];
    const bool onWallsSide = inPart[i] != request.outward;
    if (inWall[i] && !(onWallsSide && (kept->allowWallAt(p) || leeway.mayHaveMore(p)))) verdicts[i] = Verdict::thick;
    if (!inWall[i] && onWallsSide && kept->needWallAt(p) && !leeway.mayHaveLess(p)) verdicts[i] = Verdict::thin;
  });
  // The meshes cannot tell on which side of the part a point so near to it lies.
  std::optional<TriangleTree> surface;
  for (int i = 0; i < countOf(probes); ++i) {
    if (verdicts[i] == Verdict::sound) continue;
    if (!surface) surface.emplace(part);
    if (surface->isWithin(probes[i], margin)) verdicts[i] = Verdict::sound;
  }
  for (const Verdict fault : {Verdict::thin, Verdict::thick}) {
    Defect defect{fault == Verdict::thin ? "the wall came out too thin" : "the wall came out too thick", {}, false};
    for (int i = 0; i < countOf(probes); ++i)
      if (verdicts[i] == fault) defect.points.push_back(probes[i]);
    if (!defect.points.empty()) return defect;
  }
  return std::nullopt;
}

}  // namespace scallop::shelling
