// What the view shows of a document: its parts, the selection, an operation's marks and the section plane. It reads
// the document only in `show`, so that an operation may run on another thread meanwhile.
#pragma once

#include <AIS_InteractiveContext.hxx>
#include <TDocStd_Document.hxx>
#include <TopTools_IndexedMapOfShape.hxx>

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace viewer {

// A row of the assembly tree.
struct Node {
  std::string id;  // the same for as long as the row exists
  std::string name;
  int parent = -1;
  TopoDS_Shape shape;                    // in its place
  std::optional<Quantity_Color> colour;  // for a part
  Handle(AIS_InteractiveObject) object;  // for a part
  Bnd_Box bounds;                        // for a part with faces
};

// Meshes the labels' shapes for display. That is slow, so it belongs on the worker's thread.
void meshForDisplay(const std::vector<TDF_Label>& labels);

std::vector<TDF_Label> rootsOf(const Handle(TDocStd_Document) & document);

class Scene {
 public:
  explicit Scene(Handle(AIS_InteractiveContext) context);

  // Clears the selection and the marks. What has not changed is not drawn anew.
  void show(const Handle(TDocStd_Document) & document);
  // Parents come before their children.
  const std::vector<Node>& nodes() const { return nodes_; }
  void setVisible(int node, bool visible);

  std::vector<TopoDS_Shape> selectedFaces() const;
  // As the plugin and the command line number them.
  std::vector<int> selectedFaceNumbers() const;
  void clearSelectedFaces();
  void highlight(const std::set<int>& nodes);

  void setMarks(const std::vector<Handle(AIS_InteractiveObject)>& marks);

  // Cuts away what lies along `direction`, from a share of the way through the visible parts. None shows it whole.
  void setSection(const std::optional<gp_Dir>& direction, double share);

 private:
  void add(const TDF_Label& label, int parent, const TopLoc_Location& above, std::optional<Quantity_Color> colour);

  Handle(AIS_InteractiveContext) context_;
  std::vector<Node> nodes_;
  std::vector<Handle(AIS_InteractiveObject)> marks_;
  TopTools_IndexedMapOfShape faces_;
};

}  // namespace viewer
