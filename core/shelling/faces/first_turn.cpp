#include "core/shelling/faces/first_turn.h"

#include "core/geometry/analytic.h"

namespace scallop::shelling {

std::optional<RemappedFace> inFirstTurn(const SheetFace& face, const Sheet& sheet) {
  const Analytic* exact = sheet.surface->analytic();
  if (exact == nullptr || exact->period().x == 0) return std::nullopt;
  const Box2 range = rangeOf(face);
  if (range.low.x >= 0 && range.high.x <= exact->period().x) return std::nullopt;

  const Vec2 start{range.centre().x - kPi, 0};
  const Frame& frame = exact->frame();
  const Frame turned = Frame::along(frame.origin, frame.z, frame.x * std::cos(start.x) + frame.y * std::sin(start.x));
  RemappedFace remapped = remap(face, sheet, [&](Vec2 uv) { return uv - start; });
  remapped.sheet.surface = std::make_shared<Analytic>(exact->withFrame(turned));
  remapped.sheet.domain = {sheet.domain.low - start, sheet.domain.high - start};
  remapped.sheet.poles = sheet.poles;
  return remapped;
}

}  // namespace scallop::shelling
