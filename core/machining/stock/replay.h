// Running moves on the stock, and noting what goes wrong.
#pragma once

#include "core/machining/gcode/reader.h"
#include "core/machining/stock/stock_model.h"
#include "core/support/progress.h"

namespace scallop::stock {

// What one tool does between two tool changes.
struct Run {
  Tool tool;
  std::vector<gcode::Motion> motions;
};

// Each motion's line is its move's number, from 1.
Run runOf(const ToolPath& path);

// Lines ascend, and each is there once.
struct Findings {
  std::vector<int> rapidsInStock;
  std::vector<int> overloads;
  std::vector<int> holderHits;  // and those of a shank above its flutes
  double greatestLoad = 0;
  double minutes = 0, airMinutes = 0;
};

// Only feeds remove stock.
Findings replay(const std::vector<Run>& runs, StockModel& stock, const Progress& progress);

}  // namespace scallop::stock
