// A bound on the work of a job. It counts what the stages handle and not seconds, so that a job has the same result on
// every machine.
#pragma once

#include "core/shelling/attempt.h"

namespace scallop::shelling {

class Effort {
 public:
  void add(const Attempt& attempt);
  bool isSpent() const;
  // Whether too few attempts are left to try everything at a spot.
  bool isShort() const { return isShort_; }

 private:
  double spent_ = 0, onChecks_ = 0;
  bool isShort_ = false;
  int attempts_ = 0;
};

}  // namespace scallop::shelling
