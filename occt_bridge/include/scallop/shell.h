// Shelling and offsetting of solids. Lengths are in the shape's unit, taken to be millimetres.
//
// A returned shape has passed a B-Rep validity check and a sampled check of its wall. The caller's
// shape is never changed, nothing is printed and nothing is thrown.
#pragma once

#include <scallop/failure.h>
#include <scallop/remedy.h>

#include <BRepTools_History.hxx>
#include <Message_ProgressRange.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace scallop {

// How offset faces are joined where they move apart.
enum class Join : std::uint8_t {
  sharp,  // a mitre; round only where the faces never meet or would stand out over 4 thicknesses
  round,  // the exact distance offset
};

enum class Direction : std::uint8_t { inward, outward };

struct FaceThickness {
  TopoDS_Face face;
  double thickness = 0;  // at least 0; 0 leaves the face where it is, which opens a shell
};

struct ShellOptions {
  double thickness = 0;  // above 0
  Direction direction = Direction::inward;
  Join join = Join::sharp;
  std::vector<TopoDS_Face> open;
  std::vector<FaceThickness> faceThickness;
  bool exact = false;  // forbids every remedy: the result is the wall as defined, or a failure
  // A folder, in UTF-8, into which to write each stage of each attempt, and a report. It is made if need be.
  std::string dump = {};
  // Half of the wall is on each side of the faces, so `direction` is not used, and no face stays in place.
  bool centred = false;
};

struct OffsetOptions {
  double distance = 0;  // above 0 grows the solid, below 0 shrinks it
  Join join = Join::sharp;
  std::vector<FaceThickness> faceDistance;  // sizes only: every face moves the way that `distance` does
  bool exact = false;                       // as for a shell
  std::string dump = {};
};

struct SolidResult {
  // Set when there is no result; the other members are then empty.
  std::optional<Failure> failure;
  // One solid, or a compound of them.
  TopoDS_Shape shape;
  double volume = 0;
  // From the input's sub-shapes to the result's. A face's Modified are what is left of it in place: itself if
  // it is kept, its rims if it is opened. Its Generated are its offsets. An edge or vertex generates the side
  // faces and round joins that grow from it.
  Handle(BRepTools_History) history;
  // The faces that should have moved but whose offset is not in the result, counted from 1.
  std::vector<int> vanishedFaces;
  std::vector<std::string> warnings;
  // Empty for a plain result. Each kind that is here also has a warning.
  std::vector<Remedy> remedies = {};
};

// Hollows every solid of `shape`. Where no cavity is left, the result is the solid, with a warning.
SolidResult shell(const TopoDS_Shape& shape, const ShellOptions& options,
                  const Message_ProgressRange& progress = Message_ProgressRange());

// Moves the faces of every solid of `shape`. Fails with `emptyResult` when nothing is left.
SolidResult offset(const TopoDS_Shape& shape, const OffsetOptions& options,
                   const Message_ProgressRange& progress = Message_ProgressRange());

}  // namespace scallop
