#include "occt_bridge/exchange/write_shape.h"

#include <fmt/core.h>

#include <BRepTools.hxx>
#include <IGESControl_Writer.hxx>
#include <STEPControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>

#include <cmath>

#include "occt_bridge/exchange/exchange_scope.h"
#include "occt_bridge/exchange/pending_file.h"
#include "occt_bridge/exchange/read_part.h"
#include "occt_bridge/exchange/write_stl.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/shelling/validity.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

namespace fs = std::filesystem;

// Wide of the integration's noise: it is there for a face that comes back as its own complement.
constexpr double kRelativeVolumeChange = 2e-3;

FileFormat outputFormat(const fs::path& path) {
  const auto format = formatOfName(path);
  if (!format) refuseOutput(path, "its name must end in .step, .stp, .iges, .igs, .brep or .stl");
  return *format;
}

bool writeStep(const TopoDS_Shape& shape, std::ostream& stream) {
  const ExchangeScope scope;
  STEPControl_Writer translator;
  if (translator.Transfer(shape, STEPControl_AsIs) != IFSelect_RetDone) return false;
  const Handle(StepData_StepModel) model = translator.Model();
  StepData_StepWriter writer(model);
  writer.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));
  writer.Print(stream);
  return true;
}

bool writeIges(const TopoDS_Shape& shape, std::ostream& stream) {
  constexpr int kAsSolids = 1;
  const ExchangeScope scope;
  IGESControl_Writer writer("MM", kAsSolids);
  if (!writer.AddShape(shape)) return false;
  writer.ComputeModel();
  // A stream that failed is reported by its owner, with the cause.
  return writer.Write(stream) || !stream;
}

bool writeAs(FileFormat format, const TopoDS_Shape& shape, std::ostream& stream) {
  if (format == FileFormat::step) return writeStep(shape, stream);
  if (format == FileFormat::iges) return writeIges(shape, stream);
  if (format == FileFormat::stl) {
    writeStl(shape, stream);
  } else {
    // The oldest version, which every OCCT reads.
    BRepTools::Write(shape, stream, /*theWithTriangles=*/false, /*theWithNormals=*/false,
                     TopTools_FormatVersion_VERSION_1);
  }
  return true;
}

void fill(PendingFile& file, const TopoDS_Shape& shape, const fs::path& path) {
  const FileFormat format = outputFormat(path);
  file.write([&](std::ostream& stream) {
    const auto failure = failureOf(
        [&] {
          if (shape.IsNull() || !writeAs(format, shape, stream)) {
            refuseOutput(path, fmt::format("{} cannot hold this shape", nameOf(format)));
          }
        },
        FailureCode::geometryFailed, "cannot write " + path.string());
    if (failure) throw FailureError(*failure);
  });
}

// How the file differs from `solids`, if it does. Sets `place` where the damage has one.
std::optional<std::string> damageIn(const fs::path& file, const TopoDS_Shape& solids, double maxTolerance,
                                    Vec3& place) {
  TopoDS_Shape back;
  if (failureOf([&] { back = readPart(file, Sewing::off).shape; })) return "cannot be read";
  const int written = query::count(solids, TopAbs_SOLID);
  if (const int read = query::count(back, TopAbs_SOLID); read != written) {
    return fmt::format("holds {} solids instead of {}", read, written);
  }
  if (const std::vector<Flaw> flaws = flawsOf(back); !flaws.empty()) {
    place = flaws.front().point;
    return "is not a valid B-Rep";
  }
  if (const double tolerance = query::greatestTolerance(back); tolerance > maxTolerance) {
    return fmt::format("has a tolerance of {:.3g} mm, over the limit of {:.3g} mm", tolerance, maxTolerance);
  }
  const double volume = query::volume(solids);
  if (const double read = query::volume(back); std::abs(read - volume) > kRelativeVolumeChange * std::abs(volume)) {
    return fmt::format("has a volume of {:.6g} mm3 instead of {:.6g}", read, volume);
  }
  return std::nullopt;
}

}  // namespace

void requireShapeOutput(const fs::path& path) {
  outputFormat(path);
  requireWritable(path);
}

void writeShape(const TopoDS_Shape& shape, const fs::path& path) {
  PendingFile file(path);
  fill(file, shape, path);
  file.commit();
}

std::optional<Vec3> damageFromWriting(const TopoDS_Shape& solids, const fs::path& path, double maxTolerance) {
  PendingFile file(path);
  fill(file, solids, path);
  Vec3 place = somePointOf(solids);
  return damageIn(file.temporaryPath(), solids, maxTolerance, place) ? std::optional(place) : std::nullopt;
}

void writeVerifiedSolids(const TopoDS_Shape& solids, const fs::path& path, double maxTolerance) {
  const FileFormat format = outputFormat(path);
  PendingFile file(path);
  fill(file, solids, path);
  if (format == FileFormat::step || format == FileFormat::iges) {
    Vec3 place;
    if (const auto damage = damageIn(file.temporaryPath(), solids, maxTolerance, place)) {
      throw FailureError(FailureCode::checkFailed,
                         fmt::format("the result, written as {} and read back, {}; a .brep file would keep it as it is",
                                     nameOf(format), *damage));
    }
  }
  file.commit();
}

}  // namespace scallop::exchange
