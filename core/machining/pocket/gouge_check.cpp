#include "core/machining/pocket/gouge_check.h"

#include "core/geometry/box_tree.h"
#include "core/machining/toolpath/pass.h"
#include "core/machining/voronoi/outline.h"
#include "core/support/indices.h"

namespace scallop::pocketing {
namespace {

using voronoi::Span;

// These two take an arc as its whole circle, which needs no angles, and so give a distance that may be too small.
double leastDistance(const Span& span, Vec2 p) {
  return span.isArc() ? std::abs(distance(p, span.centre) - span.radius()) : span.distanceTo(p);
}

double leastDistance(const Span& span, Vec2 a, Vec2 b) {
  if (!span.isArc()) return 0;
  const double farthest = std::max(distance(a, span.centre), distance(b, span.centre));
  return std::max(Span{a, b}.distanceTo(span.centre) - span.radius(), span.radius() - farthest);
}

bool comesWithin(const Triangle& t, double height, const Span& span, double range) {
  std::array<Vec2, 4> corners;
  int count = 0;
  for (const auto& [a, b] : {std::pair(t.a, t.b), std::pair(t.b, t.c), std::pair(t.c, t.a)}) {
    if (a.z > height) corners[count++] = flat(a);
    if ((a.z > height) != (b.z > height)) corners[count++] = flat(lerp(a, b, (height - a.z) / (b.z - a.z)));
  }
  int sidesOnLeft = 0;
  for (int i = 0; i < count; ++i) {
    const Vec2 a = corners[i], b = corners[(i + 1) % count];
    if (leastDistance(span, a, b) < range && span.distanceToSegment(a, b) < range) return true;
    // Rounding decides the side of an upright triangle's plane, so a point inside must be well inside.
    const double aside = cross(b - a, span.from - a);
    if (std::abs(aside) >= range * distance(a, b) / 2) sidesOnLeft += aside > 0 ? 1 : -1;
  }
  return count > 0 && std::abs(sidesOnLeft) == count;
}

}  // namespace

std::optional<Gouge> firstGouge(const ToolPath& path, const std::vector<Triangle>& part, const Job& job,
                                const Progress& progress) {
  std::vector<Box3> boxes(part.size());
  for (size_t i = 0; i < part.size(); ++i) boxes[i] = part[i].box();
  const BoxTree tree(boxes);
  const double allowance = job.fittingError() + job.offsetError(), range = job.standOff() - allowance;

  std::vector<std::optional<Gouge>> gouges(path.moves.size());
  progress.forEachIndex(countOf(path.moves), [&](int i) {
    const Move& move = path.moves[i];
    const Vec3 from = toolpath::startOf(path, i), to = toolpath::vecOf(move.to);
    const Span span{flat(from), flat(to), flat(toolpath::vecOf(move.centre)), move.sweep};
    const double lowest = std::min(from.z, to.z), height = lowest - job.options.leave + allowance;
    const Box2 swept = span.box().grown(range);
    const Box3 column{{swept.low.x, swept.low.y, height}, {swept.high.x, swept.high.y, kInfinity}};
    const auto isNear = [&](const Box3& box) {
      return box.overlaps(column) && leastDistance(span, flat(box.centre())) < range + norm(flat(box.size())) / 2;
    };
    tree.anyWhere(isNear, [&](int index) {
      if (!comesWithin(part[index], height, span, range)) return false;
      const Vec2 tip = span.at(span.shareNearest(flat(boxes[index].centre())));
      gouges[i] = Gouge{{tip.x, tip.y, lowest}, part[index].face};
      return true;
    });
  });
  const auto first = std::find_if(gouges.begin(), gouges.end(), [](const auto& gouge) { return gouge.has_value(); });
  return first == gouges.end() ? std::nullopt : *first;
}

}  // namespace scallop::pocketing
