// Telling the stock what lies under it.
#pragma once

#include "core/machining/mill/job.h"
#include "core/machining/stock/top_view.h"

namespace scallop::milling {

bool isLevel(const Triangle& triangle);
bool isUpright(const Triangle& triangle, const Job& job);

// Marks the cells over slopes, and adds samples along upright walls. `view` is of the part, on the stock's lattice.
void describeGround(const Work& work, const stock::TopView& view);

// A skin on a wall is seen only if it is thicker than this.
double thinnestSkin(const Job& job);

// A point of the part that is not in the stock.
std::optional<Vec3> pointOutsideStock(const Work& work, const stock::TopView& view);

}  // namespace scallop::milling
