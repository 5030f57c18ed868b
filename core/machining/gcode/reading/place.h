// Positions on a machine whose set-up the program does not tell.
#pragma once

#include <array>

#include "core/geometry/vec.h"

namespace scallop::gcode {

// In millimetres, of any length or position in a program.
constexpr double kGreatestLength = 1e6;

// What a coordinate is measured from. Two datums are an unknown distance apart.
enum Datum : int {
  startDatum,      // where the tool stood when the program began
  machineDatum,    // the zero of G53
  lostDatum,       // a home, or where a probe stopped
  firstWorkDatum,  // G54's zero, as the operator set it; the other work offsets follow
};

struct Ordinate {
  int datum = startDatum;
  double value = 0;  // in millimetres

  Ordinate operator+(double length) const { return {datum, value + length}; }
  bool operator==(const Ordinate& other) const { return datum == other.datum && value == other.value; }
};

using Place = std::array<Ordinate, 3>;

inline Place zeroOf(int datum) { return {{{datum, 0}, {datum, 0}, {datum, 0}}}; }
inline Vec3 valuesOf(const Place& place) { return {place[0].value, place[1].value, place[2].value}; }

}  // namespace scallop::gcode
