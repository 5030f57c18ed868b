#include "core/machining/mill/slopes.h"

#include <map>
#include <set>

#include "core/machining/mill/ground.h"
#include "core/machining/raster/planner.h"

namespace scallop::milling {
namespace {

// The height of a normal that is a little steeper than 45 degrees, so that no common chamfer lies on it.
constexpr double kSteepNormal = 0.68;
// A face with less of its area that steep is left to the raster, which closes its passes up there.
constexpr double kLeastSteepShare = 0.05;

// Areas of a face's triangles, by where their normals lie on the sphere.
struct GaussImage {
  double level = 0, gentle = 0, steep = 0, upright = 0;
  Vec2 lean;  // the area-weighted squares of the normals' X and Y
};

std::set<int> facesUnderStock(const Work& work, const stock::TopView& view) {
  const double finished = work.job.options.leave + work.job.scallop + work.job.options.tolerance;
  std::set<int> faces;
  for (int cell = 0; cell < work.stock.lattice().count(); ++cell) {
    if (view.triangles[cell] != stock::TopView::kNoTriangle &&
        work.stock.sampleOf(cell) > view.heights[cell] + finished && work.stock.groundOf(cell) != stock::Ground::spared)
      faces.insert(work.part[view.triangles[cell]].face);
  }
  return faces;
}

}  // namespace

FaceGroups groupFaces(const Work& work, const stock::TopView& view) {
  std::map<int, GaussImage> images;
  for (const Triangle& triangle : work.part) {
    const double area = norm(triangle.areaVector());
    const Vec3 normal = unit(triangle.areaVector());
    if (isUpright(triangle, work.job)) {
      images[triangle.face].upright += area;
    } else if (normal.z > 0) {
      GaussImage& image = images[triangle.face];
      (isLevel(triangle) ? image.level : normal.z < kSteepNormal ? image.steep : image.gentle) += area;
      image.lean = image.lean + Vec2{normal.x * normal.x, normal.y * normal.y} * area;
    }
  }
  const std::set<int> unfinished = facesUnderStock(work, view);
  const bool hasEndMill = !work.job.endMills().empty();
  FaceGroups groups;
  Vec2 lean;
  for (const auto& [face, image] : images) {
    const double steep = image.steep + (hasEndMill ? 0 : image.upright);
    if (steep > kLeastSteepShare * (steep + image.gentle + image.level)) {
      groups.steep.push_back(face);
    } else if (steep + image.gentle > 0 || unfinished.count(face) > 0) {
      groups.gentle.push_back(face);
      lean = lean + image.lean;
    }
  }
  // Passes that run up and down a slope keep their spacing on it. Along an axis they can be arcs.
  if (lean.y > lean.x) groups.along = {0, 1};
  return groups;
}

std::vector<int> unfinishedFaces(const Rig& rig, const stock::TopView& view, double thickness) {
  const Work& work = rig.work();
  const MachiningOptions& options = work.job.options;
  std::set<int> faces;
  for (int cell = 0; cell < work.stock.lattice().count(); ++cell) {
    const double height = work.stock.sampleOf(cell) - view.heights[cell];
    if (view.triangles[cell] == stock::TopView::kNoTriangle || height <= thickness) continue;
    const Triangle& triangle = work.part[view.triangles[cell]];
    const Vec3 normal = unit(triangle.areaVector());
    if (height * normal.z <= options.leave + thickness || faces.count(triangle.face) > 0) continue;
    const Vec3 tip = atHeight(work.stock.lattice().centreOf(cell), view.heights[cell] - rig.radius()) +
                     normal * (rig.radius() + options.leave + options.tolerance);
    if (tip.z >= work.job.floor && rig.clearsPart(tip, tip)) faces.insert(triangle.face);
  }
  return {faces.begin(), faces.end()};
}

std::vector<toolpath::Pass> rasterPasses(const Rig& rig, const std::vector<int>& faces, Vec2 along,
                                         const Progress& progress) {
  if (faces.empty()) return {};
  const Job& job = rig.job();
  rastering::Request request;
  request.radius = rig.radius();
  request.leave = job.options.leave;
  request.tolerance = job.options.tolerance;
  request.scallop = job.scallop;
  request.along = along;
  request.floor = job.floor;
  request.direction = job.options.direction.value_or(CutDirection::zigzag);
  request.faces = faces;
  const rastering::Terrain terrain(rig.work().part, request);
  return terrain.extent().empty() ? std::vector<toolpath::Pass>() : rastering::planPasses(terrain, progress);
}

}  // namespace scallop::milling
