#include "core/shelling/faces/boundary.h"

#include "core/geometry/analytic.h"
#include "core/shelling/faces/nurbs_fit.h"
#include "core/shelling/faces/pcurves.h"
#include "core/shelling/faces/short_edges.h"
#include "core/shelling/faces/simplification.h"
#include "core/shelling/faces/slits.h"
#include "core/shelling/faces/slivers.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {
namespace {

constexpr int kMaxSlitRounds = 6;
constexpr double kLeastTilt = 1e-6;

std::vector<Polygon> outlinesOf(const SheetFace& face) {
  std::vector<Polygon> outlines;
  outlines.reserve(face.loops.size());
  for (const Loop& loop : face.loops) outlines.push_back(polygonOf(loop));
  return outlines;
}

SurfacePtr fittedSurface(const Boundary::Face& face, const SheetFace& source, const Sheet& sheet,
                         const Tolerances& tolerances) {
  const std::vector<Polygon> outlines = outlinesOf(source);
  const Region region(outlines);
  Box2 box = region.box();
  for (const Boundary::Coedge& coedge : face.loops.front()) {
    const std::vector<Spline::Node>& nodes = coedge.pcurve->nodes();
    for (size_t i = 1; i < nodes.size(); ++i)
      for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0})
        box.add(flat(coedge.pcurve->point(lerp(nodes[i - 1].s, nodes[i].s, share))));
  }
  const Vec2 size = box.size();
  for (const int axis : {0, 1}) {
    const double period = sheet.surface->period()[axis];
    const double margin = period > 0 && size[axis] > 0.95 * period ? 0 : 0.005 * size[axis];
    box.low[axis] = std::max(box.low[axis] - margin, sheet.surface->limits().low[axis]);
    box.high[axis] = std::min(box.high[axis] + margin, sheet.surface->limits().high[axis]);
  }
  // The face may be thinner than the fit's samples are apart, so its surroundings count too.
  constexpr int kCells = 12;
  std::array<std::array<bool, kCells>, kCells> touched{};
  const auto cellOf = [&](Vec2 uv) -> bool& {
    const auto along = [&](int axis) {
      return std::clamp(static_cast<int>((uv[axis] - box.low[axis]) / box.size()[axis] * kCells), 0, kCells - 1);
    };
    return touched[along(0)][along(1)];
  };
  for (const Polygon& outline : outlines)
    for (size_t i = 1; i < outline.size(); ++i)
      for (int k = 0; k <= 4; ++k) cellOf(lerp(outline[i - 1], outline[i], k / 4.0)) = true;
  const auto matters = [&](Vec2 uv) { return cellOf(uv) || region.contains(uv); };
  return std::make_shared<Nurbs>(fitNurbs(*sheet.surface, box, 20 * tolerances.fit, matters));
}

// OCCT finds its own curves on a plane, but gives a conic that is slightly tilted other parameters there.
bool needsPcurves(const Loop& loop, const Wireframe& wireframe, const Sheet& sheet) {
  const Analytic* exact = sheet.surface->analytic();
  if (!exact || exact->kind() != Analytic::Kind::plane) return true;
  return std::any_of(loop.begin(), loop.end(), [&](const Coedge& coedge) {
    const auto* conic = dynamic_cast<const Conic*>(wireframe.edges[coedge.edge].curve.get());
    return conic && norm(cross(unit(cross(conic->major, conic->minor)), exact->frame().z)) > kLeastTilt;
  });
}

Boundary::Face faceOf(const SheetFace& source, const Wireframe& wireframe, const Sheet& sheet,
                      const std::vector<Patch>& patches, const Tolerances& tolerances) {
  Boundary::Face face;
  face.reversed = source.sign * sheet.sense < 0;
  face.isRim = source.sign < 0;
  std::vector<int> used;
  for (const Loop& loop : source.loops) {
    std::vector<Boundary::Coedge>& coedges = face.loops.emplace_back();
    std::vector<std::shared_ptr<const Spline>> pcurves(loop.size());
    if (needsPcurves(loop, wireframe, sheet)) pcurves = pcurvesOf(loop, wireframe, sheet, tolerances);
    for (const Coedge& coedge : loop) {
      coedges.push_back({coedge.edge, coedge.forward, coedge.nodes[0], pcurves[coedges.size()]});
      if (coedge.edge >= 0) used.push_back(wireframe.edges[coedge.edge].uses[coedge.use].patch);
    }
  }
  if (sheet.patches.size() > 1) {
    const Region region(outlinesOf(source));
    const auto isInside = [&](const Vec3& p) {
      return region.contains(sheet.project(p, {}).uv, sheet.surface->period());
    };
    for (const int patch : sheet.patches)
      if (std::any_of(patches[patch].landmarks.begin(), patches[patch].landmarks.end(), isInside))
        used.push_back(patch);
  }
  sortUnique(used);
  for (const int patch : used)
    if (patch >= 0) face.origins.push_back(patches[patch].origin);
  face.surface = sheet.surface->analytic() ? sheet.surface : fittedSurface(face, source, sheet, tolerances);
  return face;
}

}  // namespace

Boundary makeBoundary(Wireframe wireframe, const std::vector<Sheet>& sheets, const std::vector<Patch>& patches,
                      const Tolerances& tolerances) {
  simplifyEdges(wireframe, sheets, tolerances);
  closeSlivers(wireframe, sheets, tolerances);
  dropNeedlessSeams(wireframe, findFaces(wireframe, sheets, tolerances), sheets);
  simplifyEdges(wireframe, sheets, tolerances);
  meetShortEdges(wireframe);
  std::vector<SheetFace> faces = findFaces(wireframe, sheets, tolerances);
  for (int round = 0; round < kMaxSlitRounds && cutThroughSlits(wireframe, faces, sheets, tolerances); ++round)
    faces = findFaces(wireframe, sheets, tolerances);
  Boundary boundary{std::move(wireframe), std::vector<Boundary::Face>(faces.size())};
  forEachIndex(countOf(faces), [&](int f) {
    boundary.faces[f] = faceOf(faces[f], boundary.wireframe, sheets[faces[f].sheet], patches, tolerances);
  });
  return boundary;
}

}  // namespace scallop::shelling
