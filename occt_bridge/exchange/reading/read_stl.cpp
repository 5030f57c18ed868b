// OCCT's reader of STL takes a cut-off file for a whole one, and stops without a word at a line that it cannot parse.
#include <fmt/core.h>

#include <BRep_Builder.hxx>
#include <Poly_Triangulation.hxx>
#include <TopoDS_Face.hxx>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstring>
#include <numeric>

#include "core/support/words.h"
#include "occt_bridge/document/document.h"
#include "occt_bridge/exchange/healing/facing.h"
#include "occt_bridge/exchange/reading/input_file.h"
#include "occt_bridge/exchange/reading/read_limits.h"
#include "occt_bridge/exchange/reading/readers.h"

namespace scallop::exchange {
namespace {

using Point = std::array<double, 3>;
using Corners = std::array<int, 3>;

void requireFewTriangles(std::size_t count) {
  if (count <= kMostTriangles) return;
  refuseInput(fmt::format("it has more than the limit of {} triangles; export a coarser mesh", kMostTriangles));
}

// Three for each triangle. The stated normals are often zero, so only the order of the corners counts.
std::vector<Point> cornersOfBinary(std::string_view bytes) {
  const std::size_t count = statedTriangles(bytes);
  requireFewTriangles(count);
  std::vector<Point> corners;
  corners.reserve(3 * count);
  for (std::size_t triangle = 0; triangle < count; ++triangle) {
    std::array<float, 12> numbers{};
    std::memcpy(numbers.data(), bytes.data() + kStlHeaderBytes + triangle * kStlRecordBytes, sizeof numbers);
    for (std::size_t at = 3; at < numbers.size(); at += 3) {
      if (!std::isfinite(numbers[at] + numbers[at + 1] + numbers[at + 2])) {
        refuseDamaged(FileFormat::stl, fmt::format("a corner of triangle {} is not a number", triangle + 1));
      }
      corners.push_back({numbers[at], numbers[at + 1], numbers[at + 2]});
    }
  }
  return corners;
}

class TextParser {
 public:
  explicit TextParser(std::string_view text) : text_(text) {}

  std::vector<Point> corners() {
    std::vector<Point> corners;
    bool isInSolid = false;
    for (std::string_view word = next(); !word.empty(); word = next()) {
      if (isWord(word, "facet") && isInSolid) {
        addFacet(corners);
        continue;
      }
      // Each is followed by a name.
      if (!isWord(word, isInSolid ? "endsolid" : "solid")) refuse(word);
      isInSolid = !isInSolid;
      at_ = std::min(text_.find('\n', at_), text_.size());
    }
    if (isInSolid) refuse({});
    return corners;
  }

 private:
  void addFacet(std::vector<Point>& corners) {
    requireFewTriangles(corners.size() / 3 + 1);
    constexpr int kWordsOfNormal = 4;
    std::string_view word = next();
    for (int skipped = 0; skipped < kWordsOfNormal && !isWord(word, "outer"); ++skipped) word = next();
    if (!isWord(word, "outer")) refuse(word);
    expect("loop");
    for (int corner = 0; corner < 3; ++corner) {
      expect("vertex");
      corners.push_back({number(), number(), number()});
    }
    expect("endloop");
    expect("endfacet");
  }

  std::string_view next() {
    const auto isBlank = [&] { return static_cast<unsigned char>(text_[at_]) <= ' '; };
    while (at_ < text_.size() && isBlank()) ++at_;
    const std::size_t start = at_;
    while (at_ < text_.size() && !isBlank()) ++at_;
    return text_.substr(start, at_ - start);
  }

  void expect(std::string_view due) {
    if (const std::string_view word = next(); !isWord(word, due)) refuse(word);
  }

  // Blanks part the numbers, so a comma can only be the decimal mark of the exporter's locale.
  double number() {
    const std::string_view word = next();
    digits_.assign(word.substr(word.substr(0, 1) == "+" ? 1 : 0));
    std::replace(digits_.begin(), digits_.end(), ',', '.');
    double value = 0;
    const char* end = digits_.data() + digits_.size();
    const auto [stop, error] = std::from_chars(digits_.data(), end, value);
    if (error != std::errc() || stop != end || !std::isfinite(static_cast<float>(value))) refuse(word);
    return value;
  }

  [[noreturn]] void refuse(std::string_view word) const {
    if (word.empty()) refuseDamaged(FileFormat::stl, "it is cut off");
    const auto line = std::count(text_.begin(), text_.begin() + at_, '\n') + 1;
    refuseDamaged(FileFormat::stl, fmt::format("'{}' is out of place on line {}", word.substr(0, 20), line));
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::string digits_;
};

struct Mesh {
  std::vector<Point> nodes;
  std::vector<Corners> triangles;
};

// Equal corners become one node, and triangles that this collapses go.
Mesh joined(const std::vector<Point>& corners) {
  std::vector<int> order(corners.size()), nodeOf(corners.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](int a, int b) { return corners[a] < corners[b]; });
  Mesh mesh;
  for (const int corner : order) {
    if (mesh.nodes.empty() || mesh.nodes.back() != corners[corner]) mesh.nodes.push_back(corners[corner]);
    nodeOf[corner] = static_cast<int>(mesh.nodes.size()) - 1;
  }
  for (std::size_t first = 0; first < corners.size(); first += 3) {
    const int a = nodeOf[first], b = nodeOf[first + 1], c = nodeOf[first + 2];
    if (a != b && b != c && c != a) mesh.triangles.push_back({a, b, c});
  }
  return mesh;
}

double signedVolumeOf(const Mesh& mesh) {
  const auto place = [&](int node) { return gp_XYZ(mesh.nodes[node][0], mesh.nodes[node][1], mesh.nodes[node][2]); };
  double volume = 0;
  for (const auto& [a, b, c] : mesh.triangles) {
    volume += (place(a) - place(0)).DotCross(place(b) - place(0), place(c) - place(0)) / 6;
  }
  return volume;
}

// Returns whether the mesh is closed.
bool turnOutwards(Mesh& mesh, std::vector<std::string>& warnings) {
  const int count = static_cast<int>(mesh.triangles.size());
  std::vector<EdgeUse> uses;
  uses.reserve(3 * mesh.triangles.size());
  for (int triangle = 0; triangle < count; ++triangle) {
    for (int side = 0; side < 3; ++side) {
      const int from = mesh.triangles[triangle][side], to = mesh.triangles[triangle][(side + 1) % 3];
      uses.push_back({std::min(from, to) * mesh.nodes.size() + std::max(from, to), triangle, from < to});
    }
  }
  const Facing facing = facingOf(count, std::move(uses));
  for (const int triangle : facing.toTurn) std::swap(mesh.triangles[triangle][1], mesh.triangles[triangle][2]);
  if (!facing.toTurn.empty()) {
    warnings.push_back(fmt::format("turned triangles that faced the wrong way: {}", facing.toTurn.size()));
  }
  if (facing.openEdges > 0) {
    warnings.push_back(
        fmt::format("the mesh is open along {} edges, and a tool may pass through its holes", facing.openEdges));
    return false;
  }
  if (signedVolumeOf(mesh) < 0) {
    for (Corners& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
    warnings.emplace_back("turned a mesh that was inside out");
  }
  return true;
}

TopoDS_Face faceOf(const Mesh& mesh, double unit) {
  const Handle(Poly_Triangulation) triangulation = new Poly_Triangulation(
      static_cast<int>(mesh.nodes.size()), static_cast<int>(mesh.triangles.size()), /*theHasUVNodes=*/false);
  int number = 0;
  for (const auto& [x, y, z] : mesh.nodes) triangulation->SetNode(++number, gp_XYZ(x, y, z) * unit);
  number = 0;
  for (const auto& [a, b, c] : mesh.triangles) triangulation->SetTriangle(++number, {a + 1, b + 1, c + 1});
  TopoDS_Face face;
  BRep_Builder().MakeFace(face, triangulation);
  return face;
}

}  // namespace

void readStl(const Content& content, const Reading& reading) {
  Mesh mesh = joined(content.isBinary ? cornersOfBinary(content.bytes) : TextParser(content.bytes).corners());
  if (mesh.triangles.empty()) refuseInput("the mesh has no triangles");
  Part& part = reading.part;
  const bool isClosed = turnOutwards(mesh, part.warnings);
  part.shape = faceOf(mesh, reading.options.unit.value_or(1));
  part.shape.Closed(isClosed);
  part.document = document::documentOf(part.shape);
}

}  // namespace scallop::exchange
