// The results of an attempt's stages as documents of named, coloured shapes.
#pragma once

#include <string>
#include <vector>

#include "core/shelling/solver.h"
#include "occt_bridge/document/document.h"

namespace scallop {

struct StageDocument {
  std::string name;
  document::Document document;
};

// Sheets, traces, network, pieces and faults, in that order. One that would be empty is left out.
std::vector<StageDocument> documentsOf(const shelling::Attempt& attempt,
                                       const std::vector<shelling::Decision>& decisions, double scale);

}  // namespace scallop
