#include "core/geometry/mesh/stations.h"

#include "core/support/indices.h"

namespace scallop::mesh {
namespace {

constexpr int kLeastProbeSteps = 16, kProbeStepsPerSpan = 3;
// Of the whole stretch. Differences over shorter spans are noise.
constexpr double kLeastSpan = 1e-5;
constexpr int kGreatestHalvings = 14;

double stepsIn(int interval, const std::vector<double>& probes, const std::vector<double>& densities) {
  return (probes[interval + 1] - probes[interval]) * std::max(densities[interval], densities[interval + 1]);
}

void addHalves(double to, int halvings, const std::function<bool(double, double)>& holds,
               std::vector<double>& stations) {
  if (halvings == kGreatestHalvings || holds(stations.back(), to)) return stations.push_back(to);
  addHalves((stations.back() + to) / 2, halvings + 1, holds, stations);
  addHalves(to, halvings + 1, holds, stations);
}

}  // namespace

std::vector<double> probesAlong(const Parameter& parameter, double first, double last) {
  if (parameter.straight) return {first, (first + last) / 2, last};
  const double whole = last - first, least = kLeastSpan * whole;
  std::vector<double> probes{first};
  const auto reach = [&](double to) {
    const double from = probes.back();
    const int steps = std::max(kProbeStepsPerSpan, static_cast<int>(std::ceil(kLeastProbeSteps * (to - from) / whole)));
    for (int i = 1; i < steps; ++i) probes.push_back(lerp(from, to, 1.0 * i / steps));
    probes.push_back(to);
  };
  for (const double knot : parameter.knots)
    if (knot > probes.back() + least && knot < last - least) reach(knot);
  reach(last);
  return probes;
}

double stepsAlong(const std::vector<double>& probes, const std::vector<double>& densities) {
  double steps = 0;
  for (int i = 0; i + 1 < countOf(probes); ++i) steps += stepsIn(i, probes, densities);
  return steps;
}

std::vector<double> stationsAlong(const std::vector<double>& probes, const std::vector<double>& densities) {
  const double needed = stepsAlong(probes, densities), count = std::ceil(needed);
  std::vector<double> stations{probes.front()};
  double passed = 0;
  for (int i = 0; i + 1 < countOf(probes); ++i) {
    const double here = stepsIn(i, probes, densities);
    while (countOf(stations) < count && countOf(stations) * needed / count < passed + here)
      stations.push_back(lerp(probes[i], probes[i + 1], (countOf(stations) * needed / count - passed) / here));
    passed += here;
  }
  stations.push_back(probes.back());
  return stations;
}

std::vector<double> chordStations(const std::function<Vec3(double)>& curve, const Parameter& parameter, double first,
                                  double last, double deviation) {
  if (parameter.straight || !(last > first)) return {first, last};
  const std::vector<double> probes = probesAlong(parameter, first, last);
  std::vector<Vec3> points(probes.size());
  std::transform(probes.begin(), probes.end(), points.begin(), curve);
  std::vector<double> densities(probes.size());
  for (int i = 1; i + 1 < countOf(probes); ++i) {
    const double before = probes[i] - probes[i - 1], after = probes[i + 1] - probes[i];
    // A parabola sags by a quarter of this in a step of 1.
    const double bend = distanceToSegment(points[i], points[i - 1], points[i + 1]) / (before * after);
    const double turn = angleBetween(points[i] - points[i - 1], points[i + 1] - points[i]);
    densities[i] =
        std::max(std::sqrt(bend / (4 * kPlannedShare * deviation)), turn / kGreatestTurn * 2 / (before + after));
  }
  std::vector<double> stations = stationsAlong(probes, densities);
  halveUntil(stations, [&](double from, double to) {
    const Vec3 a = curve(from), b = curve(to);
    const auto strays = [&](double share) { return distanceToSegment(curve(lerp(from, to, share)), a, b) > deviation; };
    return !strays(0.5) && !strays(0.22) && !strays(0.78);
  });
  return stations;
}

void halveUntil(std::vector<double>& stations, const std::function<bool(double, double)>& holds) {
  std::vector<double> halved{stations.front()};
  for (int i = 1; i < countOf(stations); ++i) addHalves(stations[i], 0, holds, halved);
  stations = std::move(halved);
}

}  // namespace scallop::mesh
