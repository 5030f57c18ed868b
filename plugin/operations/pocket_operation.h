#pragma once

#include "plugin/operations/path_operation.h"

namespace scallop::plugin {

const PathOperation& pocketOperation();

}  // namespace scallop::plugin
