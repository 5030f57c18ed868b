// Simulating a 3-axis program, Scallop's or anyone's, against the part. The program gives the tool's tip. Lengths are
// in millimetres and areas in their squares. The caller's shape is never changed, nothing is printed and nothing is
// thrown.
#pragma once

#include <scallop/stock.h>
#include <scallop/tool_path.h>

#include <Message_ProgressRange.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <optional>
#include <string>
#include <vector>

namespace scallop {

struct VerifyOptions {
  Tool tool;
  // A deeper cut into the part is a gouge. Depths are measured to a third of this. At least 0.0005.
  double tolerance = 0.01;
  Setup setup;

  // The surface that is due is what the tool can touch of `faces`, no steeper than `slope` and from above `floor`.
  // For a flat tool with no `faces`, so is the floor in through holes and round the outline.
  std::vector<TopoDS_Face> faces;  // none means all
  std::optional<double> slope;     // from 0 to 90 degrees; by default 70 for a ball, and 0 for a flat tool
  std::optional<double> floor;     // as for machining
  double scallop = 0.1;            // where more than this and the tolerance is left on it, it is uncut

  bool drawMap = false;

  // Instead of `tool`. The program's tool changes choose among them by number, and it starts with the first.
  std::vector<Tool> tools = {};
  Stock stock = {};
  bool meshStock = false;
};

// Points are in the part's coordinates, and lines count from 1.
struct VerifyResult {
  // Set when the program could not be simulated; the other members are then empty. A gouge is no failure.
  std::optional<Failure> failure;

  // Whether `depth` is beyond the tolerance by more than the error of measuring it.
  bool gouges = false;
  // The deepest cut into the part, by cutter or shank. It stops at the tool's radius. With none, all these are 0.
  double depth = 0;
  int depthLine = 0;
  int depthFace = 0;
  Coordinates depthPoint{};

  // What is left on the surface that is due, from samples.
  double dueArea = 0;
  double uncutArea = 0;
  double highestCusp = 0;
  double cusp99 = 0;  // 99% of the area has no more
  Coordinates highestCuspPoint{};

  // The lines of rapids through stock that is not yet cut.
  std::vector<int> rapidsInStock;

  std::string map;  // the bytes of a PNG file, if asked for
  std::vector<std::string> warnings;

  // The lines on which a tool meets more stock than it should, and the greatest load as a share of that limit.
  std::vector<int> overloads = {};
  double greatestLoad = 0;
  // The lines on which a holder, or a shank above its flutes, runs into the stock or the part.
  std::vector<int> holderHits = {};
  double minutes = 0;
  double airMinutes = 0;    // in rapids, and in feeds that have met no stock for a diameter
  Facets milledStock = {};  // if asked for
};

// `program` is the text of the G-code. A word that is not supported fails with `unreadableInput`, and names its line.
VerifyResult verify(const TopoDS_Shape& shape, const std::string& program, const VerifyOptions& options,
                    const Message_ProgressRange& progress = Message_ProgressRange());

}  // namespace scallop
