#include "plugin/draw/path_command.h"
#include "plugin/operations/contour_operation.h"

namespace scallop::draw {
namespace {

const Registration kContour(pathCommand(plugin::contourOperation()));

}  // namespace
}  // namespace scallop::draw
