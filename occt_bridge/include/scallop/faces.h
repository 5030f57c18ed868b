// Choosing faces as the `scallop` program does. Nothing is printed and nothing is thrown.
#pragma once

#include <scallop/failure.h>

#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <optional>
#include <string>
#include <vector>

namespace scallop {

struct FaceSelection {
  // Set when there is no result; the other members are then empty.
  std::optional<Failure> failure;
  std::vector<TopoDS_Face> faces;  // each once, in the shape's order
  std::vector<int> numbers;        // of the same faces, counted from 1
};

// The selector is a comma-separated list of numbers and ranges ("3,7-9"), faces at points ("@10,0,5.5"), the outermost
// flat faces that look one way ("+z"), or "all". Fails with `invalidArgument` if an item matches no face.
FaceSelection selectFaces(const TopoDS_Shape& shape, const std::string& selector);

}  // namespace scallop
