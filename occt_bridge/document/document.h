// An XCAF document: a tree of assemblies over parts, with names, colours and placements. A part is a label that holds
// geometry in its own coordinates, and may be placed many times.
#pragma once

#include <TDF_LabelSequence.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>

#include <string>
#include <vector>

namespace scallop::document {

using Document = Handle(TDocStd_Document);

// One place at which a part stands.
struct Occurrence {
  TDF_Label part;
  // The assemblies and instances that lead to the part, from the root down.
  std::vector<TDF_Label> path;
  TopLoc_Location placement;

  // The part's shape, in its place.
  TopoDS_Shape shape() const;
};

// Empty, in millimetres, and with no application.
Document newDocument();

// With the shape as its one part.
Document documentOf(const TopoDS_Shape& shape);

TDF_Label addPart(const Document& document, const TopoDS_Shape& shape, const std::string& name);

TDF_LabelSequence rootsOf(const Document& document);

// Everything, in its place. Null for an empty document.
TopoDS_Shape shapeOf(const Document& document);

// In the order of the tree.
std::vector<Occurrence> occurrencesOf(const Document& document);

// In UTF-8. Empty where there is none, or only one that OCCT made up.
std::string nameOf(const TDF_Label& label);
void setName(const TDF_Label& label, const std::string& name);

// The unit of the document's shapes, in millimetres.
double modelUnit(const Document& document);

// The unit of the file that the document came from, in millimetres. It is written in the same.
double fileUnit(const Document& document);
void setFileUnit(const Document& document, double millimetres);

// A part's own shape can have no location, so one that has is put in a compound.
TopoDS_Shape asPartShape(const TopoDS_Shape& shape);

}  // namespace scallop::document
