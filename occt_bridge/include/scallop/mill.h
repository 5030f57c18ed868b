// Jobs that are planned against a model of the stock: a whole part, its holes, or its outline in a sheet.
//
// Returned paths have been checked against a mesh of the part, and run again on fresh stock: nothing gouges, no rapid
// or holder meets stock, and no tool is overloaded. The caller's shape is never changed, nothing is printed and nothing
// is thrown.
#pragma once

#include <scallop/leftover.h>
#include <scallop/stock.h>
#include <scallop/tool_path.h>

#include <Message_ProgressRange.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <optional>
#include <string>
#include <vector>

namespace scallop {

struct JobOptions {
  MachiningOptions machining;  // its `tool` is not used
  std::vector<Tool> tools;     // in any order
  Stock stock;
  double rampAngle = 3;  // the steepest entry, in degrees from 0.1 to 45
  // The deepest cut of a flat or bull-nose tool, above 0. It is never more than half the tool's diameter.
  std::optional<double> stepdown;
  bool meshStock = false;
};

// Bridges of stock that hold a part, or the waste in a window, to the rest of a sheet.
struct Tabs {
  int count = 0;                 // on each outline, from 0 to 100
  double width = 5;              // above 0
  std::optional<double> height;  // above 0; by default a third of the part's, and at most 2 mm
};

struct MillOptions : JobOptions {
  double scallop = 0.02;  // the highest cusp on slopes; from 0.0005 mm to half the smallest ball's radius
  Tabs tabs;              // with any, the stock round the part is left as a frame
};

struct DrillOptions : JobOptions {
  std::vector<TopoDS_Face> faces;  // walls of the holes to make; none means all
  std::optional<double> peck;      // above 0; by default the drill's diameter
};

struct ProfileOptions : JobOptions {
  // By default 4 tabs if there is a sheet round the part to hold them, and otherwise none on its outline.
  std::optional<int> tabCount;
  double tabWidth = Tabs().width;
  std::optional<double> tabHeight;
};

struct JobResult {
  // Set when there is no result; the other members are then empty.
  std::optional<Failure> failure;
  // In the order that they run, for `gcodeOfPaths`. Each has a name and a numbered tool.
  std::vector<ToolPath> paths;
  std::vector<std::string> warnings;

  std::array<Coordinates, 2> stockBounds{};  // in program coordinates
  double airMinutes = 0;                     // in rapids, and in feeds that have met no stock for a diameter
  double greatestLoad = 0;                   // as a share of what a tool may meet
  int drilledHoles = 0, boredHoles = 0, tabs = 0;
  std::vector<Leftover> leftovers;  // of `mill`; the largest first
  Facets milledStock;               // if asked for
};

// Faces, drills, roughs and finishes a solid with whichever of the tools are of use. Fails with `emptyResult` when they
// can cut nothing.
JobResult mill(const TopoDS_Shape& shape, const MillOptions& options,
               const Message_ProgressRange& progress = Message_ProgressRange());

// Drills the upright round holes that a drill matches, and bores the others by helix with the flat tools.
JobResult drill(const TopoDS_Shape& shape, const DrillOptions& options,
                const Message_ProgressRange& progress = Message_ProgressRange());

// Cuts the part's windows, and then its outline, right through the stock. It takes one flat or bull-nose tool.
JobResult profile(const TopoDS_Shape& shape, const ProfileOptions& options,
                  const Message_ProgressRange& progress = Message_ProgressRange());

// One page of HTML for the operator: a picture of the paths, the stock, the tools, the times and the warnings. `title`
// may be any text.
std::string setupSheetOf(const JobResult& result, const std::string& title);

}  // namespace scallop
