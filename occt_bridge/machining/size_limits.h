// Refuses, before the work starts, a job that would take many gigabytes. Each function throws a FailureError.
#pragma once

#include "core/machining/contour/job.h"
#include "core/machining/pocket/job.h"
#include "core/machining/raster/request.h"
#include "occt_bridge/machining/job_setup.h"

namespace scallop::machining {

// `bounds` are the part's.
void requireModestJob(const Box3& bounds, const MachiningOptions& options);

void requireModestMesh(const std::vector<TopoDS_Face>& faces, double deviation);

void requireModestRaster(const JobSetup& setup, const rastering::Request& request);

// `faces` are the numbers of those to be cut.
void requireModestContour(const JobSetup& setup, const std::vector<int>& faces, const slicing::Job& job);

void requireModestPocket(const pocketing::Job& job);

}  // namespace scallop::machining
