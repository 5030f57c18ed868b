// Plots as SVG. A page is in pixels; each view on it has its own coordinates, with Y up, and crops what it shows.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop {

class Svg {
 public:
  // Colours as CSS writes them. The width is in pixels.
  struct Style {
    std::string stroke = "none";
    std::string fill = "none";
    double width = 1;
    bool dashed = false;
  };
  using Lines = std::vector<std::vector<Vec2>>;

  explicit Svg(Vec2 pageSize);

  // From here on, `world` is drawn as large as it fits in `frame`. Until the first view, the world is the page.
  void view(const Box2& frame, const Box2& world);

  // `name` becomes the element's class.
  void polylines(std::string_view name, const Lines& lines, const Style& style);
  // One shape, filled by the even-odd rule.
  void polygons(std::string_view name, const Lines& outlines, const Style& style);
  void circle(std::string_view name, Vec2 centre, double radius, const Style& style);
  void marker(std::string_view name, Vec2 at, const std::string& colour);
  // Centred on a point of the page, from its top left corner, whatever the view.
  void caption(Vec2 onPage, std::string_view text);

  std::string text() const;

 private:
  Vec2 toPage(Vec2 p) const;
  void path(std::string_view name, const Lines& lines, bool closed, const Style& style);

  Vec2 pageSize_;
  Vec2 worldCentre_, frameCentre_;
  double scale_ = 1;
  int views_ = 0;
  std::string body_, captions_;
};

}  // namespace scallop
