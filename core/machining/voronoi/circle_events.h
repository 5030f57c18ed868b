// Boost.Polygon's circle events, with short cuts for sites that are neighbours along a boundary. Its general formulas
// cancel badly where a boundary turns only slightly, and it then spends most of its time in big integers. These give
// the same circles to the same precision, and leave every doubtful case to it.
#pragma once

#include <boost/polygon/voronoi_builder.hpp>

#include <array>
#include <cmath>
#include <limits>

#include "core/machining/voronoi/grid.h"

namespace scallop::voronoi {

using BoostTypes = boost::polygon::detail::voronoi_ctype_traits<std::int32_t>;
using BoostPredicates = boost::polygon::detail::voronoi_predicates<BoostTypes>;

// The names are Boost's: p is a point, and s a segment with the circle on its right.
template <class Site, class Circle>
class CircleEvents {
 public:
  void ppp(const Site& a, const Site& b, const Site& c, Circle& circle) { general_.ppp(a, b, c, circle); }

  void pps(const Site& a, const Site& b, const Site& segment, int order, Circle& circle) {
    const bool atA = endsAt(segment, startOf(a)), atB = endsAt(segment, startOf(b));
    if (atA != atB && touchingAndThrough(segment, startOf(atA ? a : b), startOf(atA ? b : a), circle)) return;
    general_.pps(a, b, segment, order, circle);
  }

  void pss(const Site& point, const Site& a, const Site& b, int order, Circle& circle) {
    const GridPoint p = startOf(point);
    const bool onA = endsAt(a, p), onB = endsAt(b, p);
    if (onA && onB && cross(alongOf(a), alongOf(b)) != 0) {
      circle = Circle(p.x, p.y, p.x);
    } else if (onA == onB || !touchingBoth(onA ? a : b, p, onA ? b : a, circle)) {
      general_.pss(point, a, b, order, circle);
    }
  }

  void sss(const Site& a, const Site& b, const Site& c, Circle& circle) {
    if (!touchingAll({&a, &b, &c}, circle)) general_.sss(a, b, c, circle);
  }

 private:
  using Wide = long double;

  // A number, and the sum of the sizes of the terms that made it.
  struct Sum {
    Wide value = 0, size = 0;

    void add(Wide term) {
      value += term;
      size += std::abs(term);
    }
  };

  // Each term is off by three units in its last place at most, and Boost compares events to 64 units in the last place
  // of a double.
  static constexpr Wide kGreatestCancellation =
      16 * std::numeric_limits<double>::epsilon() / std::numeric_limits<Wide>::epsilon();

  static GridPoint startOf(const Site& site) { return {site.x0(), site.y0()}; }
  static GridPoint alongOf(const Site& site) { return GridPoint{site.x1(), site.y1()} - startOf(site); }
  static Wide lengthOf(GridPoint along) { return std::sqrt(static_cast<Wide>(dot(along, along))); }
  static bool endsAt(const Site& site, GridPoint p) { return startOf(site) == p || startOf(site) + alongOf(site) == p; }

  // One less the cosine of their angle, times the product of their lengths.
  static Wide versineOf(GridPoint a, GridPoint b, Wide lengths) {
    const Wide sine = cross(a, b), cosine = dot(a, b);
    return cosine > 0 ? sine * sine / (lengths + cosine) : lengths - cosine;
  }

  // The centre is `origin` plus (x, y). The last of an event's three numbers is the circle's greatest x.
  static bool accept(GridPoint origin, Sum x, Sum y, const Sum& radius, Circle& circle) {
    x.add(origin.x);
    y.add(origin.y);
    const Sum right{x.value + radius.value, x.size + radius.size};
    for (const Sum& sum : {x, y, right}) {
      if (!(sum.size <= kGreatestCancellation * std::abs(sum.value))) return false;
    }
    if (!(radius.value > 0)) return false;
    circle = Circle(static_cast<double>(x.value), static_cast<double>(y.value), static_cast<double>(right.value));
    return true;
  }

  static bool touchingAt(const Site& segment, GridPoint end, Wide radius, Circle& circle) {
    const GridPoint along = alongOf(segment);
    const Wide scale = radius / lengthOf(along);
    Sum x, y;
    x.add(along.y * scale);
    y.add(-along.x * scale);
    return accept(end, x, y, {radius, radius}, circle);
  }

  static bool touchingAndThrough(const Site& segment, GridPoint end, GridPoint other, Circle& circle) {
    const std::int64_t height = cross(other - end, alongOf(segment));
    if (height <= 0) return false;
    return touchingAt(segment, end, lengthOf(alongOf(segment)) * dot(other - end, other - end) / height / 2, circle);
  }

  static bool touchingBoth(const Site& segment, GridPoint end, const Site& other, Circle& circle) {
    const GridPoint a = alongOf(segment), b = alongOf(other);
    if (cross(a, b) == 0) return false;
    const Wide versine = versineOf(a, b, lengthOf(a) * lengthOf(b));
    return touchingAt(segment, end, cross(end - startOf(other), b) * lengthOf(a) / versine, circle);
  }

  // Cramer's rule, about a point of the middle segment.
  static bool touchingAll(const std::array<const Site*, 3>& sites, Circle& circle) {
    const GridPoint origin = startOf(*sites[1]);
    std::array<GridPoint, 3> along;
    std::array<Wide, 3> length{}, moment{};
    for (int i = 0; i < 3; ++i) {
      along[i] = alongOf(*sites[i]);
      length[i] = lengthOf(along[i]);
      moment[i] = cross(startOf(*sites[i]) - origin, along[i]);
    }
    Sum whole, x, y, radius;
    // The determinant is sin a + sin b - sin(a + b), of the two turns. In this form it does not cancel.
    whole.add(cross(along[0], along[1]) * versineOf(along[1], along[2], length[1] * length[2]) / length[1]);
    whole.add(cross(along[1], along[2]) * versineOf(along[0], along[1], length[0] * length[1]) / length[1]);
    for (int i = 0; i < 3; ++i) {
      const int j = (i + 1) % 3, k = (i + 2) % 3;
      const Wide sine = cross(along[j], along[k]);
      radius.add(-sine * moment[i]);
      x.add(along[j].x * moment[k] * length[i]);
      x.add(-along[k].x * moment[j] * length[i]);
      y.add(along[j].y * moment[k] * length[i]);
      y.add(-along[k].y * moment[j] * length[i]);
    }
    if (whole.value == 0) return false;
    const auto divided = [&](const Sum& sum) {
      const Wide value = sum.value / whole.value;
      return Sum{value, (sum.size + std::abs(value) * whole.size) / std::abs(whole.value)};
    };
    return accept(origin, divided(x), divided(y), divided(radius), circle);
  }

  BoostPredicates::lazy_circle_formation_functor<Site, Circle> general_;
};

struct QuickPredicates : BoostPredicates {
  template <class Site, class Circle>
  using circle_formation_predicate =  // NOLINT(readability-identifier-naming): Boost's name
      BoostPredicates::circle_formation_predicate<Site, Circle, circle_existence_predicate<Site>,
                                                  CircleEvents<Site, Circle>>;
};

using QuickBuilder = boost::polygon::voronoi_builder<std::int32_t, BoostTypes, QuickPredicates>;

}  // namespace scallop::voronoi
