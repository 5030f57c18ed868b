#include "occt_bridge/exchange/reading/read_part.h"

#include <fmt/core.h>

#include <BRep_Tool.hxx>
#include <Message_ProgressScope.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <XCAFDoc_DocumentTool.hxx>

#include <algorithm>

#include "core/support/parallel.h"
#include "occt_bridge/document/adopt.h"
#include "occt_bridge/document/copies.h"
#include "occt_bridge/exchange/exchange_scope.h"
#include "occt_bridge/exchange/healing/heal_solids.h"
#include "occt_bridge/exchange/healing/sew_solids.h"
#include "occt_bridge/exchange/other_formats.h"
#include "occt_bridge/exchange/reading/input_file.h"
#include "occt_bridge/exchange/reading/readers.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

constexpr std::string_view kDamageWarning = "the file is damaged, and some of it may be missing or wrong: ";

// A part whose longest side is outside these, in mm, may be in the wrong unit. A mesh in inches has nothing to say so.
constexpr double kLeastUsualSize = 1, kLeastUsualMeshSize = 8, kGreatestUsualSize = 3000;

[[noreturn]] void refuseMesh() {
  refuseInput("it holds a mesh, which only raster, pocket and verify take; export the part as STEP");
}

bool isMesh(const TopoDS_Shape& shape) {
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    if (query::isMesh(TopoDS::Face(face.Current()))) return true;
  }
  return false;
}

void translate(Content content, const Reading& reading, const Message_ProgressRange& progress) {
  Part& part = reading.part;
  if (part.format == FileFormat::step) {
    readStep(std::move(content), reading, progress);
  } else if (part.format == FileFormat::iges) {
    otherFormats().readIges(std::move(content), reading, progress);
  } else if (part.format == FileFormat::stl) {
    readStl(content, reading);
  } else {
    part.format == FileFormat::xbf ? readXbf(content, reading) : readBrep(content, reading);
  }
  if (progress.UserBreak()) throw FailureError(FailureCode::cancelled, "cancelled");
  if (part.shape.IsNull() ||
      !(TopExp_Explorer(part.shape, TopAbs_FACE).More() || TopExp_Explorer(part.shape, TopAbs_VERTEX).More())) {
    if (!part.warnings.empty() && part.warnings.back().rfind(kDamageWarning, 0) == 0) {
      refuseDamaged(part.format, part.warnings.back().substr(kDamageWarning.size()));
    }
    refuseInput("it holds no solids, surfaces or curves; export the part as a solid, and not as a mesh or a drawing");
  }
  if (reading.options.healing != Healing::none) reading.senses.enforce(part);
}

void reinterpretUnit(Part& part, double unit) {
  const double scale = unit / document::fileUnit(part.document);
  if (scale == 1) return;
  document::adopt(part.document, part.shape);
  document::setFileUnit(part.document, unit);
  XCAFDoc_DocumentTool::SetLengthUnit(part.document, scale, UnitsMethods_LengthUnit_Millimeter);
  part.document = document::copyOf(part.document);
  part.shape = document::shapeOf(part.document);
}

void heal(Part& part, const ReadOptions& options) {
  if (part.format == FileFormat::brep || part.format == FileFormat::xbf)
    healSolidsQuickly(part, options.guessesRepairs);
  if (options.healing == Healing::unsewn && TopExp_Explorer(part.shape, TopAbs_FACE).More()) return;
  loosenOpenSolids(part);
  sewSolids(part);
  if (options.healing == Healing::thorough) repairSolids(part, options.guessesRepairs);
}

double longestSideOf(const Bnd_Box& box) {
  if (box.IsVoid()) return 0;
  const gp_Vec size(box.CornerMin(), box.CornerMax());
  return std::max({size.X(), size.Y(), size.Z()});
}

void warnOfOddSize(Part& part) {
  const double least = part.format == FileFormat::stl ? kLeastUsualMeshSize : kLeastUsualSize;
  const auto isUsual = [&](double size) { return size >= least && size <= kGreatestUsualSize; };
  // The vertices nearly always settle it, and cost far less than the true bounds.
  Bnd_Box corners;
  for (TopExp_Explorer vertex(part.shape, TopAbs_VERTEX); vertex.More(); vertex.Next()) {
    corners.Add(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())));
  }
  if (isUsual(longestSideOf(corners))) return;
  const double size = longestSideOf(query::tightBounds(part.shape));
  if (isUsual(size * (1 - 1e-6)) || isUsual(size * (1 + 1e-6))) return;
  part.warnings.push_back(fmt::format("the part is {:.4g} {} long; if that is wrong, give its unit with --input-unit",
                                      size < least ? size : size / 1000, size < least ? "mm" : "m"));
}

}  // namespace

void refuseDamaged(FileFormat format, const std::string& detail) {
  refuseInput(fmt::format("the {} data is damaged{}{}; copy or export the file again", nameOf(format),
                          detail.empty() ? "" : ": ", detail));
}

void warnOfDamage(const std::string& detail, Part& part) {
  // One fault brings many others with it.
  const auto isOfDamage = [](const std::string& warning) { return warning.rfind(kDamageWarning, 0) == 0; };
  if (std::any_of(part.warnings.begin(), part.warnings.end(), isOfDamage)) return;
  part.warnings.push_back(std::string(kDamageWarning) + detail);
}

Part readPart(const std::filesystem::path& path, const ReadOptions& options, const Message_ProgressRange& progress) {
  Message_ProgressScope steps(progress, "Reading", 1);
  Part part;
  CodePage codePage(options.encoding, part.warnings);
  Content content;
  whileReading(path, [&] {
    content = contentOf(path);
    if (content.format == FileFormat::stl && options.meshes == Meshes::refused) refuseMesh();
  });
  part.format = content.format;
  ExchangeScope scope;
  // Marks on smooth edges change neither the geometry nor its validity.
  if (options.healing == Healing::none) scope.set("read.encoderegularity.angle", "0");
  const auto read = [&] {
    StatedSenses senses;
    translate(std::move(content), {path, options, codePage, part, senses}, steps.Next());
    const bool mesh = isMesh(part.shape);
    if (mesh && options.meshes == Meshes::refused) refuseMesh();
    if (options.unit && part.format != FileFormat::stl) reinterpretUnit(part, *options.unit);
    if (options.healing == Healing::none) return;
    if (!mesh) heal(part, options);
    part.shape = document::adopt(part.document, part.shape);
    if (!options.unit) warnOfOddSize(part);
  };
  whileReading(path, [&] { isolated(read); });
  return part;
}

}  // namespace scallop::exchange
