#include "core/machining/stock/load.h"

namespace scallop::stock {
namespace {

constexpr double kStepsInADiameter = 4;
// Of the slack: how far a chord may stray from its arc.
constexpr double kChordShare = 0.25;
// In mm3. Less is rounding.
constexpr double kLeastVolume = 1e-6;

double greatestSectionOf(ToolShape shape) {
  if (shape == ToolShape::drill) return kInfinity;
  return shape == ToolShape::ball ? kBallSection : kFlatSection;
}

}  // namespace

LoadGauge::LoadGauge(const Tool& tool)
    : diameter_(tool.diameter), greatestVolume_(greatestSectionOf(tool.shape) * std::pow(tool.diameter, 3)) {}

std::vector<Step> LoadGauge::stepsOf(const Vec3& from, const toolpath::Segment& segment, double slack) const {
  return stock::stepsOf(from, segment, diameter_ / kStepsInADiameter, kChordShare * slack);
}

void LoadGauge::travel(double length, double volume) {
  sinceStock_ = volume > kLeastVolume ? 0 : sinceStock_ + length;
  recent_.push_back({length, volume});
  length_ += length;
  volume_ += volume;
  while (length_ > diameter_) {
    Stretch& oldest = recent_.front();
    const double excess = length_ - diameter_;
    if (excess >= oldest.length) {
      length_ -= oldest.length;
      volume_ -= oldest.volume;
      recent_.pop_front();
    } else {
      const double forgotten = oldest.volume * excess / oldest.length;
      oldest = {oldest.length - excess, oldest.volume - forgotten};
      length_ = diameter_;
      volume_ -= forgotten;
    }
  }
}

}  // namespace scallop::stock
