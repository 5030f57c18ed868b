// Changing the geometry of a document's parts, so that their names, colours and layers stay. All of it can be undone.
#pragma once

#include <TopTools_DataMapOfShapeListOfShape.hxx>

#include "occt_bridge/document/document.h"

namespace scallop::document {

// From each old face to the faces that it became or gave rise to. The first of them takes over its label.
using FaceMap = TopTools_DataMapOfShapeListOfShape;

void addImage(FaceMap& map, const TopoDS_Shape& face, const TopoDS_Shape& image);

// Gives a part another shape, in its own coordinates. The looks of its faces follow the map, and those of its shells
// and solids follow their faces. Call `updateAssemblies` after the last change.
void reshape(const TDF_Label& part, const TopoDS_Shape& shape, const FaceMap& map);

// With its instances, and the assemblies that this leaves empty.
void removePart(const TDF_Label& part);

// Puts a part or assembly in every place of an empty one, and gives it that one's name. A placeholder that is a root
// becomes an assembly of it. Call `updateAssemblies` after the last change.
void substitute(const TDF_Label& placeholder, const TDF_Label& content);

void updateAssemblies(const Document& document);

struct PartChange {
  TDF_Label part;
  TopoDS_Shape shape;  // null removes the part
  FaceMap faces;
};

// Also updates the assemblies.
void apply(const Document& document, const std::vector<PartChange>& changes);

// Colours, material, layers and visibility, where `from` has them.
void copyLooks(const TDF_Label& from, const TDF_Label& to);

// The label of a sub-shape of the part, made if there is none.
TDF_Label labelOf(const TDF_Label& part, const TopoDS_Shape& subShape);

}  // namespace scallop::document
