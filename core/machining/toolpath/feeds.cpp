#include <scallop/tool_path.h>

#include "core/machining/toolpath/pass.h"

namespace scallop {
namespace {

// An arc in an upright plane is judged by chords that turn by this much each.
constexpr double kChordTurn = 2 * kDegree;

bool dropsSteeply(const Vec3& from, const toolpath::Segment& segment) {
  if (segment.isArc() && segment.plane == ArcPlane::xy)
    return from.z - segment.to.z > std::abs(segment.sweep) * segment.radius();
  // Each further turn has the same slopes.
  const double turn = std::min(std::abs(segment.sweep), 2 * kPi),
               share = segment.isArc() ? turn / std::abs(segment.sweep) : 1;
  const int chords = 1 + static_cast<int>(turn / kChordTurn);
  for (int i = 0; i < chords; ++i) {
    const Vec3 chord = segment.at(from, share * (i + 1) / chords) - segment.at(from, share * i / chords);
    if (-chord.z > norm(flat(chord))) return true;
  }
  return false;
}

}  // namespace

double feedOf(const ToolPath& path, int move) {
  const MoveKind kind = path.moves[move].kind;
  if (kind == MoveKind::rapid) return 0;
  const double usual = kind == MoveKind::plunge ? path.feeds.plungeFeed() : path.feeds.cut;
  const double feed = path.moves[move].feed > 0 ? path.moves[move].feed : usual;
  if (kind == MoveKind::plunge) return feed;
  const bool steep = dropsSteeply(toolpath::startOf(path, move), toolpath::segmentOf(path.moves[move]));
  return steep ? std::min(feed, path.feeds.plungeFeed()) : feed;
}

}  // namespace scallop
