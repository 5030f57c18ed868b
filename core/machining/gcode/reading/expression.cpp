#include "core/machining/gcode/reading/expression.h"

#include <fmt/core.h>

#include <array>
#include <charconv>

#include "core/geometry/vec.h"
#include "core/machining/gcode/reading/journal.h"

namespace scallop::gcode {
namespace {

constexpr int kDeepestNesting = 100;
constexpr int kLastParameter = 99999;
// LinuxCNC takes values this near as equal.
constexpr double kSameValue = 1e-4;

struct Operator {
  std::string_view name;
  int precedence;
  double (*apply)(double, double);
};

double truth(bool holds) { return holds ? 1 : 0; }

double modulo(double a, double b) {
  const double rest = std::fmod(a, b);
  return rest < 0 ? rest + std::abs(b) : rest;
}

// "**" comes before "*", which it starts with.
constexpr std::array<Operator, 15> kOperators{{
    {"**", 5, [](double a, double b) { return std::pow(a, b); }},
    {"*", 4, [](double a, double b) { return a * b; }},
    {"/", 4, [](double a, double b) { return a / b; }},
    {"MOD", 4, modulo},
    {"+", 3, [](double a, double b) { return a + b; }},
    {"-", 3, [](double a, double b) { return a - b; }},
    {"EQ", 2, [](double a, double b) { return truth(std::abs(a - b) < kSameValue); }},
    {"NE", 2, [](double a, double b) { return truth(std::abs(a - b) >= kSameValue); }},
    {"GT", 2, [](double a, double b) { return truth(a > b); }},
    {"GE", 2, [](double a, double b) { return truth(a >= b); }},
    {"LT", 2, [](double a, double b) { return truth(a < b); }},
    {"LE", 2, [](double a, double b) { return truth(a <= b); }},
    {"AND", 1, [](double a, double b) { return truth(a != 0 && b != 0); }},
    {"OR", 1, [](double a, double b) { return truth(a != 0 || b != 0); }},
    {"XOR", 1, [](double a, double b) { return truth((a != 0) != (b != 0)); }},
}};

struct Function {
  std::string_view name;
  double (*apply)(double);
};

// Angles are in degrees.
constexpr std::array<Function, 12> kFunctions{{
    {"ABS", [](double x) { return std::abs(x); }},
    {"ACOS", [](double x) { return std::acos(x) / kDegree; }},
    {"ASIN", [](double x) { return std::asin(x) / kDegree; }},
    {"COS", [](double x) { return std::cos(x * kDegree); }},
    {"EXP", [](double x) { return std::exp(x); }},
    {"FIX", [](double x) { return std::floor(x); }},
    {"FUP", [](double x) { return std::ceil(x); }},
    {"LN", [](double x) { return std::log(x); }},
    {"ROUND", [](double x) { return std::round(x); }},
    {"SIN", [](double x) { return std::sin(x * kDegree); }},
    {"SQRT", [](double x) { return std::sqrt(x); }},
    {"TAN", [](double x) { return std::tan(x * kDegree); }},
}};

double finite(double value, std::string_view operation) {
  if (!std::isfinite(value)) throw ProgramError(fmt::format("{} has no finite result here", operation));
  return value;
}

}  // namespace

char Scanner::takeCharacter() {
  const char c = rest_.front();
  rest_.remove_prefix(1);
  return c;
}

bool Scanner::take(std::string_view text) {
  if (rest_.substr(0, text.size()) != text) return false;
  rest_.remove_prefix(text.size());
  return true;
}

double Scanner::takeValue(char owner) {
  if (++depth_ > kDeepestNesting) throw ProgramError("an expression is nested too deeply");
  const bool negative = take("-");
  if (!negative) take("+");
  const double value = takeOperand(owner);
  --depth_;
  return negative ? -value : value;
}

std::string Scanner::takeParameterName() {
  if (rest_.substr(0, 1) == "<") {
    const size_t end = rest_.find('>');
    const std::string_view name = rest_.substr(0, end + 1);
    if (end == std::string_view::npos ||
        std::any_of(name.begin(), name.end(), [](char c) { return c < ' ' || c > '~'; }))
      throw ProgramError("a parameter's name must be plain text between < and >");
    rest_.remove_prefix(name.size());
    return std::string(name);
  }
  const double number = takeValue('#'), whole = std::round(number);
  if (whole < 1 || whole > kLastParameter || std::abs(number - whole) > kSameValue)
    throw ProgramError(fmt::format("there is no parameter #{:g}", number));
  return std::to_string(static_cast<int>(whole));
}

double Scanner::takeOperand(char owner) {
  if (atEnd() || rest_.front() == '.' || (rest_.front() >= '0' && rest_.front() <= '9')) return takeNumber(owner);
  if (rest_.front() == '[') return takeBracketed();
  if (take("#")) return parameters_.valueOf(takeParameterName());
  if (take("EXISTS[#")) {
    const bool exists = parameters_.exists(takeParameterName());
    if (!take("]")) throw ProgramError("EXISTS takes one parameter");
    return truth(exists);
  }
  if (take("ATAN")) {
    const double rise = takeBracketed();
    if (!take("/")) throw ProgramError("ATAN is written ATAN[Y]/[X]");
    return std::atan2(rise, takeBracketed()) / kDegree;
  }
  for (const Function& function : kFunctions) {
    if (take(function.name)) return finite(function.apply(takeBracketed()), function.name);
  }
  return takeNumber(owner);
}

double Scanner::takeNumber(char owner) {
  const auto isPartOfNumber = [](char c) { return c == '.' || (c >= '0' && c <= '9'); };
  const size_t length = std::find_if_not(rest_.begin(), rest_.end(), isPartOfNumber) - rest_.begin();
  double value = 0;
  const auto [stop, error] = std::from_chars(rest_.data(), rest_.data() + length, value);
  if (error != std::errc() || stop != rest_.data() + length)
    throw ProgramError(fmt::format("{} is not followed by a number", owner));
  rest_.remove_prefix(length);
  return value;
}

double Scanner::takeBracketed() {
  if (!take("[")) throw ProgramError("a function's argument must be in brackets");
  const double value = takeOperations(0);
  if (!take("]")) throw ProgramError("an expression has an unknown operator, or is not closed");
  return value;
}

// Operators of equal precedence apply from left to right, powers too.
double Scanner::takeOperations(int leastPrecedence) {
  double value = takeValue('[');
  for (;;) {
    const auto* const next = std::find_if(kOperators.begin(), kOperators.end(), [&](const Operator& candidate) {
      return rest_.substr(0, candidate.name.size()) == candidate.name;
    });
    if (next == kOperators.end() || next->precedence < leastPrecedence) return value;
    take(next->name);
    value = finite(next->apply(value, takeOperations(next->precedence + 1)), next->name);
  }
}

}  // namespace scallop::gcode
