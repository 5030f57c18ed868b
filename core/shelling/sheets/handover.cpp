#include "core/shelling/sheets/handover.h"

#include "core/shelling/numbers/sheets.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::handover;

namespace {

const Star::Ray& rayOf(const PartIndex& index, int edge, int end) {
  const std::vector<Star::Ray>& rays = index.star(index.part().edges[edge].vertices[end]).rays;
  return *std::find_if(rays.begin(), rays.end(),
                       [&](const Star::Ray& ray) { return ray.edge == edge && ray.end == end; });
}

}  // namespace

const Star::Ray* continuationOf(const Part& part, const Request& request, const Star& star, const Star::Ray& ray) {
  for (const Star::Ray& other : star.rays) {
    const int flip = ray.end == other.end ? 1 : 0;
    const auto matches = [&](int side) {
      return angleBetween(ray.frame.front[side], other.frame.front[side ^ flip]) < kLeastRoundTurn &&
             request.thickness[part.edges[ray.edge].faces[side]] ==
                 request.thickness[part.edges[other.edge].faces[side ^ flip]];
    };
    if (matches(0) && matches(1) && angleBetween(ray.direction, -other.direction) < kLeastRoundTurn) return &other;
  }
  return nullptr;
}

Handovers::Handovers(const PartIndex& index, const Request& request, int edge) : index_(&index), edge_(edge) {
  const Part& part = index.part();
  const double range = kMitreLimit * std::max(request.thickness[part.edges[edge].faces[0]],
                                              request.thickness[part.edges[edge].faces[1]]);
  for (const int end : {0, 1})
    for (const int ownSide : {0, 1}) {
      const Star::Ray* ray = &rayOf(index, edge, end);
      double gone = 0;
      for (int hop = 0, side = ownSide; hop < kMaxHops && gone < range; ++hop) {
        const Star& star = index.star(part.edges[ray->edge].vertices[ray->end]);
        const Star::Ray* next = continuationOf(part, request, star, *ray);
        if (!next) addStepsRound(request, *ray, side, steps_[end][ownSide]);
        if (!next || next->edge == edge) break;
        const int from = part.edges[ray->edge].faces[side];
        if (ray->end == next->end) side = 1 - side;
        const int to = part.edges[next->edge].faces[side];
        if (from != to) {
          const auto joint = std::find_if(star.rays.begin(), star.rays.end(), [&](const Star::Ray& other) {
            return holds(part.edges[other.edge].faces, from) && holds(part.edges[other.edge].faces, to) &&
                   std::abs(other.frame.turn) < kLeastRoundTurn;
          });
          if (joint == star.rays.end()) break;
          const int leaving = part.edges[joint->edge].faces[0] == from ? 0 : 1;
          // The offset before a vanishing fillet runs on until it meets the one after.
          if (index.isTight(joint->edge, 1 - leaving, joint->frame, request.thickness[to])) break;
          steps_[end][ownSide].push_back({&*joint, leaving});
        }
        gone += index.path(next->edge).length();
        ray = &rayOf(index, next->edge, 1 - next->end);
      }
    }
}

// Where the edge ends in a corner, its mitre can still reach over the faces that are tangent to its own there.
void Handovers::addStepsRound(const Request& request, const Star::Ray& ray, int side,
                              std::vector<SmoothBorder>& steps) const {
  const Part& part = index_->part();
  const Star& star = index_->star(part.edges[ray.edge].vertices[ray.end]);
  const Star::Ray* last = &ray;
  for (int hop = 0, face = part.edges[ray.edge].faces[side]; hop < kMaxHops; ++hop) {
    const std::vector<SmoothBorder> borders = smoothBordersOf(*index_, request, star, face);
    const auto next = std::find_if(borders.begin(), borders.end(), [&](const SmoothBorder& border) {
      return border.ray != last && dot(ray.direction, border.ray->frame.beyond[border.side]) < -kLeastCrossing;
    });
    if (next == borders.end()) return;
    steps.push_back(*next);
    last = next->ray;
    face = part.edges[last->edge].faces[1 - next->side];
  }
}

bool SmoothBorder::isBeyond(const PartIndex& index, const Vec3& p) const {
  const PartEdge& edge = index.part().edges[ray->edge];
  const double past = index.pastEnd(ray->edge, ray->end, kJointReach * distance(p, ray->frame.point));
  const double s = nearestParameter(*edge.curve, p, ray->end == 0 ? edge.first : edge.last, std::min(past, edge.first),
                                    std::max(past, edge.last));
  const EdgeFrame frame = index.frameAt(ray->edge, s);
  return dot(p - frame.point, frame.beyond[side]) > 0;
}

std::vector<SmoothBorder> smoothBordersOf(const PartIndex& index, const Request& request, const Star& star, int face) {
  std::vector<SmoothBorder> borders;
  const double thickness = request.thickness[face];
  for (const Star::Ray& ray : star.rays) {
    const std::array<int, 2>& faces = index.part().edges[ray.edge].faces;
    const int side = faces[0] == face ? 0 : 1;
    if (faces[side] == face && faces[1 - side] != face && request.thickness[faces[1 - side]] == thickness &&
        std::abs(ray.frame.turn) < kTangentTurn && !index.isTight(ray.edge, 1 - side, ray.frame, thickness))
      borders.push_back({&ray, side});
  }
  return borders;
}

bool isPastCentre(const Surface& surface, const Foot& foot, double sense, const Vec3& front) {
  return dot(foot.normal, front) * sense < -kLeastRoundTurn || (!foot.regular && !surface.analytic());
}

FacePlace Handovers::faceAt(int side, const Vec3& p, const EdgeFrame& frame) const {
  const PartEdge& edge = index_->part().edges[edge_];
  const int nearer = frame.s > (edge.first + edge.last) / 2 ? 1 : 0;
  for (const int end : {nearer, 1 - nearer}) {
    const double share = (end == 0 ? frame.s - edge.first : edge.last - frame.s) / (edge.last - edge.first);
    // The next turn of a thread passes close to the joint, and has nothing to do with it.
    const double way = share * index_->path(edge_).length() / kLongestDetour;
    const SmoothBorder* last = nullptr;
    for (const SmoothBorder& step : steps_[end][side]) {
      // Far along a bent edge, "beyond" the joint means nothing.
      const double slope = std::tan(angleBetween(step.ray->direction, frame.tangent));
      const double reach = kJointReach * std::clamp(1 / std::abs(slope), 1.0, kGreatestObliqueness);
      const bool near =
          std::max(distance(frame.point, step.ray->frame.point), way) < reach * distance(p, frame.point) &&
          dot(step.ray->frame.front[step.side], frame.front[side]) > (end == nearer ? -kLeastFacing : kLeastFacing);
      if (!near || !step.isBeyond(*index_, p)) break;
      last = &step;
    }
    if (last) return {index_->part().edges[last->ray->edge].faces[1 - last->side], last->ray->frame.uv[1 - last->side]};
  }
  return {edge.faces[side], frame.uv[side]};
}

std::vector<int> Handovers::facesOn(int side) const {
  std::vector<int> faces;
  for (const int end : {0, 1})
    for (const SmoothBorder& step : steps_[end][side])
      faces.push_back(index_->part().edges[step.ray->edge].faces[1 - step.side]);
  return faces;
}

}  // namespace scallop::shelling
