#include <fmt/format.h>
#include <scallop/mill.h>

#include "core/machining/toolpath/pass.h"
#include "core/machining/toolpath/tool_colours.h"
#include "core/support/indices.h"
#include "core/support/picture/png.h"

namespace scallop {
namespace {

// In pixels.
constexpr int kPictureWidth = 900, kPictureHeight = 520, kMargin = 12;
constexpr Colour kPaper{255, 255, 255}, kStockEdge{90, 90, 90}, kOriginMark{0, 0, 0};
// Of the stock's diagonal.
constexpr double kOriginMarkSize = 0.05;

constexpr const char* kStyle =
    "@page{margin:12mm}body{font:10pt sans-serif;max-width:186mm;margin:auto;overflow-wrap:anywhere}"
    "h1{font-size:15pt}h2{font-size:11pt;margin:.7em 0 .2em}img{width:100%;max-height:85mm;object-fit:contain}"
    "table{border-collapse:collapse;width:100%}th,td{border:1px solid #999;padding:1px 5px;text-align:left}"
    "ul{margin:0;font-size:8pt}";

std::string escaped(const std::string& text) {
  std::string safe;
  for (const char c : text) {
    const bool isMarkup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    safe += isMarkup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return safe;
}

std::string base64Of(const std::string& bytes) {
  constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (size_t first = 0; first < bytes.size(); first += 3) {
    const size_t count = std::min<size_t>(3, bytes.size() - first);
    unsigned bits = 0;
    for (size_t i = 0; i < 3; ++i) bits = bits << 8U | (i < count ? static_cast<unsigned char>(bytes[first + i]) : 0U);
    for (size_t i = 0; i < 4; ++i) text += i <= count ? kDigits[bits >> (18 - 6 * i) & 63U] : '=';
  }
  return text;
}

// Lines seen from the front right and above. Of those that cross, the nearest shows.
class Picture {
 public:
  explicit Picture(const Box3& world) : centre_(world.centre()), depths_(image_.pixels.size(), -kInfinity) {
    const Vec3 size = world.size();
    const auto extent = [&](const Vec3& axis) {
      return std::abs(axis.x) * size.x + std::abs(axis.y) * size.y + std::abs(axis.z) * size.z;
    };
    scale_ = std::min((kPictureWidth - 2 * kMargin) / extent(right_), (kPictureHeight - 2 * kMargin) / extent(up_));
  }

  void line(const Vec3& from, const Vec3& to, const Colour& colour) {
    const double pixels = std::min<double>(distance(from, to) * scale_, kPictureWidth + kPictureHeight);
    for (int i = 0, count = 1 + static_cast<int>(pixels); i <= count; ++i) {
      const Vec3 p = lerp(from, to, 1.0 * i / count) - centre_;
      const double x = kPictureWidth / 2.0 + dot(p, right_) * scale_, y = kPictureHeight / 2.0 - dot(p, up_) * scale_;
      if (!(x >= 0 && x < kPictureWidth && y >= 0 && y < kPictureHeight)) continue;
      const size_t pixel = static_cast<size_t>(y) * kPictureWidth + static_cast<size_t>(x);
      if (dot(p, toEye_) < depths_[pixel]) continue;
      depths_[pixel] = dot(p, toEye_);
      image_.pixels[pixel] = colour;
    }
  }

  void box(const Box3& box) {
    const auto corner = [&](unsigned bits) {
      return Vec3{(bits & 1U) != 0 ? box.high.x : box.low.x, (bits & 2U) != 0 ? box.high.y : box.low.y,
                  (bits & 4U) != 0 ? box.high.z : box.low.z};
    };
    for (unsigned bits = 0; bits < 8; ++bits)
      for (const unsigned axis : {1U, 2U, 4U}) line(corner(bits), corner(bits | axis), kStockEdge);
  }

  double pixelSize() const { return 1 / scale_; }
  std::string png() const { return pngOf(image_); }

 private:
  Vec3 toEye_ = unit({0.5, -1, 1.3}), right_ = unit(cross({0, 0, 1}, toEye_)), up_ = cross(toEye_, right_);
  Vec3 centre_;
  double scale_ = 1;
  Image image_{kPictureWidth, kPictureHeight, std::vector<Colour>(size_t{kPictureWidth} * kPictureHeight, kPaper)};
  std::vector<double> depths_;
};

std::string pictureOf(const JobResult& result) {
  const Box3 stock{toolpath::vecOf(result.stockBounds[0]), toolpath::vecOf(result.stockBounds[1])};
  Box3 world = stock;
  for (const ToolPath& path : result.paths)
    for (const Move& move : path.moves)
      if (move.kind == MoveKind::cut) world.add(toolpath::vecOf(move.to));
  const double mark = kOriginMarkSize * norm(stock.size());
  Picture picture(world.grown(mark / 2));
  picture.box(stock);
  for (const Vec3& axis : {Vec3{mark, 0, 0}, Vec3{0, mark, 0}, Vec3{0, 0, mark}})
    picture.line(-axis, axis, kOriginMark);
  for (const ToolPath& path : result.paths) {
    for (int i = 0; i < countOf(path.moves); ++i) {
      if (path.moves[i].kind == MoveKind::rapid) continue;
      const toolpath::Polyline points =
          toolpath::Pass{toolpath::startOf(path, i), {toolpath::segmentOf(path.moves[i])}}.sampled(picture.pixelSize() /
                                                                                                   2);
      for (size_t k = 1; k < points.size(); ++k) picture.line(points[k - 1], points[k], toolpath::colourOf(path.tool));
    }
  }
  return picture.png();
}

std::string rowOf(const char* tag, const std::vector<std::string>& cells) {
  std::string row = "<tr>";
  for (const std::string& cell : cells) row += fmt::format("<{0}>{1}</{0}>", tag, cell);
  return row + "</tr>\n";
}

// One row for each tool change.
std::string toolTable(const std::vector<ToolPath>& paths) {
  std::string table =
      rowOf("th", {"Number", "Tool", "Flutes", "Holder", "Rpm", "Feed, plunge", "Lowest Z", "Work", "Minutes"});
  for (auto first = paths.begin(), end = first; first != paths.end(); first = end) {
    const Tool& tool = first->tool;
    end = std::find_if(first, paths.end(), [&](const ToolPath& path) { return path.tool.number != tool.number; });
    double minutes = 0, lowest = kInfinity;
    std::vector<std::string> work;
    for (auto path = first; path != end; ++path) {
      minutes += totalsOf(*path).minutes;
      work.push_back(escaped(path->name));
      for (const Move& move : path->moves) lowest = std::min(lowest, move.to[2]);
    }
    table += rowOf(
        "td",
        {fmt::format("<span style=\"color:rgb({})\">&#9632;</span> T{}", fmt::join(toolpath::colourOf(tool), ","),
                     tool.number),
         nameOf(tool), tool.fluteLength > 0 ? fmt::format("{:.6g}", tool.fluteLength) : "not checked",
         tool.holderDiameter > 0 ? fmt::format("{:.6g} wide, from {:.6g}", tool.holderDiameter, tool.holderHeight)
                                 : "not checked",
         fmt::format("{:.0f}", first->feeds.spindle),
         fmt::format("{:.6g}, {:.6g}", first->feeds.cut, first->feeds.plungeFeed()), fmt::format("{:.3f}", lowest),
         fmt::format("{}", fmt::join(work, ", ")), fmt::format("{:.1f}", minutes)});
  }
  return "<table>\n" + table + "</table>\n";
}

std::string setupTable(const JobResult& result) {
  const auto& [low, high] = result.stockBounds;
  const Setup& setup = result.paths.front().setup;
  double minutes = 0;
  for (const ToolPath& path : result.paths) minutes += totalsOf(path).minutes;
  const auto point = [](const Coordinates& p) { return fmt::format("X {:.3f} Y {:.3f} Z {:.3f}", p[0], p[1], p[2]); };
  return "<table>\n" +
         rowOf("td",
               {"Stock", fmt::format("{:.6g} by {:.6g} by {:.6g} mm, from {} to {} in the program", high[0] - low[0],
                                     high[1] - low[1], high[2] - low[2], point(low), point(high))}) +
         rowOf("td", {"Zero", fmt::format("{} of the part, whose direction {:.4g} points up", point(setup.origin),
                                          fmt::join(setup.up, ","))}) +
         rowOf("td", {"Safe height", fmt::format("Z {:.3f}", result.paths.front().start[2])}) +
         rowOf("td", {"Time", fmt::format("{:.1f} minutes, without tool changes and acceleration", minutes)}) +
         "</table>\n";
}

}  // namespace

std::string setupSheetOf(const JobResult& result, const std::string& title) {
  std::string page = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<title>{0}</title>\n<style>{1}</style>\n"
      "</head>\n<body>\n<h1>{0}</h1>\n",
      escaped(title), kStyle);
  if (!result.paths.empty()) {
    page += fmt::format(
        "<img alt=\"The stock, and the paths in the colours of their tools\" src=\"data:image/png;base64,{}\">\n",
        base64Of(pictureOf(result)));
    page += "<h2>Set-up</h2>\n" + setupTable(result) + "<h2>Tools, in mm and minutes</h2>\n" + toolTable(result.paths);
  }
  if (!result.warnings.empty()) {
    page += "<h2>Warnings</h2>\n<ul>\n";
    for (const std::string& warning : result.warnings) page += "<li>" + escaped(warning) + "</li>\n";
    page += "</ul>\n";
  }
  return page + "</body>\n</html>\n";
}

}  // namespace scallop
