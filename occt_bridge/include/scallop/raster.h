// Direction-parallel finishing with a ball.
//
// Every move of a returned path, shank and rapids included, has been checked against a mesh of the whole shape. The
// caller's shape is never changed, nothing is printed and nothing is thrown.
#pragma once

#include <scallop/stock.h>
#include <scallop/tool_path.h>

#include <Message_ProgressRange.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <optional>
#include <vector>

namespace scallop {

struct RasterOptions {
  MachiningOptions machining;
  // Exactly one of these two is above 0.
  // The highest cusp wherever the ball can touch a slope of up to 70 degrees. At most half the ball's radius.
  double scallop = 0;
  // The distance between passes, with nothing added on slopes or in creases. At most the ball's diameter.
  double stepover = 0;
  double angle = 0;                // of the passes, in degrees anticlockwise from the program's X
  std::vector<TopoDS_Face> faces;  // to finish; none means all. The others are still kept clear of
  // For a part that is roughed all over: the longest plunge, above 0. By default a plunge starts above the part's top.
  std::optional<double> approach = {};
  // With this, the tool cuts only where there is stock, and takes extra levels where it would be overloaded.
  std::optional<Stock> stock = {};
};

MachiningResult raster(const TopoDS_Shape& shape, const RasterOptions& options,
                       const Message_ProgressRange& progress = Message_ProgressRange());

}  // namespace scallop
