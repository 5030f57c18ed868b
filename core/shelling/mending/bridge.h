// A new edge, where two sheets touch without crossing or cross too flatly to be followed.
#pragma once

#include <map>

#include <optional>

#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

struct BridgeEnd {
  int node;
  Vec3 heading;                     // of the edge that it carries on, or zero
  std::map<int, Vec2> places = {};  // of that edge on its sheets, which tell the layers of a fold apart
};

// Nothing if the sheets are not both near such an edge all the way.
std::optional<Edge> bridgeBetween(const BridgeEnd& from, const BridgeEnd& to, std::array<int, 2> pair,
                                  const std::vector<Node>& nodes, const std::vector<Sheet>& sheets,
                                  const Tolerances& tolerances);

}  // namespace scallop::shelling
