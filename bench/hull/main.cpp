// bench_hull smooth|noisy|saw-tooth
#include <random>

#include "bench/support/measure.h"
#include "core/machining/scallop_hull/scallop_hull.h"

namespace scallop::bench {
namespace {

constexpr double kRadius = 3;
constexpr int kShort = 10000, kLong = 10000000;
constexpr int kRounds = 3;

Chain chainOf(const std::string& kind) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> noise(-0.2, 0.2);
  const bool isSaw = kind == "saw-tooth", isNoisy = kind == "noisy";
  Chain chain(kLong);
  for (int i = 0; i < kLong; ++i) {
    const double x = 0.05 * i;
    chain[i] = {x, isSaw ? 0.08 * (i % 50) : 4 * std::sin(x / 3) + 6 * std::sin(x / 17)};
    if (isNoisy) chain[i].y += noise(random);
  }
  return chain;
}

Chain convexScan(const Chain& chain) {
  Chain hull;
  hull.reserve(chain.size());
  for (const Vec2 p : chain) {
    while (hull.size() > 1 && cross(hull.back() - hull[hull.size() - 2], p - hull.back()) >= 0) hull.pop_back();
    hull.push_back(p);
  }
  return hull;
}

// A circle that rests on a chain touches every corner of its convex hull.
int cornersMissed(const Chain& chain, const Chain& convex) {
  const std::vector<HullPiece> pieces = ScallopHull(chain, kRadius).pieces();
  int missed = 0;
  auto piece = pieces.begin();
  for (const Vec2 corner : convex) {
    while (piece + 1 != pieces.end() && piece->to.point.x < corner.x) ++piece;
    if (piece->isLid && std::min(distance(piece->from.point, corner), distance(piece->to.point, corner)) > 1e-6)
      ++missed;
  }
  return missed;
}

void run(const Arguments& arguments) {
  const Chain chain = chainOf(arguments.at(0));
  // One short chain, repeated, would be learnt by the branch predictor.
  std::vector<Chain> shortChains;
  for (auto first = chain.begin(); first != chain.end(); first += kShort)
    shortChains.emplace_back(first, first + kShort);

  Chain convex;
  const auto slideInPieces = [&] {
    for (const Chain& piece : shortChains) const ScallopHull hull(piece, kRadius);
  };
  const auto slide = [&] { const ScallopHull hull(chain, kRadius); };
  const std::vector<double> seconds = bestSeconds(kRounds, {slideInPieces, slide, [&] { convex = convexScan(chain); }});
  report("short_ns", 1e9 * seconds[0] / kLong);
  report("long_ns", 1e9 * seconds[1] / kLong);
  report("convex_ns", 1e9 * seconds[2] / kLong);
  report("corners_missed", cornersMissed(chain, convex));
}

}  // namespace
}  // namespace scallop::bench

int main(int argc, char** argv) { return scallop::bench::runProgram(argc, argv, scallop::bench::run); }
