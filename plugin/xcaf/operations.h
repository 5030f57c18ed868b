// Scallop's operations, as they act on a host's document.
#pragma once

#include "plugin/xcaf/job.h"

namespace scallop::xcaf {

Operation shellOperation();
Operation offsetOperation();
Operation thickenOperation();
Operation skeletonOperation();
Operation gaussOperation();
Operation pocketOperation();
Operation contourOperation();
Operation rasterOperation();
Operation millOperation();
Operation drillOperation();
Operation profileOperation();
Operation probeOperation();
Operation verifyOperation();

// The G-code that verify simulates.
const plugin::Option& programOption();

}  // namespace scallop::xcaf
