// Makes a tool path of routes. Each is first tried on the stock, and is kept only if the tool can take it.
#pragma once

#include <cstdint>

#include "core/machining/mill/rig.h"
#include "core/machining/mill/route.h"
#include "core/machining/stock/load.h"

namespace scallop::milling {

enum class Load : std::uint8_t { measured, designed };

struct Verdict {
  bool holderHits = false;
  double excess = 0;  // the load or the depth of cut, as a share of what is allowed
  Box2 trouble;       // where the tool met too much
  double depth = 0;   // the highest stock that it met there, above its tip

  bool isGood() const { return !holderHits && excess <= 1; }
};

class Recorder {
 public:
  Recorder(const Rig& rig, std::string name);

  bool isEmpty() const { return path_.moves.empty(); }
  int moveCount() const { return static_cast<int>(path_.moves.size()); }
  // Where the tool is. Until its first move it is at the safe height, over `next`.
  Vec3 position(const Vec3& next) const;

  // If the verdict is good, the stock is cut and the moves are added, with a lower feed where they are nearly a full
  // slot. Otherwise nothing changes.
  // A route whose load is known by design may use all of the limit. Otherwise a margin is kept, as the model measures
  // a section by samples.
  Verdict attempt(const Route& route, Load load = Load::measured);
  void addCycle(const DrillCycle& cycle) { path_.cycles.push_back(cycle); }

  // Retracts to the safe height, and hands the path over.
  ToolPath finish();

 private:
  struct Stretch {
    int move;
    double length;
    bool isHeavy;
  };

  void keep(const Route& route, const std::vector<Stretch>& stretches);

  const Rig& rig_;
  ToolPath path_;
  stock::LoadGauge gauge_;
};

}  // namespace scallop::milling
