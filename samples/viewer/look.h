// The style sheet, the icons, and the wording of the plugin's names and messages.
#pragma once

#include <QIcon>
#include <QString>

#include <cstdint>
#include <string>

namespace viewer {

void applyLook();

enum class Symbol : std::uint8_t { open, save, undo, redo, fit, section, close };

QIcon iconOf(Symbol symbol);

// "face-thickness" becomes "Face thickness".
QString titleOf(const std::string& name);

// Each line starts with a capital, and units get their superscripts.
QString sentenceOf(const std::string& message);

}  // namespace viewer
