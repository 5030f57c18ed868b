#include "occt_bridge/machining/size_limits.h"

#include <fmt/core.h>

#include <BRepAdaptor_Surface.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_Ax3.hxx>

#include <array>

#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/require.h"
#include "occt_bridge/support/vectors.h"

namespace scallop::machining {
namespace {

// docs/tool-paths.md states these.
constexpr double kGreatestSize = 1e5;
constexpr double kMostTriangles = 1e7;
constexpr double kMostPasses = 1e5;
constexpr double kMostSquares = 3e7;
constexpr double kMostLevels = 1e4;
constexpr double kMostLoops = 5e5;

// Along each parameter of a face.
constexpr int kCells = 6;

// Of the box of a face's parameters, which is what meshes and grids are laid over.
struct RoughSize {
  double area = 0;
  double triangles = 0;
};

RoughSize roughSizeOf(const TopoDS_Face& face, double deviation) {
  const BRepAdaptor_Surface surface(face);
  constexpr int kLast = 2 * kCells;
  std::array<std::array<Vec3, kLast + 1>, kLast + 1> at;
  for (int i = 0; i <= kLast; ++i) {
    for (int j = 0; j <= kLast; ++j) {
      const gp_Pnt p = surface.Value(lerp(surface.FirstUParameter(), surface.LastUParameter(), 1.0 * i / kLast),
                                     lerp(surface.FirstVParameter(), surface.LastVParameter(), 1.0 * j / kLast));
      at[i][j] = vecOf(p.XYZ());
    }
  }
  RoughSize size;
  for (int i = 1; i < kLast; i += 2) {
    for (int j = 1; j < kLast; j += 2) {
      const Vec3 area = cross(at[i + 1][j] - at[i - 1][j], at[i][j + 1] - at[i][j - 1]);
      // A chord's sag falls with the square of its length.
      const auto chordsAlong = [&](int di, int dj) {
        const double sag = dot((at[i - di][j - dj] + at[i + di][j + dj]) / 2 - at[i][j], unit(area));
        return std::max(1.0 / kCells, std::sqrt(std::abs(sag) / deviation));
      };
      const double twist = dot(at[i + 1][j + 1] + at[i - 1][j - 1] - at[i + 1][j - 1] - at[i - 1][j + 1], unit(area));
      size.area += norm(area);
      size.triangles += 2 * std::max(chordsAlong(1, 0) * chordsAlong(0, 1), std::abs(twist) / (4 * deviation));
    }
  }
  return size;
}

RoughSize roughSizeOf(const std::vector<TopoDS_Face>& faces, double deviation) {
  std::vector<RoughSize> sizes(faces.size());
  forEachIndex(countOf(faces), [&](int f) { sizes[f] = roughSizeOf(faces[f], deviation); });
  RoughSize sum;
  for (const RoughSize& size : sizes) sum = {sum.area + size.area, sum.triangles + size.triangles};
  return sum;
}

// Along the unit vector `along`, across it, and up.
Vec3 extentOf(const std::vector<TopoDS_Face>& faces, Vec2 along) {
  gp_Trsf turn;
  turn.SetTransformation(gp_Ax3(gp::Origin(), gp::DZ(), gp_Dir(along.x, along.y, 0)));
  const Bnd_Box box = query::tightBounds(compoundOf(faces).Moved(turn));
  return vecOf(box.CornerMax().XYZ() - box.CornerMin().XYZ());
}

// `fits` judges the extent of some faces. That of the whole part is known already, and nearly always settles it.
template <class Fits>
void requireFewPasses(const JobSetup& setup, const std::vector<int>& faces, Vec2 along, double spacing, Fits fits) {
  const double diagonal = norm(setup.bounds.size());
  if (fits(Vec3{diagonal, diagonal, diagonal})) return;
  const Vec3 size = extentOf(query::facesNumbered(setup.shape, faces), along);
  require(fits(size), fmt::format("the job is too large: passes {:.3g} mm apart are too many for {:.0f} by {:.0f} by "
                                  "{:.0f} mm; widen them, take a larger tool, or choose fewer faces",
                                  spacing, size.x, size.y, size.z));
}

}  // namespace

void requireModestJob(const Box3& bounds, const MachiningOptions& options) {
  const double size = norm(bounds.size()) + options.tool.diameter + 2 * options.leave;
  require(size <= kGreatestSize,
          fmt::format("the job is too large: with the tool it is {:.4g} m across, and the limit is {:.0f} m; check "
                      "the part's unit",
                      size / 1000, kGreatestSize / 1000));
}

void requireModestMesh(const std::vector<TopoDS_Face>& faces, double deviation) {
  const double triangles = roughSizeOf(faces, deviation).triangles;
  require(triangles <= kMostTriangles,
          fmt::format("the job is too large: the part would need about {:.0f} million triangles, and the limit is "
                      "{:.0f} million; widen the tolerance, or check the part's unit",
                      triangles / 1e6, kMostTriangles / 1e6));
}

void requireModestRaster(const JobSetup& setup, const rastering::Request& request) {
  const double margin = 2 * (request.radius + request.leave);
  requireFewPasses(setup, request.faces, request.along, request.spacing(), [&](const Vec3& size) {
    const double passes = (size.y + margin) / request.spacing();
    return passes <= kMostPasses && passes * (size.x + margin) / request.step() <= kMostSquares;
  });
}

void requireModestContour(const JobSetup& setup, const std::vector<int>& faces, const slicing::Job& job) {
  requireFewPasses(setup, faces, {1, 0}, job.stepover(),
                   [&](const Vec3& size) { return norm(size) / job.stepover() <= kMostPasses; });
  const double area = roughSizeOf(query::facesNumbered(setup.shape, faces), kInfinity).area;
  require(area / (job.cellSize() * std::min(job.cellSize(), job.stepover())) <= kMostSquares,
          fmt::format("the job is too large: passes {:.3g} mm apart are too many for {:.4g} mm2; widen them, take a "
                      "larger tool, or choose fewer faces",
                      job.stepover(), area));
}

void requireModestPocket(const pocketing::Job& job) {
  const double levels = std::ceil((job.stock.high.z - job.floor) / job.stepdown);
  require(levels <= kMostLevels && levels * norm(job.stockPlan().size()) / job.stepover <= kMostLoops,
          "the job is too large: the steps are too small for this stock; widen the stepover or the stepdown");
}

}  // namespace scallop::machining
