// Tests a result against the definition of a wall, on meshes alone: none of the algorithm's surfaces, curves
// or decisions is used, except to know where a mitre or a rim may depart from the plain distance.
#pragma once

#include <optional>
#include <string>

#include "core/geometry/triangle_tree.h"
#include "core/shelling/joins.h"

namespace scallop::shelling {

struct Defect {
  std::string cause;
  std::vector<Vec3> points;  // at least one
  bool isLocal = true;       // false if the points are only samples of something larger
};

// Where the wall is not simply everything within its thickness of the kept faces.
class Leeway {
 public:
  Leeway(const PartIndex& index, const Request& request, const Joins& joins);

  bool mayHaveMore(const Vec3& p) const { return covers(p, false); }
  bool mayHaveLess(const Vec3& p) const { return covers(p, true); }

 private:
  struct Zone {
    Vec3 from, to;
    double reach;
    bool less;
  };

  bool covers(const Vec3& p, bool less) const;

  std::vector<Zone> zones_;
  BoxTree tree_;
};

// `part` has each triangle's face as `request` numbers them, and `added` are the result's new faces. Both are within
// `deviation` of the surfaces.
std::optional<Defect> checkWall(const std::vector<Triangle>& part, const std::vector<Triangle>& added,
                                const Request& request, double deviation, const Leeway& leeway);

}  // namespace scallop::shelling
