#include <scallop/files.h>

#include <TopExp_Explorer.hxx>

#include <algorithm>

#include "occt_bridge/document/copies.h"
#include "occt_bridge/exchange/writing/write_shape.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/validity.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop {
namespace {

constexpr double kToleranceGrowth = 3, kUsualTolerance = 0.01;

WriteFileResult writeChecked(const document::Document& original, const std::filesystem::path& path,
                             const WriteFileOptions& options) {
  if (options.tolerance && !(*options.tolerance > 0))
    throw FailureError(FailureCode::invalidArgument, "the tolerance must be above 0");
  if (original.IsNull() || document::shapeOf(original).IsNull())
    throw FailureError(FailureCode::invalidArgument, "there is nothing to write");
  exchange::requireShapeOutput(path);
  // The translators write into the shapes that they are given.
  const document::Document copy = document::copyOf(original);
  const TopoDS_Shape shape = document::shapeOf(copy);
  std::vector<TopoDS_Shape> valid;
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next())
    if (flawsOf(solid.Current()).empty()) valid.push_back(solid.Current());
  if (valid.empty()) {
    exchange::writeDocument(copy, path);
  } else {
    const double tolerance = std::max(kToleranceGrowth * query::greatestTolerance(shape), kUsualTolerance);
    exchange::CheckedFile(copy, path, compoundOf(valid), options.tolerance.value_or(tolerance)).commit();
  }
  return {std::nullopt, exchange::lossesIn(copy, path)};
}

}  // namespace

WriteFileResult writeFile(const TopoDS_Shape& shape, const std::filesystem::path& path,
                          const WriteFileOptions& options) {
  return resultOf([&] { return writeChecked(document::documentOf(shape), path, options); });
}

WriteFileResult writeFile(const Handle(TDocStd_Document) & document, const std::filesystem::path& path,
                          const WriteFileOptions& options) {
  return resultOf([&] { return writeChecked(document, path, options); });
}

}  // namespace scallop
