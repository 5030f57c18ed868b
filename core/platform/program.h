// The running program: its files, its cores and its terminal.
#pragma once

#include <cstddef>
#include <filesystem>

namespace scallop::platform {

std::filesystem::path programFolder();

// The module stays loaded. Throws a std::runtime_error that gives the cause.
void* functionInModule(const std::filesystem::path& module, const char* name);

// Those that this process may run on.
int coreCount();

// Whether standard error is a terminal on which a line can be drawn again.
bool hasTerminal();
// False for a job in the background, which must not write over the prompt.
bool ownsTerminal();
std::size_t terminalColumns();

}  // namespace scallop::platform
