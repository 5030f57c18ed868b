// OCCT's sample files come in any size, from 0.1 mm to 40 m. These functions scale them to that of a milled part.
#pragma once

#include <TopoDS_Shape.hxx>

#include <string>
#include <vector>

#include "core/geometry/triangle.h"

namespace scallop::bench {

// The longest side of each one's box.
constexpr double kSampleSize = 100;

std::vector<Triangle> sampleMesh(const std::string& stlPath);

TopoDS_Shape sampleShape(const std::string& path);

// Nine numbers for each triangle.
void writeMesh(const std::string& path, const std::vector<Triangle>& mesh);

}  // namespace scallop::bench
