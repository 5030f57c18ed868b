#include "core/machining/pocket/level_plan.h"

#include <map>

#include "core/machining/pocket/rings.h"
#include "core/machining/voronoi/relief.h"
#include "core/support/indices.h"

namespace scallop::pocketing {
namespace {

// A mountain lower than this share of the stepover is not worth an entry of its own.
constexpr double kProminence = 0.25;
// In diameters. Feeding this far takes about as long as a retraction and a ramp.
constexpr double kLongestWay = 16;

// Valleys in the air round the stock part nothing that is cut.
std::vector<bool> subpocketBorders(const voronoi::Skeleton& skeleton, const Job& job) {
  const voronoi::Diagram& diagram = skeleton.diagram();
  std::vector<int> valleys = voronoi::reliefOf(skeleton, kProminence * job.stepover).valleys;
  eraseIf(valleys, [&](int h) { return !job.stockPlan().contains(diagram.nodes[diagram.from(h)].point); });
  return voronoi::severedAt(diagram, valleys);
}

// The cuts from `first` on are one ring, and those from `outerFirst` up to there are the next one out.
void noteNeighbours(std::vector<Cut>& cuts, int outerFirst, int first, double range) {
  std::vector<Span> spans;
  std::vector<int> owners;
  for (int i = outerFirst; i < first; ++i) {
    spans.insert(spans.end(), cuts[i].chain.begin(), cuts[i].chain.end());
    owners.resize(spans.size(), i);
  }
  const voronoi::SpanTree outerRing(std::move(spans));
  for (int i = first; i < countOf(cuts); ++i) {
    for (const Span& span : cuts[i].chain) {
      for (const Vec2 p : {span.from, span.at(0.5), span.to}) {
        const auto [gap, nearest] = outerRing.nearest(p, range);
        if (nearest < 0 || cuts[owners[nearest]].subpocket != cuts[i].subpocket) continue;
        std::vector<Cut::Inner>& inner = cuts[owners[nearest]].inner;
        if (inner.empty() || inner.back().cut != i) inner.push_back({i, p, gap});
        if (gap < inner.back().gap) inner.back() = {i, p, gap};
        cuts[i].outermost = false;
      }
    }
  }
}

}  // namespace

LevelPlan::LevelPlan(const voronoi::Area& air, const Job& job) : job_(job) {
  const voronoi::Skeleton skeleton(air, job.skeletonTolerance());
  const voronoi::Diagram& diagram = skeleton.diagram();
  walls_ = skeleton.boundary();
  ridges_ = Ridges(diagram, job.standOff());
  for (const auto& [point, clearance] : diagram.nodes) {
    if (clearance < job.standOff() && job.stockPlan().contains(point)) {
      greatestNookClearance_ = std::max(greatestNookClearance_, clearance);
    }
  }
  const std::vector<int> roomOfNode = addRooms(skeleton);
  nooks_ = nooksOf(skeleton, job, [&](Vec2 p) { return rims_.comesWithin(job.radius(), p, p); });
  const std::vector<bool> severed = job.subpockets ? subpocketBorders(skeleton, job) : std::vector<bool>();
  const std::vector<int> subpocketOfNode = voronoi::piecesAbove(diagram, job.standOff() - job.slack(), severed);

  const Stock stock(job);
  const double farthest = std::min(skeleton.greatestClearance(), norm(job.stockPlan().size()) + 2 * job.standOff());
  for (int ring = 0, outerFirst = 0; job.standOff() + (ring - 1) * job.stepover < farthest; ++ring) {
    const int first = countOf(cuts_);
    for (const RingLoop& loop : ringOf(skeleton, job, ring, severed)) {
      Stock::Trimmed trimmed = stock.trimmed(loop.chain);
      for (Chain& chain : trimmed.chains) {
        rooms_[roomOfNode[loop.summit]].cuts.push_back(countOf(cuts_));
        cuts_.push_back(
            {std::move(chain), trimmed.whole, trimmed.door, diagram.nodes[loop.summit], subpocketOfNode[loop.summit]});
      }
    }
    noteNeighbours(cuts_, outerFirst, first, job.stepover + job.options.tolerance);
    outerFirst = first;
  }
}

std::vector<int> LevelPlan::addRooms(const voronoi::Skeleton& skeleton) {
  const voronoi::Diagram& diagram = skeleton.diagram();
  const double least = job_.standOff() - job_.slack();
  std::vector<int> roomOfNode = voronoi::piecesAbove(diagram, least);
  for (int node = 0; node < countOf(roomOfNode); ++node) {
    const voronoi::Node& here = diagram.nodes[node];
    if (here.clearance <= least) continue;
    // A piece is named by its first node.
    if (roomOfNode[node] == node) {
      roomOfNode[node] = countOf(rooms_);
      rooms_.push_back({here});
    } else {
      roomOfNode[node] = roomOfNode[roomOfNode[node]];
    }
    if (here.clearance > rooms_[roomOfNode[node]].summit.clearance) rooms_[roomOfNode[node]].summit = here;
  }

  std::vector<Span> rims;
  std::vector<Polygon> outlines;
  for (const RingLoop& loop : ringOf(skeleton, job_, 0, {})) {
    rims.insert(rims.end(), loop.chain.begin(), loop.chain.end());
    roomOfRim_.resize(rims.size(), roomOfNode[loop.summit]);
    outlines.push_back(voronoi::pointsOf(loop.chain, job_.offsetError()));
  }
  rims_ = voronoi::SpanTree(std::move(rims));
  inRooms_ = Region(outlines);
  return roomOfNode;
}

std::optional<int> LevelPlan::roomAt(Vec2 p) const {
  const int rim = rims_.nearest(p, inRooms_.contains(p) ? kInfinity : job_.options.tolerance).span;
  return rim < 0 ? std::nullopt : std::optional(roomOfRim_[rim]);
}

std::set<int> LevelPlan::roomsOver(const std::vector<Polygon>& outline) const {
  std::set<int> rooms;
  for (const Polygon& polygon : outline) {
    if (const auto room = roomAt(polygon.front())) rooms.insert(*room);
    for (const Span& side : voronoi::loopOf(polygon)) {
      rims_.eachWithin(job_.radius() - job_.options.tolerance, side.from, side.to,
                       [&](int rim) { rooms.insert(roomOfRim_[rim]); });
    }
  }
  const Region floor(outline);
  for (int rim = 0; rim < countOf(roomOfRim_); ++rim) {
    if (rooms.count(roomOfRim_[rim]) == 0 && floor.contains(rims_.spans()[rim].from)) rooms.insert(roomOfRim_[rim]);
  }
  return rooms;
}

std::optional<std::vector<Vec2>> LevelPlan::wayBetween(Vec2 from, Vec2 to) const {
  return ridges_.wayBetween(from, to, kLongestWay * 2 * job_.radius(), [&](Vec2 a, Vec2 b) { return isClear(a, b); });
}

bool LevelPlan::isClear(Vec2 from, Vec2 to) const {
  return !walls_.comesWithin(job_.standOff() - job_.offsetError(), from, to);
}

}  // namespace scallop::pocketing
