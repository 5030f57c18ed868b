// A curve along which the result may have edges, with the sheets that it lies on.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/shelling/adjustments.h"
#include "core/shelling/shapes/sampled_curve.h"
#include "core/shelling/sheets/sheets.h"

namespace scallop::shelling {

struct Trace {
  // Where traces coincide, the earlier kind gives the curve.
  enum class Kind : std::uint8_t {
    partEdge,  // of an opened face
    exact,     // a line or circle in which two sheets meet
    joint,     // where two sheets are tangent
    marched,   // any other intersection
    seam,
  };

  struct Side {
    int sheet;
    std::vector<Vec2> uv;  // at each step of the path
  };

  Kind kind = Kind::marched;
  SampledCurve path;
  std::vector<Side> sides;
  std::vector<double> slack;         // how far it is off its sheets at each step, and at least half the weld
  double blur = 0;                   // this near it, the wall cannot tell its sheets apart
  bool creased = false;              // a joint that follows its sheets where they do cross
  std::array<bool, 2> endsAtFold{};  // a joint that a true crossing takes over from
  int partEdge = -1;
  std::array<int, 2> partVertices{-1, -1};

  double slackAt(double s) const { return path.blend(slack, s); }
  bool isLoop() const;
  bool liesOn(int sheet) const;
  Fingerprint keyAmong(const std::vector<Sheet>& sheets) const;
};

// Traces as they are kept between attempts.
class StoredTraces {
 public:
  StoredTraces(std::vector<Trace> traces, const std::vector<Sheet>& sheets);
  std::vector<Trace> restored(const SheetNumbers& numbers) const;

 private:
  std::vector<Trace> traces_;
  std::vector<Fingerprint> sheets_;  // of each side in turn
};

// A place near which two sheets are expected to cross.
struct Seed {
  std::array<int, 2> sheets;
  std::array<Vec2, 2> uv;
  Vec3 point;
};

struct SideHint {
  int sheet;
  std::function<Vec2(double)> uv;
};

Trace makeTrace(Trace::Kind kind, SampledCurve path, const std::vector<SideHint>& hints,
                const std::vector<Sheet>& sheets, const Tolerances& tolerances);

// Changes the slack of the traces where they pass through the zones.
void applyWeldZones(const std::vector<WeldZone>& zones, std::vector<Trace>& traces, const Tolerances& tolerances);

// Moves `p` across `tangent` on to two sheets. The larger `damping` is, the less it follows them when they
// are tangent, where a tiny gap between them puts their true intersection far away.
Vec3 settleOn(const Sheet& a, const Sheet& b, std::array<Vec2, 2> hints, Vec3 p, const Vec3& tangent, double damping);

}  // namespace scallop::shelling
