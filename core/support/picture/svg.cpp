#include "core/support/picture/svg.h"

#include <fmt/core.h>

namespace scallop {
namespace {

constexpr double kMarkerRadius = 3;

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    const bool special = c == '<' || c == '>' || c == '&' || c == '"';
    if (special) safe += fmt::format("&#{};", static_cast<int>(c));
    if (!special && static_cast<unsigned char>(c) >= ' ') safe += c;
  }
  return safe;
}

std::string attributesOf(std::string_view name, const Svg::Style& style) {
  return fmt::format(R"(class="{}" stroke="{}" fill="{}" stroke-width="{}"{})", escaped(name), style.stroke, style.fill,
                     style.width, style.dashed ? R"( stroke-dasharray="5 4")" : "");
}

}  // namespace

Svg::Svg(Vec2 pageSize) : pageSize_(pageSize), worldCentre_(pageSize / 2), frameCentre_(pageSize / 2) {}

void Svg::view(const Box2& frame, const Box2& world) {
  worldCentre_ = world.centre();
  frameCentre_ = frame.centre();
  scale_ = std::min(frame.size().x / world.size().x, frame.size().y / world.size().y);
  if (!std::isfinite(scale_)) scale_ = 1;
  if (views_ > 0) body_ += "</g>\n";
  body_ += fmt::format(R"svg(<clipPath id="view{0}"><rect x="{1}" y="{2}" width="{3}" height="{4}"/></clipPath>)svg"
                       "\n"
                       R"svg(<g clip-path="url(#view{0})">)svg"
                       "\n",
                       ++views_, frame.low.x, frame.low.y, frame.size().x, frame.size().y);
}

Vec2 Svg::toPage(Vec2 p) const { return frameCentre_ + Vec2{p.x - worldCentre_.x, worldCentre_.y - p.y} * scale_; }

void Svg::path(std::string_view name, const Lines& lines, bool closed, const Style& style) {
  std::string data;
  for (const std::vector<Vec2>& line : lines) {
    std::string last;
    for (const Vec2& point : line) {
      const Vec2 at = toPage(point);
      std::string words = fmt::format("{:.2f} {:.2f}", at.x, at.y);
      if (words != last) data += (last.empty() ? "M" : " ") + words;
      last = std::move(words);
    }
    if (closed && !line.empty()) data += 'Z';
  }
  if (!data.empty()) body_ += fmt::format("<path {} d=\"{}\"/>\n", attributesOf(name, style), data);
}

void Svg::polylines(std::string_view name, const Lines& lines, const Style& style) { path(name, lines, false, style); }

void Svg::polygons(std::string_view name, const Lines& outlines, const Style& style) {
  path(name, outlines, true, style);
}

void Svg::circle(std::string_view name, Vec2 centre, double radius, const Style& style) {
  const Vec2 at = toPage(centre);
  body_ += fmt::format("<circle {} cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\"/>\n", attributesOf(name, style), at.x, at.y,
                       radius * scale_);
}

void Svg::marker(std::string_view name, Vec2 at, const std::string& colour) {
  circle(name, at, kMarkerRadius / scale_, {"none", colour});
}

void Svg::caption(Vec2 onPage, std::string_view text) {
  captions_ += fmt::format("<text x=\"{}\" y=\"{}\">{}</text>\n", onPage.x, onPage.y, escaped(text));
}

std::string Svg::text() const {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" fill-rule="evenodd" )"
      R"(stroke-linejoin="round" font-family="sans-serif" font-size="14" text-anchor="middle">)"
      "\n<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n{2}{3}{4}</svg>\n",
      pageSize_.x, pageSize_.y, body_, views_ > 0 ? "</g>\n" : "", captions_);
}

}  // namespace scallop
