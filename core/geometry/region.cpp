#include "core/geometry/region.h"

#include "core/support/indices.h"

namespace scallop {

double signedArea(const Polygon& polygon) {
  double twice = 0;
  for (size_t i = 2; i < polygon.size(); ++i) twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
  return twice / 2;
}

std::vector<Polygon> chained(std::vector<Polygon> pieces) {
  Box2 box;
  for (const Polygon& piece : pieces)
    for (const Vec2 p : piece) box.add(p);
  const auto gap = [&](Vec2 a, Vec2 b) { return std::hypot((a.x - b.x) * box.size().y, (a.y - b.y) * box.size().x); };
  std::vector<Polygon> loops;
  while (!pieces.empty()) {
    auto next = pieces.begin();
    Polygon& loop = loops.emplace_back();
    do {
      append(loop, std::move(*next));
      pieces.erase(next);
      next = std::min_element(pieces.begin(), pieces.end(), [&](const Polygon& a, const Polygon& b) {
        return gap(a.front(), loop.back()) < gap(b.front(), loop.back());
      });
    } while (next != pieces.end() && gap(next->front(), loop.back()) <= gap(loop.front(), loop.back()));
  }
  return loops;
}

Region::Region(const std::vector<Polygon>& outlines) {
  for (const Polygon& outline : outlines)
    for (size_t i = 0; i < outline.size(); ++i) {
      const Vec2 a = outline[i], b = outline[(i + 1) % outline.size()];
      box_.add(a);
      if (a.y != b.y) sides_.push_back(a.y < b.y ? std::array{a, b} : std::array{b, a});
    }
  bands_.resize(std::min(countOf(sides_) / 8 + 1, 2048));
  for (int i = 0; i < countOf(sides_); ++i)
    for (int band = bandOf(sides_[i][0].y), top = bandOf(sides_[i][1].y); band <= top; ++band)
      bands_[band].push_back(i);
}

int Region::bandOf(double y) const {
  // In an outline that is not finite, this is no number.
  const double band = (y - box_.low.y) / box_.size().y * countOf(bands_);
  return band > 0 ? static_cast<int>(std::min(band, countOf(bands_) - 1.0)) : 0;
}

bool Region::contains(Vec2 p) const {
  if (sides_.empty() || !box_.contains(p)) return false;
  bool inside = false;
  for (const int side : bands_[bandOf(p.y)]) {
    const auto& [low, high] = sides_[side];
    if (low.y <= p.y && p.y < high.y && cross(high - low, p - low) > 0) inside = !inside;
  }
  return inside;
}

bool Region::contains(Vec2 p, Vec2 period) const {
  p = wrapNear(p, box_.centre(), period);
  if (contains(p)) return true;
  // A band that winds round can be wider than one period.
  for (const int axis : {0, 1})
    for (double shift = period[axis]; shift > 0 && shift < box_.size()[axis]; shift += period[axis])
      for (const double sign : {-1.0, 1.0}) {
        Vec2 copy = p;
        copy[axis] += sign * shift;
        if (contains(copy)) return true;
      }
  return false;
}

}  // namespace scallop
