#include "core/shelling/faces/exact_seams.h"

#include <map>

#include "core/shelling/faces/collocation.h"

namespace scallop::shelling {
namespace {

using numbers::exact_seams::kRounding;

// The parameter that a straight pcurve runs up while the other stays, if it does.
std::optional<int> axisOf(const Spline& pcurve, const NurbsNet& net) {
  const Vec3 rate = pcurve.nodes().front().d1;
  if (pcurve.nodes().size() != 2 || distance(rate, pcurve.nodes().back().d1) > 0) return std::nullopt;
  const auto shareOf = [&](int axis) { return flat(rate)[axis] / (net.axes[axis].last() - net.axes[axis].first()); };
  for (const int axis : {0, 1})
    if (std::abs(shareOf(1 - axis)) < kRounding * shareOf(axis)) return axis;
  return std::nullopt;
}

// On the very border of the surface if it is at it, as readers take a seam to be there.
std::shared_ptr<const Spline> steadied(const Spline& pcurve, const NurbsNet& net, int along) {
  const KnotVector& across = net.axes[1 - along];
  double fixed = flat(pcurve.nodes().front().point)[1 - along];
  for (const double border : {across.first(), across.last()})
    if (std::abs(fixed - border) < kRounding * (across.last() - across.first())) fixed = border;
  std::vector<Spline::Node> nodes = pcurve.nodes();
  for (Spline::Node& node : nodes) {
    (along == 0 ? node.point.y : node.point.x) = fixed;
    (along == 0 ? node.d1.y : node.d1.x) = 0;
  }
  return std::make_shared<Spline>(std::move(nodes), /*closed=*/false);
}

// With the pcurve's parameter.
SmoothCurve lineOf(const NurbsNet& net, const Spline& pcurve, int along) {
  const int fixed = 1 - along;
  const Spline::Node& start = pcurve.nodes().front();
  SmoothCurve line{net.axes[along], {}};
  for (double& knot : line.knots.knots) knot = start.s + (knot - flat(start.point)[along]) / flat(start.d1)[along];
  KnotVector::Basis basis;
  net.axes[fixed].evaluate(flat(start.point)[fixed], basis);
  const std::array<std::ptrdiff_t, 2> strides{net.axes[1].poleCount(), 1};
  for (int i = 0; i < line.knots.poleCount(); ++i)
    line.poles.push_back(valueOf(basis, net.axes[fixed].degree, &net.poles[i * strides[along]], strides[fixed]));
  return line;
}

void takeSeam(Boundary::Coedge& one, Boundary::Coedge& other, const NurbsNet& net, Boundary& boundary) {
  const std::optional<int> along = axisOf(*one.pcurve, net);
  if (!along || along != axisOf(*other.pcurve, net)) return;
  for (Boundary::Coedge* side : {&one, &other}) side->pcurve = steadied(*side->pcurve, net, *along);
  boundary.smoothEdges[one.edge] = lineOf(net, *one.pcurve, *along);
}

}  // namespace

void takeSeamsFromFaces(Boundary& boundary) {
  for (Boundary::Face& face : boundary.faces) {
    const auto* fitted = dynamic_cast<const Nurbs*>(face.surface.get());
    if (fitted == nullptr) continue;
    std::map<int, Boundary::Coedge*> firstSides;
    for (std::vector<Boundary::Coedge>& loop : face.loops)
      for (Boundary::Coedge& coedge : loop) {
        const auto [first, isFirst] = firstSides.emplace(coedge.edge, &coedge);
        if (coedge.edge >= 0 && !isFirst) takeSeam(coedge, *first->second, fitted->net(), boundary);
      }
  }
}

}  // namespace scallop::shelling
