#include "occt_bridge/shelling/remedy_warnings.h"

#include <fmt/format.h>

#include <map>

#include "core/shelling/numbers/tolerances.h"
#include "core/support/indices.h"

namespace scallop {
namespace {

std::string warningOf(RemedyKind kind, const std::vector<Remedy>& remedies) {
  const Remedy& largest = *std::max_element(remedies.begin(), remedies.end(),
                                            [](const Remedy& a, const Remedy& b) { return a.size < b.size; });
  const std::string place = fmt::format("{:g}", fmt::join(largest.point, ", "));
  std::vector<int> faces;
  for (const Remedy& remedy : remedies) append(faces, remedy.faces);
  sortUnique(faces);
  switch (kind) {
    case RemedyKind::fairedRipples:
      return fmt::format("ripples in {} were smoothed over, so the offset there may be up to {:g}% farther than asked",
                         listOfFaces(faces), 100 * shelling::kHighestRipple);
    case RemedyKind::thickerFaces:
      return fmt::format("{} moved up to {:.2g} mm farther than asked, as the offset did not close otherwise at {}",
                         listOfFaces(faces), largest.size, place);
    case RemedyKind::bead:
      return fmt::format(
          "the offset does not close at {} small {}, which beads cover; the largest, {:.2g} mm in radius, is at {}",
          remedies.size(), remedies.size() == 1 ? "spot" : "spots", largest.size, place);
    default:
      return fmt::format("no mitre closes {} of the corners, which are squared off or round instead; one is at {}",
                         remedies.size(), place);
  }
}

}  // namespace

std::vector<std::string> warningsOf(const std::vector<Remedy>& remedies) {
  std::map<RemedyKind, std::vector<Remedy>> byKind;
  for (const Remedy& remedy : remedies)
    byKind[remedy.kind == RemedyKind::roundedEdge ? RemedyKind::squaredCorner : remedy.kind].push_back(remedy);
  std::vector<std::string> warnings;
  warnings.reserve(byKind.size());
  for (const auto& [kind, ofKind] : byKind) warnings.push_back(warningOf(kind, ofKind));
  return warnings;
}

std::vector<std::string> warningsOfMeshing(const std::vector<Vec3>& places) {
  if (places.empty()) return {};
  const Vec3& p = places.front();
  return {fmt::format("the solid is valid, but OCCT's mesher may skip a thin face at {:g}, {:g}, {:g}", p.x, p.y, p.z)};
}

std::string listOfFaces(const std::vector<int>& faces) {
  return fmt::format("{} {}", faces.size() == 1 ? "face" : "faces", fmt::join(faces, ", "));
}

}  // namespace scallop
