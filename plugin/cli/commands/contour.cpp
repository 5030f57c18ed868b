#include "plugin/cli/path_command.h"
#include "plugin/operations/contour_operation.h"

namespace scallop::cli {
namespace {

const Registration kContour(pathCommand(
    plugin::contourOperation(),
    {"scallop contour part.step -o finish.ngc --tool ball:6 --scallop 0.02",
     "scallop contour part.step -o levels.nc --tool ball:1/4in --normal 0,0,1 --spacing 0.5 --post grbl --units in",
     "scallop contour part.step -o paths.step --tool ball:6 --scallop 0.05 --faces 3,7-9 --up -y"}));

}  // namespace
}  // namespace scallop::cli
