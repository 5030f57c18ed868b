#include "plugin/operations/solid_operations.h"

#include <TopoDS.hxx>

#include "occt_bridge/query/measures.h"

namespace scallop::plugin {
namespace {

// Built on first use, because commands register themselves before main.
struct Options {
  Option thickness{"thickness", OptionKind::positiveLength, "T", "The wall's thickness", Presence::required, 't'};
  Option outward{"outward", OptionKind::flag, "", "Build the wall outside the solid, not inside"};
  Option centred{"centred", OptionKind::flag, "", "Build half of the wall on each side of the faces"};
  Option side{"side",
              OptionKind::choice,
              "front|back|both",
              "Where the faces' normals point (the default), the other side, or half on each",
              Presence::optional,
              0,
              {"front", "back", "both"}};
  Option faces{"faces", OptionKind::faces, "FACES", "The faces to thicken; by default those in no solid, or else all"};
  Option open{"open", OptionKind::faces, "FACES", "Faces to leave open; with none the cavity is sealed"};
  Option faceThickness{
      "face-thickness", OptionKind::faceLength, "T", "Another thickness for some faces", Presence::optional, 0, {},
      "thickness"};
  Option distance{"distance", OptionKind::nonZeroLength, "D", "Above 0 grows, below 0 shrinks", Presence::required,
                  'd'};
  Option faceDistance{"face-distance",
                      OptionKind::faceLength,
                      "D",
                      "Another distance for some faces, 0 or more, in the same direction",
                      Presence::optional,
                      0,
                      {},
                      "distance"};
  Option join{"join",
              OptionKind::choice,
              "sharp|round",
              "Mitre (the default) or round the corners where faces move apart",
              Presence::optional,
              0,
              {"sharp", "round"}};
  Option exact{"exact", OptionKind::flag, "", "Refuse, where the result would otherwise need a remedy such as a bead"};
  Option dump{"dump", OptionKind::text, "DIR", "Write each stage of the algorithm into this folder, with a report"};
};

const Options& options() {
  static const Options kOptions;
  return kOptions;
}

template <class Request>
Request requestOf(const Arguments& arguments, const std::string& subfolder) {
  Request request;
  request.join = arguments.choice(options().join) == "round" ? Join::round : Join::sharp;
  request.exact = arguments.has(options().exact);
  if (arguments.has(options().dump)) request.dump = arguments.text(options().dump) + subfolder;
  return request;
}

std::vector<FaceThickness> withFaces(const FaceLengths& lengths, const TopoDS_Shape& shape) {
  const TopTools_IndexedMapOfShape faces = query::subShapes(shape, TopAbs_FACE);
  std::vector<FaceThickness> list;
  for (const auto& [number, length] : lengths) list.push_back({TopoDS::Face(faces(number)), length});
  return list;
}

FaceLengths shellLengths(const TopoDS_Shape& shape, const TopoDS_Shape& within, const Arguments& arguments) {
  FaceLengths lengths = arguments.faceLengths(options().open, shape, within);
  lengths.merge(arguments.faceLengths(options().faceThickness, shape, within));
  return lengths;
}

SolidResult solveShell(const TopoDS_Shape& shape, const FaceLengths& lengths, const Arguments& arguments,
                       const Message_ProgressRange& progress, const Vetting& vetting, const std::string& subfolder) {
  auto request = requestOf<ShellOptions>(arguments, subfolder);
  request.thickness = arguments.length(options().thickness);
  request.direction = arguments.has(options().outward) ? Direction::outward : Direction::inward;
  request.centred = arguments.has(options().centred);
  if (request.centred && arguments.has(options().outward)) refuseArgument("give outward or centred, and not both");
  request.faceThickness = withFaces(lengths, shape);
  return shell(shape, request, progress, vetting);
}

FaceLengths offsetLengths(const TopoDS_Shape& shape, const TopoDS_Shape& within, const Arguments& arguments) {
  return arguments.faceLengths(options().faceDistance, shape, within);
}

SolidResult solveOffset(const TopoDS_Shape& shape, const FaceLengths& lengths, const Arguments& arguments,
                        const Message_ProgressRange& progress, const Vetting& vetting, const std::string& subfolder) {
  auto request = requestOf<OffsetOptions>(arguments, subfolder);
  request.distance = arguments.length(options().distance);
  request.faceDistance = withFaces(lengths, shape);
  return offset(shape, request, progress, vetting);
}

FaceLengths thickenLengths(const TopoDS_Shape& shape, const TopoDS_Shape& within, const Arguments& arguments) {
  return arguments.faceLengths(options().faceThickness, shape, within);
}

SolidResult solveThicken(const TopoDS_Shape& shape, const FaceLengths& lengths, const Arguments& arguments,
                         const Message_ProgressRange& progress, const Vetting& vetting, const std::string& subfolder) {
  auto request = requestOf<ThickenOptions>(arguments, subfolder);
  request.thickness = arguments.length(options().thickness);
  const std::string& side = arguments.choice(options().side);
  request.side = side == "front" ? Side::front : side == "back" ? Side::back : Side::both;
  request.faces = query::facesNumbered(shape, arguments.faceNumbers(options().faces, shape));
  request.faceThickness = withFaces(lengths, shape);
  return thicken(shape, request, progress, vetting);
}

}  // namespace

const SolidOperation& thickenOperation() {
  static const SolidOperation kOperation{"thicken",
                                         "Make a solid of a surface",
                                         {options().thickness, options().side, options().faces, options().faceThickness,
                                          options().join, options().exact, options().dump},
                                         thickenLengths,
                                         solveThicken};
  return kOperation;
}

const SolidOperation& shellOperation() {
  static const SolidOperation kOperation{
      "shell",
      "Hollow a solid, leaving a wall",
      {options().thickness, options().outward, options().open, options().faceThickness, options().join, options().exact,
       options().dump, options().centred},
      shellLengths,
      solveShell};
  return kOperation;
}

const SolidOperation& offsetOperation() {
  static const SolidOperation kOperation{
      "offset",
      "Grow or shrink a solid by moving its faces",
      {options().distance, options().faceDistance, options().join, options().exact, options().dump},
      offsetLengths,
      solveOffset};
  return kOperation;
}

}  // namespace scallop::plugin
