#include "core/geometry/mesh/outlines.h"

#include "core/support/indices.h"

namespace scallop::mesh {
namespace {

// Of the face's box of parameters. A wider gap between two edges is a pole that has no edge of its own.
constexpr double kNarrowGap = 0.01;
// Of the distance by which the given parameters miss a point.
constexpr double kClearlyNearer = 0.1;

class Joiner {
 public:
  Joiner(Evaluator surface, Vec2 size, double slack) : surface_(std::move(surface)), size_(size), slack_(slack) {}

  // For each piece, the one that goes on from its end.
  std::vector<int> successorsIn(const std::vector<Piece>& wire) const {
    std::vector<int> successors, waiting(wire.size());
    std::iota(waiting.begin(), waiting.end(), 0);
    for (const Piece& piece : wire) {
      const auto misfit = [&](int other) {
        return std::pair(squaredNorm(wire[other].front().point - piece.back().point),
                         gapBetween(piece.back(), wire[other].front()));
      };
      const auto best =
          std::min_element(waiting.begin(), waiting.end(), [&](int a, int b) { return misfit(a) < misfit(b); });
      successors.push_back(*best);
      waiting.erase(best);
    }
    return successors;
  }

  bool append(const Piece& piece, const EdgePoint& next, std::vector<EdgePoint>& outline) const {
    const EdgePoint& end = piece.back();
    const bool meets = gapBetween(end, next) < kNarrowGap && squaredNorm(end.point - next.point) == 0;
    outline.insert(outline.end(), piece.begin(), piece.end() - (meets ? 1 : 0));
    return meets || (distance(end.point, next.point) <= slack_ &&
                     distance(surface_.point((end.uv + next.uv) / 2), end.point) <= slack_);
  }

 private:
  double gapBetween(const EdgePoint& a, const EdgePoint& b) const {
    const auto along = [&](int axis) { return size_[axis] > 0 ? std::abs(a.uv[axis] - b.uv[axis]) / size_[axis] : 0; };
    return std::max(along(0), along(1));
  }

  Evaluator surface_;
  Vec2 size_;
  double slack_;
};

}  // namespace

void steady(Piece& piece, const Evaluator& surface, double deviation) {
  const auto follow = [&](const EdgePoint& before, EdgePoint& here) {
    const double miss = distance(surface.point(here.uv), here.point);
    if (miss <= deviation) return;
    for (const Vec2 uv : {Vec2{before.uv.x, here.uv.y}, Vec2{here.uv.x, before.uv.y}})
      if (distance(surface.point(uv), here.point) < kClearlyNearer * miss) here.uv = uv;
  };
  for (int i = 1; i < countOf(piece); ++i) follow(piece[i - 1], piece[i]);
  for (int i = countOf(piece) - 1; i > 0; --i) follow(piece[i], piece[i - 1]);
}

bool setOutlines(TrimmedSurface& surface, const std::vector<std::vector<Piece>>& wires, double slack) {
  Box2 box;
  for (const std::vector<Piece>& wire : wires)
    for (const Piece& piece : wire)
      for (const EdgePoint& point : piece) box.add(point.uv);
  if (box.empty()) return false;
  const Joiner joiner(surface.newEvaluator(), box.size(), slack);
  for (const std::vector<Piece>& wire : wires) {
    const std::vector<int> successors = joiner.successorsIn(wire);
    std::vector<bool> used(wire.size());
    for (int first = 0; first < countOf(wire); ++first) {
      if (used[first]) continue;
      surface.outlines.emplace_back();
      for (int i = first; !used[i]; i = successors[i]) {
        used[i] = true;
        if (!joiner.append(wire[i], wire[successors[i]].front(), surface.outlines.back())) return false;
      }
    }
  }
  return true;
}

}  // namespace scallop::mesh
