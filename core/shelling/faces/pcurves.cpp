#include "core/shelling/faces/pcurves.h"

#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::pcurves;

namespace {

using Pcurve = std::shared_ptr<const Spline>;

Pcurve straight(double first, double last, Vec2 from, Vec2 to) {
  const Vec3 rate = lifted(to - from) / (last - first);
  return std::make_shared<Spline>(std::vector<Spline::Node>{{first, lifted(from), rate}, {last, lifted(to), rate}},
                                  false);
}

// Through evenly spaced points of the curve, with slopes from their chords.
Pcurve sampled(const Spline& curve, int spans) {
  const auto stepAt = [&](int i) { return lerp(curve.first(), curve.last(), 1.0 * std::clamp(i, 0, spans) / spans); };
  std::vector<Spline::Node> nodes;
  for (int i = 0; i <= spans; ++i) {
    const double before = stepAt(i - 1), after = stepAt(i + 1);
    nodes.push_back({stepAt(i), curve.point(stepAt(i)), (curve.point(after) - curve.point(before)) / (after - before)});
  }
  return std::make_shared<Spline>(std::move(nodes), false);
}

class PcurveMaker {
 public:
  PcurveMaker(const Loop& loop, const Wireframe& wireframe, const Sheet& sheet, const Tolerances& tolerances)
      : loop_(loop), wireframe_(wireframe), sheet_(sheet), tolerances_(tolerances) {}

  std::vector<Pcurve> run() {
    const int count = countOf(loop_);
    for (const Coedge& coedge : loop_) pcurves_.push_back(coedge.edge < 0 ? nullptr : fitted(coedge));
    Box2 box;
    for (const Vec2 uv : polygonOf(loop_)) box.add(uv);
    for (int i = 0; i < count; ++i) {
      const int before = (i + count - 1) % count;
      if (loop_[i].edge < 0) {
        pcurves_[i] = straight(0, 1, endOf(before, true), endOf((i + 1) % count, false));
      } else if (loop_[before].edge >= 0 && gapes(endOf(before, true), endOf(i, false), box.size())) {
        close(before, i, endOf(i, false) - endOf(before, true));
      }
    }
    return std::move(pcurves_);
  }

 private:
  // On a spline, OCCT's STEP reader fills even a small gap with an edge, and then its mesher may skip the face.
  bool gapes(Vec2 end, Vec2 start, Vec2 size) const {
    if (std::abs(start.x - end.x) > kWidestGap * size.x || std::abs(start.y - end.y) > kWidestGap * size.y) return true;
    const Surface& surface = *sheet_.surface;
    return !surface.analytic() &&
           distance(surface.point(end), surface.point(start)) > kWidestGapInFits * tolerances_.fit;
  }

  SplineFit fitSettings() const {
    return {2 * tolerances_.fit, 2, false, [this](const Vec3& a, const Vec3& b) {
              return distance(sheet_.surface->point(flat(a)), sheet_.surface->point(flat(b)));
            }};
  }

  Pcurve fitted(const Coedge& coedge) const {
    const Edge& edge = wireframe_.edges[coedge.edge];
    const auto uvAt = [&](double s) {
      const int i = intervalOf(coedge.steps, s);
      const Vec2 hint =
          lerp(coedge.uv[i], coedge.uv[i + 1], (s - coedge.steps[i]) / (coedge.steps[i + 1] - coedge.steps[i]));
      const Vec3 p = edge.curve->point(s);
      Vec2 uv = placeOn(sheet_, p, hint, tolerances_);
      // Only an end is put at a pole. A pcurve that stands still there has no heading, by which OCCT follows a wire.
      for (const Pole& pole : sheet_.poles)
        if (uv[pole.axis] == pole.value && s > edge.first && s < edge.last)
          uv[pole.axis] = sheet_.surface->limits().clamp(sheet_.project(p, hint).uv)[pole.axis];
      return lifted(uv);
    };
    SplineFit fit = fitSettings();
    fit.enoughNodes = kEnoughNodes + kNodesPerStep * countOf(coedge.steps);
    // The shadow of an edge that is well off its sheet is rough, and there is nothing to gain by following that.
    for (int i = 0; i < countOf(coedge.steps); ++i) {
      const double off = distance(sheet_.surface->point(coedge.uv[i]), edge.curve->point(coedge.steps[i]));
      fit.tolerance = std::max(fit.tolerance, kErrorInGaps * off);
    }
    Pcurve line = straight(edge.first, edge.last, coedge.uv.front(), coedge.uv.back());
    const double allowed = (sheet_.surface->analytic() ? 1 : kLineErrorOnSplineInFits) * tolerances_.fit;
    for (int i = 0; i < kLineSamples; ++i) {
      const double s = lerp(edge.first, edge.last, (i + kSampleShift) / kLineSamples);
      if (fit.error(uvAt(s), line->point(s)) <= allowed) continue;
      const Pcurve pcurve = fitSpline(uvAt, edge.first, edge.last, fit);
      return countOf(pcurve->nodes()) < fit.enoughNodes ? pcurve : calmed(pcurve, edge);
    }
    return line;
  }

  // A fit that never settled has followed noise, as where a sheet has nearly shrunk to a thread. OCCT can take minutes
  // over its zigzags. A few spans are often as near to the edge.
  Pcurve calmed(const Pcurve& noisy, const Edge& edge) const {
    const double allowed = kCalmedStray * strayOf(edge, *noisy) + tolerances_.fit;
    for (int spans = 1; spans <= kMostCalmedSpans; spans *= 2)
      if (Pcurve calm = sampled(*noisy, spans); strayOf(edge, *calm) <= allowed) return calm;
    return noisy;
  }

  Vec2 endOf(int i, bool arriving) const {
    return flat(arriving == loop_[i].forward ? pcurves_[i]->nodes().back().point : pcurves_[i]->nodes().front().point);
  }

  // Moves one end of a pcurve, fading out over `share` of its length.
  Pcurve bent(int i, bool arriving, Vec2 move, double share) const {
    const Spline& old = *pcurves_[i];
    const double end = arriving == loop_[i].forward ? old.last() : old.first(),
                 width = share * (old.last() - old.first());
    SplineFit fit = fitSettings();
    fit.tolerance = tolerances_.weld;
    fit.enoughNodes = kEnoughNodes + countOf(old.nodes());
    return fitSpline(
        [&](double s) {
          return old.point(s) + lifted(move) * std::pow(std::max(1 - std::abs(s - end) / width, 0.0), 2);
        },
        old.first(), old.last(), fit);
  }

  double strayOf(const Edge& edge, const Spline& pcurve) const {
    double stray = 0;
    for (int k = 0; k <= kStraySamples; ++k) {
      const double s = lerp(pcurve.first(), pcurve.last(), 1.0 * k / kStraySamples);
      stray = std::max(stray, distance(sheet_.surface->point(flat(pcurve.point(s))), edge.curve->point(s)));
    }
    return stray;
  }

  // Bends whichever of the two is the less harmed by it.
  void close(int before, int after, Vec2 gap) {
    double least = kInfinity;
    std::pair<int, Pcurve> best{before, pcurves_[before]};
    for (const bool arriving : {true, false})
      for (const double share : kBendShares) {
        const int i = arriving ? before : after;
        const Pcurve candidate = bent(i, arriving, arriving ? gap : -gap, share);
        const Edge& edge = wireframe_.edges[loop_[i].edge];
        const double harm = strayOf(edge, *candidate) - strayOf(edge, *pcurves_[i]);
        if (harm < least) least = harm, best = {i, candidate};
      }
    pcurves_[best.first] = best.second;
  }

  const Loop& loop_;
  const Wireframe& wireframe_;
  const Sheet& sheet_;
  const Tolerances& tolerances_;
  std::vector<Pcurve> pcurves_;
};

}  // namespace

void addTo(Box2& range, const Spline& pcurve) {
  const std::vector<Spline::Node>& nodes = pcurve.nodes();
  for (size_t i = 1; i < nodes.size(); ++i)
    for (const double share : numbers::boundary::kSpanShares)
      range.add(flat(pcurve.point(lerp(nodes[i - 1].s, nodes[i].s, share))));
}

std::vector<Pcurve> pcurvesOf(const Loop& loop, const Wireframe& wireframe, const Sheet& sheet,
                              const Tolerances& tolerances) {
  return PcurveMaker(loop, wireframe, sheet, tolerances).run();
}

}  // namespace scallop::shelling
