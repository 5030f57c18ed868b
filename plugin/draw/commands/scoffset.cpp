#include "plugin/draw/solid_command.h"

namespace scallop::draw {
namespace {

const Registration kOffset(solidCommand(plugin::offsetOperation()));

}  // namespace
}  // namespace scallop::draw
