#pragma once

#include <scallop/failure.h>

#include <string>

namespace scallop::plugin {

// One line for people: the message, then the faces and the point if there are any.
std::string describe(const Failure& failure);

}  // namespace scallop::plugin
