// Ways from the end of one cut to the start of the next. None reaches into the part, and no rapid meets stock.
#pragma once

#include "core/machining/mill/rig.h"
#include "core/machining/mill/route.h"

namespace scallop::milling {

// Up, across at speed just over the stock or at `least`, and down. What might be stock is entered at the plunge feed.
Route hop(const Rig& rig, const Vec3& from, const Vec3& to, double least = -kInfinity);

// The same, but it may land beside `to` and feed across, which saves a long plunge beside a wall.
Route hopBeside(const Rig& rig, const Vec3& from, const Vec3& to, double least = -kInfinity);

// At feed, without leaving the work. Only a short link may cut.
std::optional<Route> link(const Rig& rig, const Vec3& from, const Vec3& to);

// The quicker of a link and a hop.
Route quickestWay(const Rig& rig, const Vec3& from, const Vec3& to);

// Whether a link this long may cut.
bool isShortLink(const Rig& rig, const Vec3& from, const Vec3& to);

// A place near `p` and level with it, where the tool meets no stock and from which it can feed straight to `p`.
std::optional<Vec3> freeSpotBeside(const Rig& rig, const Vec3& p);

}  // namespace scallop::milling
