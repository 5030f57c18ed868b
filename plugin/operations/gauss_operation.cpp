#include "plugin/operations/gauss_operation.h"

#include "core/surface_analysis/gauss_map/tolerances.h"
#include "occt_bridge/exchange/writing/pending_file.h"
#include "occt_bridge/exchange/writing/write_path.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/operations/machining_options.h"

namespace scallop::plugin {

std::vector<Option> gaussOptionList() { return {sharedOptions().faces}; }

void requirePictureOutput(const std::filesystem::path& picture) {
  if (picture.empty()) return;
  if (exchange::extensionOf(picture) != ".svg") exchange::refuseOutput(picture, "its name must end in .svg");
  exchange::requireWritable(picture);
}

GaussResult runGauss(const TopoDS_Shape& shape, const Arguments& arguments, const std::filesystem::path& picture,
                     const Message_ProgressRange& progress) {
  GaussResult result = gaussMap(shape, {chosenFaces(arguments, shape), !picture.empty()}, progress);
  if (result.failure) throw FailureError(*result.failure);
  if (!picture.empty()) exchange::writeText(result.svg, picture);
  return result;
}

double degreesOf(const SlicingDirection& direction) { return direction.leastAngle / kDegree; }

}  // namespace scallop::plugin
