// OCCT's own formats. Their parsers do not notice a stream that has failed, and can loop on it for ever.
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>
#include <TopTools_MapOfOrientedShape.hxx>
#include <TopoDS_Iterator.hxx>

#include <sstream>
#include <utility>

#include "occt_bridge/document/copies.h"
#include "occt_bridge/exchange/other_formats.h"
#include "occt_bridge/exchange/reading/memory_cap.h"
#include "occt_bridge/exchange/reading/nesting.h"
#include "occt_bridge/exchange/reading/readers.h"

namespace scallop::exchange {
namespace {

// Where a header's offsets are damaged, the XBF parser asks for its position for ever, and reads nothing.
class ImpatientBuffer : public std::stringbuf {
 public:
  explicit ImpatientBuffer(const std::string& bytes) : std::stringbuf(bytes, std::ios::in) {}

 protected:
  pos_type seekoff(off_type offset, std::ios::seekdir from, std::ios::openmode mode) override {
    constexpr int kMostCallsInOnePlace = 100'000;
    const pos_type place = std::stringbuf::seekoff(offset, from, mode);
    calls_ = place == std::exchange(lastPlace_, place) ? calls_ + 1 : 0;
    if (calls_ > kMostCallsInOnePlace) throw std::ios::failure("the parser is stuck");
    return place;
  }

 private:
  pos_type lastPlace_ = -1;
  int calls_ = 0;
};

void parse(const Content& content, const ReadOptions& options, const std::function<void(std::istream&)>& parser) {
  ImpatientBuffer buffer(content.bytes);
  std::istream stream(&buffer);
  stream.imbue(std::locale::classic());
  stream.exceptions(std::ios::failbit | std::ios::badbit);
  parseWithinMemory(content.bytes.size(), options, [&] {
    try {
      parser(stream);
    } catch (const std::ios::failure&) {
      refuseDamaged(content.format, stream.eof() ? "it is cut off" : "");
    }
  });
}

// The binary parsers take any byte for an orientation, and OCCT uses it as an index.
bool hasAnOrientation(const TopoDS_Shape& shape) {
  return static_cast<unsigned>(shape.Orientation()) <= static_cast<unsigned>(TopAbs_EXTERNAL);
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
  const auto parseXbf = otherFormats().parseXbf;
  parse(content, reading.options, [&](std::istream& stream) { part.document = parseXbf(stream); });
  if (part.document.IsNull()) refuseDamaged(content.format);
  requireUsable(document::shapeOf(part.document), content.format);
  if (document::modelUnit(part.document) != 1) part.document = document::copyOf(part.document);
  part.shape = document::shapeOf(part.document);
}

}  // namespace scallop::exchange
