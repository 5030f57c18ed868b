#include "core/machining/contour/regions.h"

#include <map>

#include "core/machining/contour/spacing.h"

namespace scallop::slicing {
namespace {

// Of the stepover: how far the centre may jump at an edge that counts as smooth.
constexpr double kSmoothJump = 0.05;
// An edge between two regions costs a pass along it, and the turns on both sides.
constexpr double kEdgeCost = 2;
// A later scheme must be this much shorter than an earlier one.
constexpr double kWorthwhile = 0.97;
// A face that lies exactly in a plane has its edge cut, and not its rounding noise.
constexpr double kUnderLevel = kFloorSlack / 2;
// In tolerances. The middle plane of a symmetric part would run along a seam, and so on neither of its faces.
constexpr double kOffCentre = 0.5;

using Demands = std::vector<SchemeDemand>;

size_t cheapestOf(const Demands& demands) {
  size_t best = 0;
  for (size_t i = 1; i < demands.size(); ++i) {
    if (demands[i].cost() < kWorthwhile * demands[best].cost()) best = i;
  }
  return best;
}

double costOf(const Demands& demands) { return demands[cheapestOf(demands)].cost(); }

double reachedLength(const Sheet& sheet, const Rim& rim) {
  const Track track = sheet.grid->subdivided(rim.track);
  const auto isBefore = [](const Sheet::Cell& a, const Sheet::Cell& b) { return a.index < b.index; };
  double length = 0;
  for (size_t i = 1; i < track.size(); ++i) {
    const Sheet::Cell cell{sheet.grid->cellAt((track[i - 1] + track[i]) / 2)};
    if (std::binary_search(sheet.cells.begin(), sheet.cells.end(), cell, isBefore)) {
      length += distance(sheet.at(track[i - 1]).point, sheet.at(track[i]).point);
    }
  }
  return length;
}

class Merger {
 public:
  Merger(const std::vector<Sheet>& sheets, const Neighbours& neighbours, const std::vector<Scheme>& schemes,
         const Job& job, const Progress& progress)
      : groups_(countOf(sheets)), demands_(sheets.size()), borders_(sheets.size()) {
    progress.forEachIndex(countOf(sheets), [&](int i) {
      demands_[i] = demandsOf(sheets[i], schemes, job, progress.part(0));
      for (const Rim& rim : sheets[i].patch->rims()) {
        const int other = neighbours.beyond(sheets[i], rim);
        if (other >= 0 && other != i && !sheets[i].cells.empty()) borders_[i][other] += reachedLength(sheets[i], rim);
      }
    });
  }

  void run() {
    std::vector<std::tuple<double, int, int>> joints;
    for (int i = 0; i < countOf(borders_); ++i) {
      for (const auto& [other, length] : borders_[i]) joints.emplace_back(-length, i, other);
    }
    // The longest first. Each comes twice, and again in the second round, when its regions may have grown.
    std::sort(joints.begin(), joints.end());
    for (int round = 0; round < 2; ++round) {
      for (const auto& [length, one, other] : joints) mergeIfShorter(groups_.of(one), groups_.of(other));
    }
  }

  int groupOf(int sheet) { return groups_.of(sheet); }
  const Demands& demandsOfGroup(int group) const { return demands_[group]; }

 private:
  void mergeIfShorter(int one, int other) {
    if (one == other) return;
    const auto [kept, gone] = std::minmax(one, other);
    double border = 0;
    for (const auto& [sheet, length] : borders_[gone]) border += groups_.of(sheet) == kept ? length : 0;
    Demands both = demands_[kept];
    for (size_t i = 0; i < both.size(); ++i) both[i].add(demands_[gone][i]);
    if (border == 0 || costOf(both) > costOf(demands_[kept]) + costOf(demands_[gone]) + kEdgeCost * border) return;
    demands_[kept] = std::move(both);
    for (const auto& [sheet, length] : borders_[gone]) borders_[kept][sheet] += length;
    groups_.join(kept, gone);
  }

  Groups groups_;
  std::vector<Demands> demands_;
  std::vector<std::map<int, double>> borders_;  // the length shared with each sheet
};

CutRegion evenRegion(const std::vector<Sheet>& sheets, const Scheme& scheme, const Job& job) {
  CutRegion region{std::vector<int>(sheets.size()), scheme, {}};
  std::iota(region.sheets.begin(), region.sheets.end(), 0);
  for (const Vec3& normal : scheme.normals) {
    double low = kInfinity, high = -kInfinity;
    for (const Sheet& sheet : sheets) {
      for (const Sheet::Cell& cell : sheet.cells) {
        for (const int corner : sheet.grid->cornersOf(cell.index)) {
          low = std::min(low, dot(sheet.node(corner).point, normal));
          high = std::max(high, dot(sheet.node(corner).point, normal));
        }
      }
    }
    const double zero = dot(job.planeOrigin, normal) - kUnderLevel;
    std::vector<double>& levels = region.levels.emplace_back();
    for (auto k = std::llround(std::ceil((low - zero) / job.spacing)); zero + k * job.spacing <= high; ++k) {
      levels.push_back(zero + k * job.spacing);
    }
  }
  return region;
}

}  // namespace

Neighbours::Neighbours(const std::vector<Patch>& patches, const std::vector<Sheet>& sheets, const Job& job)
    : sheetsOfPatch_(patches.size(), {-1, -1}), greatestBend_(kSmoothJump * job.stepover() / job.standOff()) {
  for (int i = 0; i < countOf(sheets); ++i)
    sheetsOfPatch_[sheets[i].patch - patches.data()][sheets[i].side > 0 ? 0 : 1] = i;
}

int Neighbours::beyond(const Sheet& sheet, const Rim& rim) const {
  return rim.neighbour < 0 || rim.bend > greatestBend_ ? -1 : sheetsOfPatch_[rim.neighbour][sheet.side > 0 ? 0 : 1];
}

std::vector<CutRegion> regionsOf(const std::vector<Sheet>& sheets, const Neighbours& neighbours, const Job& job,
                                 const Progress& progress) {
  const std::vector<Scheme> schemes = schemesFor(sheets, job, progress.part(0.5));
  if (job.spacing > 0) return {evenRegion(sheets, schemes.front(), job)};

  Merger merger(sheets, neighbours, schemes, job, progress.part(0.5));
  merger.run();
  std::map<int, std::vector<int>> members;
  for (int i = 0; i < countOf(sheets); ++i) {
    if (!sheets[i].cells.empty()) members[merger.groupOf(i)].push_back(i);
  }
  std::vector<CutRegion> regions;
  for (auto& [group, own] : members) {
    const Demands& demands = merger.demandsOfGroup(group);
    const size_t best = cheapestOf(demands);
    CutRegion& region = regions.emplace_back(CutRegion{std::move(own), schemes[best], {}});
    for (const Demand& family : demands[best].families) {
      for (double& level : region.levels.emplace_back(family.levels())) level += kOffCentre * job.tolerance;
    }
  }
  return regions;
}

}  // namespace scallop::slicing
