// The stock as triangles.
#pragma once

#include "core/machining/stock/stock_model.h"

namespace scallop::stock {

// A closed mesh that looks outward and holds all the stock that is left, so walls stand out by up to two cells. Level
// ground takes few triangles.
std::vector<Triangle> meshOf(const StockModel& stock);

}  // namespace scallop::stock
