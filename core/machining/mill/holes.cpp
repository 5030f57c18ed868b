#include "core/machining/mill/holes.h"

#include <fmt/format.h>

#include <bitset>
#include <map>

#include "core/geometry/box_tree.h"
#include "core/support/indices.h"

namespace scallop::milling {
namespace {

constexpr int kSectors = 72;
// Of the tolerance: how far a corner of the mesh may be off the circle.
constexpr double kRoundness = 0.2;
// Points that spread less than this across their line, against their spread along it, give no circle.
constexpr double kLeastBend = 1e-9;

struct Wall {
  Hole hole;
  std::bitset<kSectors> sectors;  // that it stands in
};

// The least-squares solution of |p|^2 = 2 c.p + k, about the points' mean.
std::optional<Hole> circleThrough(const std::vector<Vec2>& points) {
  Vec2 mean;
  for (const Vec2 p : points) mean = mean + p / countOf(points);
  double xx = 0, xy = 0, yy = 0;
  Vec2 moment;
  for (const Vec2 point : points) {
    const Vec2 p = point - mean;
    xx += p.x * p.x;
    xy += p.x * p.y;
    yy += p.y * p.y;
    moment = moment + p * (dot(p, p) / 2);
  }
  const double determinant = xx * yy - xy * xy;
  if (determinant <= kLeastBend * (xx + yy) * (xx + yy)) return std::nullopt;
  const Vec2 centre = Vec2{moment.x * yy - moment.y * xy, moment.y * xx - moment.x * xy} / determinant;
  return Hole{mean + centre, std::sqrt(dot(centre, centre) + (xx + yy) / countOf(points))};
}

std::optional<Wall> wallOf(const std::vector<const Triangle*>& face, double tolerance) {
  std::vector<Vec2> points;
  for (const Triangle* t : face) points.insert(points.end(), {flat(t->a), flat(t->b), flat(t->c)});
  const std::optional<Hole> circle = circleThrough(points);
  if (!circle) return std::nullopt;
  Wall wall{*circle, {}};
  Hole& hole = wall.hole;
  for (const Vec2 p : points)
    if (std::abs(distance(p, hole.centre) - hole.radius) > kRoundness * tolerance) return std::nullopt;
  double inward = 0;
  for (const Triangle* t : face) {
    // The corners of a disc, or of a prism, lie on a circle too.
    const Vec2 spoke = flat(t->a + t->b + t->c) / 3 - hole.centre;
    if (norm(spoke) < hole.radius - tolerance) return std::nullopt;
    inward -= dot(flat(t->areaVector()), spoke);
    hole.top = std::max(hole.top, t->box().high.z);
    hole.bottom = std::min(hole.bottom, t->box().low.z);
    const auto [least, most] =
        std::minmax({turnBetween(spoke, flat(t->a) - hole.centre), turnBetween(spoke, flat(t->b) - hole.centre),
                     turnBetween(spoke, flat(t->c) - hole.centre)});
    const auto sectorAt = [&](double turn) {
      return static_cast<int>((std::atan2(spoke.y, spoke.x) + turn + 2 * kPi) / (2 * kPi) * kSectors);
    };
    for (int sector = sectorAt(least); sector <= sectorAt(most); ++sector) wall.sectors.set(sector % kSectors);
  }
  hole.faces = {face.front()->face};
  return inward > 0 ? std::optional(wall) : std::nullopt;
}

}  // namespace

std::vector<Hole> holesOf(const std::vector<Triangle>& part, double tolerance) {
  std::map<int, std::vector<const Triangle*>> faces;
  for (const Triangle& triangle : part) faces[triangle.face].push_back(&triangle);
  std::vector<Wall> walls;
  std::vector<Box3> circles;
  for (const auto& [number, face] : faces) {
    const std::optional<Wall> wall = wallOf(face, tolerance);
    if (!wall) continue;
    walls.push_back(*wall);
    circles.push_back(Box3::around({wall->hole.centre.x, wall->hole.centre.y, wall->hole.radius}, tolerance / 2));
  }
  const BoxTree tree(circles);
  Groups groups(countOf(walls));
  for (int i = 0; i < countOf(walls); ++i) tree.each(circles[i], [&](int same) { groups.join(i, same); });
  for (int i = 0; i < countOf(walls); ++i) {
    if (groups.of(i) == i) continue;
    Wall& whole = walls[groups.of(i)];
    whole.sectors |= walls[i].sectors;
    whole.hole.top = std::max(whole.hole.top, walls[i].hole.top);
    whole.hole.bottom = std::min(whole.hole.bottom, walls[i].hole.bottom);
    append(whole.hole.faces, walls[i].hole.faces);
  }
  std::vector<Hole> holes;
  for (int i = 0; i < countOf(walls); ++i)
    if (groups.of(i) == i && walls[i].sectors.all()) holes.push_back(walls[i].hole);
  return holes;
}

std::string nameOf(const Hole& hole) {
  // Adding 0 turns a negative zero into 0.
  const auto rounded = [](double value) { return std::round(value * 1e4) / 1e4 + 0.0; };
  return fmt::format("{:.6g} mm at X {:.6g} Y {:.6g} (face{} {})", rounded(2 * hole.radius), rounded(hole.centre.x),
                     rounded(hole.centre.y), hole.faces.size() == 1 ? "" : "s", fmt::join(hole.faces, ","));
}

}  // namespace scallop::milling
