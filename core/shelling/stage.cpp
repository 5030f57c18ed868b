#include "core/shelling/stage.h"

#include <array>

namespace scallop::shelling {

const char* nameOf(Stage stage) {
  constexpr std::array<const char*, kStageCount> kNames{"sheets",  "traces", "network", "classification",
                                                        "mending", "faces",  "check",   "file"};
  return kNames[static_cast<int>(stage)];
}

Defect Defect::at(Stage stage, std::string cause, const std::vector<Vec3>& points) {
  Defect defect{std::move(cause), {}};
  for (const Vec3& point : points) defect.faults.push_back({point, stage});
  return defect;
}

const Fault& Defect::first() const {
  return *std::min_element(faults.begin(), faults.end(),
                           [](const Fault& a, const Fault& b) { return a.stage < b.stage; });
}

void addLater(std::optional<Defect>& known, const Defect& later, double reach) {
  if (!known) {
    known = later;
    return;
  }
  const std::vector<Fault> earlier = known->faults;
  for (const Fault& fault : later.faults) {
    const auto isNear = [&](const Fault& other) { return distance(other.point, fault.point) < reach; };
    if (std::none_of(earlier.begin(), earlier.end(), isNear)) known->faults.push_back(fault);
  }
}

}  // namespace scallop::shelling
