#include "core/machining/voronoi/circle_events.h"

#include <gtest/gtest.h>

#include <boost/polygon/voronoi_diagram.hpp>

#include "core/machining/voronoi/winding.h"
#include "tests/core/machining/voronoi/random_regions.h"

namespace scallop::voronoi {
namespace {

template <class Builder>
std::vector<Vec2> verticesBy(const std::vector<GridSegment>& segments) {
  Builder builder;
  for (const GridSegment& s : segments) builder.insert_segment(s.from.x, s.from.y, s.to.x, s.to.y);
  boost::polygon::voronoi_diagram<double> diagram;
  builder.construct(&diagram);
  std::vector<Vec2> vertices;
  for (const auto& vertex : diagram.vertices()) vertices.push_back({vertex.x(), vertex.y()});
  return vertices;
}

TEST(CircleEvents, GiveTheVerticesThatBoostsOwnDo) {
  const Grid grid(Box2{{-70, -70}, {70, 70}});
  for (unsigned seed = 1; seed <= 6; ++seed) {
    std::vector<GridSegment> segments;
    for (const Chain& loop : testing::randomRegion(testing::Family::free, seed)) {
      const std::vector<Vec2> points = pointsOf(loop, 0.02);
      for (size_t i = 1; i < points.size(); ++i) segments.push_back({grid.snap(points[i - 1]), grid.snap(points[i])});
    }
    segments = boundaryOfWound(segments);
    const std::vector<Vec2> quick = verticesBy<QuickBuilder>(segments);
    const std::vector<Vec2> general = verticesBy<boost::polygon::voronoi_builder<std::int32_t>>(segments);
    ASSERT_EQ(quick.size(), general.size());
    ASSERT_GT(quick.size(), segments.size());
    for (const Vec2 p : general) {
      double least = kInfinity;
      for (const Vec2 q : quick) least = std::min(least, distance(p, q));
      EXPECT_LE(least, 1e-13 * norm(p));
    }
  }
}

}  // namespace
}  // namespace scallop::voronoi
