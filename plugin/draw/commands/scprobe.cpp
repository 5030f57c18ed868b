#include "plugin/draw/path_command.h"
#include "plugin/operations/probe_operation.h"

namespace scallop::draw {
namespace {

const Registration kProbe(pathCommand(plugin::probeOperation()));

}  // namespace
}  // namespace scallop::draw
