#include "core/surface_analysis/gauss_map/face_image.h"

#include "core/geometry/patch/isolines.h"
#include "core/support/parallel.h"
#include "core/surface_analysis/gauss_map/tolerances.h"

namespace scallop::gauss {
namespace {

constexpr int kMostHalvings = 24;
// Of the face's extent in a parameter.
constexpr double kDifferenceStep = 1e-6;
constexpr double kBesideKnot = 1e-9;
// A face whose image has less area is developable: each ruling carries its one normal to an edge.
constexpr double kLeastImageArea = kCurveDeviation * kCurveDeviation;
// Of the greatest area ratio. Lines just either side of zero also outline a part where the ratio is zero throughout.
constexpr double kParabolicLevel = 1e-5;

void extend(std::vector<SphereCurve>& curves, const Patch& patch, Vec2 from, Vec2 to, int halvingsLeft) {
  const Vec3 start = curves.back().back(), end = patch.at(to).normal;
  const Vec2 middle = (from + to) / 2;
  const bool isLong = distance(start, end) > kCurveStep;
  const auto strays = [&] {
    const Vec3 normal = patch.at(middle).normal;
    return distance(normal, unit(lerp(start, end, shareAlong(normal, start, end)))) > kCurveDeviation;
  };
  if (halvingsLeft > 0 && (isLong || strays())) {
    extend(curves, patch, from, middle, halvingsLeft - 1);
    extend(curves, patch, middle, to, halvingsLeft - 1);
    return;
  }
  // The normal jumps at a crease, and what lies between is not in the map.
  if (isLong) curves.emplace_back();
  curves.back().push_back(end);
}

std::vector<SphereCurve> imagesOf(const Patch& patch, const std::vector<Track>& tracks) {
  std::vector<std::vector<SphereCurve>> curves(tracks.size());
  forEachIndex(countOf(tracks), [&](int t) {
    const Track& track = tracks[t];
    curves[t].push_back({patch.at(track.front()).normal});
    for (size_t i = 1; i < track.size(); ++i) extend(curves[t], patch, track[i - 1], track[i], kMostHalvings);
  });
  return joined(std::move(curves));
}

// The signed area of the image for each unit of area of the parameters. It has the sign of the Gaussian curvature.
double areaRatio(const Patch& patch, Vec2 uv) {
  const Vec2 step = patch.box().size() * kDifferenceStep;
  const Vec3 normal = patch.at(uv).normal;
  const Vec3 alongU = patch.at(uv + Vec2{step.x, 0}).normal - normal,
             alongV = patch.at(uv + Vec2{0, step.y}).normal - normal;
  return dot(cross(alongU, alongV), normal) / (step.x * step.y);
}

double imageArea(const Grid& grid) {
  double area = 0;
  for (const int cell : grid.cells()) {
    const auto normal = [&](int corner) { return grid.node(grid.cornersOf(cell)[corner]).normal; };
    area += std::abs(dot(cross(normal(2) - normal(0), normal(3) - normal(1)), unit(normal(0) + normal(2)))) / 2;
  }
  return area;
}

std::vector<Track> parabolicLines(const Patch& patch, const Grid& grid) {
  Field field{[&](Vec2 uv) { return areaRatio(patch, uv); }, std::vector<double>(grid.nodeCount()),
              [&](Vec2 onChord, Vec2 onCurve) {
                return distance(patch.at(onChord).normal, patch.at(onCurve).normal) > kRimDeviation;
              }};
  std::vector<double> sizes(grid.nodeCount());
  forEachIndex(grid.nodeCount(), [&](int node) {
    field.atNodes[node] = field.at(grid.uvOf(node));
    sizes[node] = std::abs(field.atNodes[node]);
  });
  // Not the very greatest, which may lie on a crease.
  const auto great = sizes.begin() + countOf(sizes) * 9 / 10;
  std::nth_element(sizes.begin(), great, sizes.end());
  const double level =
      std::max(kParabolicLevel * *great, kLeastImageArea / (patch.box().size().x * patch.box().size().y));
  const auto vanishing = std::count_if(sizes.begin(), sizes.end(), [&](double size) { return size < level; });
  const std::vector<double> levels = vanishing > 1 ? std::vector<double>{-level, level} : std::vector<double>{0};
  return joined(isolines(patch, grid, grid.cells(), field, levels));
}

// Both sides of each knot line across which the normal jumps.
std::vector<Track> creases(const Patch& patch, const Grid& grid) {
  std::vector<Track> tracks;
  for (const int axis : {0, 1}) {
    const double step = patch.box().size()[axis] * kBesideKnot;
    for (const double knot : breaksWithin(patch.surface(), patch.box(), axis)) {
      Track before, after;
      bool jumps = false;
      for (const double across : grid.lines(1 - axis)) {
        before.push_back(axis == 0 ? Vec2{knot - step, across} : Vec2{across, knot - step});
        after.push_back(axis == 0 ? Vec2{knot + step, across} : Vec2{across, knot + step});
        jumps = jumps || distance(patch.at(before.back()).normal, patch.at(after.back()).normal) > kCurveDeviation;
      }
      if (!jumps) continue;
      for (const Track& side : {before, after}) append(tracks, patch.clipped(side));
    }
  }
  return tracks;
}

}  // namespace

FaceImage imageOf(const Patch& patch) {
  if (patch.isFlat()) return {{{patch.at(patch.box().centre()).normal}}, {}};
  const Grid grid(patch, {kCellAngle});
  FaceImage image;
  const auto addEdges = [&] {
    std::vector<Track> tracks;
    for (const Rim& rim : patch.rims()) tracks.push_back(grid.subdivided(rim.track));
    append(tracks, creases(patch, grid));
    image.curves = imagesOf(patch, tracks);
  };
  std::vector<SphereCurve> parabolic;
  const auto addInside = [&] {
    if (imageArea(grid) < kLeastImageArea) return;
    parabolic = imagesOf(patch, parabolicLines(patch, grid));
    for (const int cell : grid.cells()) {
      if (patch.contains(grid.boxOf(cell).centre())) image.samples.push_back(grid.boxOf(cell).centre());
    }
  };
  alongside(addEdges, addInside);
  append(image.curves, std::move(parabolic));
  return image;
}

}  // namespace scallop::gauss
