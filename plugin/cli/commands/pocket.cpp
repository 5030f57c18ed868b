#include "plugin/cli/path_command.h"
#include "plugin/operations/pocket_operation.h"

namespace scallop::cli {
namespace {

const Registration kPocket(
    pathCommand(plugin::pocketOperation(),
                {"scallop pocket part.step -o rough.ngc --tool flat:6 --leave 0.3",
                 "scallop pocket part.step -o floor.nc --tool flat:1/4in --stepover 5 --stepdown 2 --faces @10,20,5"}));

}  // namespace
}  // namespace scallop::cli
