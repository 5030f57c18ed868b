#include "core/machining/gcode/reading/block.h"

#include <fmt/core.h>

#include <cmath>

#include "core/machining/gcode/reading/expression.h"
#include "core/machining/gcode/reading/journal.h"
#include "core/support/indices.h"

namespace scallop::gcode {
namespace {

constexpr double kGreatestCode = 1e5;
constexpr double kSameCode = 1e-6;

[[noreturn]] void refuseCharacter(char c) {
  if (c > ' ' && c <= '~') throw ProgramError(fmt::format("'{}' does not start a word", c));
  throw ProgramError(fmt::format("the byte 0x{:02x} does not start a word", static_cast<unsigned char>(c)));
}

int codeOf(char letter, double value, int stepsInOne) {
  const double steps = value * stepsInOne;
  if (steps < 0 || steps > kGreatestCode || std::abs(steps - std::round(steps)) > kSameCode) refuseWord(letter, value);
  return static_cast<int>(std::lround(steps));
}

void addWord(Block& block, char letter, double value) {
  if (letter == 'G') return block.gCodes.push_back(codeOf(letter, value, 10));
  if (letter == 'M') return block.mCodes.push_back(codeOf(letter, value, 1));
  if (holds(std::string_view("OUVW"), letter)) refuseWord(letter, value);
  if (block[letter]) throw ProgramError(fmt::format("there are two {} words", letter));
  block.values[letter - 'A'] = value;
}

}  // namespace

bool Block::hasAny(std::string_view letters) const {
  return std::any_of(letters.begin(), letters.end(), [this](char letter) { return (*this)[letter].has_value(); });
}

bool Block::hasG(int tenths) const { return holds(gCodes, tenths); }

bool Block::hasM(int code) const { return holds(mCodes, code); }

Block blockOf(std::string_view code, Parameters& parameters) {
  for (const std::string_view word : {"GOTO", "WHILE[", "IF["}) {
    if (code.substr(0, word.size()) == word) throw ProgramError("Fanuc's GOTO, IF and WHILE are not supported");
  }
  Block block;
  std::vector<std::pair<std::string, double>> assignments;
  for (Scanner scanner(code, parameters); !scanner.atEnd();) {
    const char letter = scanner.takeCharacter();
    if (letter == '#') {
      std::string name = scanner.takeParameterName();
      if (!scanner.take("=")) throw ProgramError(fmt::format("#{} is not followed by =", name));
      assignments.emplace_back(std::move(name), scanner.takeValue('='));
    } else if (letter >= 'A' && letter <= 'Z') {
      addWord(block, letter, scanner.takeValue(letter));
    } else {
      refuseCharacter(letter);
    }
  }
  for (const auto& [name, value] : assignments) parameters.set(name, value);
  return block;
}

void refuseWord(char letter, double value) {
  throw ProgramError(fmt::format("{}{:g} is not supported", letter, value));
}

void refuseG(int tenths) { refuseWord('G', tenths / 10.0); }

}  // namespace scallop::gcode
