// How much stock a tool meets. The load is the section of the cut, averaged over the last diameter of travel.
#pragma once

#include <scallop/tool_path.h>

#include <deque>

#include "core/machining/stock/cutter.h"

namespace scallop::stock {

// The most that a tool may meet, in diameters squared. A slot half a diameter deep is 0.5. A drill has no limit.
constexpr double kFlatSection = 0.6, kBallSection = 0.3;

class LoadGauge {
 public:
  explicit LoadGauge(const Tool& tool);

  // Steps in which the stock is cut for this tool.
  std::vector<Step> stepsOf(const Vec3& from, const toolpath::Segment& segment, double slack) const;

  void travel(double length, double volume);
  // As a share of the most that the tool may meet.
  double load() const { return volume_ / greatestVolume_; }
  // Whether it has met no stock for a diameter.
  bool isInAir() const { return sinceStock_ >= diameter_; }

 private:
  struct Stretch {
    double length, volume;
  };

  double diameter_, greatestVolume_;
  std::deque<Stretch> recent_;  // a diameter in all
  double length_ = 0, volume_ = 0;
  double sinceStock_ = kInfinity;
};

}  // namespace scallop::stock
