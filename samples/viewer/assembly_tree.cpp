#include "assembly_tree.h"

#include <QPainter>

namespace viewer {
namespace {

QIcon swatchOf(const Quantity_Color& colour) {
  QPixmap pixmap(32, 32);
  pixmap.fill(Qt::transparent);
  QPainter painter(&pixmap);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(QPen(QColor(0, 0, 0, 90), 2));
  painter.setBrush(QColor(Quantity_Color::ColorToHex(colour).ToCString()));
  painter.drawEllipse(5, 5, 22, 22);
  painter.end();
  return pixmap;
}

}  // namespace

AssemblyTree::AssemblyTree(Scene& scene) : scene_(scene) {
  setHeaderHidden(true);
  setIndentation(14);
  setSelectionMode(ExtendedSelection);
  setAccessibleName("Assembly tree");
  connect(this, &QTreeWidget::itemSelectionChanged, this, &AssemblyTree::updateScene);
  connect(this, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem* row) {
    const int node = row->type() - QTreeWidgetItem::UserType;
    const bool isHidden = row->checkState(0) == Qt::Unchecked;
    hidden_.erase(scene_.nodes()[node].id);
    if (isHidden) hidden_.insert(scene_.nodes()[node].id);
    scene_.setVisible(node, !isHidden);
    onSceneChanged();
  });
}

void AssemblyTree::rebuild(bool isNewDocument) {
  const QSignalBlocker blocker(this);
  clear();
  rows_.clear();
  std::set<std::string> hidden;
  for (const Node& node : scene_.nodes()) {
    const int index = static_cast<int>(rows_.size());
    auto* row = new QTreeWidgetItem(QTreeWidgetItem::UserType + index);
    const bool isPart = !node.object.IsNull();
    const bool isHidden = isPart && !isNewDocument && hidden_.count(node.id) > 0;
    row->setText(0, node.name.empty() ? (isPart ? "Part" : "Assembly") : QString::fromStdString(node.name));
    row->setToolTip(0, row->text(0));
    row->setCheckState(0, isHidden ? Qt::Unchecked : Qt::Checked);
    if (isPart) row->setIcon(0, swatchOf(*node.colour));
    if (!isPart) row->setFlags(row->flags() | Qt::ItemIsAutoTristate);
    node.parent < 0 ? addTopLevelItem(row) : rows_[node.parent]->addChild(row);
    rows_.push_back(row);
    if (isHidden) hidden.insert(node.id);
    scene_.setVisible(index, !isHidden);
  }
  hidden_ = std::move(hidden);
  expandToDepth(1);
}

std::set<int> AssemblyTree::selectedNodes() const {
  std::set<int> nodes;
  for (const QTreeWidgetItem* row : selectedItems()) nodes.insert(row->type() - QTreeWidgetItem::UserType);
  return nodes;
}

std::vector<TopoDS_Shape> AssemblyTree::selectedShapes() const {
  std::vector<TopoDS_Shape> shapes;
  for (const int node : selectedNodes()) shapes.push_back(scene_.nodes()[node].shape);
  return shapes;
}

void AssemblyTree::updateScene() {
  scene_.highlight(selectedNodes());
  onSceneChanged();
}

}  // namespace viewer
