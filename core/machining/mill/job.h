// What a job that is planned against the stock asks for. All is in program coordinates.
#pragma once

#include <scallop/tool_path.h>

#include <vector>

#include "core/geometry/triangle.h"
#include "core/machining/stock/stock_model.h"

namespace scallop::milling {

// Shares of the tolerance. A move reaches into the true part by at most their sum, and the G-code's own shares.
constexpr double kMeshShare = 0.25;
constexpr double kIntrusionShare = 0.65;

struct Job {
  MachiningOptions options;
  std::vector<Tool> tools;
  double floor = 0;          // the tip's lowest height
  bool floorIsHard = false;  // whether even a drill must not break through it
  double safeHeight = 0;
  double rampSlope = 0;  // the drop in a unit of travel
  double stepdown = kInfinity;
  double scallop = 0;
  bool keepsFrame = false;                   // whether some stock is spared, and must not be crossed
  std::vector<int> uprightFaces, meshFaces;  // ascending

  // From the largest down.
  std::vector<Tool> toolsOf(const std::vector<ToolShape>& shapes) const {
    std::vector<Tool> chosen;
    for (const Tool& tool : tools)
      if (std::find(shapes.begin(), shapes.end(), tool.shape) != shapes.end()) chosen.push_back(tool);
    // Of two that are as wide, a bull nose goes first, as a flat tool can clear what it leaves.
    std::stable_sort(chosen.begin(), chosen.end(), [](const Tool& a, const Tool& b) {
      return a.diameter != b.diameter ? a.diameter > b.diameter : a.cornerRadius > b.cornerRadius;
    });
    return chosen;
  }
  std::vector<Tool> endMills() const { return toolsOf({ToolShape::flat, ToolShape::bull}); }
};

// The part in its stock.
struct Work {
  const Job& job;
  const std::vector<Triangle>& part;  // looks outward
  stock::StockModel& stock;
};

}  // namespace scallop::milling
