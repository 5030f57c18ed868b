#include "core/shelling/faces/slits.h"

#include <optional>
#include <set>

#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::slits;

namespace {

// Along one parameter of a sheet, with the other fixed.
struct Ray {
  Vec2 from;
  int axis;
  double way;
};

struct Hit {
  const Coedge* coedge;
  double s;
  Vec2 uv;
};

std::optional<Hit> firstHit(const SheetFace& face, const Ray& ray, int ignored, const Wireframe& wireframe,
                            const Sheet& sheet, const Tolerances& tolerances) {
  const int fixed = 1 - ray.axis;
  std::optional<Hit> nearest;
  for (const Loop& loop : face.loops)
    for (const Coedge& coedge : loop)
      for (size_t i = 1; i < coedge.uv.size() && coedge.edge >= 0 && coedge.edge != ignored; ++i) {
        const bool startsBelow = coedge.uv[i - 1][fixed] < ray.from[fixed];
        if (startsBelow == (coedge.uv[i][fixed] < ray.from[fixed])) continue;
        Hit hit{&coedge, 0, (coedge.uv[i - 1] + coedge.uv[i]) * 0.5};
        double low = coedge.steps[i - 1], high = coedge.steps[i];
        for (int round = 0; round < kBisections; ++round) {
          hit.s = (low + high) / 2;
          hit.uv = placeOn(sheet, wireframe.edges[coedge.edge].curve->point(hit.s), hit.uv, tolerances);
          ((hit.uv[fixed] < ray.from[fixed]) == startsBelow ? low : high) = hit.s;
        }
        const auto ahead = [&](const Hit& of) { return (of.uv - ray.from)[ray.axis] * ray.way; };
        if (ahead(hit) > 0 && (!nearest || ahead(hit) < ahead(*nearest))) nearest = hit;
      }
  return nearest;
}

// Returns the node at the hit, which is an end of its edge if that is close.
int splitAt(const Hit& hit, Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  const Edge whole = wireframe.edges[hit.coedge->edge];
  const Vec3 point = whole.curve->point(hit.s);
  for (const int end : whole.nodes)
    if (distance(wireframe.nodes[end].point, point) < tolerances.sideStep) return end;
  const int node = countOf(wireframe.nodes);
  wireframe.nodes.push_back({point, tolerances.weld / 2});
  wireframe.edges[hit.coedge->edge] = partOf(whole, whole.first, hit.s, {whole.nodes[0], node}, sheets);
  wireframe.edges.push_back(partOf(whole, hit.s, whole.last, {node, whole.nodes[1]}, sheets));
  return node;
}

}  // namespace

bool cutThroughSlits(Wireframe& wireframe, const std::vector<SheetFace>& faces, const std::vector<Sheet>& sheets,
                     const Tolerances& tolerances) {
  std::set<int> changed;
  for (const SheetFace& face : faces) {
    const Sheet& sheet = sheets[face.sheet];
    for (const Loop& loop : face.loops)
      for (size_t i = 0; i < loop.size(); ++i) {
        const Coedge &in = loop[i], &out = loop[(i + 1) % loop.size()];
        if (in.edge < 0 || in.edge != out.edge || in.forward == out.forward || sheet.surface->analytic()) continue;
        if (sheet.poleNear(wireframe.nodes[in.nodes[1]].point, tolerances.contraction)) continue;
        const Vec2 tip = (in.end() + out.start()) * 0.5, one = in.uv[in.uv.size() / 2],
                   other = out.uv[out.uv.size() / 2];
        const Vec2 size = sheet.domain.size(), apart = one - other;
        const int axis = std::abs(apart.x) / size.x > std::abs(apart.y) / size.y ? 1 : 0;
        const Ray ray{tip, axis, (tip - (one + other) * 0.5)[axis] > 0 ? 1.0 : -1.0};
        const std::optional<Hit> hit = firstHit(face, ray, in.edge, wireframe, sheet, tolerances);
        // An edge that is split already is out of date in `faces`, and waits for the next call.
        if (!hit || changed.count(in.edge) > 0 || !changed.insert(hit->coedge->edge).second) continue;

        const std::array<int, 2> nodes{in.nodes[1], splitAt(*hit, wireframe, sheets, tolerances)};
        const Vec2 end = placeOn(sheet, wireframe.nodes[nodes[1]].point, hit->uv, tolerances);
        const Vec3 offTip = wireframe.nodes[nodes[0]].point - sheet.surface->point(tip);
        Edge cut;
        cut.curve = fitSpline([&](double s) { return sheet.surface->point(lerp(tip, end, s)) + offTip * (1 - s); }, 0,
                              1, {tolerances.fit, 2, false, {}});
        cut.last = 1;
        cut.nodes = nodes;
        cut.length = lengthOf(*cut.curve, 0, 1);
        const int patch = wireframe.edges[in.edge].uses[in.use].patch;
        for (const bool forward : {true, false})
          cut.uses.push_back({face.sheet, face.sign, forward, kAnchorShare, lerp(tip, end, kAnchorShare), patch});
        wireframe.edges.push_back(std::move(cut));
      }
  }
  return !changed.empty();
}

}  // namespace scallop::shelling
