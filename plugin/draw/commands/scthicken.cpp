#include "plugin/draw/solid_command.h"

namespace scallop::draw {
namespace {

const Registration kThicken(solidCommand(plugin::thickenOperation()));

}  // namespace
}  // namespace scallop::draw
