#include "core/shelling/part.h"

#include <map>

#include "core/geometry/indices.h"

namespace scallop::shelling {

std::vector<int> separateFans(Part& part) {
  // The ends of edges are numbered; two are in one fan if they are at one vertex and share a face.
  Groups fans(2 * countOf(part.edges));
  std::map<std::pair<int, int>, int> endAtCorner;
  for (int end = 0; end < 2 * countOf(part.edges); ++end) {
    const PartEdge& edge = part.edges[end / 2];
    for (const int face : edge.faces) fans.join(end, endAtCorner.try_emplace({edge.vertices[end % 2], face}, end).first->second);
  }
  std::vector<int> originals(part.vertices.size()), fanOf(part.vertices.size(), -1);
  std::iota(originals.begin(), originals.end(), 0);
  std::map<int, int> copyOfFan;
  for (int end = 0; end < 2 * countOf(part.edges); ++end) {
    int& vertex = part.edges[end / 2].vertices[end % 2];
    if (fanOf[vertex] < 0) fanOf[vertex] = fans.of(end);
    if (fanOf[vertex] == fans.of(end)) continue;
    const auto [copy, isNew] = copyOfFan.try_emplace(fans.of(end), countOf(part.vertices));
    if (isNew) {
      part.vertices.push_back(part.vertices[vertex]);
      originals.push_back(vertex);
    }
    vertex = copy->second;
  }
  for (int v = 0; v < countOf(part.vertices); ++v)
    eraseIf(part.vertices[v].spokes, [&](const Spoke& spoke) {
      const auto corner = endAtCorner.find({originals[v], spoke.face});
      return corner != endAtCorner.end() && part.edges[corner->second / 2].vertices[corner->second % 2] != v;
    });
  return originals;
}

}  // namespace scallop::shelling
