// A small assembly, and a document's content as text, both through OCCT's own interface.
#pragma once

#include <TDocStd_Document.hxx>

#include <string>

namespace scallop::test {

// "Rig" holds a grey 60 x 40 x 30 "Base" with a red top, and "Pegs". Those are "left" and "right", two instances of a
// green 10 x 10 x 20 "Peg": one upright at 5,5,30, and one turned a quarter about X at 40,30,30.
// The document's unit is `unit` millimetres.
Handle(TDocStd_Document) rig(double unit = 1);

// A line for each node: its depth, name, colour and placement.
std::string treeOf(const Handle(TDocStd_Document) & document);

// Of the faces that have this colour of their own, such as "#FF0000", in all parts.
double areaColoured(const Handle(TDocStd_Document) & document, const std::string& colour);

}  // namespace scallop::test
