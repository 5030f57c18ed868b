#include "core/machining/pocket/descent.h"

#include "core/support/indices.h"

namespace scallop::pocketing {
namespace {

// A room at a level.
struct Storey {
  int level, room;
  std::vector<int> below = {};
  bool onFloor = false, cleared = false;
};

class Descent {
 public:
  Descent(const std::vector<Level>& levels, const Job& job) : levels_(levels), job_(job) {
    for (int level = 0; level < countOf(levels); ++level) {
      firstOfLevel_.push_back(countOf(storeys_));
      const std::vector<LevelPlan::Room>& rooms = levels[level].plan->rooms();
      for (int room = 0; room < countOf(rooms); ++room) {
        const std::optional<int> above = level > 0 ? storeyAt(level - 1, rooms[room].summit.point) : std::nullopt;
        (above ? storeys_[*above].below : tops_).push_back(countOf(storeys_));
        storeys_.push_back({level, room});
      }
    }
  }

  std::set<int> markFloors(const std::vector<Floor>& floors) {
    std::set<int> reached;
    for (int index = 0; index < countOf(floors); ++index) {
      const Floor& floor = floors[index];
      for (int level = 0; level < countOf(levels_); ++level) {
        if (std::abs(levels_[level].height - floor.height) > job_.sameHeight()) continue;
        for (const int room : levels_[level].plan->roomsOver(floor.outline)) {
          storeys_[firstOfLevel_[level] + room].onFloor = true;
          reached.insert(index);
        }
      }
    }
    return reached;
  }

  void run(Motion& motion, const Progress& progress) {
    struct Choice {
      std::vector<int> storeys;
      double clearedHeight;
    };
    for (std::vector<Choice> stack{{tops_, job_.stock.high.z}}; !stack.empty();) {
      if (stack.back().storeys.empty()) {
        stack.pop_back();
        continue;
      }
      Storey& storey = storeys_[takeNext(stack.back().storeys, motion.position())];
      const Level& level = levels_[storey.level];
      progress.advance(1.0 / countOf(storeys_));
      const double above = stack.back().clearedHeight;
      if (storey.onFloor || storey.below.empty() ||
          above - levels_[storey.level + 1].height > job_.stepdown + toolpath::kSamePoint) {
        motion.clear(*level.plan, storey.room, level.height, [&](Vec2 p) { return clearedHeight(storey.level, p); });
        storey.cleared = true;
      }
      stack.push_back({storey.below, storey.cleared ? level.height : above});
    }
  }

 private:
  std::optional<int> storeyAt(int level, Vec2 p) const {
    const std::optional<int> room = levels_[level].plan->roomAt(p);
    return room ? std::optional(firstOfLevel_[level] + *room) : std::nullopt;
  }

  double clearedHeight(int level, Vec2 p) const {
    while (--level >= 0) {
      const std::optional<int> storey = storeyAt(level, p);
      if (storey && storeys_[*storey].cleared) return levels_[level].height;
    }
    return job_.stock.high.z;
  }

  // The highest, and of those the nearest.
  int takeNext(std::vector<int>& choices, Vec2 from) const {
    const auto costOf = [&](int i) {
      const Storey& storey = storeys_[i];
      return std::pair(storey.level, distance(from, levels_[storey.level].plan->rooms()[storey.room].summit.point));
    };
    const auto best =
        std::min_element(choices.begin(), choices.end(), [&](int a, int b) { return costOf(a) < costOf(b); });
    const int storey = *best;
    choices.erase(best);
    return storey;
  }

  const std::vector<Level>& levels_;
  const Job& job_;
  std::vector<Storey> storeys_;
  std::vector<int> firstOfLevel_;
  std::vector<int> tops_;  // with no storey above
};

}  // namespace

std::set<int> descend(const std::vector<Level>& levels, const std::vector<Floor>& floors, const Job& job,
                      Motion& motion, const Progress& progress) {
  Descent descent(levels, job);
  std::set<int> reached = descent.markFloors(floors);
  descent.run(motion, progress);
  return reached;
}

}  // namespace scallop::pocketing
