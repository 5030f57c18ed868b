// Tools as users type them.
#pragma once

#include <scallop/tool_path.h>

#include <string>

namespace scallop::plugin {

// "flat:6", "ball:1/4in", "bull:10:1" or "drill:5", then any of ",flute=L", ",holder=D@L", ",feed=F", ",rpm=N" and
// ",number=N". Throws a FailureError.
Tool toolOf(const std::string& text);

// A whole number that a controller takes for a tool. `what` names it in the FailureError.
int toolNumberOf(double number, const std::string& what);

}  // namespace scallop::plugin
