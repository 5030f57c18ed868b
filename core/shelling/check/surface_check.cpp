#include "core/shelling/check/surface_check.h"

#include <atomic>
#include <map>

#include "core/shelling/check/enclosure.h"
#include "core/shelling/check/scatter.h"
#include "core/shelling/numbers/check.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::wall_check;
using namespace numbers::surface_check;

bool SurfaceCheck::Nearest::isSquare() const { return std::abs(height) > kSquareCosine * distance; }

SurfaceCheck::SurfaceCheck(const FaceMeshes& surface, std::vector<double> thickness, double deviation)
    : surface_(surface), thickness_(std::move(thickness)), margin_(kMarginInDeviations * deviation) {
  std::map<double, MeshPieces> alike;
  for (int face = 0; face < countOf(surface); ++face) alike[thickness_[face]].push_back(&surface[face]);
  for (const auto& [own, faces] : alike) byThickness_.push_back({own, TriangleTree(faces)});
}

SurfaceCheck::Nearest SurfaceCheck::seenFrom(const Vec3& p, const TriangleTree::Nearest& found) {
  if (found.triangle == nullptr) return {};
  const Vec3 point = found.triangle->nearestTo(p), normal = unit(found.triangle->areaVector());
  return {point, normal, found.distance, dot(p - point, normal)};
}

SurfaceCheck::Nearest SurfaceCheck::nearestOn(const TriangleTree& tree, const Vec3& p, double range) {
  return seenFrom(p, tree.nearest(p, range));
}

SurfaceCheck::Nearest SurfaceCheck::nearest(const Vec3& p) const {
  Nearest best;
  for (const Faces& faces : byThickness_) {
    const Nearest own = nearestOn(faces.tree, p, std::min(best.distance, byThickness_.back().thickness + margin_));
    if (own.distance < best.distance) best = own;
  }
  return best;
}

bool SurfaceCheck::isInFrontWithin(const Vec3& p, double range) const {
  for (const Faces& faces : byThickness_)
    for (const TriangleTree::Nearest& found : faces.tree.allWithin(p, range))
      if (const Nearest seen = seenFrom(p, found); seen.isSquare() && seen.height > 0) return true;
  return false;
}

bool SurfaceCheck::meetsOwnBack() const {
  const std::vector<Sample> samples = scatter(surface_);
  std::atomic<bool> meets = false;
  forEachIndex(countOf(samples), [&](int i) {
    const Sample& sample = samples[i];
    const double thickness = thickness_[sample.face];
    // No step is longer than the room round its start, so none jumps over a face.
    for (double depth = 2 * margin_; !meets && depth <= thickness;) {
      const Nearest other = nearest(sample.point + sample.normal * depth);
      const bool isFacing = dot(other.normal, sample.normal) < kLeastAgreement;
      if (other.isSquare() && isFacing && other.height < 2 * margin_) return;
      if (other.isSquare() && !isFacing && other.height < -margin_) meets = true;
      depth = depth == thickness ? kInfinity : std::min(thickness, depth + std::max(other.distance, margin_));
    }
  });
  return meets;
}

bool SurfaceCheck::needsWallAt(const Vec3& p, Layering layering, const Leeway& leeway) const {
  const Nearest any = nearest(p);
  if (layering == Layering::front && !(any.isSquare() && any.height > 0)) return false;
  return any.distance > margin_ && std::any_of(byThickness_.begin(), byThickness_.end(), [&](const Faces& faces) {
           const Nearest own = nearestOn(faces.tree, p, std::max(faces.thickness - margin_, 0.0));
           if (own.distance == kInfinity || (layering != Layering::both && !(own.isSquare() && own.height > 0)))
             return false;
           // The mesh's normals are a little off, and so is the side face that they would give.
           return !leeway.isNearFreeEdge(own.point, margin_ + kSideLean * own.distance) && !leeway.mayHaveLess(p) &&
                  !leeway.mayBeShielded(p);
         });
}

bool SurfaceCheck::allowsWallAt(const Vec3& p, Layering layering, const Leeway& leeway) const {
  // Wall that has come through the surface starts right behind it. Farther back, wall may have come in by an opening.
  const Nearest any = nearest(p);
  const bool isRightBehind = layering == Layering::front && any.isSquare() && any.height < -margin_ &&
                             any.distance < byThickness_.front().thickness / 2;
  // Where two faces lie back to back, as at a cusp, the meshes cannot tell which of them is the nearer.
  if (isRightBehind && !leeway.isNearFreeEdge(any.point, margin_) && !isInFrontWithin(p, any.distance + margin_))
    return false;
  return leeway.mayHaveMore(p) || std::any_of(byThickness_.begin(), byThickness_.end(), [&](const Faces& faces) {
           return faces.tree.isWithin(p, faces.thickness + margin_);
         });
}

std::optional<Defect> SurfaceCheck::defectOf(const FaceMeshes& added, Layering layering, const Leeway& leeway) const {
  const double step = kProbeInMargins * margin_;
  std::vector<Vec3> probes;
  for (const Sample& sample : scatter(surface_)) {
    const double thickness = thickness_[sample.face];
    for (const double depth : {thickness * sample.share, thickness - step, thickness + step})
      append(probes, {sample.point + sample.normal * depth, sample.point - sample.normal * depth});
  }
  for (const Sample& sample : scatter(added))
    append(probes, {sample.point + sample.normal * step, sample.point - sample.normal * step});
  MeshPieces boundary = piecesOf(added);
  if (layering == Layering::front) append(boundary, piecesOf(surface_));
  const std::vector<bool> inWall = enclosedBy(boundary, probes);
  std::vector<Finding> findings(probes.size(), Finding::sound);
  forEachIndex(countOf(probes), [&](int i) {
    if (inWall[i] ? !allowsWallAt(probes[i], layering, leeway) : needsWallAt(probes[i], layering, leeway))
      findings[i] = inWall[i] ? Finding::thick : Finding::thin;
  });
  return defectAmong(probes, findings);
}

}  // namespace scallop::shelling
