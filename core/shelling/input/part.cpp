#include "core/shelling/input/part.h"

#include <map>
#include <utility>

#include "core/shelling/numbers/input.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::part;

namespace {

// Twice the area over the perimeter.
double widthOf(const PartFace& face) {
  Vec3 area;
  double perimeter = 0;
  for (const Polygon& outline : face.chart.outlines) {
    const Vec3 start = face.chart.surface->point(outline.back());
    Vec3 before = start;
    for (const Vec2 uv : outline) {
      const Vec3 p = face.chart.surface->point(uv);
      area += cross(before - start, p - start);
      perimeter += distance(std::exchange(before, p), p);
    }
  }
  return norm(area) / perimeter;
}

}  // namespace

void turnFlapsOver(Part& part, double width) {
  std::vector<int> flaps;
  for (const PartEdge& edge : part.edges) {
    const auto normalOf = [&](int side) {
      const PartFace& face = part.faces[edge.faces[side]];
      return face.chart.surface->at(flat(edge.pcurves[side]->point((edge.first + edge.last) / 2))).normal *
             face.chart.sense;
    };
    if (dot(normalOf(0), normalOf(1)) > kBackToBack) continue;
    const std::array<double, 2> widths{widthOf(part.faces[edge.faces[0]]), widthOf(part.faces[edge.faces[1]])};
    const int narrower = widths[1] < widths[0] ? 1 : 0;
    const PartFace& face = part.faces[edge.faces[narrower]];
    // A face that closes on itself encloses no area by this measure, however wide it is.
    const Box2 box = Region(face.chart.outlines).box();
    const auto spanOf = [&](Vec2 a, Vec2 b) {
      return distance(face.chart.surface->point(a), face.chart.surface->point(b));
    };
    const double span = std::min(spanOf(box.at(0, 0.5), box.centre()), spanOf(box.at(0.5, 0), box.centre()));
    if (widths[narrower] < width && (span < kFlapSpanInWidths * width || norm(face.chart.surface->period()) == 0))
      flaps.push_back(edge.faces[narrower]);
  }
  sortUnique(flaps);
  for (const int flap : flaps) {
    part.faces[flap].sense *= -1;
    part.faces[flap].chart.sense *= -1;
  }
}

std::vector<int> separateFans(Part& part) {
  // The ends of edges are numbered; two are in one fan if they are at one vertex and share a face.
  Groups fans(2 * countOf(part.edges));
  std::map<std::pair<int, int>, int> endAtCorner;
  for (int end = 0; end < 2 * countOf(part.edges); ++end) {
    const PartEdge& edge = part.edges[end / 2];
    for (const int face : edge.faces)
      fans.join(end, endAtCorner.try_emplace({edge.vertices[end % 2], face}, end).first->second);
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
