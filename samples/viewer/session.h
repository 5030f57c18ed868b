// The open document, with its file and its history.
#pragma once

#include <scallop/plugin.h>

#include <QString>

#include <memory>

namespace viewer {

struct Step {
  scallop::host::Request request;
  scallop::host::Outcome outcome;
};

class Session {
 public:
  Session() = default;
  Session(Handle(TDocStd_Document) document, QString path);

  const Handle(TDocStd_Document) & document() const { return document_; }
  const QString& path() const { return path_; }
  // False while the path is still that of the original, which Save must not replace unasked.
  bool hasOwnFile() const { return hasOwnFile_; }
  bool isModified() const { return last() != saved_; }
  void markSaved(const QString& path);

  // For a step that has just changed the document.
  void record(std::shared_ptr<const Step> step);
  void undo();
  void redo();
  // What `undo` would take back, and what `redo` would repeat. Each may be null.
  std::shared_ptr<const Step> last() const { return done_ == 0 ? nullptr : steps_[done_ - 1]; }
  std::shared_ptr<const Step> next() const { return done_ == steps_.size() ? nullptr : steps_[done_]; }
  // The latest step that gave G-code, or null.
  std::shared_ptr<const Step> lastToolPath() const;

 private:
  Handle(TDocStd_Document) document_;
  QString path_;
  bool hasOwnFile_ = false;
  std::vector<std::shared_ptr<const Step>> steps_;
  std::size_t done_ = 0;
  std::shared_ptr<const Step> saved_;
};

}  // namespace viewer
