#include "plugin/cli/path_command.h"
#include "plugin/operations/raster_operation.h"

namespace scallop::cli {
namespace {

const Registration kRaster(
    pathCommand(plugin::rasterOperation(),
                {"scallop raster part.step -o finish.ngc --tool ball:6 --scallop 0.02",
                 "scallop raster part.step -o top.nc --tool ball:1/4in --stepover 0.5 --angle 45 --faces 3,7-9"}));

}  // namespace
}  // namespace scallop::cli
