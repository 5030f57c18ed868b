#include "core/machining/gcode/reading/flow.h"

#include <fmt/core.h>

#include "core/machining/gcode/reading/expression.h"
#include "core/support/indices.h"

namespace scallop::gcode {
namespace {

constexpr int kDeepestCall = 100;
// A line counts as one more step for each of these, as it takes that much longer to read.
constexpr size_t kCharactersInAStep = 256;
// Fanuc's M98 P30012 runs O0012 three times.
constexpr int kProgramNumbers = 10000;
constexpr double kGreatestCount = 1e9;
constexpr int kCallByLine = 97, kCallByNumber = 98, kReturn = 99;

int wholeNumber(double value) {
  if (std::abs(value) > kGreatestCount) throw ProgramError("a count or a label is out of range");
  return static_cast<int>(std::lround(value));
}

class Flow {
 public:
  Flow(const Source& source, Interpreter& interpreter, Journal& journal)
      : source_(source),
        interpreter_(interpreter),
        journal_(journal),
        parameters_([&](const std::string& name) { return interpreter.parameter(name); }) {}

  void run() {
    while (next_ < source_.lineCount()) {
      visit(next_);
      const SourceLine& line = source_[at_];
      if (line.isPercent) {
        if (hasStarted_) close();
      } else if (line.keyword != Keyword::none) {
        runStatement(line);
      } else if (!line.code.empty()) {
        runBlock(blockOf(line.code, parameters_));
      }
      hasStarted_ = hasStarted_ || line.isPercent || !line.code.empty();
    }
  }

 private:
  struct Call {
    int returnTo = 0, start = 0;
    int runsLeft = 0;                     // after this one
    bool hasScope = false;                // an O word's call has parameters of its own, and M98's has not
    std::map<int, int> repeatsLeft = {};  // by the line of each REPEAT
  };

  void visit(int index) {
    at_ = index;
    next_ = index + 1;
    journal_.setLine(index + 1);
    for (size_t step = 0; step <= source_[index].code.size() / kCharactersInAStep; ++step) journal_.countStep();
    if (source_[index].hasOpenComment) throw ProgramError("a comment is not closed");
  }

  void stop() { next_ = source_.lineCount(); }

  void close() {
    while (next_ < source_.lineCount() && source_[next_].code.empty()) ++next_;
    if (next_ < source_.lineCount()) journal_.warn("this % ends the program, so the lines after it are not run");
    stop();
  }

  void runBlock(Block block) {
    const bool calls = block.hasM(kCallByLine) || block.hasM(kCallByNumber);
    const std::optional<double> target = block['P'], count = block['L'];
    if (calls) block.values['P' - 'A'] = block.values['L' - 'A'] = std::nullopt;
    interpreter_.run(block);
    if (calls) {
      if (!target) throw ProgramError("a call of a subprogram needs a P word");
      callSubprogram(block.hasM(kCallByLine), wholeNumber(*target), wholeNumber(count.value_or(1)));
    } else if (block.hasM(kReturn)) {
      if (target) throw ProgramError("M99 with a P word is not supported");
      returnFromSubprogram();
    } else if (block.hasM(2) || block.hasM(30)) {
      stop();
    }
  }

  void enter(Call call) {
    if (countOf(calls_) > kDeepestCall) throw ProgramError(fmt::format("calls are nested over {} deep", kDeepestCall));
    next_ = call.start;
    calls_.push_back(std::move(call));
  }

  void callSubprogram(bool byLine, int number, int count) {
    const auto programNumbered = [&](int n) { return source_.next(-1, std::to_string(n), Keyword::programNumber); };
    std::optional<int> start = byLine ? source_.numbered(number) : programNumbered(number);
    if (!start && !byLine && number >= kProgramNumbers) {
      start = programNumbered(number % kProgramNumbers);
      count = number / kProgramNumbers;
    }
    if (!start) throw ProgramError(fmt::format("the subprogram {} is not in this file", number));
    if (count > 0) enter({next_, *start, count - 1, false});
  }

  // In the main program, M99 would run the same cuts again for ever.
  void returnFromSubprogram() {
    if (calls_.size() == 1) return stop();
    Call& call = calls_.back();
    if (call.hasScope) throw ProgramError("M99 cannot end an O word's subroutine");
    next_ = call.runsLeft > 0 ? call.start : call.returnTo;
    if (call.runsLeft-- == 0) calls_.pop_back();
  }

  std::vector<double> argumentsOf(const SourceLine& line) const {
    std::vector<double> values;
    for (Scanner scanner(line.code, parameters_); !scanner.atEnd();) values.push_back(scanner.takeValue('O'));
    return values;
  }

  double valueOf(const SourceLine& line) const {
    const std::vector<double> values = argumentsOf(line);
    if (values.size() != 1) throw ProgramError("this O word needs one value, in brackets");
    return values[0];
  }

  static int required(std::optional<int> index, const char* partner) {
    if (!index) throw ProgramError(fmt::format("this O word has no matching {}", partner));
    return *index;
  }

  std::optional<int> following(Keyword keyword) const { return source_.next(at_, source_[at_].label, keyword); }
  std::optional<int> preceding(Keyword keyword) const { return source_.previous(at_, source_[at_].label, keyword); }

  void runStatement(const SourceLine& line) {
    switch (line.keyword) {
      case Keyword::sub:
        next_ = required(following(Keyword::endSub), "ENDSUB") + 1;
        return;
      case Keyword::call:
        return callSubroutine(line);
      case Keyword::endSub:
      case Keyword::returnFromSub:
        return returnFromSubroutine(line);
      case Keyword::ifThen:
        return chooseBranch();
      case Keyword::elseIf:
      case Keyword::otherwise:
        next_ = required(following(Keyword::endIf), "ENDIF") + 1;
        return;
      case Keyword::whileLoop:
        return testLoop(line);
      case Keyword::endWhile:
        next_ = required(preceding(Keyword::whileLoop), "WHILE");
        return;
      case Keyword::repeat:
        calls_.back().repeatsLeft[at_] = wholeNumber(valueOf(line));
        next_ = required(following(Keyword::endRepeat), "ENDREPEAT");
        return;
      case Keyword::endRepeat:
        if (const int start = required(preceding(Keyword::repeat), "REPEAT"); calls_.back().repeatsLeft[start]-- > 0)
          next_ = start + 1;
        return;
      case Keyword::breakLoop:
      case Keyword::continueLoop:
        next_ = endOfLoop() + (line.keyword == Keyword::breakLoop ? 1 : 0);
        return;
      default:
        return;
    }
  }

  void callSubroutine(const SourceLine& line) {
    const std::string label = line.label[0] == '['
                                  ? std::to_string(wholeNumber(Scanner(line.label, parameters_).takeValue('O')))
                                  : line.label;
    const std::optional<int> start = source_.next(-1, label, Keyword::sub);
    if (!start) throw ProgramError("the subroutine that is called is not in this file");
    parameters_.enterSubroutine(argumentsOf(line));
    interpreter_.enterSubroutine();
    enter({next_, *start + 1, 0, true});
  }

  void returnFromSubroutine(const SourceLine& line) {
    if (!calls_.back().hasScope) throw ProgramError("there is no subroutine to return from");
    parameters_.set("<_VALUE>", line.code.empty() ? 0 : valueOf(line));
    parameters_.set("<_VALUE_RETURNED>", line.code.empty() ? 0 : 1);
    parameters_.leaveSubroutine();
    interpreter_.leaveSubroutine();
    next_ = calls_.back().returnTo;
    calls_.pop_back();
  }

  // Goes on after the first IF or ELSEIF that holds, or else after the ELSE or the ENDIF.
  void chooseBranch() {
    const int end = required(following(Keyword::endIf), "ENDIF");
    while (valueOf(source_[at_]) == 0) {
      visit(std::min({following(Keyword::elseIf).value_or(end), following(Keyword::otherwise).value_or(end), end}));
      if (source_[at_].keyword != Keyword::elseIf) return;
    }
  }

  // The DO that no WHILE has closed yet.
  std::optional<int> openDo() const {
    const std::optional<int> start = preceding(Keyword::doLoop);
    return start > preceding(Keyword::whileLoop) ? start : std::nullopt;
  }

  void testLoop(const SourceLine& line) {
    const bool goesOn = valueOf(line) != 0;
    if (const std::optional<int> start = openDo()) {
      if (goesOn) next_ = *start + 1;
    } else if (const int end = required(following(Keyword::endWhile), "ENDWHILE"); !goesOn) {
      next_ = end + 1;
    }
  }

  int endOfLoop() const {
    if (preceding(Keyword::repeat) > std::max(preceding(Keyword::doLoop), preceding(Keyword::whileLoop)))
      return required(following(Keyword::endRepeat), "ENDREPEAT");
    return required(following(openDo() ? Keyword::whileLoop : Keyword::endWhile), "loop");
  }

  const Source& source_;
  Interpreter& interpreter_;
  Journal& journal_;
  Parameters parameters_;
  std::vector<Call> calls_{1};  // the first is the main program
  int at_ = 0, next_ = 0;
  bool hasStarted_ = false;
};

}  // namespace

void runLines(const Source& source, Interpreter& interpreter, Journal& journal) {
  Flow(source, interpreter, journal).run();
}

}  // namespace scallop::gcode
