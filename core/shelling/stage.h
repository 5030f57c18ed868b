// The stages of shelling, in the order that they run, and what one of them reports when it goes wrong.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop::shelling {

// Each has a folder of its name, but for `file`, which is the caller's test of a result.
enum class Stage : std::uint8_t { sheets, traces, network, classification, mending, faces, check, file };
constexpr int kStageCount = 8;

const char* nameOf(Stage stage);

struct Fault {
  Vec3 point;
  Stage stage = Stage::check;  // the first whose invariant does not hold here
};

// Why an attempt gave no result.
struct Defect {
  std::string cause;
  std::vector<Fault> faults;  // at least one
  bool isLocal = true;        // false if the faults are only samples of something larger
  bool isMinor = false;       // the result is right, and is taken if no better one is found soon

  static Defect at(Stage stage, std::string cause, const std::vector<Vec3>& points);
  // One of those of the earliest stage.
  const Fault& first() const;
};

// Adds the faults of a later test, but for those within `reach` of a known one, which may well be its effects.
void addLater(std::optional<Defect>& known, const Defect& later, double reach);

}  // namespace scallop::shelling
