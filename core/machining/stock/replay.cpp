#include "core/machining/stock/replay.h"

#include "core/machining/stock/load.h"
#include "core/machining/toolpath/tolerances.h"
#include "core/support/indices.h"

namespace scallop::stock {
namespace {

class Player {
 public:
  Player(const Tool& tool, StockModel& stock, Findings& findings)
      : tool_(tool), cutter_(Cutter::of(tool)), stock_(stock), findings_(findings), gauge_(tool) {}

  void play(const gcode::Motion& motion, const Progress& progress) {
    const double length = motion.segment.length(motion.from);
    if (!comesNearStock(motion, length)) return pass(motion, length, 0);
    for (const Step& step : gauge_.stepsOf(motion.from, motion.segment, stock_.slack())) {
      progress.poll();
      if (tool_.holderDiameter > 0 && meetsStock(Cutter::holderOf(tool_), step))
        findings_.holderHits.push_back(motion.line);
      motion.rapid ? rapid(motion, step) : feed(motion, step);
    }
  }

 private:
  bool comesNearStock(const gcode::Motion& motion, double length) const {
    const double reach = length + std::max(tool_.diameter, tool_.holderDiameter);
    return motion.segment.lowest(motion.from) < stock_.box().high.z &&
           distance(flat(motion.from), flat(stock_.box()).clamp(flat(motion.from))) < reach;
  }

  bool meetsStock(const Cutter& cutter, const Step& step) const {
    return stock_.meets(cutter, step, Worth::anyOver(stock_.slack()));
  }

  void rapid(const gcode::Motion& motion, const Step& step) {
    const Vec3 way = step.segment.to - step.from;
    const bool retracts = way.z >= 0 && norm(flat(way)) <= toolpath::kSamePoint;
    if (!retracts && meetsStock(cutter_, step)) findings_.rapidsInStock.push_back(motion.line);
    pass(motion, step.length, 0);
  }

  void feed(const gcode::Motion& motion, const Step& step) {
    const Bite bite = stock_.cut(cutter_, step);
    pass(motion, step.length, bite.volume);
    if (tool_.fluteLength > 0 && bite.depth > tool_.fluteLength + stock_.slack())
      findings_.holderHits.push_back(motion.line);
    findings_.greatestLoad = std::max(findings_.greatestLoad, gauge_.load());
    if (bite.volume > 0 && gauge_.load() > 1) findings_.overloads.push_back(motion.line);
  }

  void pass(const gcode::Motion& motion, double length, double volume) {
    gauge_.travel(length, volume);
    const double feed = motion.rapid ? toolpath::kRapidFeed : motion.feed;
    const double minutes = feed > 0 ? length / feed : 0;
    findings_.minutes += minutes;
    if (motion.rapid || gauge_.isInAir()) findings_.airMinutes += minutes;
  }

  const Tool& tool_;
  Cutter cutter_;
  StockModel& stock_;
  Findings& findings_;
  LoadGauge gauge_;
};

}  // namespace

Run runOf(const ToolPath& path) {
  Run run{path.tool, {}};
  run.motions.reserve(path.moves.size());
  for (int i = 0; i < countOf(path.moves); ++i) {
    run.motions.push_back({toolpath::startOf(path, i), toolpath::segmentOf(path.moves[i]),
                           path.moves[i].kind == MoveKind::rapid, i + 1, path.tool.number, feedOf(path, i)});
  }
  return run;
}

Findings replay(const std::vector<Run>& runs, StockModel& stock, const Progress& progress) {
  Findings findings;
  for (const Run& run : runs) {
    Player player(run.tool, stock, findings);
    for (const gcode::Motion& motion : run.motions) player.play(motion, progress);
    progress.advance(1.0 / countOf(runs));
  }
  for (std::vector<int>* lines : {&findings.rapidsInStock, &findings.overloads, &findings.holderHits})
    sortUnique(*lines);
  return findings;
}

}  // namespace scallop::stock
