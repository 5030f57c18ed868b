// The faces of a part whose ripples would fold their offsets, and smooth surfaces to offset in their place.
#pragma once

#include <map>
#include <set>

#include "core/shelling/input/part.h"

namespace scallop::shelling {

class Ripples {
 public:
  // Only ripples no higher than `tolerance` are smoothed over. The part and the request must outlive this.
  Ripples(const Part& part, const Request& request, double tolerance)
      : part_(part), request_(request), tolerance_(tolerance) {}

  // Null if the face has no such ripples. Each is worked out once.
  const SurfacePtr& smoothSurfaceOf(int face);
  Part partWith(const std::set<int>& fairedFaces);

 private:
  const Part& part_;
  const Request& request_;
  double tolerance_;
  std::map<int, SurfacePtr> known_;
};

}  // namespace scallop::shelling
