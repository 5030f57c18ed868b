#include "core/machining/toolpath/linking.h"

#include "core/machining/toolpath/path_builder.h"
#include "core/machining/toolpath/tolerances.h"

namespace scallop::toolpath {
namespace {

// A rapid stops this far short of the stock.
constexpr double kStockGap = 1;
// A retraction stops the machine four times, which costs about as long as cutting this far.
constexpr double kStopsAsLength = 10;

double approachHeight(const Vec3& entry, const LinkRules& rules) {
  return std::min({rules.safeHeight, std::max(rules.stockTop, entry.z) + kStockGap, entry.z + rules.approach});
}

bool isDescent(const Vec3& from, const Segment& segment) {
  return !segment.isArc() && segment.to.z < from.z && distance(flat(from), flat(segment.to)) <= kSamePoint;
}

std::optional<Pass> linkBetween(const Vec3& from, const Vec3& to, const Feeds& feeds, const LinkRules& rules) {
  if (distance(from, to) <= kSamePoint) return Pass{from};
  const double longest = (approachHeight(to, rules) - to.z) * feeds.cut / feeds.plungeFeed() + kStopsAsLength;
  if (!rules.stayDown || distance(from, to) > longest) return std::nullopt;
  std::optional<Pass> link = rules.stayDown(from, to);
  return link && link->length() <= longest ? link : std::nullopt;
}

}  // namespace

ToolPath linked(const std::vector<Pass>& passes, const MachiningOptions& options, const LinkRules& rules,
                const Progress& progress) {
  std::vector<std::optional<Pass>> links(passes.size());
  progress.forEachIndex(static_cast<int>(passes.size()), [&](int i) {
    if (i > 0) links[i] = linkBetween(passes[i - 1].end(), passes[i].start, options.feeds, rules);
  });
  PathBuilder builder(options, rules.safeHeight);
  for (size_t i = 0; i < passes.size(); ++i) {
    const Vec3& entry = passes[i].start;
    if (const std::optional<Pass>& link = links[i]) {
      for (const Segment& segment : link->segments) {
        builder.add(segment, isDescent(builder.position(), segment) ? MoveKind::plunge : MoveKind::link);
      }
    } else {
      builder.travelTo({entry.x, entry.y, approachHeight(entry, rules)});
      builder.lineTo(entry, MoveKind::plunge);
    }
    builder.follow(passes[i]);
  }
  return builder.finish();
}

}  // namespace scallop::toolpath
