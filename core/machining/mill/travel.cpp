#include "core/machining/mill/travel.h"

#include <utility>

namespace scallop::milling {
namespace {

// In millimetres. A rapid keeps this far from stock that has been cut, and further from raw stock, which is never quite
// the size that was given.
constexpr double kCutGap = 0.5, kRawGap = 1;
// In diameters.
constexpr double kShortLink = 1.5, kLongestLink = 12;
// A hop stops the machine four times, which costs about as long as cutting this many millimetres.
constexpr double kStopsAsLength = 5;
constexpr int kBearings = 8;
// In radii: how far a ball's link may rise over the ground between two passes.
constexpr std::array kBallLifts{1.0 / 16, 1.0 / 4};

double minutesOf(const Rig& rig, const Route& route) {
  ToolPath path;
  path.feeds = rig.feeds();
  path.start = toolpath::coordinatesOf(route.start);
  path.moves = route.moves;
  return totalsOf(path).minutes;
}

double withGap(const Rig& rig, double clear) {
  const bool isRaw = clear >= rig.stock().box().high.z - rig.stock().slack();
  return std::min(rig.job().safeHeight, std::max(clear, rig.job().floor) + (isRaw ? kRawGap : kCutGap));
}

// How low a rapid may come down here.
double landingHeight(const Rig& rig, Vec2 p) {
  const Vec2 nearest = flat(rig.stock().box()).clamp(p);
  const double outside = distance(p, nearest);
  return withGap(rig, rig.clearHeight(p, outside > 0 ? lerp(p, nearest, std::min(1.0, kRawGap / outside)) : p));
}

// Nearest first.
std::vector<Vec3> spotsRound(const Rig& rig, const Vec3& p) {
  // Cells that a wall or an earlier cut passes through may hold stock anywhere.
  const double doubt = 4 * rig.stock().lattice().spread(), radius = rig.radius();
  std::vector<double> gaps{doubt,          doubt + kRawGap,      doubt + radius / 2,
                           doubt + radius, doubt + 1.5 * radius, doubt + 2 * radius + kRawGap};
  std::sort(gaps.begin(), gaps.end());
  std::vector<Vec3> spots;
  for (const double gap : gaps)
    for (int i = 0; i < kBearings; ++i) spots.push_back(p + lifted(turned({gap, 0}, 2 * kPi * i / kBearings)));
  return spots;
}

// The spot that takes the least time from the height of rapids to `p`, if it takes less than `minutes`.
std::optional<Vec3> bestSpot(const Rig& rig, const Vec3& p, double minutes) {
  const double plunge = rig.feeds().plungeFeed();
  std::optional<Vec3> best;
  for (const Vec3& spot : spotsRound(rig, p)) {
    const double across = distance(spot, p) / rig.feeds().cut;
    if (across + kCutGap / plunge >= minutes) break;
    if (rig.meetsStock(spot, spot)) continue;
    const double all = across + std::max(0.0, landingHeight(rig, flat(spot)) - p.z) / plunge;
    if (all >= minutes || !rig.clearsPart(spot, p)) continue;
    minutes = all;
    best = spot;
  }
  return best;
}

}  // namespace

Route hop(const Rig& rig, const Vec3& from, const Vec3& to, double least) {
  const double landing = std::max(to.z, landingHeight(rig, flat(to)));
  double height = std::max({from.z, landing, std::min(least, rig.job().safeHeight)});
  if (height < rig.job().safeHeight) height = std::max(height, withGap(rig, rig.clearHeight(flat(from), flat(to))));
  Route route{from};
  route.lineTo(atHeight(flat(from), height), MoveKind::rapid);
  route.lineTo(atHeight(flat(to), height), MoveKind::rapid);
  route.lineTo(atHeight(flat(to), landing), MoveKind::rapid);
  route.lineTo(to, MoveKind::plunge);
  return route;
}

Route hopBeside(const Rig& rig, const Vec3& from, const Vec3& to, double least) {
  const std::optional<Vec3> spot = bestSpot(rig, to, (landingHeight(rig, flat(to)) - to.z) / rig.feeds().plungeFeed());
  Route route = hop(rig, from, spot.value_or(to), least);
  route.lineTo(to, MoveKind::link);
  return route;
}

bool isShortLink(const Rig& rig, const Vec3& from, const Vec3& to) {
  return distance(flat(from), flat(to)) <= kShortLink * rig.diameter();
}

std::optional<Route> link(const Rig& rig, const Vec3& from, const Vec3& to) {
  if (distance(from, to) > kLongestLink * rig.diameter()) return std::nullopt;
  const bool mayCut = isShortLink(rig, from, to), isBall = rig.cutter().isBall();
  const auto isFree = [&](const Vec3& a, const Vec3& b) {
    return (mayCut || !rig.meetsStock(a, b)) && rig.clearsPart(a, b);
  };
  Route route{from};
  if (isBall && mayCut && isFree(from, to)) {
    route.lineTo(to, MoveKind::link);
    return route;
  }
  std::vector<double> lifts{0};
  for (const double share : kBallLifts)
    if (isBall) lifts.push_back(share * rig.radius());
  for (const double lift : lifts) {
    const double height = std::max(from.z, to.z) + lift;
    const Vec3 up = atHeight(flat(from), height), over = atHeight(flat(to), height);
    if (!isFree(up, over)) continue;
    route.lineTo(up, MoveKind::link);
    route.lineTo(over, MoveKind::link);
    route.lineTo(to, MoveKind::plunge);
    return route;
  }
  return std::nullopt;
}

Route quickestWay(const Rig& rig, const Vec3& from, const Vec3& to) {
  std::optional<Route> staying = link(rig, from, to);
  const double stops = kStopsAsLength / rig.feeds().cut, minutes = staying ? minutesOf(rig, *staying) : kInfinity;
  if (staying && minutes <= stops + kCutGap / rig.feeds().plungeFeed()) return std::move(*staying);
  Route leaving = hopBeside(rig, from, to);
  return staying && minutes <= stops + minutesOf(rig, leaving) ? std::move(*staying) : std::move(leaving);
}

std::optional<Vec3> freeSpotBeside(const Rig& rig, const Vec3& p) { return bestSpot(rig, p, kInfinity); }

}  // namespace scallop::milling
