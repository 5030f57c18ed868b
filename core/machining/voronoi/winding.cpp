#include "core/machining/voronoi/winding.h"

#include <tuple>

#include "core/machining/voronoi/snap_rounding.h"
#include "core/support/indices.h"

namespace scallop::voronoi {
namespace {

// The winding number is `count` more on the left than on the right.
struct Bundle {
  GridSegment segment;
  int count;
};

// Equal segments add up, and opposite ones cancel.
std::vector<Bundle> bundled(std::vector<GridSegment> segments) {
  const auto endsOf = [](const GridSegment& s) { return std::minmax(s.from, s.to); };
  std::stable_sort(segments.begin(), segments.end(),
                   [&](const GridSegment& a, const GridSegment& b) { return endsOf(a) < endsOf(b); });
  std::vector<Bundle> bundles;
  for (auto first = segments.begin(), last = first; first != segments.end(); first = last) {
    int count = 0;
    for (; last != segments.end() && endsOf(*last) == endsOf(*first); ++last) count += last->from < last->to ? 1 : -1;
    if (count == 0) continue;
    const auto leader = std::find_if(first, last, [&](const GridSegment& s) { return (s.from < s.to) == (count > 0); });
    bundles.push_back({*leader, std::abs(count)});
  }
  return bundles;
}

// Bundles that meet where no others do have the same winding numbers beside them.
Groups strandsOf(const std::vector<Bundle>& bundles) {
  std::vector<std::pair<GridPoint, int>> ends;
  ends.reserve(2 * bundles.size());
  for (int i = 0; i < countOf(bundles); ++i) {
    ends.emplace_back(bundles[i].segment.from, i);
    ends.emplace_back(bundles[i].segment.to, i);
  }
  std::stable_sort(ends.begin(), ends.end());
  Groups strands(countOf(bundles));
  for (size_t first = 0, last = 0; first < ends.size(); first = last) {
    while (last < ends.size() && ends[last].first == ends[first].first) ++last;
    if (last - first == 2) strands.join(ends[first].second, ends[first + 1].second);
  }
  return strands;
}

// Casts a ray along +x from just above the middle of each of `asked`. The results are indexed like `bundles`.
std::vector<int> windingsOnLeft(const std::vector<Bundle>& bundles, std::vector<int> asked) {
  const auto twiceMiddle = [&](int i) { return bundles[i].segment.from + bundles[i].segment.to; };
  std::sort(asked.begin(), asked.end(), [&](int a, int b) { return twiceMiddle(a).y < twiceMiddle(b).y; });
  std::vector<int> windings(bundles.size());
  for (const auto& [segment, count] : bundles) {
    const bool rises = segment.to.y > segment.from.y;
    const GridPoint low = rises ? segment.from : segment.to, high = rises ? segment.to : segment.from;
    auto ray = std::partition_point(asked.begin(), asked.end(), [&](int i) { return twiceMiddle(i).y < 2 * low.y; });
    for (; ray != asked.end() && twiceMiddle(*ray).y < 2 * high.y; ++ray) {
      if (cross(high - low, twiceMiddle(*ray) - low - low) > 0) windings[*ray] += rises ? count : -count;
    }
  }
  for (const int i : asked) {
    const GridPoint along = bundles[i].segment.to - bundles[i].segment.from;
    const bool castOnRight = along.y > 0 || (along.y == 0 && along.x < 0);
    if (castOnRight) windings[i] += bundles[i].count;
  }
  return windings;
}

}  // namespace

std::vector<GridSegment> boundaryOfWound(const std::vector<GridSegment>& segments) {
  const std::vector<Bundle> bundles = bundled(snapRounded(segments));
  Groups strands = strandsOf(bundles);
  std::vector<int> leaders;
  for (int i = 0; i < countOf(bundles); ++i) {
    if (strands.of(i) == i) leaders.push_back(i);
  }
  const std::vector<int> windings = windingsOnLeft(bundles, std::move(leaders));
  std::vector<GridSegment> boundary;
  for (int i = 0; i < countOf(bundles); ++i) {
    const int left = windings[strands.of(i)];
    if (left > 0 && left <= bundles[i].count) boundary.push_back(bundles[i].segment);
  }
  return boundary;
}

std::vector<Polygon> polygonsOf(std::vector<GridSegment> boundary, const Grid& grid) {
  std::sort(boundary.begin(), boundary.end(),
            [](const GridSegment& a, const GridSegment& b) { return std::tie(a.from, a.to) < std::tie(b.from, b.to); });
  std::vector<bool> used(boundary.size());
  const auto unusedFrom = [&](GridPoint p) {
    const auto before = [&](const GridSegment& segment) { return segment.from < p; };
    size_t i = std::partition_point(boundary.begin(), boundary.end(), before) - boundary.begin();
    while (used.at(i)) ++i;
    return i;
  };
  std::vector<Polygon> polygons;
  for (size_t first = 0; first < boundary.size(); ++first) {
    if (used[first]) continue;
    Polygon& polygon = polygons.emplace_back();
    for (size_t i = first;; i = unusedFrom(boundary[i].to)) {
      used[i] = true;
      polygon.push_back(grid.place(boundary[i].from));
      if (boundary[i].to == boundary[first].from) break;
    }
  }
  return polygons;
}

}  // namespace scallop::voronoi
