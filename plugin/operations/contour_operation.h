#pragma once

#include "plugin/operations/path_operation.h"

namespace scallop::plugin {

const PathOperation& contourOperation();

}  // namespace scallop::plugin
