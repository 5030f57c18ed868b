// Milling a part in a sheet: the stock round it stays as a frame, and tabs join the two.
#pragma once

#include "core/machining/mill/tabs.h"

namespace scallop::milling {

// Marks the stock beyond the part's outline as spared, but for a band that the tools must clear. Gives the tops of the
// tabs, two triangles each, for the tools to keep off as they do the part. Their faces are numbered after the part's.
std::vector<Triangle> frameWithTabs(const Work& work, const TabSizes& tabs);

// Marks the tabs, and the corners that a tool of this radius leaves beside them, as spared.
void spareTabs(const std::vector<Triangle>& tops, double toolRadius, stock::StockModel& stock);

}  // namespace scallop::milling
