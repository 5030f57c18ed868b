#include "core/shelling/sheets/free_edges.h"

#include "core/shelling/numbers/sheets.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::free_edges;

FreeEdges::FreeEdges(const PartIndex& index, const Request& request, const Tolerances& tolerances)
    : index_(index), part_(index.part()), request_(request), tolerances_(tolerances) {
  const double reach = kReach * *std::max_element(request.thickness.begin(), request.thickness.end());
  std::vector<Box3> boxes;
  for (int e = 0; e < countOf(part_.edges); ++e)
    for (int chord = 0; part_.edges[e].isFree() && chord < index.path(e).chordCount(); ++chord)
      boxes.push_back(index.path(e).chordBox(chord).grown(reach));
  zones_ = BoxTree(boxes);
}

// Evenly, and ever closer to the ends, where a neighbour's wall can just graze the edge.
std::vector<EdgeFrame> FreeEdges::framesAlong(int e) const {
  const double length = index_.path(e).length() / tolerances_.scale;
  const int count = std::clamp(static_cast<int>(length / kStride), kLeastStations, kMostStations);
  std::vector<double> shares;
  for (int i = 1; i < count; ++i) shares.push_back(1.0 * i / count);
  for (const double inset : kInsets)
    if (2 * inset < length) append(shares, {inset / length, 1 - inset / length});
  const PartEdge& edge = part_.edges[e];
  std::vector<EdgeFrame> frames;
  for (const double share : shares) {
    const double s = lerp(edge.first, edge.last, share);
    const Vec3 p = edge.curve->point(s);
    if (zones_.any({p, p}, [](int) { return true; })) frames.push_back(index_.frameAt(e, s));
  }
  return frames;
}

// Whether the other face's free edge leaves this end of the crease at an acute angle.
bool FreeEdges::recedesFrom(int e, int side, int end) const {
  const PartEdge& edge = part_.edges[e];
  const Star& star = index_.star(edge.vertices[end]);
  if (!star.isFree) return false;
  const EdgeFrame frame = index_.frameAt(e, end == 0 ? edge.first : edge.last);
  return frame.turn < -kTangentTurn && std::any_of(star.rays.begin(), star.rays.end(), [&](const Star::Ray& ray) {
           return part_.edges[ray.edge].isFree() && holds(part_.edges[ray.edge].faces, edge.faces[1 - side]) &&
                  dot(ray.direction, frame.tangent) * (end == 0 ? 1 : -1) > kLeastCrossingAngle &&
                  dot(ray.direction, frame.beyond[1 - side]) < 0;
         });
}

bool FreeEdges::leavesBare(int e, int side) const {
  const int face = part_.edges[e].faces[side];
  const double thickness = request_.thickness[face];
  if (part_.edges[e].isFree() || thickness == 0 || !zones_.any(index_.path(e).box(), [](int) { return true; }))
    return false;
  if (recedesFrom(e, side, 0) || recedesFrom(e, side, 1)) return true;
  const double pad = 2 * tolerances_.crackWidth(index_.slack(e));
  for (const EdgeFrame& frame : framesAlong(e)) {
    // A fillet that is tighter than the wall has no slab to go on from the upper part of this one.
    const bool isTight = frame.turn < kLeastRoundTurn && index_.isTight(e, 1 - side, frame, thickness);
    if (frame.turn > -kLeastRoundTurn && !isTight) continue;
    for (const double share : kHeights) {
      const Vec3 p = frame.point + frame.front[side] * (share * thickness) + frame.beyond[side] * pad;
      if (!index_.isInOtherSlab(face, p, request_) &&
          (request_.isDoubled || index_.nearest(p, kReach * thickness).height > 0))
        return true;
    }
  }
  return false;
}

double FreeEdges::passedDepth(int e) const {
  const PartEdge& edge = part_.edges[e];
  if (!edge.isFree() || request_.isDoubled) return 0;
  const int own = 1 - edge.apronSide;
  const double pad = 2 * tolerances_.crackWidth(index_.slack(e)), stride = kStride * tolerances_.scale;
  double deepest = 0;
  for (const EdgeFrame& frame : framesAlong(e)) {
    // A wall that ends flush with this edge counts too, as its own side face goes on behind the surface.
    const auto behindBy = [&](double depth) {
      return frame.point - frame.beyond[own] * pad - frame.front[own] * depth;
    };
    double depth = pad;
    while (index_.isInOtherSlab(edge.faces[own], behindBy(depth), request_)) {
      deepest = std::max(deepest, depth + stride + tolerances_.margin);
      if (index_.isObstructed(behindBy(depth), behindBy(depth + stride))) break;
      depth += stride;
    }
  }
  return deepest;
}

}  // namespace scallop::shelling
