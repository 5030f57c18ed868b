#include "core/shelling/faces/slits.h"

#include <map>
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
  const Edge& whole = wireframe.edges[hit.coedge->edge];
  const Vec3 point = whole.curve->point(hit.s);
  for (const int end : whole.nodes)
    if (distance(wireframe.nodes[end].point, point) < tolerances.sideStep) return end;
  wireframe.split(hit.coedge->edge, hit.s, {point, tolerances.weld / 2}, sheets);
  return countOf(wireframe.nodes) - 1;
}

// A new edge within a face, straight in its parameters, between two nodes.
void addCut(const SheetFace& face, const Coedge& beside, std::array<int, 2> nodes, std::array<Vec2, 2> uv,
            Wireframe& wireframe, const Sheet& sheet, const Tolerances& tolerances) {
  const Vec3 offStart = wireframe.nodes[nodes[0]].point - sheet.surface->point(uv[0]);
  Edge cut;
  cut.curve = fitSpline([&](double s) { return sheet.surface->point(lerp(uv[0], uv[1], s)) + offStart * (1 - s); }, 0,
                        1, {tolerances.fit, 2, false, {}});
  cut.last = 1;
  cut.nodes = nodes;
  cut.length = lengthOf(*cut.curve, 0, 1);
  const int patch = wireframe.edges[beside.edge].uses[beside.use].patch;
  for (const bool forward : {true, false})
    cut.uses.push_back({face.sheet, face.sign, forward, kAnchorShare, lerp(uv[0], uv[1], kAnchorShare), patch});
  wireframe.edges.push_back(std::move(cut));
}

class Cutter {
 public:
  Cutter(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances)
      : wireframe_(wireframe), sheets_(sheets), tolerances_(tolerances) {}

  bool hasCut() const { return !changed_.empty(); }

  // `in` and `out` are the two sides of one edge.
  void separate(const SheetFace& face, const Coedge& in, const Coedge& out, bool isSlit) {
    const Sheet& sheet = sheets_[face.sheet];
    const Vec2 one = in.uv[in.uv.size() / 2], other = out.uv[out.uv.size() / 2], middle = (one + other) * 0.5;
    const Vec2 size = sheet.domain.size(), apart = one - other;
    const int axis = std::abs(apart.x) / size.x > std::abs(apart.y) / size.y ? 1 : 0;
    if (isSlit) {
      if (sheet.poleNear(wireframe_.nodes[in.nodes[1]].point, tolerances_.contraction)) return;
      const Vec2 tip = (in.end() + out.start()) * 0.5;
      const double onward = (tip - middle)[axis] > 0 ? 1 : -1;
      std::optional<Hit> hit = hitOf(face, {tip, axis, onward}, in.edge);
      // The parameters of a round join can turn along it, so that the face lies between the sides of its crease.
      if (!hit) hit = hitOf(face, {tip, axis, -onward}, in.edge);
      if (hit && claim(in.edge, {hit->coedge->edge})) cut(face, in, {in.nodes[1], tip}, endAt(*hit, sheet));
    } else if (!sheet.areAcrossSeam(in.uv.front(), out.uv.front())) {
      const std::optional<Hit> from = hitOf(face, {middle, axis, -1}, in.edge),
                               to = hitOf(face, {middle, axis, 1}, in.edge);
      if (!from || !to || !claim(in.edge, {from->coedge->edge, to->coedge->edge})) return;
      const End start = endAt(*from, sheet);
      cut(face, in, start, endAt(*to, sheet));
    }
  }

 private:
  struct End {
    int node;
    Vec2 uv;
  };

  std::optional<Hit> hitOf(const SheetFace& face, const Ray& ray, int ignored) const {
    return firstHit(face, ray, ignored, wireframe_, sheets_[face.sheet], tolerances_);
  }

  // An edge that is split already is out of date in the faces, and waits for the next call.
  bool claim(int crease, const std::vector<int>& toSplit) {
    std::set<int> wanted(toSplit.begin(), toSplit.end());
    wanted.insert(crease);
    const auto isTaken = [&](int edge) { return changed_.count(edge) > 0; };
    if (wanted.size() <= toSplit.size() || std::any_of(wanted.begin(), wanted.end(), isTaken)) return false;
    changed_.merge(wanted);
    return true;
  }

  End endAt(const Hit& hit, const Sheet& sheet) {
    const int node = splitAt(hit, wireframe_, sheets_, tolerances_);
    return {node, placeOn(sheet, wireframe_.nodes[node].point, hit.uv, tolerances_)};
  }

  void cut(const SheetFace& face, const Coedge& beside, const End& from, const End& to) {
    if (from.node == to.node) return;  // both ends have snapped to one node, so the cut would have no length
    addCut(face, beside, {from.node, to.node}, {from.uv, to.uv}, wireframe_, sheets_[face.sheet], tolerances_);
  }

  Wireframe& wireframe_;
  const std::vector<Sheet>& sheets_;
  const Tolerances& tolerances_;
  std::set<int> changed_;
};

}  // namespace

bool cutThroughSlits(Wireframe& wireframe, const std::vector<SheetFace>& faces, const std::vector<Sheet>& sheets,
                     const Tolerances& tolerances) {
  Cutter cutter(wireframe, sheets, tolerances);
  for (const SheetFace& face : faces) {
    if (sheets[face.sheet].surface->analytic()) continue;
    for (const Loop& loop : face.loops) {
      const auto after = [&](size_t i) -> const Coedge& { return loop[(i + 1) % loop.size()]; };
      std::map<int, size_t> firstSide;
      std::optional<std::array<size_t, 2>> crease;
      bool hasSlit = false;
      for (size_t i = 0; i < loop.size(); ++i) {
        if (loop[i].edge < 0) continue;
        if (const auto [first, isFirst] = firstSide.emplace(loop[i].edge, i); !isFirst) crease = {first->second, i};
        if (loop[i].edge != after(i).edge || loop[i].forward == after(i).forward) continue;
        cutter.separate(face, loop[i], after(i), true);
        hasSlit = true;
      }
      if (crease && !hasSlit) cutter.separate(face, loop[(*crease)[0]], loop[(*crease)[1]], false);
    }
  }
  return cutter.hasCut();
}

}  // namespace scallop::shelling
