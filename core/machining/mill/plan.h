// The tool paths of a job, as they are planned.
#pragma once

#include <string>
#include <utility>

#include "core/machining/mill/rig.h"

namespace scallop::milling {

struct Plan {
  // With it, the paths must not be used. Its point is in program coordinates.
  std::optional<Failure> failure;
  std::vector<ToolPath> paths;
  std::vector<std::string> warnings;
  int drilledHoles = 0, boredHoles = 0, tabs = 0;

  // Checks the path against the part. One that cuts nothing is left out.
  void add(const Rig& rig, ToolPath path, const Progress& progress) {
    if (path.moves.empty()) return;
    if (!failure) failure = rig.gougeIn(path, progress);
    paths.push_back(std::move(path));
  }
};

}  // namespace scallop::milling
