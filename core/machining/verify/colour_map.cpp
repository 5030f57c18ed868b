#include "core/machining/verify/colour_map.h"

#include "core/machining/envelope/facet_cell.h"

namespace scallop::verifying {
namespace {

// In pixels.
constexpr int kLongerSide = 800, kMargin = 16;
constexpr double kRingRadius = 12, kRingHalfWidth = 1.5;

constexpr Vec3 kBackground{255, 255, 255}, kGouged{230, 20, 20}, kUncut{50, 100, 240}, kNotDue{190, 190, 190};
constexpr Vec3 kSmooth{20, 140, 60}, kCusped{190, 240, 150};

Colour colourOf(const Vec3& rgb) {
  return {static_cast<std::uint8_t>(rgb.x), static_cast<std::uint8_t>(rgb.y), static_cast<std::uint8_t>(rgb.z)};
}

Vec3 paintOf(const Simulation& simulation, const Triangle& triangle, const Vec3& point, Simulation::Cursor& cursor) {
  const Expectation& expected = simulation.expected;
  const double left = simulation.leftAt(point, cursor);
  if (left < -expected.deepestCut) return kGouged;
  const double light = 0.7 + 0.3 * dot(upwardNormal(triangle), unit({-1, 1, 3}));
  if (left <= expected.highestCusp) return lerp(kSmooth, kCusped, std::max(0.0, left) / expected.highestCusp) * light;
  return (simulation.isDue(triangle, point, cursor) ? kUncut : kNotDue) * light;
}

}  // namespace

Image colourMap(const Simulation& simulation, const std::optional<Vec3>& mark, const Progress& progress) {
  const Vec3 size = simulation.bounds.size();
  const double pixel = std::max({size.x, size.y, simulation.expected.highestCusp}) / (kLongerSide - 2 * kMargin);
  Image image{static_cast<int>(std::lround(size.x / pixel)) + 2 * kMargin,
              static_cast<int>(std::lround(size.y / pixel)) + 2 * kMargin,
              {}};
  image.pixels.resize(static_cast<size_t>(image.width) * image.height);
  // A ball far smaller than a pixel finds the top surface, and does not slip between triangles.
  const BallEnvelope needle(simulation.triangles(), pixel / 100);
  progress.forEachIndex(image.height, [&](int row) {
    BallRest rest;
    Simulation::Cursor cursor = simulation.newCursor();
    for (int column = 0; column < image.width; ++column) {
      const Vec2 at = flat(simulation.bounds.centre()) +
                      Vec2{column + 0.5 - image.width / 2.0, image.height / 2.0 - row - 0.5} * pixel;
      rest = needle.restAt(at, rest.triangle);
      Vec3 paint = kBackground;
      if (rest.triangle >= 0) {
        paint = paintOf(simulation, needle.triangles()[rest.triangle], needle.contactOf(at, rest), cursor);
      } else if (simulation.isDueThrough(at, cursor) &&
                 simulation.leftAt({at.x, at.y, simulation.expected.floor}, cursor) > simulation.expected.highestCusp) {
        paint = kUncut;
      }
      if (mark && std::abs(distance(at, flat(*mark)) / pixel - kRingRadius) < kRingHalfWidth) paint = kGouged;
      image.pixels[row * image.width + column] = colourOf(paint);
    }
  });
  return image;
}

}  // namespace scallop::verifying
