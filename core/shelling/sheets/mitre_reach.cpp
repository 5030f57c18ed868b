#include "core/shelling/sheets/mitre_reach.h"

#include "core/shelling/numbers/sheets.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::mitre_reach;

namespace {

// Shoots rays from the edge across one cross-section of the fill.
class Section {
 public:
  Section(const PartIndex& index, const Request& request, int edge, const EdgeJoin& join, const EdgeFrame& frame)
      : index_(index),
        request_(request),
        join_(join),
        frame_(frame),
        jet_(index.part().edges[edge].curve->jet(frame.s)),
        thickness_(request.thickness[index.part().edges[edge].faces[join.thicker]]) {}

  struct Outline {
    double reach = 0;
    std::optional<Vec3> bareCorner = {};  // where it ends at one offset without meeting the other
  };

  Outline outline() const {
    const double sweep = join_.fill == EdgeJoin::Fill::mitre ? frame_.turn : kPi / 2;
    if (sweep < kLeastRoundTurn) return {};
    Exit before = exitAt(0);
    Outline outline{before.radius};
    for (int i = 1; i <= kRays; ++i) {
      Exit low = before, high = exitAt(sweep * i / kRays);
      before = high;
      outline.reach = std::max(outline.reach, high.radius);
      if (low.byThicker == high.byThicker) continue;
      // The furthest point is the corner where one face's offset hands over to the other's.
      for (int round = 0; round < kBisections; ++round) {
        const Exit middle = exitAt((low.angle + high.angle) / 2);
        outline.reach = std::max(outline.reach, middle.radius);
        (middle.byThicker == low.byThicker ? low : high) = middle;
      }
      const Exit& far = high.radius > low.radius ? high : low;
      if (low.isPastCentre || high.isPastCentre || std::abs(high.radius - low.radius) > kLeastLeap * thickness_)
        outline.bareCorner = frame_.point + directionAt(far.angle) * far.radius;
    }
    return outline;
  }

  bool offsetsPassBy() const {
    const std::optional<Vec3> corner = outline().bareCorner;
    return corner && isInTheOpen(*corner);
  }

  bool endsBare() const {
    for (int i = 1; i < kBareRays; ++i)
      for (const double share : kBareShares) {
        const Vec3 p = frame_.point + directionAt(frame_.turn * i / kBareRays) * (share * thickness_);
        const auto heightOn = [&](int side) {
          return heightAbove(join_.handovers.faceAt(side, p, frame_), p, frame_.front[side]);
        };
        const auto [low, high] = std::minmax({heightOn(0), heightOn(1)});
        if (high == kInfinity && (share < 1 || low < thickness_) && isInTheOpen(p)) return true;
      }
    return false;
  }

  // Whether the opened face, extended, stays under the kept face's offset as far as the rim reaches.
  bool staysUnderOffset() const {
    const int kept = join_.thicker;
    for (int i = 1; i <= kBareRays; ++i) {
      const Vec3 p = frame_.point + frame_.beyond[1 - kept] * (join_.reach * i / kBareRays);
      if (heightAbove(join_.handovers.faceAt(kept, p, frame_), p, frame_.front[kept]) >= thickness_) return false;
    }
    return true;
  }

 private:
  struct Exit {
    double angle, radius;
    bool byThicker;
    bool isPastCentre = false;  // of a face's bend, and so not on its offset
  };

  bool isInTheOpen(const Vec3& p) const {
    return !index_.isInOtherSlab(-1, p, request_) && index_.nearest(p, kMitreLimit * thickness_).height > 0;
  }

  double heightAbove(const FacePlace& place, const Vec3& p, const Vec3& front) const {
    const Surface& surface = *index_.part().faces[place.face].surface;
    const Foot foot = surface.project(p, place.uv);
    const double sense = index_.frontSense(place.face);
    return isPastCentre(surface, foot, sense, front) ? kInfinity : foot.height * sense;
  }

  Vec3 directionAt(double angle) const {
    return frame_.front[join_.thicker] * std::cos(angle) + frame_.beyond[join_.thicker] * std::sin(angle);
  }

  Exit exitAt(double angle) const {
    const int thick = join_.thicker;
    const Vec3 direction = directionAt(angle);
    double radius = kLeastStride * thickness_;
    while (radius <= kMitreLimit * thickness_) {
      // Past the centre of the edge's own bend, other cross-sections take over.
      if (radius * dot(direction, jet_.d2) > squaredNorm(jet_.d1)) return {angle, radius, true};
      const Vec3 p = frame_.point + direction * radius;
      const FacePlace other = join_.opening ? *join_.opening : join_.handovers.faceAt(1 - thick, p, frame_);
      const double underThicker =
          thickness_ - heightAbove(join_.handovers.faceAt(thick, p, frame_), p, frame_.front[thick]);
      const double overOther = heightAbove(other, p, join_.opening ? Vec3() : frame_.front[1 - thick]);
      const double underOther =
          join_.fill == EdgeJoin::Fill::mitre ? request_.thickness[other.face] - overOther : overOther;
      const double depth = std::min(underThicker, underOther);
      if (depth <= 0) return {angle, radius, underThicker < underOther, std::isinf(depth)};
      radius += std::max(depth, kLeastStride * thickness_);
    }
    return {angle, kInfinity, true};
  }

  const PartIndex& index_;
  const Request& request_;
  const EdgeJoin& join_;
  const EdgeFrame& frame_;
  CurveJet jet_;
  double thickness_;
};

// Nearer to an end, the mitre of the next edge may run on over this one.
bool isClearOfEnds(const PartIndex& index, int e, const Vec3& p, double thickness) {
  const std::array<int, 2>& ends = index.part().edges[e].vertices;
  return ends[0] == ends[1] || std::all_of(ends.begin(), ends.end(), [&](int vertex) {
           return distance(index.part().vertices[vertex].point, p) > kEndReach * thickness;
         });
}

}  // namespace

bool measureFill(const PartIndex& index, const Request& request, int edge, const std::vector<EdgeFrame>& frames,
                 EdgeJoin& join) {
  const std::array<double, 2> t = request.thicknessAt(index.part().edges[edge]);
  std::vector<double> stations, reaches;
  for (const EdgeFrame& frame : frames) {
    double reach = t[join.thicker];
    if (frame.turn > 0 || (t[0] != t[1] && frame.extension(join.thicker, t) > 0))
      reach = std::max(reach, norm(frame.mitre(t)));
    reach = std::max(reach, Section(index, request, edge, join, frame).outline().reach);
    if (!(reach <= kMitreLimit * t[join.thicker])) return false;
    stations.push_back(frame.s);
    reaches.push_back(kReserve * reach);
  }
  join.reach = *std::max_element(reaches.begin(), reaches.end());
  join.stations = std::move(stations);
  join.reaches = std::move(reaches);
  return true;
}

bool mitreEndsBare(const PartIndex& index, const Request& request, int edge, const EdgeJoin& join) {
  const std::array<double, 2> t = request.thicknessAt(index.part().edges[edge]);
  const bool isRim = join.flush && t[1 - join.thicker] == 0;
  if (join.fill != EdgeJoin::Fill::mitre || !(isRim || (join.open && t[0] == t[1]))) return false;
  // On a spline, a search for a foot that fails looks the same as offsets that pass each other by.
  const std::array<int, 2>& faces = index.part().edges[edge].faces;
  const bool isExact =
      index.part().faces[faces[0]].surface->analytic() && index.part().faces[faces[1]].surface->analytic();
  return std::any_of(join.stations.begin(), join.stations.end(), [&](double s) {
    const EdgeFrame frame = index.frameAt(edge, s);
    if (frame.turn <= kLeastRoundTurn || !isClearOfEnds(index, edge, frame.point, t[join.thicker])) return false;
    const Section section(index, request, edge, join, frame);
    return isRim ? section.staysUnderOffset() : section.endsBare() || (isExact && section.offsetsPassBy());
  });
}

}  // namespace scallop::shelling
