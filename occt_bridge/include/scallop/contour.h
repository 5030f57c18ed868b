// Finishing with a ball-end mill, along passes whose contact points lie on parallel planes.
//
// A returned path has been checked, move by move: neither ball nor shank reaches into any face of the shape by more
// than the tolerance. The caller's shape is never changed, nothing is printed and nothing is thrown.
#pragma once

#include <scallop/stock.h>
#include <scallop/tool_path.h>

#include <Message_ProgressRange.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <optional>
#include <vector>

namespace scallop {

// Exactly one of `scallop` and `spacing` is above 0.
struct ContourOptions {
  MachiningOptions machining;
  // The greatest cusp wherever the ball can reach, give or take the tolerance. Less than the tool's radius.
  double scallop = 0;
  // With a normal N, the planes are exactly N.r = k * spacing in the part's coordinates, and no pass is added.
  double spacing = 0;
  // Of the planes, in the part's coordinates. By default it is chosen.
  std::optional<Coordinates> normal;
  std::vector<TopoDS_Face> faces;  // by default all
  // For a part that is roughed all over: the longest plunge, above 0. By default a plunge starts above the part's top.
  std::optional<double> approach = {};
  // With this, the tool cuts only where there is stock, and takes extra levels where it would be overloaded.
  std::optional<Stock> stock = {};
};

struct ContourResult : MachiningResult {
  std::vector<Coordinates> normals;  // of the families of planes, in the part's coordinates
  // What the ball cannot touch. The underside of a solid counts only if its faces were chosen.
  double unreachedArea = 0;
  std::vector<int> unreachedFaces;  // in whole or in part, counted from 1
};

// Fails with `emptyResult` when nothing would be cut.
ContourResult contour(const TopoDS_Shape& shape, const ContourOptions& options,
                      const Message_ProgressRange& progress = Message_ProgressRange());

}  // namespace scallop
