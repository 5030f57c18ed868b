#include "occt_bridge/exchange/read_part.h"

#include <fmt/core.h>

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <Interface_Check.hxx>
#include <Interface_InterfaceModel.hxx>
#include <STEPCAFControl_Reader.hxx>

#include <cerrno>
#include <fstream>
#include <sstream>

#include "occt_bridge/document/adopt.h"
#include "occt_bridge/document/import.h"
#include "occt_bridge/exchange/exchange_scope.h"
#include "occt_bridge/exchange/file_content.h"
#include "occt_bridge/exchange/sew_solids.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

namespace fs = std::filesystem;

std::string cannotRead(const fs::path& path) { return "cannot read " + path.string(); }

[[noreturn]] void refuse(const fs::path& path, const std::string& cause) {
  throw FailureError(FailureCode::unreadableInput, cannotRead(path) + ": " + cause);
}

std::string contentOf(const fs::path& path) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (status.type() == fs::file_type::not_found) refuse(path, "there is no such file");
  if (error) refuse(path, error.message());
  if (!fs::is_regular_file(status)) refuse(path, fs::is_directory(status) ? "it is a folder" : "it is not a file");
  const std::ifstream file(path, std::ios::binary);
  if (!file) refuse(path, std::generic_category().message(errno));
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

FileFormat checkedFormat(const fs::path& path) {
  const std::string content = contentOf(path);
  if (content.find_first_not_of(" \t\r\n") == std::string::npos) refuse(path, "the file is empty");
  const auto format = formatOfContent(content);
  if (!format) {
    refuse(path, formatOfName(path) == FileFormat::stl ? "STL holds a mesh; export the part as STEP"
                                                       : "it is not a STEP, IGES or text BREP file");
  }
  if (!isComplete(content, *format)) refuse(path, fmt::format("the {} file is cut off", nameOf(*format)));
  return *format;
}

// The translators skip what they cannot parse and carry on, so a solid or a void may be missing.
void load(XSControl_Reader& reader, const fs::path& path, Part& part) {
  if (reader.ReadFile(path.c_str()) != IFSelect_RetDone) {
    refuse(path, fmt::format("the {} data is damaged", nameOf(part.format)));
  }
  if (const Handle(Interface_Check) check = reader.Model()->GlobalCheck(); check->HasFailed()) {
    part.warnings.push_back(fmt::format("the file is damaged, and some of it may be missing: {}", check->CFail(1)));
  }
}

// OCCT's parser does not notice a stream that has failed, and can loop on it for ever.
void readBrep(const fs::path& path, Part& part) {
  std::ifstream file(path, std::ios::binary);
  try {
    file.exceptions(std::ios::failbit);
    BRepTools::Read(part.shape, file, BRep_Builder());
  } catch (const std::ios::failure&) {
    refuse(path, "the BREP data is damaged");
  }
}

void readShape(const fs::path& path, Part& part) {
  if (part.format == FileFormat::step) {
    STEPCAFControl_Reader reader;
    load(reader.ChangeReader(), path, part);
    part.document = document::importStep(reader);
    part.shape = document::shapeOf(part.document);
  } else if (part.format == FileFormat::iges) {
    IGESCAFControl_Reader reader;
    load(reader, path, part);
    part.document = document::importIges(reader);
    // The document may hold the same faces in another order.
    part.shape = reader.OneShape();
  } else if (part.format == FileFormat::xbf) {
    std::ifstream file(path, std::ios::binary);
    part.document = document::importXbf(file);
    if (part.document.IsNull()) refuse(path, "the XBF data is damaged");
    part.shape = document::shapeOf(part.document);
  } else {
    readBrep(path, part);
    part.document = document::documentOf(part.shape);
  }
}

}  // namespace

Part readPart(const fs::path& path, Sewing sewing) {
  Part part;
  part.format = checkedFormat(path);
  const ExchangeScope scope;
  const auto failure = failureOf(
      [&] {
        readShape(path, part);
        if (part.shape.IsNull() ||
            query::count(part.shape, TopAbs_VERTEX) + query::count(part.shape, TopAbs_FACE) == 0) {
          refuse(path, "it holds no geometry");
        }
        if (sewing == Sewing::on) sewSolids(part);
        part.shape = document::adopt(part.document, part.shape);
      },
      FailureCode::unreadableInput, cannotRead(path));
  if (failure) throw FailureError(*failure);
  return part;
}

}  // namespace scallop::exchange
