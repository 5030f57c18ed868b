// Scallop as an XCAF application sees it: a plugin that OCCT loads at run time. This header is all that a host
// compiles.
//
// The plugin prints nothing, throws nothing, and leaves signal handlers and OCCT's global settings as they were. Any
// thread may call it, and several at once on different documents. A document is the plugin's until the call returns.
#pragma once

#include <scallop/failure.h>

#include <AIS_InteractiveObject.hxx>
#include <Message_ProgressRange.hxx>
#include <OSD_Environment.hxx>
#include <OSD_SharedLibrary.hxx>
#include <Plugin.hxx>
#include <Plugin_Failure.hxx>
#include <Standard_GUID.hxx>
#include <TDF_Label.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace scallop::host {

// For Plugin::Load. It stands for the layout of every type below: another layout gets another GUID.
constexpr const char* kPluginGuid = "5ca110b0-7d3e-4a41-b6f2-90c4e1a8d001";

// Every value is text, as on the command line. Treat a kind that you do not know as `text`.
enum class OptionKind : std::uint8_t {
  text,
  flag,        // takes no value
  length,      // millimetres whatever the document's unit, unless it ends in "in"
  number,      // without a unit
  choice,      // one of `choices`
  faces,       // a selector such as "3,7-9" or "+z"; may be repeated
  faceLength,  // a selector and a length, such as "3,7-9=4"; may be repeated
  gcode,       // the text of a program
};

struct Option {
  std::string name;  // as on the command line, without the dashes
  OptionKind kind = OptionKind::text;
  std::string placeholder;  // hints at the form of the value
  std::string help;
  bool required = false;
  std::vector<std::string> choices;
  std::string group;  // a heading for options that are seldom changed; empty for the main ones
};

struct Operation {
  std::string name;
  std::string summary;
  std::vector<Option> options;
};

struct Argument {
  std::string option;
  std::string value = {};
  // Faces in their places, instead of a selector. The value of a `faceLength` is then the length alone.
  std::vector<TopoDS_Shape> faces = {};
};

struct Request {
  std::string operation;
  std::vector<Argument> arguments = {};
  // Shapes of the document in their places, as XCAFDoc_ShapeTool::GetShape of a root holds them. Faces go to the
  // operation's first option of the kind `faces`, if it has one. Solids, parts and assemblies are what it works on.
  // With none of those, shell and offset take the solids of the selected faces, and otherwise all is taken.
  std::vector<TopoDS_Shape> selection = {};
};

// Faces are numbered from 1, as TopExp::MapShapes finds them in the document's roots. Figures and the failure's point
// are in millimetres. Objects and marks are in the document's unit.
struct Outcome {
  std::optional<Failure> failure;  // the document is then as it was
  std::string summary;             // for people
  std::vector<std::string> warnings;
  // Under the command line's JSON keys. Most hold one number.
  std::map<std::string, std::vector<double>> figures;
  // The parts that changed, and the roots that were added.
  std::vector<TDF_Label> labels;
  // These show the labels. A host that draws its document by itself needs none of them.
  std::vector<Handle(AIS_InteractiveObject)> objects;
  // These show what is not in the document, such as a slicing direction or the faces at fault.
  std::vector<Handle(AIS_InteractiveObject)> marks;
  // The content of files to show or save, by extension: "ngc", "csv", "svg", "png", "html" or "stl". A job of
  // several tools for Grbl has a program for each turn and tool instead, such as "1-T1.ngc" and "2-T3.ngc".
  std::map<std::string, std::string> files;
};

struct ReadResult {
  std::optional<Failure> failure;
  Handle(TDocStd_Document) document;  // in millimetres, with no application and an undo limit of 0
  std::vector<std::string> warnings;
};

class Plugin : public Standard_Transient {
 public:
  virtual std::string version() const = 0;

  // In the order of a menu. Later releases add operations and options.
  virtual std::vector<Operation> operations() const = 0;

  // Commits one command, named after the operation, or leaves the document alone. If the host has a command open, the
  // change joins that one.
  virtual Outcome run(const Handle(TDocStd_Document) & document, const Request& request,
                      const Message_ProgressRange& progress = Message_ProgressRange()) const = 0;

  // Files as the command line reads, mends, writes and checks them. Paths are in UTF-8. OCCT's translators have
  // global state, so the host must not run its own meanwhile.
  virtual ReadResult read(const std::string& path,
                          const Message_ProgressRange& progress = Message_ProgressRange()) const = 0;
  virtual std::optional<Failure> write(const Handle(TDocStd_Document) & document, const std::string& path) const = 0;
};

// As Plugin::Load, for a host whose `Plugin` resource file and library path do not name Scallop. `folder` holds
// libScallopXCAF.so, and is in UTF-8. Throws Plugin_Failure.
inline opencascade::handle<Plugin> load(const std::string& folder) {
  // Plugin::Load itself cannot serve: it takes its folder from a variable that must be ASCII.
  OSD_SharedLibrary library((folder + "/libScallopXCAF.so").c_str());
  if (!library.DlOpen(OSD_RTLD_LAZY)) throw Plugin_Failure(library.DlError());
  // By way of the one function type that may stand for any other.
  const auto symbol = reinterpret_cast<void (*)()>(library.DlSymb("PLUGINFACTORY"));
  if (symbol == nullptr) throw Plugin_Failure(library.DlError());
  const auto factory = reinterpret_cast<Standard_Transient* (*)(const Standard_GUID&)>(symbol);
  return opencascade::handle<Plugin>::DownCast(factory(Standard_GUID(kPluginGuid)));
}

}  // namespace scallop::host
