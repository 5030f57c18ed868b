#include "core/shelling/sheets/flush_rims.h"

#include "core/shelling/numbers/sheets.h"
#include "core/shelling/sheets/coverage.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::flush_rims;

namespace {

class RimCutter {
 public:
  RimCutter(const PartIndex& index, const Request& request, InitialOffset& offset)
      : index_(index), part_(index.part()), request_(request), offset_(offset) {}

  void run() {
    for (int e = 0; e < countOf(part_.edges); ++e) {
      const EdgeJoin& join = offset_.joins.edges[e];
      if (!join.flush || join.fill == EdgeJoin::Fill::none) continue;
      Limit limit;
      limit.patch = part_.edges[e].faces[1 - join.thicker];
      limit.hint = join.thicker == 0 ? Limit::Hint::face1 : Limit::Hint::face0;
      const SlabEnd end{e, limit, true, 0, joined<Limit>({stopsAt(e, 0), stopsAt(e, 1)})};
      for (const int face : facesUnderRim(e)) offset_.slabEnds[face].push_back(end);
    }
    for (EdgePiece& piece : offset_.edgePieces) {
      const std::array<int, 2>& faces = part_.edges[piece.edge].faces;
      piece.flushEnds = flushEndsOfAll({faces[0], faces[1]}, piece.path.box(), piece.reach, false);
    }
    for (VertexPiece& piece : offset_.vertexPieces) {
      std::vector<int> faces;
      for (const Star::Corner& corner : index_.star(piece.vertex).corners) faces.push_back(corner.face);
      const Vec3& point = part_.vertices[piece.vertex].point;
      // Where an edge only runs on through the vertex, its faces may each have their own rim on the one opening.
      piece.flushEnds = flushEndsOfAll(faces, {point, point}, piece.reach, !index_.star(piece.vertex).isTip);
    }
  }

 private:
  // Where the next rim is a side face, the join at their vertex stands above the opened face and ends in a flat cap.
  // This rim's cut stops at that cap, or it would lay the side of the join bare.
  std::vector<Limit> stopsAt(int rim, int end) {
    const PartEdge& edge = part_.edges[rim];
    const EdgeJoin& join = offset_.joins.edges[rim];
    const int vertex = edge.vertices[end];
    if (offset_.capsOfVertex[vertex].empty() || !offset_.joins.hasSideFaceAt(index_.star(vertex))) return {};
    const EdgeFrame frame = index_.frameAt(rim, end == 0 ? edge.first : edge.last);
    const double stretch = kMitreLimit * join.reach * (edge.last - edge.first) / index_.path(rim).length();
    std::vector<Limit> stops;
    for (const EdgePiece& piece : offset_.edgePieces) {
      const PartEdge& own = part_.edges[piece.edge];
      const int cap = piece.caps[own.vertices[0] == vertex ? 0 : 1];
      if (cap < 0 || piece.edge == rim || !holds(own.vertices, vertex) || !holds(own.faces, edge.faces[join.thicker]))
        continue;
      Patch& patch = offset_.patches[cap];
      const Vec3 normal = patch.surface->at({}).normal;
      if (dot(normal, frame.tangent) * (end == 0 ? 1 : -1) * kMitreLimit < 1) continue;
      coverDisc(patch, Frame::along(frame.point, normal), join.reach / std::abs(dot(normal, frame.tangent)), {});
      Limit& stop = stops.emplace_back();
      stop.patch = cap;
      (end == 0 ? stop.to : stop.from) = frame.s + (end == 0 ? stretch : -stretch);
    }
    return stops;
  }

  // The rim's own face, those neighbours that run on from it or turn away, and so on as far as the rim reaches.
  std::vector<int> facesUnderRim(int rim) const {
    const int thicker = offset_.joins.edges[rim].thicker, face = part_.edges[rim].faces[thicker],
              opened = part_.edges[rim].faces[1 - thicker];
    std::vector<int> faces{face}, rimmed;
    for (const PartEdge& edge : part_.edges)
      if (holds(edge.faces, opened)) rimmed.push_back(edge.faces[edge.faces[0] == opened ? 1 : 0]);
    for (int next = 0; next < countOf(faces); ++next) {
      for (int e = 0; e < countOf(part_.edges); ++e) {
        const std::array<int, 2>& pair = part_.edges[e].faces;
        const int other = pair[pair[0] == faces[next] ? 1 : 0];
        const EdgeJoin& join = offset_.joins.edges[e];
        const bool isEven = request_.thickness[other] == request_.thickness[face];
        if (!holds(pair, faces[next]) || holds(faces, other) || meetsSideFaceAtEndOf(rim, other)) continue;
        if (next > 0 && (holds(rimmed, other) || !endsWithinReach(e, rim))) continue;
        if (holds(rimmed, other) ? join.shared : (join.shared || (join.open && isEven)) && !staysOverRim(other, rim))
          faces.push_back(other);
      }
    }
    sortUnique(faces);
    return faces;
  }

  bool endsWithinReach(int edge, int rim) const {
    const std::array<int, 2>& ends = part_.edges[edge].vertices;
    const SampledCurve& path = index_.path(rim);
    return std::any_of(ends.begin(), ends.end(), [&](int vertex) {
      const Vec3& p = part_.vertices[vertex].point;
      return distance(p, path.curve()->point(path.nearest(p))) < request_.thickness[part_.edges[edge].faces[0]];
    });
  }

  // Where the next rim is a side face, the wall goes on past the opened face, and so does a slab between the two.
  bool meetsSideFaceAtEndOf(int rim, int face) const {
    const std::array<int, 2>& ends = part_.edges[rim].vertices;
    return std::any_of(ends.begin(), ends.end(), [&](int vertex) {
      const Star& star = index_.star(vertex);
      const auto isOfFace = [&](const Star::Corner& corner) { return corner.face == face; };
      return offset_.joins.hasSideFaceAt(star) && std::any_of(star.corners.begin(), star.corners.end(), isOfFace);
    });
  }

  // Whether a face's slab stands over the opened face also past the rim's reach. To cut it would leave a bare step
  // there.
  bool staysOverRim(int face, int rim) const {
    const EdgeJoin& join = offset_.joins.edges[rim];
    const int opened = part_.edges[rim].faces[1 - join.thicker];
    for (const SurfacePoint& sample : index_.samplesOf(face)) {
      const Vec3 top = sample.point + sample.normal * request_.thickness[face];
      if (index_.path(rim).box().squaredDistanceTo(top) > std::pow(kPastRim * join.reach, 2)) continue;
      const EdgeFrame frame = index_.frameAt(rim, index_.path(rim).nearest(top));
      const double gap = distance(top, frame.point) / join.reach;
      if (gap < 1 || gap > kPastRim || offset_.patches[opened].height(top, frame.uv[1 - join.thicker]) <= 0) continue;
      if (!holds(index_.facesNear(top, join.reach), opened)) return true;
    }
    return false;
  }

  // A rim that cuts off all the slabs round a fill cuts off the fill too.
  std::vector<SlabEnd> flushEndsOfAll(const std::vector<int>& faces, const Box3& box, double reach,
                                      bool byAnyRim) const {
    std::vector<SlabEnd> shared;
    for (const SlabEnd& end : offset_.slabEnds[faces.front()]) {
      const auto isSame = [&](const SlabEnd& other) {
        return other.flush && (byAnyRim ? other.limit.patch == end.limit.patch : other.edge == end.edge);
      };
      const auto isCut = [&](int face) {
        const std::vector<SlabEnd>& own = offset_.slabEnds[face];
        return request_.thickness[face] == request_.thickness[faces.front()] &&
               std::any_of(own.begin(), own.end(), isSame);
      };
      const Box3 cut = index_.path(end.edge).box().grown(offset_.joins.edges[end.edge].reach + reach);
      if (end.flush && cut.overlaps(box) && std::all_of(faces.begin(), faces.end(), isCut)) shared.push_back(end);
    }
    return shared;
  }

  const PartIndex& index_;
  const Part& part_;
  const Request& request_;
  InitialOffset& offset_;
};

}  // namespace

void cutFlushAtRims(const PartIndex& index, const Request& request, InitialOffset& offset) {
  RimCutter(index, request, offset).run();
}

}  // namespace scallop::shelling
