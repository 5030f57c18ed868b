// Making solids of the loose faces and shells that IGES files, and some STEP files, hold instead.
#pragma once

#include "occt_bridge/exchange/read_part.h"

namespace scallop::exchange {

// A closed shell inside another becomes its void. Where nothing closes, the shape is left as it is.
void sewSolids(Part& part);

}  // namespace scallop::exchange
