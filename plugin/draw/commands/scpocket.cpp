#include "plugin/draw/path_command.h"
#include "plugin/operations/pocket_operation.h"

namespace scallop::draw {
namespace {

const Registration kPocket(pathCommand(plugin::pocketOperation()));

}  // namespace
}  // namespace scallop::draw
