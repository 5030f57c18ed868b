#include "occt_bridge/support/progress_watch.h"

#include "occt_bridge/support/failure_error.h"

namespace scallop {

ProgressWatch::ProgressWatch(const Message_ProgressRange& range, const char* name)
    : Progress([this](double done) { show(done); }), scope_(range, TCollection_AsciiString(name), 1) {
  poll();
}

void ProgressWatch::show(double done) {
  if (done > shown_) scope_.Next(done - shown_);
  shown_ = done;
  if (scope_.UserBreak()) throw FailureError(FailureCode::cancelled, "cancelled");
}

}  // namespace scallop
