// How far a whole tool path takes a ball into a mesh.
#pragma once

#include <scallop/tool_path.h>

#include "core/machining/envelope/ball_envelope.h"
#include "core/support/progress.h"

namespace scallop {

// The deepest place of any move, rapids included. It has no triangle if none is deeper than `depth`. Arcs are followed
// to within `deviation`. The envelope's ball is the path's own, or that grown by the stock to leave.
BallEnvelope::Intrusion deepestOnPath(const BallEnvelope& envelope, const ToolPath& path, double depth,
                                      double deviation, const Progress& progress);

}  // namespace scallop
