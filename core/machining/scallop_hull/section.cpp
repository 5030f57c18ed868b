#include "core/machining/scallop_hull/section.h"

#include <array>
#include <optional>

#include "core/support/indices.h"

namespace scallop {
namespace {

// Faces that meet in a model may miss by this much in its mesh.
constexpr double kCoincident = 1e-6;

// The part of an edge between two abscissae.
struct Stretch {
  double from, to;
  const SectionEdge* edge;

  double heightAt(double x) const {
    if (x == edge->to.x) return edge->to.y;
    return lerp(edge->from.y, edge->to.y, (x - edge->from.x) / (edge->to.x - edge->from.x));
  }
};
using Skyline = std::vector<Stretch>;

// Ends that nearly share an abscissa get the same one, so that walls are upright and no crack opens.
void alignEnds(std::vector<SectionEdge>& edges) {
  std::vector<double*> ends;
  for (SectionEdge& edge : edges) ends.insert(ends.end(), {&edge.from.x, &edge.to.x});
  std::sort(ends.begin(), ends.end(), [](const double* a, const double* b) { return *a < *b; });
  for (size_t i = 1; i < ends.size(); ++i)
    if (*ends[i] - *ends[i - 1] < kCoincident) *ends[i] = *ends[i - 1];
  for (SectionEdge& edge : edges)
    if (std::pair(edge.to.x, edge.to.y) < std::pair(edge.from.x, edge.from.y)) std::swap(edge.from, edge.to);
}

Skyline higherOf(const Skyline& one, const Skyline& other) {
  Skyline top;
  const auto add = [&](double from, double to, const Stretch& source) {
    if (to <= from) return;
    if (!top.empty() && top.back().edge == source.edge && top.back().to == from) {
      top.back().to = to;
    } else {
      top.push_back({from, to, source.edge});
    }
  };
  auto a = one.begin(), b = other.begin();
  for (double x = -kInfinity; a != one.end() || b != other.end();) {
    const double startA = a != one.end() ? std::max(x, a->from) : kInfinity;
    const double startB = b != other.end() ? std::max(x, b->from) : kInfinity;
    if (startA < startB) {
      add(startA, x = std::min(a->to, startB), *a);
    } else if (startB < startA) {
      add(startB, x = std::min(b->to, startA), *b);
    } else {
      x = std::min(a->to, b->to);
      const double before = a->heightAt(startA) - b->heightAt(startA), after = a->heightAt(x) - b->heightAt(x);
      const bool crosses = std::min(before, after) < -kCoincident && std::max(before, after) > kCoincident;
      const double turn = crosses ? lerp(startA, x, before / (before - after)) : x;
      const bool aFirst = crosses ? before > 0 : before + after >= 0;
      add(startA, turn, aFirst ? *a : *b);
      add(turn, x, aFirst ? *b : *a);
    }
    if (a != one.end() && a->to <= x) ++a;
    if (b != other.end() && b->to <= x) ++b;
  }
  return top;
}

Skyline skylineOf(const SectionEdge* edges, size_t count) {
  if (count == 0) return {};
  if (count == 1) return {{edges->from.x, edges->to.x, edges}};
  return higherOf(skylineOf(edges, count / 2), skylineOf(edges + count / 2, count - count / 2));
}

// The highest unbroken wall at one abscissa.
struct Wall {
  double x, foot, top;
};

std::vector<Wall> wallsOf(std::vector<SectionEdge> upright) {
  std::sort(upright.begin(), upright.end(), [](const SectionEdge& a, const SectionEdge& b) {
    return std::pair(a.to.x, -a.to.y) < std::pair(b.to.x, -b.to.y);
  });
  std::vector<Wall> walls;
  for (const SectionEdge& edge : upright) {
    if (walls.empty() || walls.back().x != edge.to.x) walls.push_back({edge.to.x, edge.from.y, edge.to.y});
    if (edge.to.y > walls.back().foot - kCoincident) walls.back().foot = std::min(walls.back().foot, edge.from.y);
  }
  return walls;
}

class ChainMaker {
 public:
  explicit ChainMaker(double openGap) : openGap_(openGap) {}

  void addStretch(Vec2 from, Vec2 to, int triangle) {
    moveTo(from);
    add(to, triangle);
  }

  // `after` is the height at which the skyline goes on, if it does.
  void addWall(const Wall& wall, std::optional<double> after) {
    const bool arrived = !chains_.empty() && end().x == wall.x;
    if (wall.top < std::max(arrived ? end().y : -kInfinity, after.value_or(-kInfinity)) - kCoincident) return;
    if (!arrived) moveTo({wall.x, wall.foot});
    moveTo({wall.x, wall.top});
    if (!after) moveTo({wall.x, wall.foot});
  }

  std::vector<VisibleChain> finish() { return std::move(chains_); }

 private:
  Vec2 end() const { return chains_.back().points.back(); }

  void add(Vec2 p, int triangle) {
    chains_.back().points.push_back(p);
    chains_.back().triangles.push_back(triangle);
  }

  void moveTo(Vec2 p) {
    if (chains_.empty() || p.x - end().x >= openGap_) {
      chains_.emplace_back();
    } else if (p.x > end().x) {
      const double bottom = std::min(p.y, end().y) - openGap_;
      add({end().x, bottom}, -1);
      add({p.x, bottom}, -1);
    } else if (std::abs(p.y - end().y) <= kCoincident) {
      return;
    }
    add(p, -1);
  }

  double openGap_;
  std::vector<VisibleChain> chains_;
};

}  // namespace

void addSection(const SectionPlane& plane, const Triangle& triangle, int index, std::vector<SectionEdge>& edges) {
  const std::array<Vec3, 3> corners{triangle.a, triangle.b, triangle.c};
  std::array<double, 3> offsets{};
  for (int k = 0; k < 3; ++k) {
    const double offset = dot(corners[k] - plane.origin, plane.normal());
    offsets[k] = std::abs(offset) < kCoincident ? 0 : offset;
  }
  std::array<Vec2, 3> points;
  int count = 0;
  for (int k = 0; k < 3; ++k) {
    // Always from the lower end, so that the triangle beside this one finds the same point.
    const int next = (k + 1) % 3, low = offsets[k] < 0 ? k : next, high = k + next - low;
    if (offsets[k] == 0) points[count++] = plane.inPlane(corners[k]);
    if (offsets[k] * offsets[next] < 0)
      points[count++] = plane.inPlane(lerp(corners[low], corners[high], offsets[low] / (offsets[low] - offsets[high])));
  }
  if (count >= 2) edges.push_back({points[0], points[1], index});
  if (count == 3) edges.insert(edges.end(), {{points[1], points[2], index}, {points[2], points[0], index}});
}

std::vector<VisibleChain> visibleChains(std::vector<SectionEdge> edges, double openGap) {
  alignEnds(edges);
  const auto upright = std::stable_partition(edges.begin(), edges.end(),
                                             [](const SectionEdge& edge) { return edge.from.x < edge.to.x; });
  const std::vector<Wall> walls = wallsOf({upright, edges.end()});

  ChainMaker maker(openGap);
  auto wall = walls.begin();
  for (const Stretch& stretch : skylineOf(edges.data(), upright - edges.begin())) {
    Vec2 from{stretch.from, stretch.heightAt(stretch.from)};
    for (; wall != walls.end() && wall->x < stretch.to; ++wall) {
      if (wall->x > from.x) {
        const Vec2 foot{wall->x, stretch.heightAt(wall->x)};
        if (wall->top <= foot.y + kCoincident) continue;
        maker.addStretch(from, foot, stretch.edge->triangle);
        from = foot;
      }
      maker.addWall(*wall, wall->x == from.x ? std::optional(from.y) : std::nullopt);
    }
    maker.addStretch(from, {stretch.to, stretch.heightAt(stretch.to)}, stretch.edge->triangle);
  }
  for (; wall != walls.end(); ++wall) maker.addWall(*wall, std::nullopt);
  return maker.finish();
}

}  // namespace scallop
