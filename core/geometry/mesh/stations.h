// Where along one parameter a curve or surface is probed for its bending, and where its mesh then gets points.
#pragma once

#include <functional>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop::mesh {

// However loose the deviation, a curve turns by about this much at most from one point to the next.
constexpr double kGreatestTurn = 0.5;
// Points are planned for this share of the deviation, so that few chords just miss it and must be halved.
constexpr double kPlannedShare = 0.93;

struct Parameter {
  std::vector<double> knots;  // ascending; the shape between two of them is simple
  bool straight = false;      // along it, the shape is a line at an even speed
};

// Ascending, from `first` to `last`, with several in every knot span.
std::vector<double> probesAlong(const Parameter& parameter, double first, double last);

// How many steps a stretch needs, where `densities` gives the steps per unit at each probe.
double stepsAlong(const std::vector<double>& probes, const std::vector<double>& densities);
// The ends of those steps, rounded up to a whole number of them.
std::vector<double> stationsAlong(const std::vector<double>& probes, const std::vector<double>& densities);

// Ascending parameters, ends included, whose chords are within `deviation` of the curve.
std::vector<double> chordStations(const std::function<Vec3(double)>& curve, const Parameter& parameter, double first,
                                  double last, double deviation);

// Halves each step until it `holds`, or can be halved no more.
void halveUntil(std::vector<double>& stations, const std::function<bool(double, double)>& holds);

}  // namespace scallop::mesh
