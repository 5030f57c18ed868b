// OCCT's progress range as core's Progress.
#pragma once

#include <Message_ProgressScope.hxx>

#include "core/support/progress.h"

namespace scallop {

// Throws a FailureError with the code `cancelled` once the user has cancelled, even from its constructor. It must
// outlive its parts.
class ProgressWatch : public Progress {
 public:
  ProgressWatch(const Message_ProgressRange& range, const char* name);

 private:
  void show(double done);

  Message_ProgressScope scope_;
  double shown_ = 0;
};

}  // namespace scallop
