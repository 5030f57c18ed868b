#include "plugin/draw/path_command.h"
#include "plugin/operations/raster_operation.h"

namespace scallop::draw {
namespace {

const Registration kRaster(pathCommand(plugin::rasterOperation()));

}  // namespace
}  // namespace scallop::draw
