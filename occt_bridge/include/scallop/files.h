// Reading and writing files as the `scallop` program does. Shapes are in millimetres, whatever the file's unit.
//
// Nothing is printed and nothing is thrown. Calls on several threads take turns, and Open CASCADE's own settings for
// translation are as they were afterwards.
#pragma once

#include <scallop/failure.h>

#include <Message_ProgressRange.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace scallop {

struct ReadFileOptions {
  // Also runs BRepCheck on every solid, which is slow, and repairs those that fail it.
  bool repair = false;
  // Takes STL too, as one face without a surface. The machining operations accept that.
  bool meshes = false;
  // Of names that are not UTF-8, as iconv spells it. If empty, they are taken for Windows-1252, with a warning.
  std::string encoding = {};
  // What the file's numbers mean, in millimetres and above 0, whatever the file says.
  std::optional<double> unit = {};
  // With `repair`: also makes repairs that change the shape, where a solid has only one likely reading.
  bool guessRepairs = false;
};

struct ReadFileResult {
  // Set when there is no result; the other members are then empty.
  std::optional<Failure> failure;
  // Loose faces are sewn into solids where they close, and solids are right side out.
  TopoDS_Shape shape;
  // The same solids and faces, with the file's tree, names and colours.
  Handle(TDocStd_Document) document;
  // Set when the shape is no mesh and holds no solid. It says where the faces do not close.
  std::optional<Failure> whyNoSolid;
  std::vector<std::string> warnings;  // one for each change that healing made
};

// STEP, IGES, BREP or XBF, told by its content, and packed or not.
ReadFileResult readFile(const std::filesystem::path& path, const ReadFileOptions& options = {},
                        const Message_ProgressRange& progress = Message_ProgressRange());

struct WriteFileOptions {
  // The loosest that a solid may be when it is read back, above 0. By default 3 times its own tolerance, or 0.01.
  std::optional<double> tolerance = {};
};

struct WriteFileResult {
  // Set when nothing was written. A file of that name is then as it was.
  std::optional<Failure> failure;
  std::vector<std::string> warnings;
};

// The extension gives the format: .step, .iges, .brep, .xbf, .stl or .glb. STEP and IGES are read back first, and the
// call fails with `checkFailed` unless each valid solid comes back valid and with its volume.
WriteFileResult writeFile(const TopoDS_Shape& shape, const std::filesystem::path& path,
                          const WriteFileOptions& options = {});
// With the tree, names and colours of an XCAF document, which is not changed.
WriteFileResult writeFile(const Handle(TDocStd_Document) & document, const std::filesystem::path& path,
                          const WriteFileOptions& options = {});

}  // namespace scallop
