// The programs and other files of a job. Everything here refuses by throwing a FailureError.
#pragma once

#include <scallop/gcode.h>
#include <scallop/mill.h>

#include <TDocStd_Document.hxx>

#include <filesystem>
#include <functional>
#include <utility>

#include "plugin/options/arguments.h"

namespace scallop::plugin {

struct JobProgram {
  std::string label;  // such as "2-T3": its turn and its tool. Empty if it is the job's only program
  std::string gcode;
};

// One program, or for Grbl one for each tool change.
std::vector<JobProgram> programsOf(const std::vector<ToolPath>& paths, const GcodeOptions& options);

const Option& sheetOption();

// Files that appear together, or not at all.
class FileSet {
 public:
  // An empty name adds nothing.
  void add(std::filesystem::path file, std::string content);
  // Each with its label before the extension of `file`. Gives their names.
  std::vector<std::string> addPrograms(const std::filesystem::path& file, std::vector<JobProgram> programs);
  // `last` may write one more file, after all of these have been drafted.
  void write(const std::function<void()>& last = {}) const;

 private:
  std::vector<std::pair<std::filesystem::path, std::string>> files_;
};

// Writes the paths as G-code or as curves, as the extension says, and then `others`. Gives the names of the former.
std::vector<std::string> writePaths(const std::vector<ToolPath>& paths, const GcodeOptions& options,
                                    const std::filesystem::path& file, FileSet others = {},
                                    const Handle(TDocStd_Document) & part = nullptr);

}  // namespace scallop::plugin
