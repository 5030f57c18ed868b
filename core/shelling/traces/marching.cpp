#include "core/shelling/traces/marching.h"

#include "core/geometry/free_form.h"
#include "core/shelling/numbers/traces.h"
#include "core/shelling/shapes/crossing.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::marching;

namespace {

// The error of a cubic grows with the fourth power of its length.
double fourthRootOf(double error) { return std::sqrt(std::sqrt(error)); }

// The length of a gentle curve with these ends. With it for parameter, the cubics of a trace join up to a smooth curve.
double arcBetween(const Crossing& a, const Crossing& b) {
  const Vec3 chord = b.point - a.point, way = unit(chord) * std::copysign(1.0, dot(chord, a.tangent));
  const Vec3 leaving = a.tangent - way, arriving = b.tangent - way;
  return norm(chord) * (1 + (2 * squaredNorm(leaving) + 2 * squaredNorm(arriving) - dot(leaving, arriving)) / 30);
}

// At which a round join crosses a sheet that it pokes through by twice the joint's slack.
double sineOfNoise(const Trace& joint, double radius) {
  return std::sqrt(4 * *std::max_element(joint.slack.begin(), joint.slack.end()) / radius);
}

}  // namespace

Marcher::Marcher(const std::vector<Sheet>& sheets, std::array<int, 2> pair, std::vector<const Trace*> joints,
                 const Tolerances& tolerances)
    : sheets_(sheets),
      pair_(pair),
      joints_(std::move(joints)),
      tolerances_(tolerances),
      longestStep_(std::min(norm(sheets[pair[0]].tiling.box().size()), norm(sheets[pair[1]].tiling.box().size())) /
                   kLeastSteps) {}

std::optional<Crossing> Marcher::converge(Vec3 p, std::array<Vec2, 2> hints, double range, int rounds) const {
  const Vec3 start = p;
  for (int round = 0, astray = 0; round < rounds; ++round) {
    const Foot a = sheets_[pair_[0]].project(p, hints[0]), b = sheets_[pair_[1]].project(p, hints[1]);
    hints = {a.uv, b.uv};
    // A search that stays in a fold is the slowest, and finds nothing.
    astray = a.regular && b.regular ? 0 : astray + 1;
    if (astray > kMostRoundsInFold) return std::nullopt;
    const Vec3 along = cross(a.normal, b.normal);
    const double sine = norm(along);
    if (!(sine > kLeastSearchAngle)) return std::nullopt;
    Vec3 step = stepToCrossing(a, b);
    if (norm(step) < kConvergedInFits * tolerances_.fit) {
      if (!a.regular || !b.regular) return std::nullopt;
      return Crossing{p + step, hints, along / sine, sine};
    }
    // Sheets that are tangent along a joint draw the search towards it, ever more slowly.
    if (round > 0 && sine < kTangentTurn && isBesideJoint({p + step, hints, along / sine, sine})) return std::nullopt;
    if (norm(step) > range / 2) step = unit(step) * (range / 2);
    p += step;
    if (distance(p, start) > range) return std::nullopt;
  }
  return std::nullopt;
}

bool Marcher::isFollowable(const Crossing& crossing) const {
  if (crossing.sine < kLeastCrossingAngle || !sheets_[pair_[0]].reaches(crossing.uv[0]) ||
      !sheets_[pair_[1]].reaches(crossing.uv[1]))
    return false;
  return !isBesideJoint(crossing);
}

bool Marcher::isBesideJoint(const Crossing& crossing) const {
  const auto isTube = [&](int sheet) { return dynamic_cast<const Tube*>(sheets_[sheet].surface.get()) != nullptr; };
  const bool isRound = !joints_.empty() && (isTube(pair_[0]) || isTube(pair_[1]));
  return std::any_of(joints_.begin(), joints_.end(), [&](const Trace* joint) {
    // Sheets that are tangent along a joint cross again and again beside it, by noise alone.
    const bool flat = crossing.sine < kTangentTurn || (isRound && crossing.sine < kSteepestNoise &&
                                                       crossing.sine < sineOfNoise(*joint, tolerances_.scale));
    if (!flat && !joint->creased) return false;
    const double near = flat ? kNoiseReach * tolerances_.scale : tolerances_.sideStep + joint->blur;
    for (const double s : joint->path.minimaNear(crossing.point, near)) {
      const CurveJet jet = joint->path.curve()->jet(s);
      const Vec3 away = crossing.point - jet.point;
      const bool beside = std::abs(dot(away, unit(jet.d1))) < tolerances_.weld * kShortestInWelds;
      if (norm(away) < near && (beside || (flat && !joint->endsAtFold[s > joint->path.first() ? 1 : 0]))) return true;
    }
    return false;
  });
}

std::optional<Crossing> Marcher::seedFrom(const Vec3& p, std::array<Vec2, 2> hints, double range) const {
  std::optional<Crossing> seed = converge(p, hints, range, kSeedRounds);
  return seed && seed->sine > 2 * kLeastCrossingAngle && isFollowable(*seed) ? seed : std::nullopt;
}

Marcher::Inside Marcher::insideOf(const Crossing& from, const Crossing& to, double direction) const {
  const double length = arcBetween(from, to);
  Inside inside;
  for (int i = 0; i < countOf(kErrorShares); ++i) {
    const double share = kErrorShares[i];
    const CurveJet guess = Spline::between({0, from.point, from.tangent * direction},
                                           {length, to.point, to.tangent * direction}, length * share);
    const auto there = converge(guess.point, {lerp(from.uv[0], to.uv[0], share), lerp(from.uv[1], to.uv[1], share)},
                                length, kCheckRounds);
    if (!there) return {{}, kInfinity};
    inside.points[i] = *there;
    inside.points[i].isWithinStep = true;
    // A tangent that is off would throw the curve out by about this much.
    const double swing = kSwingOfTangent * length * distance(there->tangent * direction, unit(guess.d1));
    inside.error = std::max({inside.error, distance(there->point, guess.point), swing});
  }
  return inside;
}

Marcher::Run Marcher::walk(const Crossing& seed, double direction) const {
  Run run{{seed}, false};
  const double shortest = tolerances_.weld * kShortestInWelds;
  double step = std::min(tolerances_.scale / 2, longestStep_);
  for (int count = 0, taken = 0; count < kMaxSteps && step > shortest; ++count) {
    const Crossing here = run.points.back();
    const Vec3 toSeed = seed.point - here.point;
    const bool closing = taken >= kLeastStepsInLoop && norm(toSeed) < kClosingInSteps * step &&
                         angleBetween(toSeed, here.tangent * direction) < kMaxTurn &&
                         dot(here.tangent, seed.tangent) > kClosingCosine;
    auto next =
        converge(closing ? seed.point : here.point + here.tangent * (direction * step), here.uv, step / 2, kStepRounds);
    if (!next || angleBetween(next->tangent, here.tangent) > kMaxTurn || next->sine < here.sine / kFastestFlattening) {
      step /= 2;
      continue;
    }
    if (!isFollowable(*next)) {
      const bool outside = !sheets_[pair_[0]].reaches(next->uv[0]) || !sheets_[pair_[1]].reaches(next->uv[1]);
      if (outside && step < tolerances_.margin * kBorderShare) break;
      step /= 2;
      continue;
    }
    const Inside inside = insideOf(here, *next, direction);
    const double error = inside.error / (kStepErrorInFits * tolerances_.fit);
    if (error > 1 && (step > kFinestInWelds * tolerances_.weld || error == kInfinity)) {
      step *= std::max(kGreatestShrink, kStepSafety / fourthRootOf(error));
      continue;
    }
    if (error <= 1) run.points.insert(run.points.end(), inside.points.begin(), inside.points.end());
    run.points.push_back(*next);
    ++taken;
    if (closing) {
      run.closed = true;
      return run;
    }
    step = std::min(step * std::clamp(kStepSafety / fourthRootOf(error), 1.0, 2.0), longestStep_);
  }
  reachSingularity(run);
  return run;
}

// Where the sheets become tangent the angle falls in a straight line, which tells where the curve ends.
void Marcher::reachSingularity(Run& run) const {
  const Crossing last = run.points.back();
  if (last.sine > kSingularInLeastAngles * kLeastCrossingAngle) return;
  for (auto before = run.points.rbegin(); before != run.points.rend(); ++before) {
    if (before->sine < 2 * last.sine) continue;
    const double ahead = distance(before->point, last.point) * last.sine / (before->sine - last.sine);
    if (ahead > 2 * tolerances_.scale) return;
    Crossing end = last;
    end.point += last.tangent * std::copysign(ahead, dot(last.tangent, last.point - before->point));
    for (const int side : {0, 1}) {
      const Foot foot = sheets_[pair_[side]].project(end.point, last.uv[side]);
      if (std::abs(foot.height) > tolerances_.weld) return;
      end.uv[side] = foot.uv;
    }
    run.points.push_back(end);
    return;
  }
}

std::optional<Trace> Marcher::follow(const Crossing& seed) const {
  Run run = walk(seed, 1);
  if (!run.closed) {
    const Run back = walk(seed, -1);
    run.points.insert(run.points.begin(), back.points.rbegin(), back.points.rend() - 1);
  }
  if (run.points.size() < 2) return std::nullopt;
  std::vector<Spline::Node> nodes;
  std::vector<double> steps;
  Trace trace;
  trace.sides = {{pair_[0], {}}, {pair_[1], {}}};
  for (size_t i = 0; i < run.points.size(); ++i) {
    const double s = i == 0 ? 0
                            : nodes.back().s + std::max(arcBetween(run.points[i - 1], run.points[i]),
                                                        kLeastSpanInFits * tolerances_.fit);
    nodes.push_back({s, run.points[i].point, run.points[i].tangent});
    if (run.points[i].isWithinStep) continue;
    steps.push_back(s);
    for (const int side : {0, 1}) trace.sides[side].uv.push_back(run.points[i].uv[side]);
  }
  trace.slack.assign(steps.size(), tolerances_.weld / 2);
  trace.path = SampledCurve(std::make_shared<Spline>(std::move(nodes), run.closed), std::move(steps));
  return trace;
}

}  // namespace scallop::shelling
