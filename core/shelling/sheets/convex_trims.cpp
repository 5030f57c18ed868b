#include "core/shelling/sheets/convex_trims.h"

#include "core/geometry/analytic.h"
#include "core/support/indices.h"

namespace scallop::shelling {
namespace {

struct HalfSpace {
  Vec3 normal;
  double level;

  double heightOf(const Vec3& p) const { return dot(normal, p) - level; }
};

// Of the faces, with their fronts outside. Empty unless the part is convex.
std::vector<HalfSpace> halfSpacesOf(const PartIndex& index, double tolerance) {
  const Part& part = index.part();
  std::vector<HalfSpace> spaces;
  for (int f = 0; f < countOf(part.faces); ++f) {
    const Analytic* plane = part.faces[f].surface->analytic();
    if (plane == nullptr || plane->kind() != Analytic::Kind::plane) return {};
    const Vec3 normal = plane->frame().z * index.frontSense(f);
    const HalfSpace space{normal, dot(normal, plane->frame().origin)};
    const auto isOutside = [&](const PartVertex& vertex) { return space.heightOf(vertex.point) > tolerance; };
    if (std::any_of(part.vertices.begin(), part.vertices.end(), isOutside)) return {};
    spaces.push_back(space);
  }
  return spaces;
}

// The points at which three offsets round a vertex meet, except those that a fourth cuts off.
std::vector<Vec3> tipsOf(const Star& star, const Vec3& vertex, double thickness, double tolerance) {
  const std::vector<Star::Corner>& corners = star.corners;
  std::vector<Vec3> tips;
  for (int i = 0; i < countOf(corners); ++i)
    for (int j = 0; j < i; ++j)
      for (int k = 0; k < j; ++k) {
        const Vec3 &a = corners[i].front, &b = corners[j].front, &c = corners[k].front;
        const Vec3 step = (cross(a, b) + cross(b, c) + cross(c, a)) * (thickness / dot(a, cross(b, c)));
        const auto keeps = [&](const Star::Corner& corner) { return dot(corner.front, step) < thickness + tolerance; };
        if (norm(step) < kMitreLimit * thickness && std::all_of(corners.begin(), corners.end(), keeps))
          tips.push_back(vertex + step);
      }
  return tips;
}

}  // namespace

void addConvexTrims(const PartIndex& index, const Request& request, const Tolerances& tolerances, Trims& trims) {
  const Part& part = index.part();
  const double thickness = request.thickness.front();
  const auto differs = [&](double other) { return other != thickness; };
  if (request.round || part.isOpenSurface() || std::any_of(request.thickness.begin(), request.thickness.end(), differs))
    return;
  const std::vector<HalfSpace> spaces = halfSpacesOf(index, tolerances.weld);
  if (spaces.empty()) return;
  const auto trim = [&](const Origin& piece, const std::vector<Vec3>& tips) {
    for (int f = 0; f < countOf(spaces); ++f) {
      const auto isCutOff = [&](const Vec3& p) { return spaces[f].heightOf(p) > thickness + tolerances.weld; };
      if (std::any_of(tips.begin(), tips.end(), isCutOff)) addTo(trims, piece, {f, {}, -kInfinity, kInfinity, tips});
    }
  };
  for (int v = 0; v < countOf(part.vertices); ++v) {
    const Vec3& vertex = part.vertices[v].point;
    std::vector<Vec3> tips = tipsOf(index.star(v), vertex, thickness, tolerances.fit);
    for (const Star::Ray& ray : index.star(v).rays) tips.push_back(vertex + ray.frame.mitre({thickness, thickness}));
    trim({Origin::Kind::vertex, v}, tips);
  }
  for (int e = 0; e < countOf(part.edges); ++e) {
    std::vector<Vec3> tips;
    for (const double s : {part.edges[e].first, part.edges[e].last}) {
      const EdgeFrame frame = index.frameAt(e, s);
      tips.push_back(frame.point + frame.mitre({thickness, thickness}));
    }
    trim({Origin::Kind::edge, e}, tips);
  }
}

}  // namespace scallop::shelling
