// OCCT's own formats. Their parsers do not notice a stream that has failed, and can loop on it for ever.
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>

#include <sstream>

#include "occt_bridge/document/copies.h"
#include "occt_bridge/document/import.h"
#include "occt_bridge/exchange/memory_cap.h"
#include "occt_bridge/exchange/nesting.h"
#include "occt_bridge/exchange/readers.h"

namespace scallop::exchange {
namespace {

void parse(const Content& content, const ReadOptions& options, const std::function<void(std::istream&)>& parser) {
  std::istringstream stream(content.bytes);
  stream.imbue(std::locale::classic());
  stream.exceptions(std::ios::failbit);
  parseWithinMemory(content.bytes.size(), options, [&] {
    try {
      parser(stream);
    } catch (const std::ios::failure&) {
      refuseDamaged(content.format, stream.eof() ? "it is cut off" : "");
    }
  });
}

}  // namespace

void readBrep(const Content& content, const Reading& reading) {
  TopoDS_Shape& shape = reading.part.shape;
  parse(content, reading.options, [&](std::istream& stream) {
    content.isBinary ? BinTools::Read(shape, stream) : BRepTools::Read(shape, stream, BRep_Builder());
  });
  if (shape.IsNull()) refuseDamaged(content.format);
  requireModestShape(shape);
  reading.part.document = document::documentOf(shape);
}

void readXbf(const Content& content, const Reading& reading) {
  Part& part = reading.part;
  parse(content, reading.options, [&](std::istream& stream) { part.document = document::importXbf(stream); });
  if (part.document.IsNull()) refuseDamaged(content.format);
  requireModestShape(document::shapeOf(part.document));
  if (document::modelUnit(part.document) != 1) part.document = document::copyOf(part.document);
  part.shape = document::shapeOf(part.document);
}

}  // namespace scallop::exchange
