#pragma once

#include "plugin/operations/path_operation.h"

namespace scallop::plugin {

const PathOperation& rasterOperation();

}  // namespace scallop::plugin
