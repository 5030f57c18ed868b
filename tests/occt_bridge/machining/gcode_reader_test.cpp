// LinuxCNC's own interpreter is the reference for the reader, on generated programs.
#include <fmt/core.h>

#include <random>

#include "core/machining/gcode/reader.h"
#include "core/support/indices.h"
#include "tests/support/rs274.h"

namespace scallop::test {
namespace {

// rs274 prints four decimals, of inches at times.
constexpr double kSamePlace = 0.004;

class Generator {
 public:
  explicit Generator(unsigned seed) : random_(seed) {}

  std::string program(void (Generator::*piece)()) {
    text_ = "G21 G90 G17 S1000 M3 F200\nG0 X0 Y0 Z0\n";
    for (int i = 0; i < 6; ++i) (this->*piece)();
    return text_ + "M2\n";
  }

  void linesAndArcs() {
    say("G{} G{} G{}", 17 + upTo(2), 20 + upTo(1), 90 + upTo(1));
    say("G{} X{} {}{}", upTo(1), length(), "YZ"[upTo(1)], length());
    if (upTo(2) == 0) say("G{} X{} Z{}", upTo(1) == 0 ? 92 : 52, length(), length());
    if (upTo(5) == 0) say("G92.{}", 1 + upTo(2));
    const int plane = upTo(2);
    const char first = "XZY"[plane], second = "YXZ"[plane], normal = "ZYX"[plane];
    const double a = length(), b = length(), turn = 0.1 * (1 + upTo(60));
    const Vec2 end = Vec2{a, b} + turned({-a, -b}, turn);
    say("G91 G{} G{} {}{:.6f} {}{:.6f} {}{} {}{} {}{} P{}", 17 + plane, 2 + upTo(1), first, end.x, second, end.y,
        normal, length(), static_cast<char>(first - 15), a, static_cast<char>(second - 15), b, 1 + upTo(1));
    say("G{} {}{} {}{} R{}", 2 + upTo(1), first, length(), second, length(), upTo(1) == 0 ? 20 : -20);
  }

  void cycles() {
    constexpr std::array kCodes{73, 81, 82, 83, 84, 85, 86, 87, 89};
    const int plane = upTo(3) == 0 ? 1 + upTo(1) : 0, code = kCodes[upTo(plane == 0 ? 8 : 3)];
    const char across = "XZY"[plane], normal = "ZYX"[plane];
    const bool incremental = upTo(2) == 0;
    say("G90 G{} G0 X{} Y{} Z{}", 17 + plane, length(), length(), length());
    const char* words = code == 73 || code == 83              ? "Q2.5"
                        : code == 87                          ? "I1 J0.5 K-1"
                        : holds(std::array{82, 86, 89}, code) ? "P1"
                                                              : "";
    const double top = length();
    say("G{} G{} G{} {}{} {}{} R{} L{} {}", incremental ? 91 : 90, 98 + upTo(1), code, across, length(), normal,
        (incremental ? 0 : top) - 12, top, 1 + upTo(2), words);
    say("{}{}", across, length());
    say("G{} {}{} R{}", 98 + upTo(1), across, length(), top + upTo(6) - 3);
    say("G80");
  }

  // A wavy ring of lines and arcs, with inside and outside corners.
  void compensation() {
    const int corners = 5 + upTo(4), sense = upTo(1) == 0 ? 1 : -1;
    say("G90 G0 X{} Y{} Z1", 100 + length(), length());
    say("G4{}.1 D{}", 1 + upTo(1), 1 + upTo(4));
    for (int i = 0; i <= corners; ++i) {
      const Vec2 p = turned({50 + 2 * length(), 0}, 2 * kPi * sense * i / corners);
      if (upTo(2) == 0) {
        say("G{} X{:.3f} Y{:.3f} R{}", 2 + upTo(1), p.x, p.y, 60 + upTo(40));
      } else {
        say("G{} X{:.3f} Y{:.3f}", upTo(9) == 0 ? 0 : 1, p.x, p.y);
      }
      if (upTo(3) == 0) say("G1 Z{}", length());
    }
    say("G40\nG1 {}{}", "XYZ"[upTo(2)], length());
  }

  void macros() {
    const int label = label_ += 10;
    say("o{0} sub\n#<own>=[#1*2]\no{1} if [#2 GT {2}]\no{0} return [#<own>]\no{1} endif\nG1 X#1 Y#2\no{0} endsub [{3}]",
        label, label + 1, length(), expression(2));
    say("#1={} #<_count>=0 #40={}", expression(2), length());
    const bool isWhile = upTo(1) == 0;
    say(isWhile ? "o{0} while [#<_count> LT {1}]" : "o{0} repeat [{1}]", label + 2, upTo(4));
    say("#<_count>=[#<_count>+1]\no{} call [{}] [#<_count>]\nG1 Z#<_value> X#1", label, expression(3));
    say("o{0} if [{1}]\nG0 Y#40\no{0} elseif [#<_count> GE 2]\nG0 Y[#<_y>+1]\no{0} else\nG0 Y-1\no{0} endif", label + 3,
        fmt::format("{} LT {}", expression(1), expression(1)));
    if (isWhile) say("o{1} if [#<_count> EQ 2]\no{0} continue\no{1} endif\nG1 Y#<_count>", label + 2, label + 6);
    say("o{} {}", label + 2, isWhile ? "endwhile" : "endrepeat");
    // After a `continue` in this kind of loop, rs274 runs the next loop once too often.
    say("o{0} do\n#<_count>=[#<_count>-1]\no{1} if [#<_count> EQ 1]\no{0} break\no{1} endif\nG1 X#<_count>\n"
        "o{0} while [#<_count> GT -1]",
        label + 4, label + 5);
  }

 private:
  template <class... Values>
  void say(const char* form, const Values&... values) {
    text_ += fmt::format(fmt::runtime(form), values...) + "\n";
  }

  int upTo(int most) { return static_cast<int>(random_() % (most + 1)); }
  // Never 0.
  double length() { return (upTo(159) - 79.5) / 8; }

  std::string expression(int depth) {
    constexpr std::array kOperators{"+", "-", "*", " GT ", " LE ", " AND ", " OR ", " XOR ", " NE "};
    constexpr std::array kFunctions{"ABS", "SIN", "COS", "FIX", "FUP", "ROUND", "-"};
    if (depth == 0) return upTo(3) == 0 ? "#40" : fmt::format("{}", length());
    const int kind = upTo(4);
    const std::string a = expression(depth - 1), b = expression(0), c = expression(0);
    if (kind == 0) return fmt::format("[{}[{}]]", kFunctions[upTo(6)], a);
    if (kind == 1) return fmt::format("[ATAN[{}]/[{}]/4+SQRT[ABS[{}]]]", a, b, c);
    if (kind == 2) return fmt::format("[{}**2 MOD {}]", a, length());
    const char* first = kOperators[upTo(8)];
    return fmt::format("[{}{}{}{}{}]", a, first, b, kOperators[upTo(8)], c);
  }

  std::mt19937 random_;
  std::string text_;
  int label_ = 0;
};

template <class Move>
std::vector<Move> withoutStandstills(std::vector<Move> moves) {
  eraseIf(moves, [](const Move& move) { return move.segment.length(move.from) < kSamePlace; });
  return moves;
}

void expectAgreement(void (Generator::*piece)(), int programs) {
  if (!hasRs274()) GTEST_SKIP() << kNoRs274;
  int accepted = 0;
  for (int seed = 0; seed < programs; ++seed) {
    const std::string text = Generator(seed).program(piece);
    SCOPED_TRACE(text);
    const std::optional<std::vector<Rs274Move>> reference = rs274Moves(text);
    const gcode::Program program = gcode::readProgram(text);
    ASSERT_EQ(program.error.has_value() || !program.warnings.empty(), !reference) << program.error.value_or("");
    if (!reference) continue;
    ++accepted;
    const std::vector<Rs274Move> theirs = withoutStandstills(*reference);
    const std::vector<gcode::Motion> ours = withoutStandstills(program.motions);
    for (size_t i = 0; i < std::min(ours.size(), theirs.size()); ++i) {
      ASSERT_EQ(ours[i].rapid, theirs[i].feed == 0) << "line " << ours[i].line;
      for (const double share : {0.0, 0.3, 1.0}) {
        const Vec3 a = ours[i].segment.at(ours[i].from, share), b = theirs[i].segment.at(theirs[i].from, share);
        ASSERT_LT(distance(a, b), 3 * kSamePlace)
            << fmt::format("line {}: {},{},{} for {},{},{}", ours[i].line, a.x, a.y, a.z, b.x, b.y, b.z);
      }
    }
    ASSERT_EQ(ours.size(), theirs.size());
  }
  EXPECT_GT(accepted, programs / 2);
}

TEST(GcodeReaderAgainstLinuxCnc, LinesArcsAndShifts) { expectAgreement(&Generator::linesAndArcs, 25); }
TEST(GcodeReaderAgainstLinuxCnc, Cycles) { expectAgreement(&Generator::cycles, 25); }
TEST(GcodeReaderAgainstLinuxCnc, Compensation) { expectAgreement(&Generator::compensation, 25); }
TEST(GcodeReaderAgainstLinuxCnc, Macros) { expectAgreement(&Generator::macros, 25); }

}  // namespace
}  // namespace scallop::test
