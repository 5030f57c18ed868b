// Contour passes on the faces of a shape, before they are linked.
#pragma once

#include "core/machining/contour/planner.h"
#include "occt_bridge/machining/job_setup.h"

namespace scallop::machining {

struct ContourPlan {
  slicing::Plan plan;
  std::vector<int> numbers;  // of the faces that `plan.areas` are of
};

// `isInsideOut` says that the solid's faces look inward.
ContourPlan planContours(const JobSetup& setup, const std::vector<int>& faces, bool isInsideOut,
                         const slicing::Reach& reach, const slicing::Job& job, const Progress& progress);

}  // namespace scallop::machining
