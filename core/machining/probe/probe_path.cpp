#include "core/machining/probe/probe_path.h"

#include <optional>

#include "core/geometry/triangle_tree.h"
#include "core/machining/toolpath/fitting.h"
#include "core/machining/toolpath/tolerances.h"
#include "core/support/indices.h"

namespace scallop::probing {
namespace {

using toolpath::kSamePoint;

// Of the tolerance: the sag of the chords that follow an arc.
constexpr double kChordShare = 0.1;

// From `from` to `to` about `centre`, by `sweep` radians anticlockwise.
std::vector<Vec2> arcPoints(Vec2 from, Vec2 to, Vec2 centre, double sweep, double sag) {
  toolpath::Polyline points{lifted(from)};
  toolpath::Segment{lifted(to), sweep, lifted(centre)}.sample(lifted(from), sag, points);
  std::vector<Vec2> flattened;
  for (const Vec3& point : points) flattened.push_back(flat(point));
  return flattened;
}

double angleAt(Vec2 corner, Vec2 a, Vec2 b) { return angleBetween(lifted(a - corner), lifted(b - corner)); }

// The plane of G-code in which arcs of the section lie, if there is one.
std::optional<ArcPlane> arcPlaneOf(const SectionPlane& plane) {
  for (const ArcPlane candidate : {ArcPlane::zx, ArcPlane::yz})
    if (norm(flat(toolpath::intoPlane(plane.normal(), candidate))) < 1e-12) return candidate;
  return std::nullopt;
}

// Follows the offset, and breaks it where it goes under the floor.
class Tracer {
 public:
  Tracer(const Request& request, const TriangleTree& section, Profile& profile)
      : request_(request), section_(section), profile_(profile), radius_(request.radius + request.standOff) {}

  void trace(const Chain& chain, const ScallopHull& hull) {
    hull.traceOffset([&](const OffsetPiece& piece) {
      const Vec2 peak = chain[piece.edge];
      if (piece.isArc) return roll(piece, peak);
      const Vec2 run = peak - chain[piece.edge - 1], lift = leftOf(run) * (radius_ / norm(run));
      for (const Vec2 centre : {piece.from, piece.to}) visit(centre, centre - lift);
    });
    endPass();
    last_.reset();
  }

 private:
  struct Place {
    Vec2 centre, contact;
  };

  Vec3 tipAt(Vec2 centre) const { return request_.plane.inSpace(centre) - Vec3{0, 0, request_.radius}; }
  double overFloor(Vec2 centre) const { return tipAt(centre).z - request_.floor + kSamePoint / 2; }

  void roll(const OffsetPiece& piece, Vec2 peak) {
    const double sweep = angleAt(peak, piece.from, piece.to);
    const std::optional<ArcPlane> plane = arcPlaneOf(request_.plane);
    // The small turns between the facets of a smooth face are better fitted together.
    const bool keepsArc = plane && radius_ * sweep * sweep / 8 > request_.tolerance &&
                          std::min(overFloor(piece.from), overFloor(piece.to)) >= 0;
    visit(piece.from, peak);
    if (keepsArc) fitPending();
    for (const Vec2 centre : arcPoints(piece.from, piece.to, peak, -sweep, kChordShare * request_.tolerance))
      visit(centre, peak);
    if (!keepsArc) return;
    pending_ = {tipAt(piece.to)};
    pass_.arcTo(tipAt(piece.to), tipAt(peak), -sweep * toolpath::intoPlane(request_.plane.normal(), *plane).z, *plane);
  }

  void visit(Vec2 centre, Vec2 contact) {
    const bool isAbove = overFloor(centre) >= 0;
    if (last_ && isAbove != (overFloor(last_->centre) >= 0)) {
      const double before = tipAt(last_->centre).z, share = (before - request_.floor) / (before - tipAt(centre).z);
      const double within = std::clamp(share, 0.0, 1.0);
      add(lerp(last_->centre, centre, within), lerp(last_->contact, contact, within));
      if (!isAbove) endPass();
    }
    if (isAbove) add(centre, contact);
    last_ = {centre, contact};
  }

  void add(Vec2 centre, Vec2 contact) {
    if (pending_.empty()) {
      pass_ = {tipAt(centre)};
      profile_.offsets.emplace_back();
    }
    if (pending_.empty() || distance(pending_.back(), tipAt(centre)) > kSamePoint) {
      pending_.push_back(tipAt(centre));
      profile_.offsets.back().push_back(centre);
    }
    const Station station{request_.plane.inSpace(centre), request_.plane.inSpace(contact)};
    std::vector<Station>& stations = profile_.stations;
    const bool repeats = !stations.empty() && distance(stations.back().centre, station.centre) <= kSamePoint &&
                         distance(stations.back().contact, station.contact) <= kSamePoint;
    if (!repeats && section_.isWithin(lifted(contact), request_.tolerance)) stations.push_back(station);
  }

  void fitPending() {
    const toolpath::Pass fitted = toolpath::fitLinesAndArcs(pending_, toolpath::kFittingShare * request_.tolerance);
    pass_.segments.insert(pass_.segments.end(), fitted.segments.begin(), fitted.segments.end());
  }

  void endPass() {
    if (pending_.empty()) return;
    fitPending();
    pending_.clear();
    if (!pass_.segments.empty()) profile_.passes.push_back(pass_);
  }

  const Request& request_;
  const TriangleTree& section_;
  Profile& profile_;
  double radius_;
  std::optional<Place> last_;
  toolpath::Pass pass_;
  toolpath::Polyline pending_;  // from the end of the pass; empty between passes
};

void addPieces(const Chain& chain, const ScallopHull& hull, const Request& request, Profile& profile) {
  for (const HullPiece& piece : hull.pieces()) {
    const Vec2 from = piece.from.point, to = piece.to.point;
    if (!piece.isLid) {
      profile.links.push_back({from, to});
      continue;
    }
    profile.lids.push_back(
        arcPoints(from, to, piece.centre, angleAt(piece.centre, from, to), kChordShare * request.tolerance));
    const double reach = request.radius + request.standOff + request.tolerance;
    const auto isDeep = [&](Vec2 vertex) { return distance(vertex, piece.centre) > reach; };
    if (std::any_of(chain.begin() + piece.firstCovered(), chain.begin() + piece.to.edge, isDeep))
      profile.untouched.push_back({request.plane.inSpace(from), request.plane.inSpace(to)});
  }
}

}  // namespace

SectionPlane uprightPlane(const Vec3& point, const Vec3& normal) {
  const Vec3 axis = unit(normal), up = unit(across({0, 0, 1}, axis)), along = cross(up, axis);
  // Whichever way the normal looks, the path runs towards +X, or failing that +Y.
  const bool backwards = std::abs(along.x) > 1e-12 ? along.x < 0 : along.y < 0;
  return {axis * dot(point, axis), backwards ? -along : along, up};
}

Profile profileOf(const std::vector<Triangle>& mesh, const Request& request) {
  std::vector<SectionEdge> edges;
  for (int t = 0; t < countOf(mesh); ++t) addSection(request.plane, mesh[t], t, edges);
  std::vector<Triangle> lines;
  lines.reserve(edges.size());
  for (const SectionEdge& edge : edges) lines.push_back({lifted(edge.from), lifted(edge.to), lifted(edge.to)});
  const TriangleTree section({&lines});

  Profile profile;
  Tracer tracer(request, section, profile);
  const double radius = request.radius + request.standOff;
  for (const VisibleChain& chain : visibleChains(std::move(edges), 2 * radius)) {
    const ScallopHull hull(chain.points, radius);
    tracer.trace(chain.points, hull);
    addPieces(chain.points, hull, request, profile);
    profile.chains.push_back(chain.points);
  }
  return profile;
}

}  // namespace scallop::probing
