// Loads the plugin as a host does, and holds the rig of tests/support/documents.h.
#pragma once

#include <gmock/gmock.h>
#include <scallop/plugin.h>

#include "occt_bridge/document/document.h"
#include "occt_bridge/query/measures.h"
#include "tests/support/documents.h"

namespace scallop::test {

constexpr double kBase = 60 * 40 * 30, kPeg = 10 * 10 * 20;
// With walls of 2 mm.
constexpr double kSealedBase = kBase - 56 * 36 * 26, kOpenBase = kBase - 56 * 36 * 28;
constexpr double kSealedPeg = kPeg - 6 * 6 * 16;

class Host : public testing::Test {
 protected:
  using Document = Handle(TDocStd_Document);

  // As an application does on closing them.
  ~Host() override {
    for (const Document& open : opened) open->ClearUndos();
  }

  Document undoable(const Document& document) {
    opened.push_back(document);
    document->SetUndoLimit(10);
    return document;
  }
  static double volumeOf(const Document& document) { return query::volume(document::shapeOf(document)); }

  TopoDS_Shape numbered(TopAbs_ShapeEnum type, int number) const {
    return query::subShapes(document::shapeOf(document), type)(number);
  }

  host::Outcome succeed(const host::Request& request) const {
    host::Outcome outcome = plugin->run(document, request);
    EXPECT_FALSE(outcome.failure) << request.operation << ": " << outcome.failure->message;
    return outcome;
  }

  opencascade::handle<host::Plugin> plugin = host::load(SCALLOP_PLUGIN_DIR);
  std::vector<Document> opened;
  Document document = undoable(rig());
};

}  // namespace scallop::test
