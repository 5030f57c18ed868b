// Takes the tool through the cuts of a room: their order, and the entries and links between them.
#pragma once

#include <functional>

#include "core/machining/pocket/level_plan.h"
#include "core/machining/toolpath/path_builder.h"

namespace scallop::pocketing {

class Motion {
 public:
  // The height above which a tool at this point meets no stock.
  using ClearedHeight = std::function<double(Vec2)>;

  explicit Motion(const Job& job);

  void clear(const LevelPlan& plan, int room, double height, const ClearedHeight& clearedHeight);

  Vec2 position() const { return flat(path_.position()); }
  int cutCount() const { return cutCount_; }
  // Where there was no room to keep to the ramp's slope.
  const std::vector<Vec3>& steepEntries() const { return steepEntries_; }
  ToolPath finish() { return path_.finish(); }

 private:
  struct Site {
    const LevelPlan* plan = nullptr;
    int room = 0;
    double height = 0;
  };

  void cut(int index);
  // Each way in gives the chain from where the tool then is, or nothing if it cannot be taken.
  std::optional<Chain> stepOnto(const Cut& cut);
  std::optional<Chain> rideOnto(const Cut& cut);
  std::optional<Chain> comeFromOutside(const Cut& cut);
  std::optional<Chain> crossOnto(const Cut& cut);
  std::optional<Chain> dropOntoInner(const Cut& cut);
  std::optional<Chain> helixOnto(const Cut& cut);
  Chain rampOnto(const Cut& cut);

  Chain startedNear(const Cut& cut, Vec2 p) const;
  void comeDownAt(Vec2 p);
  void follow(const Chain& chain, MoveKind kind);
  void linkTo(Vec2 p);

  Job job_;
  Stock stock_;
  toolpath::PathBuilder path_;
  Site site_;
  Site finished_;  // the last room
  ClearedHeight clearedHeight_;
  std::optional<int> lastCut_;  // in this room
  Chain lastChain_;
  int cutCount_ = 0;
  std::vector<Vec3> steepEntries_;
};

}  // namespace scallop::pocketing
