#include "plugin/cli/face_map.h"

#include <nlohmann/json.hpp>

#include <TopExp_Explorer.hxx>
#include <TopTools_ListOfShape.hxx>

#include <set>

#include "occt_bridge/query/measures.h"

namespace scallop::cli {
namespace {

struct Images {
  std::set<int> kept, offsets, joins;
};

const plugin::Option& faceMapOption() {
  static const plugin::Option kFaceMap{"face-map", plugin::OptionKind::flag, "",
                                       "With --json: list the faces of the result that each face became"};
  return kFaceMap;
}

}  // namespace

std::vector<plugin::Option> withFaceMap(std::vector<plugin::Option> options) {
  options.push_back(faceMapOption());
  return options;
}

void reportFaceMap(const TopoDS_Shape& input, const TopoDS_Shape& result,
                   const std::vector<plugin::SolidHistory>& histories, const Invocation& invocation, Report& report) {
  if (!invocation.arguments.has(faceMapOption())) return;
  const TopTools_IndexedMapOfShape before = query::subShapes(input, TopAbs_FACE);
  const TopTools_IndexedMapOfShape after = query::subShapes(result, TopAbs_FACE);
  std::vector<Images> images(before.Extent());
  for (const plugin::SolidHistory& solid : histories) {
    if (solid.history.IsNull()) continue;
    const auto add = [&](const TopTools_ListOfShape& faces, std::set<int>& numbers) {
      for (const TopoDS_Shape& face : faces) {
        if (const int number = after.FindIndex(face.Moved(solid.placement, false))) numbers.insert(number);
      }
    };
    for (const TopoDS_Face& face : query::facesOf(solid.solid)) {
      Images& own = images.at(before.FindIndex(face.Moved(solid.placement, false)) - 1);
      add(solid.history->Modified(face), own.kept);
      add(solid.history->Generated(face), own.offsets);
      for (const TopAbs_ShapeEnum type : {TopAbs_EDGE, TopAbs_VERTEX}) {
        for (TopExp_Explorer source(face, type); source.More(); source.Next()) {
          add(solid.history->Generated(source.Current()), own.joins);
        }
      }
    }
  }
  nlohmann::ordered_json& map = report.json["face_map"];
  for (int number = 1; number <= before.Extent(); ++number) {
    Images& own = images[number - 1];
    if (const int same = after.FindIndex(before(number))) own.kept.insert(same);
    map.push_back({{"face", number}, {"kept", own.kept}, {"offsets", own.offsets}, {"joins", own.joins}});
  }
}

}  // namespace scallop::cli
