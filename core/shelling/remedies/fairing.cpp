#include "core/shelling/remedies/fairing.h"

#include <Eigen/Cholesky>

#include "core/geometry/nurbs.h"
#include "core/shelling/numbers/remedies.h"
#include "core/support/indices.h"

namespace scallop {

using namespace shelling::numbers::fairing;

namespace {

bool foldsAt(const SurfaceJet& jet, double distance) {
  return !Stiffness(jet, unit(cross(jet.du, jet.dv)) * (distance / kFoldingBend), 1).positive();
}

// Ripples are tightest beside the knots.
std::vector<Vec2> samplesOf(const Surface& surface, const Region& face) {
  const Box2& used = face.box();
  std::array<std::vector<double>, 2> stations;
  for (const int axis : {0, 1}) {
    const std::vector<double> ends =
        joined<double>({{used.low[axis]}, breaksWithin(surface, used, axis), {used.high[axis]}});
    const int steps = 2 + kLeastSamples / countOf(ends);
    for (int span = 0; span + 1 < countOf(ends); ++span)
      for (int step = 0; step <= steps; ++step)
        stations[axis].push_back(
            lerp(ends[span], ends[span + 1], std::clamp(1.0 * step / steps, kKnotInset, 1 - kKnotInset)));
  }
  std::vector<Vec2> samples;
  // Those on the outline count, so each is moved a little way in for the test.
  for (const double u : stations[0])
    for (const double v : stations[1])
      if (face.contains(lerp(Vec2{u, v}, used.centre(), kInset))) samples.push_back({u, v});
  return samples;
}

KnotVector evenKnots(double first, double last, int spans) {
  KnotVector axis{kFitDegree, {}};
  for (int i = -kFitDegree; i <= spans + kFitDegree; ++i)
    axis.knots.push_back(lerp(first, last, 1.0 * std::clamp(i, 0, spans) / spans));
  return axis;
}

// A row for each of `count` parameters, and a column for each pole. The parameters crowd towards the ends of `over`,
// where the face must meet its neighbours.
Eigen::MatrixXd basisOf(const KnotVector& axis, const KnotVector& over, int count) {
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(count, axis.poleCount());
  KnotVector::Basis basis;
  for (int row = 0; row < count; ++row) {
    axis.evaluate(lerp(over.first(), over.last(), (1 - std::cos(kPi * row / (count - 1))) / 2), basis);
    for (int k = 0; k <= axis.degree; ++k) matrix(row, basis.firstPole + k) = basis.values[0][k];
  }
  return matrix;
}

// The least-squares fit with other knots along `axis`. It is in homogeneous space, so round cross-sections stay so.
NurbsNet refitted(const Nurbs& surface, int axis, const KnotVector& knots) {
  const KnotVector& old = surface.net().axes[axis];
  const int count = kSamplesInASpan * std::max(old.poleCount(), knots.poleCount());
  const Eigen::MatrixXd fit = basisOf(knots, knots, count);
  const Eigen::MatrixXd shares = (fit.transpose() * fit).llt().solve(fit.transpose() * basisOf(old, knots, count));
  NurbsNet net{surface.net().axes, {}, {}};
  net.axes[axis] = knots;
  const int columns = surface.net().axes[1].poleCount();
  for (int i = 0; i < net.axes[0].poleCount(); ++i)
    for (int j = 0; j < net.axes[1].poleCount(); ++j) {
      Eigen::Vector4d pole = Eigen::Vector4d::Zero();
      for (int k = 0; k < old.poleCount(); ++k)
        pole += shares(axis == 0 ? i : j, k) *
                Eigen::Vector4d(surface.weighted()[axis == 0 ? k * columns + j : i * columns + k].data());
      net.poles.push_back(Vec3{pole[0], pole[1], pole[2]} / pole[3]);
      net.weights.push_back(pole[3]);
    }
  return net;
}

struct Misfit {
  double turn = 0;                                  // the greatest angle between the normals
  double lowest = kInfinity, highest = -kInfinity;  // of the surface above the fit
};

Misfit misfitOf(const Surface& surface, const Surface& fit, const std::vector<Vec2>& samples) {
  Misfit misfit;
  for (const Vec2 uv : samples) {
    const SurfacePoint sample = surface.at(uv);
    const Foot foot = fit.project(sample.point, uv);
    misfit.lowest = std::min(misfit.lowest, foot.height);
    misfit.highest = std::max(misfit.highest, foot.height);
    misfit.turn = std::max(misfit.turn, foot.regular ? angleBetween(foot.normal, sample.normal) : kPi);
  }
  return misfit;
}

}  // namespace

SurfacePtr faired(const SurfacePtr& surface, const Region& face, double distance, double tolerance) {
  const Box2& used = face.box();
  const auto* base = dynamic_cast<const Nurbs*>(surface.get());
  if (base == nullptr || norm(base->period()) > 0 || countOf(base->net().poles) > kMostPoles) return nullptr;
  const std::vector<Vec2> samples = samplesOf(*base, face);
  const auto folds = [&](const Nurbs& nurbs) {
    return std::any_of(samples.begin(), samples.end(), [&](Vec2 uv) { return foldsAt(nurbs.jet(uv), distance); });
  };
  if (!folds(*base)) return nullptr;
  // Of those that serve, the one whose normals are least turned will best meet the neighbours' offsets.
  SurfacePtr best;
  double leastTurn = kGreatestTurn;
  for (const int axis : {0, 1})
    for (int spans = 1; spans < std::min(base->net().axes[axis].poleCount() - kFitDegree, kMostSpans);
         spans += 1 + spans / kSpanGrowth) {
      auto fair = std::make_shared<Nurbs>(refitted(*base, axis, evenKnots(used.low[axis], used.high[axis], spans)));
      if (folds(*fair)) continue;
      const Misfit misfit = misfitOf(*base, *fair, samples);
      if (!(misfit.turn < leastTurn && misfit.highest - misfit.lowest < tolerance)) continue;
      leastTurn = misfit.turn;
      best = std::make_shared<OffsetSurface>(fair, distance > 0 ? misfit.highest : misfit.lowest);
    }
  return best;
}

}  // namespace scallop
