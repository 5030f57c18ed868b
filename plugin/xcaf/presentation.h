// AIS objects for a host to display, in its document's unit. None needs a viewer to be made.
#pragma once

#include <scallop/remedy.h>
#include <scallop/stock.h>
#include <scallop/tool_path.h>

#include <AIS_InteractiveObject.hxx>
#include <Bnd_Box.hxx>

#include "plugin/xcaf/model.h"

namespace scallop::xcaf {

using Objects = std::vector<Handle(AIS_InteractiveObject)>;

// One for each place at which a part stands that is one of the labels, or is below one.
Objects objectsOf(const document::Document& document, const std::vector<TDF_Label>& labels);

// Red, and seen through whatever is in front.
Objects faultMarks(const Model& model, const std::vector<int>& faces, const std::optional<Coordinates>& point);

// An orange mark at each, seen through whatever is in front.
Objects remedyMarks(const Model& model, const std::vector<Remedy>& remedies);

// The milled stock, which the part and the paths show through.
Objects stockMarks(const Model& model, const Facets& stock);

// A few parallel planes through `bounds`, and an arrow along their normal.
Objects slicingMarks(const Model& model, const Bnd_Box& bounds, const Coordinates& normal);

}  // namespace scallop::xcaf
