// What a job's paths leave, found by brute force and without Scallop's model of the stock.
#pragma once

#include <scallop/mill.h>

#include "core/geometry/vec.h"

namespace scallop::test {

// The lowest that any tool passes over a point, or kInfinity.
double lowestCutAt(const std::vector<ToolPath>& paths, Vec2 p);

// The greatest section that a tool meets over a diameter of travel, in diameters squared, with square cells.
double greatestSection(const std::vector<ToolPath>& paths, const Box3& stock, ToolShape shape, double cell);

// From tests/fixtures.
TopoDS_Shape fixture(const std::string& name);

Stock boxStock(const Coordinates& low, const Coordinates& high);

// These fail the test if the job fails.
JobResult done(JobResult result);
std::string programOf(const std::vector<ToolPath>& paths);

}  // namespace scallop::test
