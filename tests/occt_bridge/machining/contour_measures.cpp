#include "tests/occt_bridge/machining/contour_measures.h"

#include <gtest/gtest.h>

#include "core/machining/toolpath/pass.h"

namespace scallop::test {

ContourOptions ballOptions(double diameter, double scallop) {
  ContourOptions options;
  options.machining.tool = {ToolShape::ball, diameter};
  options.scallop = scallop;
  return options;
}

ContourResult contoured(const TopoDS_Shape& shape, const ContourOptions& options) {
  ContourResult result = contour(shape, options);
  EXPECT_EQ(result.failure.value_or(Failure()).message, "");
  return result;
}

std::vector<Triangle> centreChords(const ToolPath& path, bool cutsOnly) {
  constexpr double kChordError = 2e-4;
  const Vec3 up{0, 0, path.tool.diameter / 2};
  std::vector<Triangle> chords;
  Vec3 at = toolpath::vecOf(path.start);
  for (const Move& move : path.moves) {
    toolpath::Polyline tips{at};
    if (!cutsOnly || move.kind == MoveKind::cut) toolpath::segmentOf(move).sample(at, kChordError, tips);
    for (size_t i = 1; i < tips.size(); ++i) chords.push_back({tips[i - 1] + up, tips[i] + up, tips[i] + up});
    at = toolpath::vecOf(move.to);
  }
  return chords;
}

std::vector<Vec3> centresAlong(const ToolPath& path, double step) {
  std::vector<Vec3> centres;
  for (const Triangle& chord : centreChords(path, false)) {
    const int pieces = 1 + static_cast<int>(distance(chord.a, chord.b) / step);
    for (int i = 1; i <= pieces; ++i) centres.push_back(lerp(chord.a, chord.b, 1.0 * i / pieces));
  }
  return centres;
}

}  // namespace scallop::test
