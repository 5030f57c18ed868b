#pragma once

#include <optional>

#include "core/machining/contour/reach.h"
#include "core/machining/toolpath/pass.h"

namespace scallop::slicing {

// A short way for the tip from the end of one pass to the start of another that stays clear of the part: straight,
// bowed, or up and over. None if they are far apart, since nothing says that the stock between them is gone.
std::optional<toolpath::Pass> stayDownLink(const Vec3& from, const Vec3& to, const Reach& reach, const Job& job);

}  // namespace scallop::slicing
