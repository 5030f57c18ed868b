// `scallop --serve`: one job after another for the Python package, which so pays for the program's start only once.
// docs/architecture.md has the protocol.
#pragma once

namespace scallop::cli {

// Ends with standard input, or on Ctrl-C or a like signal. Either stops the job in hand. Returns the exit status.
int serve();

}  // namespace scallop::cli
