#include "core/shelling/sheets/sheets.h"

#include "core/geometry/analytic.h"
#include "core/shelling/numbers/sheets.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::domains;

namespace {

using Kind = Analytic::Kind;

bool liesOn(const Patch& patch, const Patch& other, double tolerance) {
  const size_t stride = patch.points.size() / kCoincidenceSamples + 1;
  for (size_t i = 0; i < patch.points.size(); i += stride) {
    const Foot own = patch.surface->project(patch.points[i], {});
    const Vec3 p = patch.surface->point(patch.surface->limits().clamp(own.uv));
    const Foot foot = other.surface->project(p, {});
    // At the apex of a cone there is no normal to compare.
    const bool hasNormal = patch.surface->speedAt(patch.surface->limits().clamp(own.uv), {1, 0}).x > tolerance;
    if (std::abs(foot.height) > tolerance ||
        (own.regular && hasNormal && distance(own.normal * patch.sense, foot.normal * other.sense) > kCoincidenceAngle))
      return false;
  }
  return true;
}

// The shortest range that holds all the angles, or the whole turn from `seam`. True if it is the whole turn.
bool spanAngles(std::vector<double>& angles, double margin, double seam, double& low, double& high) {
  std::sort(angles.begin(), angles.end());
  double widest = 0;
  for (size_t i = 0; i < angles.size(); ++i) {
    const double gap = i > 0 ? angles[i] - angles[i - 1] : angles.front() + 2 * kPi - angles.back();
    if (gap <= widest) continue;
    widest = gap;
    low = angles[i] - margin;
    high = angles[i] + 2 * kPi - gap + margin;
  }
  if (widest > kLeastGap) return false;
  low = seam;
  high = seam + 2 * kPi;
  return true;
}

// Turns a sphere so that a patch which is well within a hemisphere has neither pole nor seam.
SurfacePtr turnedAway(const SurfacePtr& surface, const std::vector<Vec3>& points) {
  const Analytic& sphere = *surface->analytic();
  const Vec3 centre = sphere.frame().origin;
  Box3 directions;
  for (const Vec3& p : points) directions.add(unit(p - centre));
  const Vec3 mean = unit(directions.centre());
  if (!std::all_of(points.begin(), points.end(),
                   [&](const Vec3& p) { return dot(unit(p - centre), mean) > kHemisphereCosine; }))
    return surface;
  return std::make_shared<Analytic>(sphere.withFrame(Frame::along(centre, anyPerpendicular(mean), -mean)));
}

// Moves a cone's origin to its widest sample, because files need a radius above 0 there.
SurfacePtr basedOn(const Analytic& cone, const std::vector<Vec3>& points, double leastRadius) {
  double radius = leastRadius;
  for (const Vec3& p : points)
    radius = std::max(radius, cone.major() + cone.project(p, {}).uv.y * std::sin(cone.angle()));
  Frame frame = cone.frame();
  frame.origin += frame.z * ((radius - cone.major()) / std::tan(cone.angle()));
  return std::make_shared<Analytic>(Analytic::cone(frame, radius, cone.angle()));
}

void findAnalyticDomain(Sheet& sheet, const std::vector<Vec3>& points, bool isSide, const Tolerances& tolerances) {
  if (sheet.surface->analytic()->kind() == Kind::sphere) sheet.surface = turnedAway(sheet.surface, points);
  if (sheet.surface->analytic()->kind() == Kind::cone)
    sheet.surface = basedOn(*sheet.surface->analytic(), points, tolerances.margin);
  const Analytic& surface = *sheet.surface->analytic();
  const Frame& frame = surface.frame();
  Box3 box;
  Box2& domain = sheet.domain;
  std::vector<double> us, vs;
  double nearestToAxis = kInfinity;
  for (const Vec3& p : points) {
    const Vec2 uv = surface.project(p, {}).uv;
    box.add(p);
    domain.add(uv);
    us.push_back(uv.x);
    vs.push_back(uv.y);
    nearestToAxis = std::min(nearestToAxis, norm(across(p - frame.origin, frame.z)));
  }
  const double margin = tolerances.margin + kMarginShare * norm(box.size());
  if (surface.kind() == Kind::plane) {
    domain = domain.grown(margin);
    return;
  }
  const double marginV = surface.hasRoundMeridian() ? std::min(margin / surface.minor(), kMaxAngularMargin) : margin;
  domain.low.y -= marginV;
  domain.high.y += marginV;
  if (surface.period().y > 0)
    sheet.wraps[1] =
        spanAngles(vs, marginV, 2 * kPi * (kSeamShare + kSeamStep * sheet.seaming), domain.low.y, domain.high.y);
  const double nearPole = surface.hasRoundMeridian() ? kPoleAngle : margin + kPoleShare * domain.size().y;
  const Box2& limits = surface.limits();
  if (domain.low.y < limits.low.y + nearPole) domain.low.y = limits.low.y;
  if (domain.high.y > limits.high.y - nearPole) domain.high.y = limits.high.y;
  domain.high.y = std::max(domain.high.y, domain.low.y + marginV);
  if (domain.low.y == limits.low.y || domain.high.y == limits.high.y) us.clear();
  double seam =
      std::atan2(dot(kSeamDirection, frame.y), dot(kSeamDirection, frame.x)) + 2 * kPi * kSeamStep * sheet.seaming;
  // A seam elsewhere splits the part's edge under a side face, and the pieces may then fail a tolerance that the file
  // understates. So the first retry puts the seam at that edge's own vertex.
  if (isSide && sheet.seaming == 1) seam = surface.project(points.front(), {}).uv.x;
  sheet.wraps[0] =
      spanAngles(us, std::min(margin / nearestToAxis, kMaxAngularMargin), seam, domain.low.x, domain.high.x);
}

std::vector<Box3> neededBoxesOf(const Patch& patch) {
  std::vector<Box3> boxes;
  if (!patch.uv.empty()) boxes.push_back(lifted(patch.uv));
  if (patch.outlines == nullptr) return boxes;
  for (const Polygon& outline : *patch.outlines)
    for (size_t i = 0; i < outline.size(); ++i)
      boxes.push_back(Box3::spanning(lifted(outline[i]), lifted(outline[(i + 1) % outline.size()])));
  return boxes;
}

Box2 rangeOf(const std::vector<Box3>& boxes) {
  Box3 range;
  for (const Box3& box : boxes) range.add(box);
  return flat(range);
}

// What was trimmed off a spline can be crumpled, and full of crossings that are slow to follow.
std::vector<bool> idleTilesOf(const Sheet& sheet, const Patch& patch, const std::vector<Box3>& needed,
                              const Tolerances& tolerances) {
  std::vector<bool> idle(sheet.tiling.tiles().size());
  if (patch.outlines == nullptr || norm(sheet.surface->period()) > 0) return idle;
  const Region face(*patch.outlines);
  const BoxTree borders(needed);
  const Vec2 speed = sheet.surface->speedAt(face.box().centre(), face.box().size() * kMeanSpeedShare);
  const Vec2 margin = Vec2{1 / speed.x, 1 / speed.y} * tolerances.margin;
  for (int t = 0; t < countOf(idle); ++t) {
    const Box2& uv = sheet.tiling.tiles()[t].uv;
    idle[t] = !face.contains(uv.centre()) &&
              !borders.any(lifted(Box2{uv.low - margin, uv.high + margin}), [](int) { return true; });
  }
  return idle;
}

void findFreeFormDomain(Sheet& sheet, const Box2& needed, const Tolerances& tolerances) {
  const Surface& surface = *sheet.surface;
  const Vec2 size = needed.size();
  for (const int axis : {0, 1}) {
    for (const bool high : {false, true}) {
      double slowest = kInfinity;
      for (const double share : kSpeedShares) {
        Vec2 uv = needed.at(share, share);
        uv[axis] = high ? needed.high[axis] : needed.low[axis];
        slowest = std::min(slowest, surface.speedAt(uv, size * kSpeedStep)[axis]);
      }
      const double margin = std::min(tolerances.margin / slowest, kGreatestExtension * size[axis]);
      if (high) {
        sheet.domain.high[axis] = std::min(needed.high[axis] + margin, surface.limits().high[axis]);
      } else {
        sheet.domain.low[axis] = std::max(needed.low[axis] - margin, surface.limits().low[axis]);
      }
    }
    const double period = surface.period()[axis];
    sheet.wraps[axis] = period > 0 && sheet.domain.size()[axis] > kWholePeriod * period;
    if (!sheet.wraps[axis]) continue;
    sheet.domain.low[axis] = needed.low[axis] + (kSeamShare + kSeamStep * sheet.seaming) * period;
    sheet.domain.high[axis] = sheet.domain.low[axis] + period;
  }
}

void findPoles(Sheet& sheet, const Tolerances& tolerances) {
  for (const int axis : {0, 1})
    for (const double value : {sheet.surface->limits().low[axis], sheet.surface->limits().high[axis]}) {
      if (value != sheet.domain.low[axis] && value != sheet.domain.high[axis]) continue;
      Box3 side;
      for (const double share : kPoleShares) {
        Vec2 uv = sheet.domain.at(share, share);
        uv[axis] = value;
        side.add(sheet.surface->point(uv));
      }
      if (norm(side.size()) < tolerances.contraction) sheet.poles.push_back({axis, value, side.centre()});
    }
}

Fingerprint shapeOf(const Sheet& sheet, const Patch& first) {
  Fingerprint shape = Fingerprint::of(sheet.domain.low, sheet.domain.high, sheet.sense, first.source);
  for (const double u : kKeyShares)
    for (const double v : kKeyShares) shape.add(sheet.surface->point(sheet.domain.at(u, v)));
  return shape;
}

// No face can lie there, and searches that start there are the slowest.
bool isWhollyFolded(const Sheet& sheet, const Tile& tile) {
  for (const double u : kFoldShares)
    for (const double v : kFoldShares)
      if (const Vec2 uv = tile.uv.at(u, v); sheet.project(sheet.surface->point(uv), uv).regular) return false;
  return true;
}

SheetTiles tilesOf(const Sheet& sheet, const Depth& depth, const Tolerances& tolerances) {
  SheetTiles tiles{Tiling(*sheet.surface, sheet.domain, tolerances.margin), {}};
  for (const Tile& tile : tiles.tiling.tiles()) {
    const double radius = norm(Vec3{tile.half[0], tile.half[1], tile.half[2]}) + tolerances.sideStep;
    tiles.idle.push_back(!sheet.surface->analytic() &&
                         (isWhollyFolded(sheet, tile) || depth.buries(tile.centre, radius)));
  }
  return tiles;
}

}  // namespace

bool Sheet::isHalved() const {
  const Analytic* exact = surface->analytic();
  return seaming > 0 || (exact ? exact->kind() == Kind::torus && !poles.empty() : poles.size() == 2);
}

SheetNumbers::SheetNumbers(const std::vector<Sheet>& sheets) {
  for (int s = 0; s < countOf(sheets); ++s) numbers_.emplace(sheets[s].key.bits(), s);
}

void Patch::cover(const Vec3& p, Vec2 hint) {
  if (!drawn) return;
  if (surface->analytic()) {
    points.push_back(p);
  } else if (const Foot foot = surface->project(p, hint); foot.regular) {
    uv.add(foot.uv);
  }
}

Foot Sheet::project(const Vec3& p, Vec2 hint) const {
  Foot foot = surface->project(p, hint);
  foot.normal = foot.normal * sense;
  foot.height *= sense;
  return foot;
}

const Pole* Sheet::poleNear(const Vec3& p, double range, Vec2 uv) const {
  const auto gapTo = [&](const Pole& pole) { return std::abs(uv[pole.axis] - pole.value); };
  const Pole* nearest = nullptr;
  for (const Pole& pole : poles)
    if (distance(pole.point, p) < range && (nearest == nullptr || gapTo(pole) < gapTo(*nearest))) nearest = &pole;
  return nearest;
}

bool Sheet::areAcrossSeam(Vec2 one, Vec2 other) const {
  const Vec2 periods = wrapNear({}, one - other, surface->period());
  return norm(periods) > 0 && distance(one - other, periods) <= kPeriodAccuracy * norm(periods);
}

bool Sheet::reaches(Vec2 uv) const {
  uv = placed(uv);
  const auto within = [&](int axis) {
    return wraps[axis] || (uv[axis] >= domain.low[axis] - kRounding && uv[axis] <= domain.high[axis] + kRounding);
  };
  return within(0) && within(1);
}

std::vector<Sheet> mergeIntoSheets(std::vector<Patch>& patches, const std::map<Origin, int>& seamings,
                                   const Depth& depth, const Tolerances& tolerances, Memo<SheetTiles>& memo) {
  std::vector<Box3> boxes(patches.size());
  for (int i = 0; i < countOf(patches); ++i) {
    patches[i].drawn =
        patches[i].drawn && !(patches[i].points.empty() && patches[i].uv.empty() && patches[i].outlines == nullptr);
    if (!patches[i].drawn) continue;
    for (const Vec3& p : patches[i].points) boxes[i].add(p);
    if (!boxes[i].empty()) boxes[i] = boxes[i].grown(tolerances.scale + kMergeShare * norm(boxes[i].size()));
  }
  const BoxTree tree(boxes);
  Groups groups(countOf(patches));
  for (int i = 0; i < countOf(patches); ++i)
    tree.each(boxes[i], [&](int j) {
      if (j <= i || groups.of(i) == groups.of(j)) return;
      const Patch &a = patches[i], &b = patches[j];
      const double tolerance = tolerances.weld / 2;
      if (a.surface->analytic()->kind() == b.surface->analytic()->kind() && liesOn(a, b, tolerance) &&
          liesOn(b, a, tolerance))
        groups.join(i, j);
    });

  std::vector<std::vector<int>> members;
  for (int i = 0; i < countOf(patches); ++i) {
    if (!patches[i].drawn) continue;
    if (groups.of(i) == i) members.emplace_back();
    patches[i].sheet = groups.of(i) == i ? countOf(members) - 1 : patches[groups.of(i)].sheet;
    members[patches[i].sheet].push_back(i);
  }
  std::vector<Sheet> sheets(members.size());
  forEachIndex(countOf(sheets), [&](int s) {
    Sheet& sheet = sheets[s];
    const Patch& first = patches[members[s].front()];
    sheet.surface = first.surface;
    sheet.sense = first.sense;
    sheet.patches = members[s];
    if (const auto way = seamings.find(first.origin); way != seamings.end()) sheet.seaming = way->second;
    const std::vector<Box3> needed = neededBoxesOf(first);
    if (sheet.surface->analytic()) {
      std::vector<Vec3> points;
      for (const int member : members[s])
        points.insert(points.end(), patches[member].points.begin(), patches[member].points.end());
      findAnalyticDomain(sheet, points, first.isSide, tolerances);
    } else {
      findFreeFormDomain(sheet, rangeOf(needed), tolerances);
    }
    findPoles(sheet, tolerances);
    sheet.key = shapeOf(sheet, first);
    const SheetTiles& tiles = memo.get(sheet.key, [&] { return tilesOf(sheet, depth, tolerances); });
    sheet.tiling = tiles.tiling;
    sheet.idleTiles = idleTilesOf(sheet, first, needed, tolerances);
    for (int t = 0; t < countOf(tiles.idle); ++t) sheet.idleTiles[t] = sheet.idleTiles[t] || tiles.idle[t];
    sheet.key.add(sheet.idleTiles);
    for (const int member : members[s]) {
      sheet.key.add(patches[member].origin.kind, patches[member].origin.index);
      patches[member].surface = sheet.surface;
      patches[member].sense = sheet.sense;
      patches[member].points = {};
    }
  });
  return sheets;
}

}  // namespace scallop::shelling
