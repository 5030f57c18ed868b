#pragma once

#include "plugin/xcaf/job.h"

namespace scallop::xcaf {

// The operation as a host is told of it.
host::Operation listingOf(const Operation& operation);

}  // namespace scallop::xcaf
