#include "core/machining/contour/repeats.h"

#include "core/support/parallel.h"

namespace scallop::slicing {
namespace {

// In tolerances: two centres this near are one place. The two faces of a crease each find it from their own side.
constexpr double kSamePlace = 2;

struct Step {
  Vec3 from, to;
  double travelled = 0;  // at `to`, counting all strokes before it
};

std::vector<Stroke> longestFirst(std::vector<Stroke> strokes) {
  std::vector<std::pair<double, int>> order;
  order.reserve(strokes.size());
  for (int i = 0; i < countOf(strokes); ++i) order.emplace_back(-lengthOf(strokes[i]), i);
  std::sort(order.begin(), order.end());
  std::vector<Stroke> sorted;
  sorted.reserve(strokes.size());
  for (const auto& [length, index] : order) sorted.push_back(std::move(strokes[index]));
  return sorted;
}

// For each step, whether it only repeats steps that ended at least `lead` before it.
std::vector<char> repeatsAmong(const std::vector<Step>& steps, double near, double lead) {
  std::vector<Box3> boxes(steps.size());
  for (size_t i = 0; i < steps.size(); ++i) boxes[i] = Box3::spanning(steps[i].from, steps[i].to);
  const BoxTree tree(boxes);
  std::vector<char> repeats(steps.size());
  forEachIndex(countOf(steps), [&](int i) {
    const Step& step = steps[i];
    const double before = step.travelled - distance(step.from, step.to) - lead;
    const auto wasVisited = [&](const Vec3& point) {
      return tree.any(Box3::around(point, near), [&](int other) {
        return steps[other].travelled <= before && distanceToSegment(point, steps[other].from, steps[other].to) <= near;
      });
    };
    repeats[i] =
        static_cast<char>(wasVisited(step.from) && wasVisited(step.to) && wasVisited((step.from + step.to) / 2));
  });
  return repeats;
}

}  // namespace

std::vector<Stroke> withoutRepeats(std::vector<Stroke> strokes, const Job& job) {
  strokes = longestFirst(std::move(strokes));
  const double near = kSamePlace * job.tolerance, lead = 2 * near;
  std::vector<Step> steps;
  double travelled = 0;
  for (const Stroke& stroke : strokes) {
    for (size_t i = 1; i < stroke.size(); ++i) {
      travelled += distance(stroke[i - 1].centre, stroke[i].centre);
      steps.push_back({stroke[i - 1].centre, stroke[i].centre, travelled});
    }
    travelled += 2 * lead;
  }
  const std::vector<char> repeats = repeatsAmong(steps, near, lead);

  std::vector<Stroke> kept;
  auto flags = repeats.begin();
  for (const Stroke& stroke : strokes) {
    const auto end = flags + countOf(stroke) - 1;
    bool joined = false;
    for (auto run = flags; run != end;) {
      const auto next = std::find(run, end, *run == 0 ? 1 : 0);
      const Stroke part(stroke.begin() + (run - flags), stroke.begin() + (next - flags) + 1);
      // A short repeat costs less than the link that would replace it.
      const bool isCut = *run == 0 || ((run != flags || next != end) && lengthOf(part) < job.radius);
      if (isCut && !joined) kept.push_back({part.front()});
      if (isCut) kept.back().insert(kept.back().end(), part.begin() + 1, part.end());
      joined = isCut;
      run = next;
    }
    flags = end;
  }
  return kept;
}

}  // namespace scallop::slicing
