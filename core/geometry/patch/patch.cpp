#include "core/geometry/patch/patch.h"

#include <utility>

#include "core/geometry/analytic.h"

namespace scallop {
namespace {

// Of a segment. Shorter pieces are rounding, where a track ends on a rim.
constexpr double kLeastPiece = 1e-9;

std::vector<Polygon> loopsOf(const std::vector<Rim>& rims) {
  std::vector<Polygon> tracks(rims.size());
  std::transform(rims.begin(), rims.end(), tracks.begin(), [](const Rim& rim) { return rim.track; });
  return chained(std::move(tracks));
}

Box3 boxOf(Vec2 a, Vec2 b) { return Box3::spanning(lifted(a), lifted(b)); }

}  // namespace

Patch::Patch(SurfacePtr surface, double sense, std::vector<Rim> rims)
    : face_{std::move(surface), sense, loopsOf(rims)}, rims_(std::move(rims)), region_(face_.outlines) {
  std::vector<Box3> boxes;
  for (const Polygon& loop : face_.outlines) {
    for (size_t i = 0; i < loop.size(); ++i) {
      sides_.push_back({loop[i], loop[(i + 1) % loop.size()]});
      boxes.push_back(boxOf(sides_.back()[0], sides_.back()[1]));
    }
  }
  sideTree_ = BoxTree(boxes);
}

bool Patch::isFlat() const {
  return surface().analytic() != nullptr && surface().analytic()->kind() == Analytic::Kind::plane;
}

bool Patch::rimCrosses(const Box2& box) const {
  return sideTree_.any(boxOf(box.low, box.high), [&](int side) {
    const Vec2 along = sides_[side][1] - sides_[side][0];
    const double reach = (std::abs(along.x) * box.size().y + std::abs(along.y) * box.size().x) / 2;
    return std::abs(cross(along, box.centre() - sides_[side][0])) <= reach;
  });
}

std::vector<Track> Patch::clipped(const Track& track) const {
  std::vector<Track> pieces;
  bool inside = false;
  std::vector<double> shares;
  for (size_t i = 1; i < track.size(); ++i) {
    const Vec2 a = track[i - 1], b = track[i];
    if (a.x == b.x && a.y == b.y) continue;
    shares = {0, 1};
    sideTree_.each(boxOf(a, b), [&](int side) {
      const auto& [from, to] = sides_[side];
      if ((cross(b - a, from - a) > 0) == (cross(b - a, to - a) > 0)) return;
      const double share = cross(from - a, to - from) / cross(b - a, to - from);
      if (share > 0 && share < 1) shares.push_back(share);
    });
    std::sort(shares.begin(), shares.end());
    for (size_t k = 1; k < shares.size(); ++k) {
      if (shares[k] - shares[k - 1] < kLeastPiece) continue;
      const bool wasInside = inside;
      inside = contains(lerp(a, b, (shares[k - 1] + shares[k]) / 2));
      if (inside && !wasInside) pieces.push_back({lerp(a, b, shares[k - 1])});
      if (inside) pieces.back().push_back(lerp(a, b, shares[k]));
    }
  }
  return pieces;
}

}  // namespace scallop
