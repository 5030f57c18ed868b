// The library's one entry point, and the boundary at which every exception becomes a value.
#include <scallop/plugin.h>

#include <Plugin_Macro.hxx>

#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/xcaf/files.h"
#include "plugin/xcaf/listing.h"
#include "plugin/xcaf/operations.h"
#include "plugin/xcaf/presentation.h"

namespace scallop::xcaf {
namespace {

class ScallopPlugin : public host::Plugin {
 public:
  // NOLINTNEXTLINE(readability-identifier-naming): OCCT's name
  static Handle(Standard_Transient) Factory(const Standard_GUID& id) {
    // PLUGINFACTORY returns a bare pointer, so this handle keeps the plugin alive.
    static const Handle(Standard_Transient) kPlugin = new ScallopPlugin;
    return id == Standard_GUID(host::kPluginGuid) ? kPlugin : nullptr;
  }

  std::string version() const override { return SCALLOP_VERSION; }

  std::vector<host::Operation> operations() const override {
    std::vector<host::Operation> listings;
    listings.reserve(operations_.size());
    for (const Operation& operation : operations_) listings.push_back(listingOf(operation));
    return listings;
  }

  host::Outcome run(const document::Document& document, const host::Request& request,
                    const Message_ProgressRange& progress) const override {
    host::Outcome outcome;
    std::optional<Model> model;
    outcome.failure = failureOf([&] {
      const Operation& operation = operationNamed(request.operation);
      operation.run(Job(model.emplace(document), operation, request, progress), outcome);
    });
    // The document has changed by now or never will, so a fault in showing that is only a warning.
    const auto unshown = failureOf([&] {
      if (!outcome.failure) {
        outcome.objects = objectsOf(document, outcome.labels);
      } else if (model) {
        outcome.labels.clear();
        outcome.marks = faultMarks(*model, outcome.failure->faces, outcome.failure->point);
      }
    });
    if (unshown) outcome.warnings.push_back("the result cannot be shown: " + unshown->message);
    return outcome;
  }

  host::ReadResult read(const std::string& path, const Message_ProgressRange& progress) const override {
    host::ReadResult result;
    result.failure = failureOf([&] {
      // The command line checks every face only after a failure. A host reads once, and so has that done now.
      const exchange::Part part =
          exchange::readPart(path, {exchange::Healing::thorough, exchange::Meshes::accepted}, progress);
      result.document = selfClosing(part.document);
      result.warnings = part.warnings;
    });
    return result;
  }

  std::optional<Failure> write(const document::Document& document, const std::string& path) const override {
    return failureOf([&] { writeChecked(document, path); });
  }

 private:
  const Operation& operationNamed(const std::string& name) const {
    for (const Operation& operation : operations_) {
      if (operation.name == name) return operation;
    }
    plugin::refuseArgument("there is no operation '" + name + "'");
  }

  std::vector<Operation> operations_{shellOperation(),  offsetOperation(),  skeletonOperation(), gaussOperation(),
                                     pocketOperation(), contourOperation(), rasterOperation(),   probeOperation(),
                                     verifyOperation(), millOperation(),    drillOperation(),    profileOperation(),
                                     thickenOperation()};
};

}  // namespace
}  // namespace scallop::xcaf

#pragma GCC visibility push(default)
PLUGIN(scallop::xcaf::ScallopPlugin)
#pragma GCC visibility pop
