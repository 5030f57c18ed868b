// OCCT's own formats. Their parsers do not notice a stream that has failed, and can loop on it for ever.
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>
#include <TopTools_MapOfOrientedShape.hxx>
#include <TopoDS_Iterator.hxx>

#include <cstring>
#include <sstream>

#include "occt_bridge/document/copies.h"
#include "occt_bridge/exchange/memory_cap.h"
#include "occt_bridge/exchange/nesting.h"
#include "occt_bridge/exchange/other_formats.h"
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

// The binary parsers take any byte for an orientation. To load one that is none would be undefined.
bool hasAnOrientation(const TopoDS_Shape& shape) {
  constexpr std::size_t kOffset = sizeof(Handle(TopoDS_TShape)) + sizeof(TopLoc_Location);
  static_assert(sizeof(TopoDS_Shape) == kOffset + alignof(TopoDS_Shape), "the orientation is the last member");
  std::underlying_type_t<TopAbs_Orientation> value = 0;
  std::memcpy(&value, reinterpret_cast<const char*>(&shape) + kOffset, sizeof value);
  return value <= TopAbs_EXTERNAL;
}

bool isOrientedThroughout(const TopoDS_Shape& shape, TopTools_MapOfOrientedShape& seen) {
  if (!hasAnOrientation(shape)) return false;
  if (!seen.Add(shape.Located({}))) return true;
  for (TopoDS_Iterator piece(shape); piece.More(); piece.Next()) {
    if (!isOrientedThroughout(piece.Value(), seen)) return false;
  }
  return true;
}

void requireUsable(const TopoDS_Shape& shape, FileFormat format) {
  if (shape.IsNull()) return;
  requireModestShape(shape);
  TopTools_MapOfOrientedShape seen;
  if (!isOrientedThroughout(shape, seen)) refuseDamaged(format, "a shape has no orientation");
}

}  // namespace

void readBrep(const Content& content, const Reading& reading) {
  TopoDS_Shape& shape = reading.part.shape;
  parse(content, reading.options, [&](std::istream& stream) {
    content.isBinary ? BinTools::Read(shape, stream) : BRepTools::Read(shape, stream, BRep_Builder());
  });
  if (shape.IsNull()) refuseDamaged(content.format);
  requireUsable(shape, content.format);
  reading.part.document = document::documentOf(shape);
}

void readXbf(const Content& content, const Reading& reading) {
  Part& part = reading.part;
  const auto importXbf = otherFormats().importXbf;
  parse(content, reading.options, [&](std::istream& stream) { part.document = importXbf(stream); });
  if (part.document.IsNull()) refuseDamaged(content.format);
  requireUsable(document::shapeOf(part.document), content.format);
  if (document::modelUnit(part.document) != 1) part.document = document::copyOf(part.document);
  part.shape = document::shapeOf(part.document);
}

}  // namespace scallop::exchange
