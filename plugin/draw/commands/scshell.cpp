#include "plugin/draw/solid_command.h"

namespace scallop::draw {
namespace {

const Registration kShell(solidCommand(plugin::shellOperation()));

}  // namespace
}  // namespace scallop::draw
