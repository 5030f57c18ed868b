// The most that is read. docs/files.md states these.
#pragma once

#include <cstddef>

namespace scallop::exchange {

// Of a file, and of what it unpacks to.
constexpr std::size_t kMostBytes = std::size_t{1} << 30;
constexpr int kMostLevels = 100;
// Each counts as often as it is placed.
constexpr int kMostParts = 100'000;
constexpr int kMostFaces = 1'000'000;
constexpr std::size_t kMostTriangles = 10'000'000;

}  // namespace scallop::exchange
