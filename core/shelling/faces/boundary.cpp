#include "core/shelling/faces/boundary.h"

#include "core/geometry/analytic.h"
#include "core/shelling/faces/cusps.h"
#include "core/shelling/faces/even_pace.h"
#include "core/shelling/faces/exact_corners.h"
#include "core/shelling/faces/exact_edges.h"
#include "core/shelling/faces/exact_seams.h"
#include "core/shelling/faces/first_turn.h"
#include "core/shelling/faces/halves.h"
#include "core/shelling/faces/joint_ends.h"
#include "core/shelling/faces/lenses.h"
#include "core/shelling/faces/nurbs_fit.h"
#include "core/shelling/faces/pcurves.h"
#include "core/shelling/faces/seams.h"
#include "core/shelling/faces/short_edges.h"
#include "core/shelling/faces/simplification.h"
#include "core/shelling/faces/slits.h"
#include "core/shelling/faces/slivers.h"
#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::boundary;

namespace {

std::vector<Polygon> outlinesOf(const SheetFace& face) {
  std::vector<Polygon> outlines;
  outlines.reserve(face.loops.size());
  for (const Loop& loop : face.loops) outlines.push_back(polygonOf(loop));
  return outlines;
}

SurfacePtr fittedSurface(const FaceGeometry& geometry, const SheetFace& source, const Sheet& sheet,
                         const Tolerances& tolerances) {
  const std::vector<Polygon> outlines = outlinesOf(source);
  const Region region(outlines);
  Box2 box = region.box();
  for (const auto& loop : geometry.pcurves)
    for (const auto& pcurve : loop) addTo(box, *pcurve);
  const Vec2 size = box.size();
  for (const int axis : {0, 1}) {
    const double period = sheet.surface->period()[axis];
    if (std::abs(size[axis] - period) < numbers::exact_seams::kRounding * period)
      box.high[axis] = box.low[axis] + period;
    const double margin = period > 0 && size[axis] > kWholePeriod * period ? 0 : kMarginShare * size[axis];
    box.low[axis] = std::max(box.low[axis] - margin, sheet.surface->limits().low[axis]);
    box.high[axis] = std::min(box.high[axis] + margin, sheet.surface->limits().high[axis]);
  }
  std::array<std::array<bool, kCells>, kCells> touched{};
  const auto cellOf = [&](Vec2 uv) -> bool& {
    const auto along = [&](int axis) {
      return std::clamp(static_cast<int>((uv[axis] - box.low[axis]) / box.size()[axis] * kCells), 0, kCells - 1);
    };
    return touched[along(0)][along(1)];
  };
  for (const Polygon& outline : outlines)
    for (size_t i = 1; i < outline.size(); ++i)
      for (const double share : kSpanShares) cellOf(lerp(outline[i - 1], outline[i], share)) = true;
  const auto matters = [&](Vec2 uv) { return cellOf(uv) || region.contains(uv); };
  return std::make_shared<Nurbs>(fitNurbs(*sheet.surface, box, kSurfaceErrorInFits * tolerances.fit, matters));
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

Fingerprint keyOf(const SheetFace& face, const Wireframe& wireframe, const Sheet& sheet) {
  Fingerprint key = Fingerprint::of(sheet.key, face.sign);
  for (const Loop& loop : face.loops) {
    key.add(loop.size());
    for (const Coedge& coedge : loop) {
      key.add(coedge.forward, coedge.steps, coedge.uv, wireframe.nodes[coedge.nodes[0]].point);
      for (const double s : coedge.edge < 0 ? std::vector<double>() : coedge.steps)
        key.add(wireframe.edges[coedge.edge].curve->point(s));
    }
  }
  return key;
}

constexpr double kSmoothingInFits = numbers::smooth_curves::kErrorInFits;

std::shared_ptr<const SmoothCurve> smoothPcurveOf(const Spline* pcurve, const Surface& surface,
                                                  const Tolerances& tolerances) {
  if (pcurve == nullptr) return nullptr;
  Box2 box;
  for (const Spline::Node& node : pcurve->nodes()) box.add(flat(node.point));
  const double step = kSpeedStep * norm(box.size());
  const Scale inSpace = [&](const Vec3& uv) { return surface.speedAt(flat(uv), {step, step}); };
  std::optional<SmoothCurve> smooth = smoothed(*pcurve, pcurve->nodes().front().s, pcurve->nodes().back().s,
                                               kSmoothingInFits * tolerances.fit, inSpace);
  return smooth ? std::make_shared<const SmoothCurve>(std::move(*smooth)) : nullptr;
}

std::optional<SmoothCurve> smoothEdgeOf(const Edge& edge, const Tolerances& tolerances) {
  const auto* spline = dynamic_cast<const Spline*>(edge.curve.get());
  if (spline == nullptr || edge.partEdge >= 0) return std::nullopt;
  return smoothed(*spline, edge.first, edge.last, kSmoothingInFits * tolerances.fit);
}

FaceGeometry geometryOf(const SheetFace& face, const Wireframe& wireframe, const Sheet& sheet,
                        const Tolerances& tolerances) {
  FaceGeometry geometry;
  for (const Loop& loop : face.loops) {
    geometry.pcurves.push_back(needsPcurves(loop, wireframe, sheet)
                                   ? pcurvesOf(loop, wireframe, sheet, tolerances)
                                   : std::vector<std::shared_ptr<const Spline>>(loop.size()));
  }
  geometry.surface = sheet.surface->analytic() ? sheet.surface : fittedSurface(geometry, face, sheet, tolerances);
  for (const auto& loop : geometry.pcurves) {
    auto& smooth = geometry.smoothPcurves.emplace_back();
    for (const auto& pcurve : loop) smooth.push_back(smoothPcurveOf(pcurve.get(), *geometry.surface, tolerances));
  }
  return geometry;
}

Boundary::Face faceOf(const SheetFace& source, const Wireframe& wireframe, const Sheet& sheet,
                      const std::vector<Patch>& patches, const Tolerances& tolerances, Memo<FaceGeometry>& memo) {
  Boundary::Face face;
  face.key = keyOf(source, wireframe, sheet);
  const FaceGeometry& geometry = memo.get(face.key, [&] {
    const std::optional<RemappedFace> better =
        sheet.surface->analytic() ? inFirstTurn(source, sheet) : evenlyPaced(source, sheet);
    return geometryOf(better ? better->face : source, wireframe, better ? better->sheet : sheet, tolerances);
  });
  face.surface = geometry.surface;
  face.reversed = source.sign * sheet.sense < 0;
  face.isRim = source.sign < 0;
  std::vector<int> used;
  for (const Loop& loop : source.loops) {
    const std::vector<std::shared_ptr<const Spline>>& pcurves = geometry.pcurves[face.loops.size()];
    const auto& smooth = geometry.smoothPcurves[face.loops.size()];
    std::vector<Boundary::Coedge>& coedges = face.loops.emplace_back();
    for (const Coedge& coedge : loop) {
      coedges.push_back(
          {coedge.edge, coedge.forward, coedge.nodes[0], pcurves[coedges.size()], smooth[coedges.size()]});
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
  return face;
}

}  // namespace

std::uint64_t Boundary::key() const {
  Fingerprint key = Fingerprint::of(isWhole);
  for (const Face& face : faces) key.add(face.key);
  for (const std::optional<SmoothCurve>& edge : smoothEdges) key.add(edge ? edge->error : 0.0);
  return key.bits();
}

Boundary makeBoundary(Wireframe wireframe, const std::vector<Sheet>& sheets, const std::vector<Patch>& patches,
                      const Adjustments& adjustments, const Tolerances& tolerances, FittedGeometry& fitted) {
  simplifyEdges(wireframe, sheets, tolerances);
  closeSlivers(wireframe, sheets, adjustments.slivers, tolerances);
  dropNeedlessSeams(wireframe, findFaces(wireframe, sheets, tolerances).faces, sheets);
  simplifyEdges(wireframe, sheets, tolerances);
  trimCusps(wireframe, sheets, adjustments.cusps, tolerances);
  bendJointsToNodes(wireframe, sheets, tolerances);
  meetShortEdges(wireframe);
  splitEdgesOfLenses(wireframe, sheets, tolerances);
  FoundFaces found = findFaces(wireframe, sheets, tolerances);
  for (int round = 0; round < kMaxSlitRounds && cutThroughSlits(wireframe, found.faces, sheets, tolerances); ++round)
    found = findFaces(wireframe, sheets, tolerances);
  const std::vector<Whole> wholes = wholesOf(std::move(found.faces), sheets);
  Boundary boundary{
      std::move(wireframe), std::vector<Boundary::Face>(wholes.size()), {}, found.openLoops, found.openLoops.empty()};
  boundary.smoothEdges.resize(boundary.wireframe.edges.size());
  forEachIndex(countOf(boundary.smoothEdges),
               [&](int e) { boundary.smoothEdges[e] = smoothEdgeOf(boundary.wireframe.edges[e], tolerances); });
  forEachIndex(countOf(wholes), [&](int f) {
    const SheetFace& face = wholes[f].face;
    boundary.faces[f] = faceOf(face, boundary.wireframe, sheets[face.sheet], patches, tolerances, fitted.faces);
  });
  takeSeamsFromFaces(boundary);
  placeCornersExactly(boundary, tolerances);
  fitEdgesExactly(boundary, adjustments.inexact, tolerances, fitted.edges);
  std::vector<Boundary::Face> unsplit = std::exchange(boundary.faces, {});
  for (int f = 0; f < countOf(wholes); ++f)
    append(boundary.faces, halvesOf(std::move(unsplit[f]), wholes[f].loopCounts));
  return boundary;
}

}  // namespace scallop::shelling
