// The path of a measuring probe's ball over one section of a mesh: the offset of the section's scallop hull.
#pragma once

#include <array>
#include <vector>

#include "core/machining/scallop_hull/section.h"
#include "core/machining/toolpath/pass.h"

namespace scallop::probing {

struct Request {
  SectionPlane plane;
  double radius = 0;
  double standOff = 0;
  double floor = -kInfinity;  // for the tip
  double tolerance = 0;
};

struct Station {
  Vec3 centre, contact;
};

struct Profile {
  std::vector<toolpath::Pass> passes;  // of the tip
  // In order, at the ends of every line of the offset, and along its arcs. Beside a shadow there are none.
  std::vector<Station> stations;
  // The supports of each lid whose deficiency is deeper than the tolerance.
  std::vector<std::array<Vec3, 2>> untouched;

  // In the plane's coordinates, for drawing.
  std::vector<std::vector<Vec2>> chains, links, lids, offsets;
};

// The plane's `up` is the nearest direction in it to +Z. Its normal is not along Z.
SectionPlane uprightPlane(const Vec3& point, const Vec3& normal);

Profile profileOf(const std::vector<Triangle>& mesh, const Request& request);

}  // namespace scallop::probing
