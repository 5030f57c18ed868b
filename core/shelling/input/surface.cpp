#include "core/shelling/input/surface.h"

#include <map>
#include <numeric>

#include "core/support/indices.h"

namespace scallop::shelling {
namespace {

std::vector<int> upTo(int count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

void addBack(Part& part) {
  const Part front = part;
  const int faces = countOf(front.faces), vertices = countOf(front.vertices);
  for (PartFace face : front.faces) {
    face.sense *= -1;
    face.chart.sense *= -1;
    part.faces.push_back(std::move(face));
  }
  for (PartVertex vertex : front.vertices) {
    for (Spoke& spoke : vertex.spokes) spoke.face += faces;
    part.vertices.push_back(std::move(vertex));
  }
  for (int e = 0; e < countOf(front.edges); ++e) {
    PartEdge edge = front.edges[e];
    edge.faces = {edge.faces[1] + faces, edge.faces[0] + faces};
    edge.vertices = {edge.vertices[0] + vertices, edge.vertices[1] + vertices};
    std::swap(edge.pcurves[0], edge.pcurves[1]);
    if (edge.isFree()) {
      edge.apronSide = 1 - edge.apronSide;
      edge.twin = e;
    }
    part.edges.push_back(std::move(edge));
  }
}

void addAprons(Part& part) {
  std::map<int, int> apronOfFace;
  for (PartEdge& edge : part.edges) {
    if (!edge.isFree()) continue;
    const int face = edge.faces[edge.apronSide];
    const auto [apron, isNew] = apronOfFace.try_emplace(face, countOf(part.faces));
    edge.faces[edge.apronSide] = apron->second;
    if (!isNew) continue;
    PartFace copy = part.faces[face];
    copy.chart.outlines.clear();
    copy.apronOf = face;
    part.faces.push_back(std::move(copy));
  }
}

}  // namespace

Sources completeSurface(Part& part, Request& request, Layering layering) {
  Sources sources{upTo(countOf(part.faces)), upTo(countOf(part.edges)), upTo(countOf(part.vertices))};
  request.outward = true;
  if (layering != Layering::front) {
    addBack(part);
    for (std::vector<int>* numbers : {&sources.faces, &sources.edges, &sources.vertices}) append(*numbers, *numbers);
    if (layering == Layering::both) append(request.thickness, request.thickness);
    request.goal = Request::Goal::offset;
    request.isDoubled = true;
  }
  addAprons(part);
  for (int f = countOf(sources.faces); f < countOf(part.faces); ++f)
    sources.faces.push_back(sources.faces[part.faces[f].apronOf]);
  request.thickness.resize(part.faces.size(), 0);
  return sources;
}

}  // namespace scallop::shelling
