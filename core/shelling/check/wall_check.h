// Tests a result against the definition of a wall, on meshes alone: none of the algorithm's surfaces, curves
// or decisions is used, except to know where a mitre or a rim may depart from the plain distance.
#pragma once

#include <optional>
#include <string>

#include "core/geometry/triangle_tree.h"
#include "core/shelling/sheets/initial_offset.h"
#include "core/shelling/stage.h"

namespace scallop::shelling {

// Where the wall is not simply everything within its thickness of the kept faces.
class Leeway {
 public:
  Leeway(const PartIndex& index, const Request& request, const InitialOffset& offset);

  bool mayHaveMore(const Vec3& p) const { return covers(p, Kind::extra, 0) || mayHaveLess(p); }
  bool mayHaveLess(const Vec3& p) const { return covers(p, Kind::rim, 0); }
  // In an opening that wall passes through, and on the back of its rim.
  bool mayBeShielded(const Vec3& p) const;
  bool isNearFreeEdge(const Vec3& p, double range) const { return covers(p, Kind::freeEdge, range); }

 private:
  enum class Kind : std::uint8_t { extra, rim, freeEdge };

  struct Zone {
    Vec3 from, to;
    double reach;
    Kind kind;
  };

  bool covers(const Vec3& p, Kind kind, double range) const;

  std::vector<Zone> zones_;
  BoxTree tree_;
  struct Shield {
    Vec3 point, beyond, front;
    double depth, width;
  };
  std::vector<Shield> shields_;
};

enum class Finding : std::uint8_t { sound, thin, thick };

// None if all the probes are sound.
std::optional<Defect> defectAmong(const std::vector<Vec3>& probes, const std::vector<Finding>& findings);

class WallCheck {
 public:
  // `part` has its faces as `request` numbers them. Both must outlive the check.
  WallCheck(const FaceMeshes& part, const Request& request, double deviation);

  // `added` are a result's new faces. Like the part, they are within `deviation` of their surfaces.
  std::optional<Defect> defectOf(const FaceMeshes& added, const Leeway& leeway) const;

 private:
  struct Faces {
    double thickness;
    TriangleTree tree;
  };

  struct Probe {
    Vec3 point;
    bool isWithinThickness = false;  // known from how it was placed
  };

  // What the distance to the kept faces says of a point on the wall's side of the part.
  bool allowsWallAt(const Vec3& p) const;
  bool needsWallAt(const Vec3& p) const;
  bool isNearPart(const Vec3& p) const;

  MeshPieces part_, opened_;
  const Request& request_;
  double margin_;
  std::vector<Faces> byThickness_;
  std::vector<Probe> probes_;  // those that no result changes
};

}  // namespace scallop::shelling
