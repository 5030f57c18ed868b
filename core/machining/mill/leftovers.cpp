#include "core/machining/mill/leftovers.h"

#include <fmt/format.h>

#include <map>

#include "core/machining/envelope/ball_envelope.h"
#include "core/machining/mill/ground.h"
#include "core/machining/mill/route.h"
#include "core/support/indices.h"

namespace scallop::milling {
namespace {

using stock::Ground;
using stock::TopView;

// In millimetres, from the largest down.
constexpr std::array kUsualDiameters{20.0, 16.0, 12.0, 10.0, 8.0, 6.0, 5.0, 4.0, 3.0, 2.5, 2.0, 1.5, 1.0, 0.8, 0.5};
constexpr double kShareToTake = 0.75;
// A tool is tried on so many cells of a patch, from so many bearings, and rests on so many rings of points.
constexpr int kCellsTried = 16, kBearings = 16, kRings = 4;
// A smaller patch is below what the model can tell.
constexpr int kFewestCells = 3;
// Stock that is thicker than this many times the scallop, and the tolerance, is left over.
constexpr double kCuspsInALeftover = 2;
constexpr double kLevelNormal = 1 - 1e-6;
constexpr size_t kMostFacesNamed = 12;

class Survey {
 public:
  Survey(const Work& work, const TopView& view)
      : work_(work),
        view_(view),
        lattice_(work.stock.lattice()),
        skin_(work.part, work.job.options.leave + 2 * work.job.options.tolerance) {}

  // Beyond what is allowed there, square to the part. 0 if there is none.
  double excessAt(int cell) const {
    const MachiningOptions& options = work_.job.options;
    const double height = work_.stock.sampleOf(cell) - targetAt(cell);
    if (work_.stock.groundOf(cell) == Ground::spared || height <= allowed()) return 0;
    const double thickness = height * normalAt(cell).z - (hasPart(cell) ? options.leave : 0);
    if (thickness <= allowed()) return 0;
    // Beside a wall, the stock to leave and the error of a pass stand high, but are thin.
    const Vec2 p = lattice_.centreOf(cell);
    const double top = work_.stock.sampleOf(cell) - skin_.radius();
    bool isNearWall = false;
    lattice_.eachIn(Box2{p, p}.grown(skin_.radius() + lattice_.spread()),
                    [&](int other) { isNearWall = isNearWall || view_.heights[other] >= top; });
    return isNearWall && skin_.blockerOf(atHeight(p, work_.stock.sampleOf(cell) - skin_.radius() / 2)) >= 0 ? 0
                                                                                                            : thickness;
  }

  Leftover describe(const std::vector<int>& patch, const std::vector<float>& excess) const {
    const int thickest =
        *std::max_element(patch.begin(), patch.end(), [&](int a, int b) { return excess[a] < excess[b]; });
    Leftover leftover;
    leftover.point = toolpath::coordinatesOf(atHeight(lattice_.centreOf(thickest), targetAt(thickest)));
    leftover.area = countOf(patch) * lattice_.cellArea();
    leftover.thickness = excess[thickest];
    for (const int cell : patch)
      if (hasPart(cell)) leftover.faces.push_back(work_.part[view_.triangles[cell]].face);
    sortUnique(leftover.faces);

    const ToolShape shape = normalAt(thickest).z < kLevelNormal ? ToolShape::ball : ToolShape::flat;
    const std::vector<Tool> own = work_.job.toolsOf({shape});
    for (const Tool& tool : shape == ToolShape::ball ? own : work_.job.endMills()) {
      if ((tool.holderDiameter == 0 && tool.fluteLength == 0) || !wouldTake(tool, patch, excess)) continue;
      leftover.tool = Tool{tool.shape, tool.diameter, tool.cornerRadius};
      leftover.toolWasHeldOff = true;
      return leftover;
    }
    for (const double diameter : kUsualDiameters) {
      const bool isNew = own.empty() ? diameter <= largestDiameter() : diameter < own.back().diameter;
      if (!isNew || !wouldTake({shape, diameter}, patch, excess)) continue;
      leftover.tool = Tool{shape, diameter};
      break;
    }
    return leftover;
  }

 private:
  static Vec2 bearing(int index) {
    static const std::array<Vec2, kBearings> kAll = [] {
      std::array<Vec2, kBearings> all;
      for (int i = 0; i < kBearings; ++i) all[i] = turned({1, 0}, 2 * kPi * i / kBearings);
      return all;
    }();
    return kAll[index];
  }

  double allowed() const { return kCuspsInALeftover * (work_.job.scallop + work_.job.options.tolerance); }
  bool hasPart(int cell) const { return view_.heights[cell] >= work_.job.floor; }
  double targetAt(int cell) const { return std::max<double>(view_.heights[cell], work_.job.floor); }

  Vec3 normalAt(int cell) const {
    const Vec3 normal = hasPart(cell) ? unit(work_.part[view_.triangles[cell]].areaVector()) : Vec3{0, 0, 1};
    return normal.z < 0 ? -normal : normal;
  }

  double largestDiameter() const {
    double largest = kUsualDiameters.back();
    for (const Tool& tool : work_.job.tools) largest = std::max(largest, tool.diameter);
    return largest;
  }

  // The tip's height when the cutter rests on the part.
  double restAt(const stock::Cutter& cutter, Vec2 axis) const {
    double tip = work_.job.floor;
    for (int ring = 0; ring <= kRings; ++ring) {
      const double out = cutter.radius * ring / kRings;
      for (int i = 0; i < (ring == 0 ? 1 : kBearings); ++i) {
        const Vec2 p = axis + bearing(i) * out;
        if (lattice_.box.contains(p)) tip = std::max(tip, view_.heights[lattice_.indexAt(p)] - cutter.rise(out));
      }
    }
    return tip;
  }

  bool wouldTake(const Tool& tool, const std::vector<int>& patch, const std::vector<float>& excess) const {
    const stock::Cutter cutter = stock::Cutter::of(tool);
    double before = 0, after = 0;
    // A tool may fit only in the very middle of a hole.
    Vec2 middle;
    for (const int cell : patch) middle = middle + lattice_.centreOf(cell) / countOf(patch);
    const int tried = std::min(kCellsTried, countOf(patch));
    for (int k = 0; k < tried; ++k) {
      const int cell = patch[(2 * k + 1) * patch.size() / (2 * tried)];
      const Vec2 p = lattice_.centreOf(cell);
      const Vec3 normal = normalAt(cell);
      double lowest = work_.stock.sampleOf(cell);
      const auto tryFrom = [&](Vec2 aside) {
        lowest = std::min(lowest, restAt(cutter, p + aside) + cutter.rise(norm(aside)));
      };
      tryFrom(flat(normal) * cutter.corner);
      tryFrom((middle - p) * std::min(1.0, cutter.radius / distance(middle, p)));
      for (int i = 0; i < kBearings; ++i)
        for (const double share : {0.5, 1.0}) tryFrom(bearing(i) * (share * cutter.radius));
      before += excess[cell];
      after += std::clamp<double>((lowest - targetAt(cell)) * normal.z - allowed(), 0, excess[cell]);
    }
    return after <= (1 - kShareToTake) * before;
  }

  const Work& work_;
  const TopView& view_;
  const stock::Lattice& lattice_;
  BallEnvelope skin_;  // a ball as thick as the skin that may stay on a wall
};

// Connected cells with an excess, over one kind of ground.
std::vector<std::vector<int>> patchesOf(const stock::StockModel& stock, const std::vector<float>& excess) {
  std::vector<bool> seen(excess.size());
  std::vector<std::vector<int>> patches;
  for (int seed = 0; seed < countOf(excess); ++seed) {
    if (seen[seed] || excess[seed] == 0) continue;
    std::vector<int> patch{seed};
    seen[seed] = true;
    for (size_t next = 0; next < patch.size(); ++next) {
      stock.lattice().eachBeside(patch[next], [&](int cell) {
        if (seen[cell] || excess[cell] == 0 || stock.groundOf(cell) != stock.groundOf(seed)) return;
        seen[cell] = true;
        patch.push_back(cell);
      });
    }
    if (countOf(patch) >= kFewestCells) patches.push_back(std::move(patch));
  }
  return patches;
}

std::string remedyFor(const Leftover& leftover) {
  if (!leftover.tool) return fmt::format("no tool of {} mm or more would take it", kUsualDiameters.back());
  return fmt::format("{}{} would take most of it", leftover.toolWasHeldOff ? "a longer " : "", nameOf(*leftover.tool));
}

}  // namespace

std::vector<Leftover> leftoversOf(const Work& work, const TopView& view, const Progress& progress) {
  const Survey survey(work, view);
  const stock::Lattice& lattice = work.stock.lattice();
  std::vector<float> excess(lattice.count());
  progress.part(0.5).forEachRun(lattice.count(), lattice.columns, [&](int first, int end) {
    for (int cell = first; cell < end; ++cell) excess[cell] = static_cast<float>(survey.excessAt(cell));
  });
  const std::vector<std::vector<int>> patches = patchesOf(work.stock, excess);
  std::vector<Leftover> leftovers(patches.size());
  progress.part(0.5).forEachIndex(countOf(patches), [&](int i) { leftovers[i] = survey.describe(patches[i], excess); });
  std::stable_sort(leftovers.begin(), leftovers.end(),
                   [](const Leftover& a, const Leftover& b) { return a.area * a.thickness > b.area * b.thickness; });
  return leftovers;
}

std::vector<int> undercutFaces(const Work& work) {
  std::vector<int> faces;
  for (const Triangle& triangle : work.part) {
    const bool looksDown = triangle.areaVector().z < 0 && !isUpright(triangle, work.job);
    if (looksDown && triangle.box().high.z > work.job.floor + 2 * work.job.options.tolerance &&
        (faces.empty() || faces.back() != triangle.face))
      faces.push_back(triangle.face);
  }
  sortUnique(faces);
  return faces;
}

std::vector<std::string> warningsOf(const std::vector<Leftover>& leftovers) {
  std::vector<std::string> remedies;
  std::map<std::string, std::vector<const Leftover*>> groups;
  for (const Leftover& leftover : leftovers) {
    const std::string remedy = remedyFor(leftover);
    if (groups.count(remedy) == 0) remedies.push_back(remedy);
    groups[remedy].push_back(&leftover);
  }
  std::vector<std::string> warnings;
  for (const std::string& remedy : remedies) {
    const std::vector<const Leftover*>& group = groups[remedy];
    double area = 0, thickness = 0;
    std::vector<int> faces;
    for (const Leftover* leftover : group) {
      area += leftover->area;
      thickness = std::max(thickness, leftover->thickness);
      append(faces, leftover->faces);
    }
    sortUnique(faces);
    const bool hasMore = faces.size() > kMostFacesNamed;
    faces.resize(std::min(faces.size(), kMostFacesNamed));
    const std::string under = faces.empty() ? ""
                                            : fmt::format(", on face{} {}{}", faces.size() == 1 ? "" : "s",
                                                          fmt::join(faces, ","), hasMore ? " and more" : "");
    const Coordinates& first = group.front()->point;
    warnings.push_back(
        fmt::format("stock up to {:.3g} mm deep stays over {:.4g} mm2 in {} place{}, such as X {:.5g} Y {:.5g}{}: {}",
                    thickness, area, group.size(), group.size() == 1 ? "" : "s", first[0], first[1], under, remedy));
  }
  return warnings;
}

}  // namespace scallop::milling
