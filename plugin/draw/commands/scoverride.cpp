// Puts Scallop behind the stock offset commands, so that existing scripts run unchanged.
#include <fmt/core.h>

#include <Draw_ProgressIndicator.hxx>
#include <TopoDS.hxx>

#include "occt_bridge/drop_in/signed_offset.h"
#include "plugin/draw/solid_command.h"
#include "plugin/draw/words.h"

namespace scallop::draw {
namespace {

using plugin::refuseArgument;

// What the stock commands remember between calls. Of the parameters only the join changes Scallop's result.
struct State {
  double tolerance = 1e-7;
  bool completeIntersection = false;
  GeomAbs_JoinType join = GeomAbs_Arc;
  bool removeInternalEdges = false;
  SignedOffset loaded;
};

State& state() {
  static State current;
  return current;
}

TopoDS_Face faceNamed(const std::string& name) {
  const TopoDS_Shape shape = shapeNamed(name);
  if (shape.ShapeType() != TopAbs_FACE) refuseArgument("'" + name + "' is not a face");
  return TopoDS::Face(shape);
}

std::vector<TopoDS_Shape> facesFrom(const Words& words, std::size_t first) {
  std::vector<TopoDS_Shape> faces;
  for (std::size_t index = first; index < words.size(); ++index) faces.push_back(faceNamed(words[index]));
  return faces;
}

void performInto(Draw_Interpretor& interpreter, const std::string& name, const SignedOffset& request) {
  const Handle(Draw_ProgressIndicator) progress = new Draw_ProgressIndicator(interpreter);
  publish(interpreter, name, perform(request, progress->Start()));
}

// Like the stock command it takes no notice of offsetparameter, and always joins with arcs.
void offsetShape(Draw_Interpretor& interpreter, const Words& words) {
  const bool hasTolerance = words.size() > 3 && findShape(words[3]).IsNull();
  if (hasTolerance) lengthOf(words[3]);  // refuses a mistyped face
  performInto(interpreter, words[0],
              {shapeNamed(words[1]), lengthOf(words[2]), GeomAbs_Arc, facesFrom(words, hasTolerance ? 4 : 3), {}});
  interpreter << "OK. Offset performed successfully.";
}

void offsetParameter(Draw_Interpretor& interpreter, const Words& words) {
  State& current = state();
  if (words.empty()) {
    interpreter << fmt::format(
                       " Current Values\n   --> Tolerance : {}\n   --> TheInter  : {}\n   --> TheJoin   : {}\n"
                       "   --> Internal Edges : {}\n",
                       current.tolerance, current.completeIntersection ? "Complet" : "Partial",
                       current.join == GeomAbs_Arc ? "Arc" : "Intersection",
                       current.removeInternalEdges ? "Remove" : "Keep")
                       .c_str();
    return;
  }
  if (words.size() < 3) refuseArgument("give a tolerance, c or p, and a or i");
  if (words[2] != "a" && words[2] != "i") refuseArgument("the join must be a (arc) or i (intersection)");
  current.tolerance = lengthOf(words[0]);
  current.completeIntersection = words[1] != "p";
  current.join = words[2] == "a" ? GeomAbs_Arc : GeomAbs_Intersection;
  current.removeInternalEdges = words.size() > 3 && words[3] == "r";
}

void offsetLoad(Draw_Interpretor& /*interpreter*/, const Words& words) {
  // After a refusal, offsetperform must not answer for the shape before.
  state().loaded = {};
  state().loaded = {shapeNamed(words[0]), lengthOf(words[1]), state().join, facesFrom(words, 2), {}};
}

SignedOffset& loaded() {
  if (state().loaded.shape.IsNull()) refuseArgument("call offsetload first");
  return state().loaded;
}

void offsetOnFace(Draw_Interpretor& /*interpreter*/, const Words& words) {
  if (words.size() % 2 != 0) refuseArgument("each face needs an offset");
  std::vector<FaceThickness> distances = loaded().faceDistances;
  for (std::size_t index = 0; index < words.size(); index += 2) {
    distances.push_back({faceNamed(words[index]), lengthOf(words[index + 1])});
  }
  loaded().faceDistances = std::move(distances);
}

void offsetPerform(Draw_Interpretor& interpreter, const Words& words) { performInto(interpreter, words[0], loaded()); }

void replace(Draw_Interpretor& interpreter, const std::string& name, const std::string& arguments,
             std::size_t leastWords, void (*run)(Draw_Interpretor&, const Words&)) {
  const std::string usage = name + " " + arguments;
  define(interpreter, {name, usage + "\nDone by Scallop.", [=](Draw_Interpretor& caller, const Words& words) {
                         if (words.size() < leastWords) refuseArgument("usage: " + usage);
                         run(caller, words);
                       }});
}

void overrideStockCommands(Draw_Interpretor& interpreter, const Words& words) {
  if (!words.empty()) refuseArgument("usage: scoverride");
  // The stock commands are defined only once, so a later `pload MODELING` will leave ours alone.
  // A join that the script has already chosen carries over.
  interpreter.Eval("pload MODELING; offsetparameter");
  const bool sharp = std::string(interpreter.Result()).find(": Intersection") != std::string::npos;
  state().join = sharp ? GeomAbs_Intersection : GeomAbs_Arc;
  interpreter.Reset();

  replace(interpreter, "offsetshape", "result shape offset [tolerance] [face...]", 3, offsetShape);
  replace(interpreter, "offsetparameter", "[tolerance c|p a|i [r|k]]", 0, offsetParameter);
  replace(interpreter, "offsetload", "shape offset [face...]", 2, offsetLoad);
  replace(interpreter, "offsetonface", "face offset [face offset]...", 2, offsetOnFace);
  replace(interpreter, "offsetperform", "result", 1, offsetPerform);
}

const Registration kOverride({"scoverride",
                              "scoverride\nFrom here on offsetshape, offsetparameter, offsetload, offsetonface and "
                              "offsetperform use Scallop.",
                              overrideStockCommands});

}  // namespace
}  // namespace scallop::draw
