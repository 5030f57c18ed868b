#include "tests/core/machining/voronoi/random_regions.h"

namespace scallop::voronoi::testing {
namespace {

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  // The standard's distributions differ between libraries.
  double between(double low, double high) { return low + (high - low) * (engine_() / 4294967296.0); }
  int from(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  Vec2 direction() { return turned({1, 0}, between(0, 2 * kPi)); }
  Vec2 within(double radius) {
    const Vec2 way = direction();
    return way * between(0, radius);
  }

 private:
  std::mt19937 engine_;
};

Polygon star(Dice& dice, Vec2 centre, double radius) {
  Polygon corners;
  const int count = dice.from(4, 12);
  for (int i = 0; i < count; ++i) {
    const double angle = 2 * kPi * (i + dice.between(0, 0.6)) / count;
    corners.push_back(centre + turned({radius * dice.between(0.5, 1), 0}, angle));
  }
  return corners;
}

// Every ray from the centre meets it once, so it cannot cross itself.
Chain bulgingStar(Dice& dice, Vec2 centre, double radius) {
  Chain loop = loopOf(star(dice, centre, radius));
  for (Span& side : loop) {
    const double sweep = dice.between(-2.5, 2.5);
    const Vec2 hub = lerp(side.from, side.to, 0.5) + leftOf(side.to - side.from) / (2 * std::tan(sweep / 2));
    const Span arc{side.from, side.to, hub, sweep};
    bool goesRound = dice.from(0, 3) > 0;
    for (int i = 0; i < 100; ++i) goesRound &= cross(arc.at(i / 100.0) - centre, arc.at((i + 1) / 100.0) - centre) > 0;
    if (goesRound) side = arc;
  }
  return loop;
}

Chain roundedStar(Dice& dice, Vec2 centre, double radius) {
  const Chain sides = loopOf(star(dice, centre, radius));
  Chain fillets, loop;
  for (size_t i = 0; i < sides.size(); ++i) {
    const Span &a = sides[i], &b = sides[(i + 1) % sides.size()];
    const Vec2 in = (a.to - a.from) / a.length(), out = (b.to - b.from) / b.length();
    const double turn = turnBetween(in, out), setback = dice.between(0.05, 0.45) * std::min(a.length(), b.length());
    const Vec2 start = a.to - in * setback;
    fillets.push_back({start, a.to + out * setback, start + leftOf(in) * (setback / std::tan(turn / 2)), turn});
  }
  for (size_t i = 0; i < fillets.size(); ++i) {
    loop.push_back(fillets[i]);
    loop.push_back({fillets[i].to, fillets[(i + 1) % fillets.size()].from});
  }
  return loop;
}

Chain scaled(Chain loop, double factor) {
  for (Span& span : loop) span = {span.from * factor, span.to * factor, span.centre * factor, span.sweep};
  return loop;
}

// Circles that touch the wall and each other, and a corner that touches a circle, or all but.
Area touchingShapes(Dice& dice, double gap) {
  const Vec2 way = dice.from(0, 1) ? dice.direction() : Vec2{1, 0}, onward = turned(-way, dice.between(-0.7, 0.7));
  const double first = dice.from(5, 15), second = dice.from(3, 12);
  const Vec2 centre = way * (50 - first - gap), next = centre + onward * (first + second + gap);
  const Vec2 tip = next + onward * (second + gap);
  return {circleOf({}, 50), circleOf(centre, first), circleOf(next, second),
          loopOf(Polygon{tip, tip + turned(onward, -0.4) * 15, tip + turned(onward, 0.5) * 20})};
}

// All anticlockwise.
Area shapesOf(Family family, Dice& dice) {
  Area shapes;
  switch (family) {
    case Family::free:
    case Family::tangent: {
      const auto make = family == Family::free ? bulgingStar : roundedStar;
      shapes.push_back(make(dice, {}, 50));
      for (int i = dice.from(1, 4); i > 0; --i) {
        const Vec2 centre = dice.within(30);
        shapes.push_back(make(dice, centre, dice.between(2, 12)));
      }
      return shapes;
    }
    case Family::concentric: {
      const double inner = 2 * dice.from(5, 22), sweep = dice.between(1, 6);
      if (dice.from(0, 1)) return {circleOf({}, 50), circleOf({}, inner)};
      const Vec2 a = dice.direction(), b = turned(a, sweep);
      const double middle = (50 + inner) / 2, cap = sweep < 4 ? kPi : 0;
      return {{{a * 50, b * 50, {}, sweep},
               {b * 50, b * inner, b * middle, cap},
               {b * inner, a * inner, {}, -sweep},
               {a * inner, a * 50, a * middle, cap}}};
    }
    case Family::touching:
      return touchingShapes(dice, 0);
    case Family::nearlyCoincident: {
      const double size = std::pow(10, -dice.between(2, 9)), gap = dice.from(0, 1) ? size : -size;
      if (dice.from(0, 1)) return touchingShapes(dice, gap);
      // An island that hugs half of the wall, and two that are all but the same.
      const Chain wall = roundedStar(dice, {}, 50), small = bulgingStar(dice, dice.within(20), 8);
      Chain hugging = scaled(wall, 1 - gap / 50);
      hugging.resize(hugging.size() / 2);
      hugging.push_back({hugging.back().to, {}});
      hugging.push_back({{}, hugging.front().from});
      return {wall, hugging, small, scaled(small, 1 + gap / 20)};
    }
    case Family::lattice:
      shapes.push_back(loopOf(Box2{{-48, -48}, {48, 48}}));
      for (int i = dice.from(3, 12); i > 0; --i) {
        const Vec2 low{8.0 * dice.from(-6, 4), 8.0 * dice.from(-6, 4)};
        const Vec2 size{8.0 * dice.from(1, 2), 8.0 * dice.from(1, 2)};
        shapes.push_back(dice.from(0, 2) ? loopOf(Box2{low, low + size}) : circleOf(low, size.x / 2));
      }
  }
  return shapes;
}

double distanceToSpan(const Span& span, Vec2 p) {
  const double toEnds = std::min(distance(p, span.from), distance(p, span.to));
  if (span.sweep == 0) {
    const Vec2 along = span.to - span.from;
    const bool beside = dot(p - span.from, along) > 0 && dot(p - span.to, along) < 0;
    return beside ? std::abs(cross(along, p - span.from)) / norm(along) : toEnds;
  }
  const Vec2 middle = turned(span.from - span.centre, span.sweep / 2);
  const bool beside = std::abs(turnBetween(middle, p - span.centre)) <= std::abs(span.sweep) / 2;
  return beside ? std::abs(distance(p, span.centre) - norm(middle)) : toEnds;
}

}  // namespace

Area randomRegion(Family family, unsigned seed) {
  Dice dice(seed);
  Area region = shapesOf(family, dice);
  for (size_t i = 1; i < region.size(); ++i) region[i] = reversed(region[i]);
  return region;
}

double distanceToLoops(const Area& loops, Vec2 p) {
  double least = kInfinity;
  for (const Chain& loop : loops) {
    for (const Span& span : loop) least = std::min(least, distanceToSpan(span, p));
  }
  return least;
}

// Seen from inside its circle an arc turns only its own way. From outside, it turns as its chord does.
int windingRound(const Area& loops, Vec2 p) {
  double turn = 0;
  for (const Chain& loop : loops) {
    for (const Span& span : loop) {
      const bool inside = span.sweep != 0 && distance(p, span.centre) < distance(span.from, span.centre);
      const double chord = turnBetween(span.from - p, span.to - p);
      turn += inside ? wrapNear(chord, span.sweep / 2 + std::copysign(kPi / 2, span.sweep), 2 * kPi) : chord;
    }
  }
  return static_cast<int>(std::lround(turn / (2 * kPi)));
}

double clearanceIn(const Area& region, Vec2 p) {
  return windingRound(region, p) > 0 ? distanceToLoops(region, p) : -distanceToLoops(region, p);
}

Vec2 climb(const Area& region, Vec2 p) {
  double height = distanceToLoops(region, p);
  for (int round = 0; round < 14; ++round) {
    for (int i = 0; i < 24; ++i) {
      const Vec2 next = p + turned({height * std::pow(0.5, round + 1), 0}, 2.4 * (i + 24 * round));
      if (const double there = distanceToLoops(region, next); there > height) p = next, height = there;
    }
  }
  return p;
}

}  // namespace scallop::voronoi::testing
