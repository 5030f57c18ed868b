// The gaps of a Gauss map as a region of the plane, and its medial axis: sections 3.2 and 3.3 of the paper.
#pragma once

#include "core/surface_analysis/gauss_map/best_directions.h"
#include "core/surface_analysis/gauss_map/stereographic.h"

namespace scallop::gauss {

// A gap that reaches the pole is endless, so it is cut off this far from the origin: 2 degrees from the pole.
constexpr double kFarthest = 57;

// A normal of the map, so that no gap holds the pole: deep inside it if it has area, and +Z for preference.
Vec3 poleFor(const GaussMap& map);

// The outlines of the parts of the complement that hold these gaps or their opposites, with the gaps on their left.
// They keep about a fifth of a degree from the map, which gives width to one that has no area.
std::vector<Polygon> projectedComplement(const GaussMap& map, const std::vector<Gap>& gaps,
                                         const Stereographic& projection);

// The part of a region within a circle, with sides short enough to be mapped back to the sphere.
std::vector<Polygon> within(const std::vector<Polygon>& region, const Stereographic::Circle& circle);

// Without the twig to each corner that only the polygons have.
std::vector<std::vector<Vec2>> medialAxisOf(const std::vector<Polygon>& region);

}  // namespace scallop::gauss
