// Pocketing and roughing with a flat end mill: clears the stock down to the part, level by level.
//
// Every move of a returned path has been checked against a mesh of the whole shape. The caller's shape is never
// changed, nothing is printed and nothing is thrown.
#pragma once

#include <scallop/stock.h>
#include <scallop/tool_path.h>

#include <Message_ProgressRange.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <cstdint>
#include <optional>
#include <vector>

namespace scallop {

enum class PocketStrategy : std::uint8_t {
  offsets,     // loops that follow the walls, from the inside out
  subpockets,  // the same, but each wide part of a pocket is finished on its own, up to the narrows
};

struct PocketOptions {
  MachiningOptions machining;
  std::optional<double> stepover;  // 1% to 95% of the tool's diameter; by default 45%
  std::optional<double> stepdown;  // the deepest cut, above 0; by default half the diameter
  PocketStrategy strategy = PocketStrategy::offsets;
  double rampAngle = 3;  // the steepest entry, in degrees from 0.1 to 45
  // The stock is the part's bounding box in program coordinates, with this much more on its sides and top.
  double stockMargin = 0;
  // Flat floors to keep to. With none, all the stock that the tool can reach is cleared.
  std::vector<TopoDS_Face> faces;
  // With this, the tool cuts only where there is stock, and takes extra levels where it would be overloaded.
  std::optional<Stock> stock = {};
};

// `shape` holds solids. Fails with `emptyResult` when nothing would be cut.
MachiningResult pocket(const TopoDS_Shape& shape, const PocketOptions& options,
                       const Message_ProgressRange& progress = Message_ProgressRange());

}  // namespace scallop
