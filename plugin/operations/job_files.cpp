#include "plugin/operations/job_files.h"

#include <fmt/core.h>
#include <scallop/path_curves.h>

#include <list>
#include <ostream>

#include "occt_bridge/document/curves.h"
#include "occt_bridge/exchange/writing/write_path.h"
#include "occt_bridge/exchange/writing/write_shape.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::plugin {
namespace {

std::string gcodeOrThrow(const std::vector<ToolPath>& paths, const GcodeOptions& options) {
  GcodeResult result = gcodeOfPaths(paths, options);
  if (result.failure) throw FailureError(*result.failure);
  return std::move(result.program);
}

void writeCurves(const std::vector<ToolPath>& paths, const std::filesystem::path& file,
                 const document::Document& part) {
  if (exchange::formatOfName(file) == exchange::FileFormat::brep) {
    std::vector<TopoDS_Shape> curves;
    curves.reserve(paths.size());
    for (const ToolPath& path : paths) curves.push_back(curvesOf(path));
    return exchange::writeShape(compoundOf(curves), file);
  }
  const bool hasPart = !part.IsNull() && query::meshFaces(document::shapeOf(part)).empty();
  const document::Document all = hasPart ? part : document::newDocument();
  for (const ToolPath& path : paths) document::addToolPath(all, path, path.name);
  exchange::writeDocument(all, file);
}

}  // namespace

std::vector<JobProgram> programsOf(const std::vector<ToolPath>& paths, const GcodeOptions& options) {
  if (options.post != Post::grbl) return {{"", gcodeOrThrow(paths, options)}};
  std::vector<JobProgram> programs;
  for (auto first = paths.begin(), end = first; first != paths.end(); first = end) {
    end =
        std::find_if(first, paths.end(), [&](const ToolPath& path) { return path.tool.number != first->tool.number; });
    programs.push_back(
        {fmt::format("{}-T{}", programs.size() + 1, first->tool.number), gcodeOrThrow({first, end}, options)});
  }
  if (programs.size() == 1) programs.front().label.clear();
  return programs;
}

const Option& sheetOption() {
  static const Option kSheet{"sheet", OptionKind::text, "SETUP.html",
                             "Also write a set-up sheet, with a picture, the tools and the times"};
  return kSheet;
}

void FileSet::add(std::filesystem::path file, std::string content) {
  if (!file.empty()) files_.emplace_back(std::move(file), std::move(content));
}

std::vector<std::string> FileSet::addPrograms(const std::filesystem::path& file, std::vector<JobProgram> programs) {
  std::vector<std::string> names;
  for (JobProgram& program : programs) {
    std::filesystem::path own = file;
    if (!program.label.empty())
      own.replace_filename(file.stem().string() + "-" + program.label + file.extension().string());
    names.push_back(own.string());
    add(own, std::move(program.gcode));
  }
  return names;
}

void FileSet::write(const std::function<void()>& last) const {
  std::list<exchange::PendingFile> drafts;
  for (const auto& file : files_) {
    exchange::requireWritable(file.first);
    drafts.emplace_back(file.first).write([&](std::ostream& stream) { stream << file.second; });
  }
  if (last) last();
  for (exchange::PendingFile& draft : drafts) draft.commit();
}

std::vector<std::string> writePaths(const std::vector<ToolPath>& paths, const GcodeOptions& options,
                                    const std::filesystem::path& file, FileSet others, const document::Document& part) {
  exchange::requirePathOutput(file);
  if (exchange::namesCurves(file)) {
    others.write([&] { writeCurves(paths, file, part); });
    return {file.string()};
  }
  std::vector<std::string> names = others.addPrograms(file, programsOf(paths, options));
  others.write();
  return names;
}

}  // namespace scallop::plugin
