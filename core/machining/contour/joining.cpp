#include "core/machining/contour/joining.h"

#include <optional>
#include <tuple>

namespace scallop::slicing {
namespace {

// In tolerances. Faces of real files miss each other, and a section that grazes their edge magnifies the gap.
constexpr double kGreatestGap = 10;
// Over a knife's edge there is no telling which way to roll.
constexpr double kGreatestRoll = 0.95 * kPi;

// The touches after `from`, up to `to`.
std::optional<Stroke> bridge(const Touch& from, const Touch& to, const Reach& reach, const Job& job) {
  const Vec3 first = from.centre - from.contact, last = to.centre - to.contact;
  const double roll = distance(from.centre, to.centre) > kGreatestGap * job.tolerance ? angleBetween(first, last) : 0;
  if (roll > kGreatestRoll) return std::nullopt;
  const int steps = static_cast<int>(std::ceil(roll * std::sqrt(job.standOff() / (8 * job.sag()))));
  Stroke touches;
  for (int i = 1; i < steps; ++i) {
    const double share = 1.0 * i / steps;
    const Vec3 contact = lerp(from.contact, to.contact, share);
    touches.push_back(
        {contact, contact + (first * std::sin((1 - share) * roll) + last * std::sin(share * roll)) / std::sin(roll)});
  }
  touches.push_back(to);
  for (size_t i = 0; i < touches.size(); ++i) {
    if (!reach.clears(i == 0 ? from.centre : touches[i - 1].centre, touches[i].centre)) return std::nullopt;
  }
  return touches;
}

// The distance between the centres, the stroke that ends and the one that starts; nearest first.
std::vector<std::tuple<double, int, int>> candidatesAmong(const std::vector<Stroke>& strokes, double gap) {
  std::vector<Box3> boxes;
  for (const Stroke& stroke : strokes) {
    for (const Vec3& point : {stroke.front().contact, stroke.front().centre}) boxes.push_back({point, point});
  }
  const BoxTree tree(boxes);
  std::vector<std::tuple<double, int, int>> candidates;
  for (int i = 0; i < countOf(strokes); ++i) {
    const Touch& end = strokes[i].back();
    for (const Vec3& point : {end.contact, end.centre}) {
      tree.each(Box3::around(point, gap), [&](int item) {
        const Touch& start = strokes[item / 2].front();
        const double apart = distance(end.centre, start.centre);
        // A stroke that only grazes a face would close on itself.
        const bool isSpeck = item / 2 == i && strokes[i].size() < 4;
        if (!isSpeck && std::min(apart, distance(end.contact, start.contact)) <= gap)
          candidates.emplace_back(apart, i, item / 2);
      });
    }
  }
  sortUnique(candidates);
  return candidates;
}

}  // namespace

std::vector<Stroke> joinedEndToEnd(std::vector<Stroke> strokes, const Reach& reach, const Job& job) {
  std::vector<int> next(strokes.size(), -1);
  std::vector<bool> entered(strokes.size());
  for (const auto& [apart, from, to] : candidatesAmong(strokes, kGreatestGap * job.tolerance)) {
    if (next[from] >= 0 || entered[to]) continue;
    const std::optional<Stroke> touches = bridge(strokes[from].back(), strokes[to].front(), reach, job);
    if (!touches) continue;
    strokes[from].insert(strokes[from].end(), touches->begin(), touches->end());
    next[from] = to;
    entered[to] = true;
  }

  std::vector<Stroke> whole;
  for (const bool closed : {false, true}) {
    for (int first = 0; first < countOf(strokes); ++first) {
      if (strokes[first].empty() || (!closed && entered[first])) continue;
      Stroke& stroke = whole.emplace_back(1, strokes[first].front());
      for (int i = first; i >= 0 && !strokes[i].empty(); i = next[i]) {
        stroke.insert(stroke.end(), strokes[i].begin() + 1, strokes[i].end());
        strokes[i].clear();
      }
    }
  }
  return whole;
}

}  // namespace scallop::slicing
