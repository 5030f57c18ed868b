#include "session.h"

#include <limits>

namespace viewer {

Session::Session(Handle(TDocStd_Document) document, QString path)
    : document_(std::move(document)), path_(std::move(path)) {
  document_->SetUndoLimit(std::numeric_limits<int>::max());
}

void Session::markSaved(const QString& path) {
  path_ = path;
  hasOwnFile_ = true;
  saved_ = last();
}

void Session::record(std::shared_ptr<const Step> step) {
  steps_.resize(done_++);
  steps_.push_back(std::move(step));
}

void Session::undo() {
  if (last() && document_->Undo()) --done_;
}

void Session::redo() {
  if (next() && document_->Redo()) ++done_;
}

std::shared_ptr<const Step> Session::lastToolPath() const {
  for (std::size_t count = done_; count > 0; --count) {
    if (steps_[count - 1]->outcome.files.count("ngc") > 0) return steps_[count - 1];
  }
  return nullptr;
}

}  // namespace viewer
