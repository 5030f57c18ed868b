#include "plugin/cli/solid_command.h"

namespace scallop::cli {
namespace {

const Registration kShell(solidCommand(
    plugin::shellOperation(), {"scallop shell part.step -o hollow.step -t 2 --open +z",
                               "scallop shell part.step -o hollow.step -t 2 --open @10,0,5.5 --face-thickness 3,7-9=4",
                               "scallop shell assembly.step -o light.glb -t 1 --solid lid,base",
                               "scallop shell part.iges -o sleeve.stl -t 1/8in --outward --join round"}));

}  // namespace
}  // namespace scallop::cli
