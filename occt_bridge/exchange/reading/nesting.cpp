#include "occt_bridge/exchange/reading/nesting.h"

#include <fmt/core.h>

#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <TColStd_HArray1OfListOfInteger.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>
#include <numeric>
#include <optional>
#include <unordered_map>

#include "occt_bridge/exchange/reading/input_file.h"
#include "occt_bridge/exchange/reading/read_limits.h"

namespace scallop::exchange {
namespace {

struct Extent {
  int levels = 0;
  double leaves = 0;  // each as often as it is placed
};

// From the leaves up. Nothing if some entity is never reached, which is what a circle does.
std::optional<Extent> extentOf(Links links) {
  const auto byHeld = [](const auto& a, const auto& b) { return a.second < b.second; };
  if (!std::is_sorted(links.begin(), links.end(), byHeld)) std::sort(links.begin(), links.end(), byHeld);
  int count = 0;
  for (const auto& [holder, held] : links) count = std::max({count, holder + 1, held + 1});
  std::vector<int> waiting(count), first(count + 1), ready;
  for (const auto& [holder, held] : links) {
    ++waiting[holder];
    ++first[held + 1];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
  std::vector<Extent> extents(count);
  for (int entity = 0; entity < count; ++entity) {
    if (waiting[entity] > 0) continue;
    extents[entity].leaves = 1;
    ready.push_back(entity);
  }
  Extent all;
  for (std::size_t next = 0; next < ready.size(); ++next) {
    const int entity = ready[next];
    const Extent own = extents[entity];
    const bool isRoot = first[entity] == first[entity + 1] && own.levels > 0;
    if (isRoot) all = {std::max(all.levels, own.levels), all.leaves + own.leaves};
    for (int link = first[entity]; link < first[entity + 1]; ++link) {
      Extent& holder = extents[links[link].first];
      holder = {std::max(holder.levels, own.levels + 1), holder.leaves + own.leaves};
      if (--waiting[links[link].first] == 0) ready.push_back(links[link].first);
    }
  }
  return ready.size() == extents.size() ? std::optional(all) : std::nullopt;
}

// The levels are compounds, and the leaves are faces and loose curves.
Extent extentOf(const TopoDS_Shape& shape, int above, std::unordered_map<const TopoDS_TShape*, Extent>& known) {
  if (shape.ShapeType() >= TopAbs_FACE) return {0, 1};
  if (const auto found = known.find(shape.TShape().get()); found != known.end()) return found->second;
  const int own = shape.ShapeType() == TopAbs_COMPOUND ? 1 : 0;
  requireFewLevels(above + own);
  Extent extent;
  for (TopoDS_Iterator child(shape, false, false); child.More(); child.Next()) {
    const Extent below = extentOf(child.Value(), above + own, known);
    extent = {std::max(extent.levels, below.levels), extent.leaves + below.leaves};
  }
  return known[shape.TShape().get()] = {extent.levels + own, std::max(extent.leaves, 1.0)};
}

}  // namespace

Links linksAmong(const Interface_Graph& graph, const std::function<bool(const Handle(Standard_Transient) &)>& counts) {
  std::vector<bool> counted(graph.Size() + 1);
  for (int entity = 1; entity <= graph.Size(); ++entity) counted[entity] = counts(graph.Entity(entity));
  Links links;
  for (int entity = 1; entity <= graph.Size(); ++entity) {
    if (!counted[entity]) continue;
    for (const int holder : graph.SharingTable()->Value(entity)) {
      if (counted[holder]) links.emplace_back(holder, entity);
    }
    // The table leaves out an entity that holds itself.
    for (Interface_EntityIterator held = graph.Shareds(graph.Entity(entity)); held.More(); held.Next()) {
      if (held.Value() == graph.Entity(entity)) links.emplace_back(entity, entity);
    }
  }
  return links;
}

void refuseCircularAssembly() { refuseInput("an assembly contains itself; export it again, or export one part"); }

void requireNoCircle(Links links) {
  if (!extentOf(std::move(links))) refuseInput("it is damaged: some geometry is defined by itself; export it again");
}

void requireModestAssembly(Links links, int linksPerLevel) {
  const std::optional<Extent> extent = extentOf(std::move(links));
  if (!extent) refuseCircularAssembly();
  requireFewLevels(extent->levels / linksPerLevel);
  if (extent->leaves <= kMostParts) return;
  refuseInput(fmt::format("it places {:.7g} parts, over the limit of {}; export less of the assembly", extent->leaves,
                          kMostParts));
}

void requireFewLevels(int levels) {
  if (levels <= kMostLevels) return;
  refuseInput(fmt::format("its assemblies nest deeper than the limit of {} levels; export it flattened", kMostLevels));
}

void requireFewFaces(double faces) {
  if (faces <= kMostFaces) return;
  refuseInput(fmt::format("it has {:.8g} faces, over the limit of {}; export less of the model", faces, kMostFaces));
}

void requireModestShape(const TopoDS_Shape& shape) {
  if (shape.IsNull()) return;
  std::unordered_map<const TopoDS_TShape*, Extent> known;
  const Extent extent = extentOf(shape, 0, known);
  requireFewLevels(extent.levels);
  requireFewFaces(extent.leaves);
}

}  // namespace scallop::exchange
