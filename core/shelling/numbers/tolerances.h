// Every length and angle by which shelling decides that two things are one.
#pragma once

#include <algorithm>

namespace scallop::shelling {

// Faces that turn by less than this are not intersected: their offsets share the offset of their edge.
constexpr double kTangentTurn = 0.03;
// A gap narrower than this is always mitred. The mitre is then within 0.03% of the round join.
constexpr double kLeastRoundTurn = 0.05;
// Sheets that cross more flatly than this have no curve that can be followed.
constexpr double kLeastCrossingAngle = 2e-3;
// How far a mitre may stand out, in thicknesses.
constexpr double kMitreLimit = 4;
// Of a spline, in thicknesses, that may be smoothed over.
constexpr double kHighestRipple = 5e-3;

// A join reaches this many thicknesses from its edge, and a corner's piece this many times as far as was planned.
constexpr double kReachReserve = 1.05, kCornerReserve = 1.1;

struct Tolerances {
  // `length` is the thinnest wall, or less on a part that is small beside its wall.
  explicit Tolerances(double length)
      : scale(length),
        weld(std::max(1e-4 * length, 1e-6)),
        fit(std::max(5e-6 * length, 1e-7)),
        outline(2e-4 * length),
        probe(std::max(1e-6 * length, 1e-9)),
        sideStep(0.05 * length),
        margin(0.1 * length),
        contraction(0.012 * length) {}

  // Bounds the crack between a face's outline and an edge or a vertex that is `slack` off the face.
  double crackWidth(double slack) const { return 1.5 * (slack + outline); }

  double scale;
  double weld;         // points, curves and sheets this close are the same
  double fit;          // the error of a fitted curve
  double outline;      // the error of the polygon that stands for a face's boundary
  double probe;        // how far off a sheet its two sides are tested
  double sideStep;     // how far from a curve the sheet on each side is tested
  double margin;       // how far a sheet reaches past where it can be needed
  double contraction;  // the largest tangle that may be shrunk into one vertex
};

}  // namespace scallop::shelling
