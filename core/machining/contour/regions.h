// Sheets that are cut together, by one scheme and one set of planes.
#pragma once

#include <vector>

#include "core/machining/contour/families.h"

namespace scallop::slicing {

struct CutRegion {
  std::vector<int> sheets;  // ascending
  Scheme scheme;
  std::vector<std::vector<double>> levels;  // for each family, ascending
};

// The sheet that continues this one smoothly beyond a rim, or -1.
class Neighbours {
 public:
  Neighbours(const std::vector<Patch>& patches, const std::vector<Sheet>& sheets, const Job& job);

  int beyond(const Sheet& sheet, const Rim& rim) const;

 private:
  std::vector<std::array<int, 2>> sheetsOfPatch_;  // front and back
  double greatestBend_;
};

// For a scallop limit, sheets that meet smoothly are joined wherever that makes the cuts shorter: a tight fillet would
// force its close planes on a wide floor. Evenly spaced planes have one region.
std::vector<CutRegion> regionsOf(const std::vector<Sheet>& sheets, const Neighbours& neighbours, const Job& job,
                                 const Progress& progress);

}  // namespace scallop::slicing
