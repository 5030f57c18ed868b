#include "plugin/operations/probe_operation.h"

#include <fmt/format.h>

#include <cmath>

#include "plugin/operations/machining_options.h"
#include "plugin/operations/stock_options.h"

namespace scallop::plugin {
namespace {

const Option& planeOption() {
  static const Option kPlane{"plane", OptionKind::text, "X,Y,Z,OFFSET",
                             "The plane where (X,Y,Z) times a point of the part is OFFSET", Presence::required};
  return kPlane;
}

PathOutcome run(const TopoDS_Shape& shape, const Arguments& arguments, const Message_ProgressRange& progress) {
  return {runProbe(shape, arguments, progress)};
}

}  // namespace

const PathOperation& probeOperation() {
  const SharedOptions& shared = sharedOptions();
  static const PathOperation kOperation{
      "probe",
      "Slide a measuring probe's ball over a plane section",
      {shared.tool, planeOption(), shared.tolerance, shared.leave, shared.up, shared.origin, shared.floor,
       shared.safeHeight, shared.feed, shared.plungeFeed},
      run};
  return kOperation;
}

ProbeResult runProbe(const TopoDS_Shape& shape, const Arguments& arguments, const Message_ProgressRange& progress) {
  const std::vector<double> plane = numbersOf(arguments, planeOption(), 4, 3);
  return probe(shape, {placedOptionsOf(arguments, shape), {plane[0], plane[1], plane[2]}, plane[3]}, progress);
}

std::string csvOf(const ProbeResult& result) {
  std::string text = "centre_x,centre_y,centre_z,contact_x,contact_y,contact_z,normal_x,normal_y,normal_z\n";
  for (const ProbePoint& point : result.points) {
    for (const Coordinates& triple : {point.centre, point.contact, point.normal})
      // Adding zero turns -0 into 0.
      for (const double value : triple) text += fmt::format("{:.6f},", std::round(value * 1e6) / 1e6 + 0.0);
    text.back() = '\n';
  }
  return text;
}

}  // namespace scallop::plugin
