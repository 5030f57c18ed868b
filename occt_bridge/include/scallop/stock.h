// The stock that a part is milled from, in the part's coordinates. Scallop sees it from above, as a 3-axis machine
// does: it is solid from its top surface down to its lowest point.
#pragma once

#include <scallop/tool_path.h>

#include <TopoDS_Shape.hxx>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace scallop {

// A program that has run on the stock already, in the same set-up.
struct EarlierProgram {
  std::string gcode;
  std::vector<Tool> tools;  // if there are several, its tool changes choose among them by number
};

// With neither a box nor a shape, it is the part's bounding box on the machine. It must hold the part.
struct Stock {
  std::optional<std::array<Coordinates, 2>> box = {};  // two opposite corners
  TopoDS_Shape shape = {};                             // solids or a mesh, instead of a box
  std::vector<EarlierProgram> earlier = {};
};

// A closed mesh in the part's coordinates. Each triangle's corners run anticlockwise, seen from outside.
using Facets = std::vector<std::array<Coordinates, 3>>;

// A point of the bounding box of the stock or the part, as it sits on the machine.
struct Landmark {
  enum class Body : std::uint8_t { stock, part };
  enum class Height : std::uint8_t { top, bottom };
  enum class Place : std::uint8_t { corner, centre };  // the corner is that of least X and Y

  Body body = Body::stock;
  Height height = Height::top;
  Place place = Place::corner;
};

struct OriginResult {
  std::optional<Failure> failure;
  Coordinates origin{};  // for Setup::origin
};

// `up` is that of the set-up.
OriginResult originAt(const Landmark& landmark, const TopoDS_Shape& part, const Stock& stock = {},
                      const Coordinates& up = {0, 0, 1});

}  // namespace scallop
