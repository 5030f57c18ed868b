#include "plugin/cli/solid_command.h"

namespace scallop::cli {
namespace {

const Registration kOffset(solidCommand(plugin::offsetOperation(),
                                        {"scallop offset part.step -o smaller.step -d -0.2",
                                         "scallop offset part.step -o stock.step -d 1.5 --face-distance -z=0"}));

}  // namespace
}  // namespace scallop::cli
