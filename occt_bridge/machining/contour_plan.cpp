#include "occt_bridge/machining/contour_plan.h"

#include "occt_bridge/machining/face_patches.h"

namespace scallop::machining {

ContourPlan planContours(const JobSetup& setup, const std::vector<int>& faces, bool isInsideOut,
                         const slicing::Reach& reach, const slicing::Job& job, const Progress& progress) {
  const FacePatches patches = patchesOf(setup.shape, faces, job.sag(), job.sag() / job.standOff(), progress.part(0.03));
  std::vector<bool> twoSided = patches.onSolid;
  twoSided.flip();
  if (isInsideOut) twoSided.assign(twoSided.size(), true);
  return {slicing::plan(patches.patches, twoSided, reach, job, progress.part(0.97)), patches.numbers};
}

}  // namespace scallop::machining
