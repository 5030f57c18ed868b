#include "core/machining/toolpath/path_builder.h"

#include <utility>

#include "core/machining/toolpath/tolerances.h"

namespace scallop::toolpath {

Feeds feedsOf(const Tool& tool, Feeds feeds) {
  if (tool.spindle > 0) feeds.spindle = tool.spindle;
  if (tool.feed > 0) {
    feeds.cut = tool.feed;
    // A drill only ever plunges, so its own feed is for that.
    feeds.plunge = tool.shape == ToolShape::drill ? tool.feed : std::min(feeds.plungeFeed(), tool.feed);
  }
  feeds.plunge = feeds.plungeFeed();
  return feeds;
}

PathBuilder::PathBuilder(const MachiningOptions& options, double safeHeight)
    : path_{options.tool,      options.setup,      feedsOf(options.tool, options.feeds),
            options.tolerance, {0, 0, safeHeight}, {}},
      safeHeight_(safeHeight) {}

void PathBuilder::travelTo(const Vec3& point, double height) {
  if (!started_) {
    position_ = {point.x, point.y, safeHeight_};
    path_.start = coordinatesOf(position_);
    started_ = true;
  }
  height = std::max({height, position_.z, point.z});
  lineTo({position_.x, position_.y, height}, MoveKind::rapid);
  lineTo({point.x, point.y, height}, MoveKind::rapid);
  lineTo(point, MoveKind::rapid);
}

void PathBuilder::add(const Segment& segment, MoveKind kind, double feed) {
  if (!segment.isArc() && distance(segment.to, position_) <= kSamePoint) return;
  path_.moves.push_back(
      {kind, coordinatesOf(segment.to), segment.sweep, coordinatesOf(segment.centre), segment.plane, feed});
  position_ = segment.to;
}

void PathBuilder::follow(const Pass& pass, MoveKind kind) {
  for (const Segment& segment : pass.segments) add(segment, kind);
}

ToolPath PathBuilder::finish() {
  if (started_) lineTo({position_.x, position_.y, std::max(safeHeight_, position_.z)}, MoveKind::rapid);
  return std::move(path_);
}

}  // namespace scallop::toolpath
