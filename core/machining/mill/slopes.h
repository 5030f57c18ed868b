// Finishing with a ball. Each face's Gauss map, the normals of its triangles, says how: a face with steep normals gets
// contours, and one whose normals all stay near the pole gets a raster, which runs the way that they lean.
#pragma once

#include <functional>

#include "core/machining/mill/pilot.h"
#include "core/machining/stock/top_view.h"

namespace scallop::milling {

// Contour passes of a ball's tip over these faces, from the top down. Nothing if the faces have no true surfaces.
using Contours = std::function<std::optional<std::vector<toolpath::Pass>>(const Tool&, const std::vector<int>& faces,
                                                                          const Progress&)>;

struct FaceGroups {
  std::vector<int> steep, gentle;  // ascending
  Vec2 along{1, 0};                // of the raster
};

// Floors are among them only if stock is left on them, and upright walls only if the job has no end mill.
FaceGroups groupFaces(const Work& work, const stock::TopView& view);

// The faces with stock on them that is thicker than this, at a place that the rig's ball can touch. Ascending.
std::vector<int> unfinishedFaces(const Rig& rig, const stock::TopView& view, double thickness);

std::vector<toolpath::Pass> rasterPasses(const Rig& rig, const std::vector<int>& faces, Vec2 along,
                                         const Progress& progress);

}  // namespace scallop::milling
