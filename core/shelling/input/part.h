// The solid to be shelled or the surface to be thickened, as plain geometry and numbered topology.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "core/geometry/curve.h"
#include "core/geometry/trimmed_face.h"

namespace scallop::shelling {

struct PartFace {
  TrimmedFace chart;  // as the solid has it
  // What is offset: the chart's surface, an analytic surface recognised in it, or a copy with ripples faired or faulty
  // borders hemmed. `sense` is +1 where its normal points out of the solid, and else -1.
  SurfacePtr surface;
  double sense = 1;
  // For an apron, the face that it carries on past its free edges, and else -1. It stands for the opened face beyond a
  // rim, but has no outlines, and is never a face of the result.
  int apronOf = -1;

  bool isApron() const { return apronOf >= 0; }
};

// Seen from outside the solid, face 0 is on the left of the edge and face 1 on its right.
struct PartEdge {
  CurvePtr curve;
  double first = 0, last = 0;
  std::array<int, 2> vertices{}, faces{};
  std::array<CurvePtr, 2> pcurves;  // in each face's chart, with the edge's own parameter
  int apronSide = -1;               // of a free edge, the side that has no true face
  int twin = -1;                    // of a free edge on the back of a doubled surface, the same edge on its front

  bool isFree() const { return apronSide >= 0; }
  // Whether it closes on itself smoothly.
  bool isLoop() const { return vertices[0] == vertices[1] && curve->period() > 0; }
};

// One way out of a pole or an apex.
struct Spoke {
  int face;
  Vec2 uv, inside;  // at the pole, and a little way into the face
};

struct PartVertex {
  Vec3 point;
  std::vector<Spoke> spokes;

  bool isPoleOf(int face) const {
    return std::any_of(spokes.begin(), spokes.end(), [&](const Spoke& spoke) { return spoke.face == face; });
  }
};

struct Part {
  std::vector<PartFace> faces;
  std::vector<PartEdge> edges;
  std::vector<PartVertex> vertices;

  // Aprons come last.
  bool isOpenSurface() const { return faces.back().isApron(); }
};

// Gives each fan of faces round a vertex its own copy of the vertex. Returns what each vertex is a copy of.
std::vector<int> separateFans(Part& part);

// Exporters close gaps with slivers that lie back to back with a neighbour. Turns those narrower than `width`
// to face the way that the neighbour does, so that the wall passes over them as if they were not there.
void turnFlapsOver(Part& part, double width);

struct Request {
  enum class Goal : std::uint8_t {
    wall,    // the boundary of the wall, less the faces that are kept
    offset,  // the boundary of the offset solid
  };

  Goal goal = Goal::wall;
  bool outward = false;
  bool round = false;
  std::vector<double> thickness;  // for each face; 0 opens it
  bool exact = false;             // forbids every remedy that changes the wall

  // The part is a doubled surface, which has no inside. So no face stops the wall from another.
  bool isDoubled = false;

  std::array<double, 2> thicknessAt(const PartEdge& edge) const {
    return {thickness[edge.faces[0]], thickness[edge.faces[1]]};
  }
  // Whether that face of the part is a face of the result too.
  bool keeps(int face) const { return goal == Goal::wall && thickness[face] > 0; }
};

}  // namespace scallop::shelling
