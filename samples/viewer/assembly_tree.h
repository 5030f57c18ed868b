// The document's assemblies and parts. A row can be selected, and hidden by its check box.
#pragma once

#include <QTreeWidget>

#include <functional>
#include <set>

#include "scene.h"

namespace viewer {

class AssemblyTree : public QTreeWidget {
 public:
  explicit AssemblyTree(Scene& scene);

  // Follows the scene. Rows that were hidden stay so, unless the document is new.
  void rebuild(bool isNewDocument);
  std::vector<TopoDS_Shape> selectedShapes() const;

  std::function<void()> onSceneChanged;

 private:
  std::set<int> selectedNodes() const;
  void updateScene();

  Scene& scene_;
  std::vector<QTreeWidgetItem*> rows_;  // by node
  std::set<std::string> hidden_;
};

}  // namespace viewer
