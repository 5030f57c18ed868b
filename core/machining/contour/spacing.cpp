#include "core/machining/contour/spacing.h"

#include <optional>

namespace scallop::slicing {
namespace {

// However well the ball fits a hollow, contacts are at most two stepovers apart.
constexpr double kLeastStretch = 0.25;
// Of the stepover. Only a cell that reaches off its face can ask for less.
constexpr double kLeastSpacing = 0.02;
// In stepovers: what the turn at the end of a pass costs.
constexpr double kTurnCost = 2;
// A ball cuts badly straight down a wall, so such a pass counts this much longer.
constexpr double kPlungingCost = 0.5;
constexpr int kCellsPerTask = 1024;

// Two balls that touch at points dp apart leave a cusp of the height h when (dp + h dn).(dp + r dn) = 8rh - 4h^2: the
// stepover squared. These are the semi-axes of that ellipse of steps dp, for a stepover of 1.
using StepEllipse = std::array<Vec3, 2>;

std::optional<StepEllipse> stepEllipse(const SurfacePoint& corner, const SurfacePoint& next, const SurfacePoint& before,
                                       const Job& job) {
  const Vec3 along = next.point - corner.point, aside = before.point - corner.point;
  const Vec3 x = unit(along), y = unit(across(aside, x));
  if (std::min(norm(along), dot(aside, y)) < job.sag()) return std::nullopt;
  const Vec3 turnX = (next.normal - corner.normal) / norm(along);
  const Vec3 turnY = (before.normal - corner.normal - turnX * dot(aside, x)) / dot(aside, y);
  const auto stretch = [&](const Vec3& a, const Vec3& turnA, const Vec3& b, const Vec3& turnB) {
    return dot(a + turnA * (job.leave + job.scallop), b + turnB * job.standOff());
  };
  const double xx = stretch(x, turnX, x, turnX), yy = stretch(y, turnY, y, turnY);
  const double xy = (stretch(x, turnX, y, turnY) + stretch(y, turnY, x, turnX)) / 2;
  const double angle = std::atan2(2 * xy, xx - yy) / 2, mean = (xx + yy) / 2, spread = std::hypot((xx - yy) / 2, xy);
  return StepEllipse{(x * std::cos(angle) + y * std::sin(angle)) / std::sqrt(std::max(mean + spread, kLeastStretch)),
                     (y * std::cos(angle) - x * std::sin(angle)) / std::sqrt(std::max(mean - spread, kLeastStretch))};
}

class CellShape {
 public:
  CellShape(const Sheet& sheet, int cell, const Job& job) : job_(job) {
    for (int k = 0; k < 4; ++k) corners_[k] = sheet.node(sheet.grid->cornersOf(cell)[k]);
    for (int k = 0; k < 4; ++k)
      ellipses_[k] = stepEllipse(corners_[k], corners_[(k + 1) % 4], corners_[(k + 3) % 4], job);
  }

  void addTo(Demand& demand, const Vec3& normal, double share) const {
    double low = kInfinity, high = -kInfinity, step = kInfinity;
    for (int k = 0; k < 4; ++k) {
      low = std::min(low, dot(corners_[k].point, normal));
      high = std::max(high, dot(corners_[k].point, normal));
      if (const std::optional<StepEllipse>& axes = ellipses_[k]) {
        step = std::min(step, norm(Vec2{dot((*axes)[0], normal), dot((*axes)[1], normal)}));
      }
    }
    // A cell too small to show its curvature is taken as flat.
    if (step == kInfinity) step = norm(across(normal, corners_[0].normal));
    // The centre's motion along a section, times the rise across it, from the two diagonals.
    const Vec3 sweep = (centre(2) - centre(0)) * dot(corners_[3].point - corners_[1].point, normal) -
                       (centre(3) - centre(1)) * dot(corners_[2].point - corners_[0].point, normal);
    const double area = share * norm(sweep) / 2 * (1 + kPlungingCost * unit(sweep).z * unit(sweep).z);
    high = std::max(high, low + toolpath::kSamePoint);
    demand.add(low, high, 1 / (std::max(step, kLeastSpacing) * job_.stepover()), area / (high - low));
  }

  double size() const { return std::sqrt(norm(cross(centre(2) - centre(0), centre(3) - centre(1))) / 2); }

 private:
  Vec3 centre(int k) const { return corners_[k].point + corners_[k].normal * job_.standOff(); }

  const Job& job_;
  std::array<SurfacePoint, 4> corners_;
  std::array<std::optional<StepEllipse>, 4> ellipses_;
};

void addCell(const Sheet& sheet, const Sheet::Cell& cell, const std::vector<Scheme>& schemes, const Job& job,
             std::vector<SchemeDemand>& demands) {
  const CellShape shape(sheet, cell.index, job);
  for (size_t i = 0; i < schemes.size(); ++i) {
    for (int family = 0; family < countOf(schemes[i].normals); ++family) {
      const int corners = schemes[i].cornersIn(family, sheet, cell.index);
      if (corners > 0) shape.addTo(demands[i].families[family], schemes[i].normals[family], cell.share * corners / 4);
      if (family == 0 && corners % 4 != 0) demands[i].handoverLength += cell.share * shape.size();
    }
  }
}

}  // namespace

void Demand::cover(long first, long last) {
  if (slabs_.empty()) first_ = first;
  if (first < first_) {
    slabs_.insert(slabs_.begin(), first_ - first, Slab());
    first_ = first;
  }
  if (last - first_ >= countOf(slabs_)) slabs_.resize(last - first_ + 1);
}

void Demand::add(double low, double high, double density, double length) {
  const long first = std::lround(std::floor(low / slabWidth_)), last = std::lround(std::floor(high / slabWidth_));
  cover(first, last);
  for (long i = first; i <= last; ++i) {
    Slab& slab = slabs_[i - first_];
    const double from = std::max(low, i * slabWidth_), to = std::max(from, std::min(high, (i + 1) * slabWidth_));
    slab = {std::max(slab.density, density), slab.area + length * (to - from), std::min(slab.low, from),
            std::max(slab.high, to)};
  }
}

void Demand::add(const Demand& other) {
  if (other.slabs_.empty()) return;
  cover(other.first_, other.first_ + countOf(other.slabs_) - 1);
  for (int i = 0; i < countOf(other.slabs_); ++i) {
    const Slab& added = other.slabs_[i];
    Slab& slab = slabs_[other.first_ + i - first_];
    slab = {std::max(slab.density, added.density), slab.area + added.area, std::min(slab.low, added.low),
            std::max(slab.high, added.high)};
  }
}

void Demand::addToEachPlane(double length) {
  for (Slab& slab : slabs_) {
    if (slab.density > 0) slab.area += length * (slab.high - slab.low);
  }
}

double Demand::cost() const {
  double sum = 0;
  for (const Slab& slab : slabs_) sum += slab.density * slab.area;
  return sum;
}

std::vector<double> Demand::levels() const {
  const auto isEmpty = [](const Slab& slab) { return slab.density == 0; };
  const auto planesIn = [](const Slab& slab) { return slab.density * (slab.high - slab.low); };
  std::vector<double> levels;
  for (auto first = slabs_.begin(); first != slabs_.end();) {
    const auto end = std::find_if(first, slabs_.end(), isEmpty);
    double total = 0;
    for (auto slab = first; slab != end; ++slab) total += planesIn(*slab);
    const int gaps = static_cast<int>(std::ceil(total));
    double passed = 0;
    int next = 1;
    for (auto slab = first; slab != end; ++slab) {
      for (; next < gaps && total * next / gaps <= passed + planesIn(*slab); ++next) {
        levels.push_back(slab->low + (total * next / gaps - passed) / slab->density);
      }
      passed += planesIn(*slab);
    }
    first = std::find_if_not(end, slabs_.end(), isEmpty);
  }
  return levels;
}

void SchemeDemand::add(const SchemeDemand& other) {
  for (size_t i = 0; i < families.size(); ++i) families[i].add(other.families[i]);
  handoverLength += other.handoverLength;
}

double SchemeDemand::cost() const {
  double sum = handoverLength;
  for (const Demand& family : families) sum += family.cost();
  return sum;
}

std::vector<SchemeDemand> demandsOf(const Sheet& sheet, const std::vector<Scheme>& schemes, const Job& job,
                                    const Progress& progress) {
  std::vector<SchemeDemand> demands;
  demands.reserve(schemes.size());
  for (const Scheme& scheme : schemes)
    demands.push_back({std::vector<Demand>(scheme.normals.size(), Demand(job.cellSize() / 4))});
  const auto byTask = progress.mapRuns(countOf(sheet.cells), kCellsPerTask, [&](int first, int end) {
    std::vector<SchemeDemand> own = demands;
    for (int cell = first; cell < end; ++cell) addCell(sheet, sheet.cells[cell], schemes, job, own);
    return own;
  });
  for (const std::vector<SchemeDemand>& own : byTask) {
    for (size_t i = 0; i < schemes.size(); ++i) demands[i].add(own[i]);
  }
  for (SchemeDemand& demand : demands) {
    for (Demand& family : demand.families) family.addToEachPlane(kTurnCost * job.stepover());
  }
  return demands;
}

}  // namespace scallop::slicing
