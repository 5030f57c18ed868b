#include "occt_bridge/exchange/step_parser.h"

#include <StepData_FileRecognizer.hxx>
#include <StepData_StepReaderData.hxx>
#include <StepData_StepReaderTool.hxx>

#include <cstring>
#include <string_view>
#include <vector>

#include "core/support/indices.h"

namespace scallop::exchange {
namespace {

constexpr int kDeepestList = 32;

bool isDigit(char letter) { return letter >= '0' && letter <= '9'; }
bool isCapital(char letter) { return letter >= 'A' && letter <= 'Z'; }
bool isInName(char letter) { return isCapital(letter) || isDigit(letter) || letter == '_'; }
bool isBlank(char letter) { return letter == ' ' || letter == '\n' || letter == '\r' || letter == '\t'; }

// Reads up to a zero, which it never passes. What it does not find gives an empty token.
class Scanner {
 public:
  explicit Scanner(const char* text) : at_(text) {}

  char next() {
    while (true) {
      skipWhile(isBlank);
      const char* end = at_[0] == '/' && at_[1] == '*' ? std::strstr(at_ + 2, "*/") : nullptr;
      if (end == nullptr) return *at_;
      at_ = end + 2;
    }
  }

  bool takes(char letter) { return next() == letter && skip(letter); }

  bool takes(std::string_view word) {
    if (next() != word.front() || std::strncmp(at_, word.data(), word.size()) != 0) return false;
    at_ += word.size();
    return true;
  }

  std::string_view name() {
    return token([&] { return isCapital(*at_) && skipWhile(isInName); });
  }

  std::string_view label() {
    return token([&] { return skip('#') && skipWhile(isDigit); });
  }

  std::string_view enumeration() {
    return token([&] { return skip('.') && isCapital(*at_) && skipWhile(isInName) && skip('.'); });
  }

  std::string_view number() {
    return token([&] {
      if (!skipInteger()) return false;
      if (!skip('.')) return true;
      skipWhile(isDigit);
      return !skip('E') || skipInteger();
    });
  }

  // With its quotes.
  std::string_view text() {
    return token([&] {
      while (skip('\'')) {
        skipWhile([](char letter) { return letter != '\'' && letter != 0; });
        if (!skip('\'')) return false;
      }
      return true;
    });
  }

 private:
  template <class Passes>
  std::string_view token(Passes passes) {
    next();
    const char* start = at_;
    return passes() ? std::string_view(start, at_ - start) : std::string_view();
  }

  bool skip(char letter) {
    if (*at_ != letter) return false;
    ++at_;
    return true;
  }

  template <class Test>
  bool skipWhile(Test test) {
    const char* start = at_;
    while (test(*at_)) ++at_;
    return at_ != start;
  }

  bool skipInteger() {
    if (!skip('-')) skip('+');
    return skipWhile(isDigit);
  }

  const char* at_;
};

// The file as OCCT's table of records. A list is a record named `$1`, `$2`..., which comes before the one that holds
// it. The header's entities, and the parts of a complex entity after its first, are named `#0`.
class Records {
 public:
  explicit Records(const std::string& text) : scanner_(text.c_str()) { words_.reserve(text.size()); }

  bool parse() {
    if (!scanner_.takes("ISO-10303-21;") || !scanner_.takes("HEADER;")) return false;
    do {
      if (!addEntity(unnamed_) || !scanner_.takes(';')) return false;
    } while (!scanner_.takes("ENDSEC;"));
    headerCount_ = countOf(records_);
    if (!scanner_.takes("DATA;")) return false;
    do {
      if (!addInstance() || !scanner_.takes(';')) return false;
    } while (!scanner_.takes("ENDSEC;"));
    return scanner_.takes("END-ISO-10303-21;");
  }

  // It points into these records.
  Handle(StepData_StepReaderData) table(Resource_FormatType codePage) const {
    Handle(StepData_StepReaderData) table =
        new StepData_StepReaderData(headerCount_, countOf(records_), countOf(parameters_), codePage);
    int number = 0;
    auto parameter = parameters_.begin();
    for (const Record& record : records_) {
      table->SetRecord(++number, &words_[record.name], &words_[record.type], record.count);
      for (const auto end = parameter + record.count; parameter != end; ++parameter)
        table->AddStepParam(number, &words_[parameter->value], parameter->kind);
      table->InitParams(number);
    }
    return table;
  }

 private:
  using Word = std::size_t;  // where it starts in `words_`

  struct Parameter {
    Word value;
    Interface_ParamType kind;
  };

  struct Record {
    Word name, type;
    int count;  // of its parameters
  };

  Word stored(std::string_view token) {
    const Word word = words_.size();
    words_.append(token).push_back(0);
    return word;
  }

  bool addInstance() {
    const std::string_view label = scanner_.label();
    if (label.empty() || !scanner_.takes('=')) return false;
    if (!scanner_.takes('(')) return addEntity(stored(label));
    for (Word name = stored(label); addEntity(name); name = unnamed_)
      if (scanner_.takes(')')) return true;
    return false;
  }

  bool addEntity(Word name) {
    const std::string_view type = scanner_.name();
    lists_ = 0;
    return !type.empty() && addRecord(name, stored(type), 0);
  }

  bool addRecord(Word name, Word type, int depth) {
    if (depth > kDeepestList || !scanner_.takes('(')) return false;
    const int first = countOf(pending_);
    if (!scanner_.takes(')')) {
      do {
        if (!addParameter(depth)) return false;
      } while (scanner_.takes(','));
      if (!scanner_.takes(')')) return false;
    }
    records_.push_back({name, type, countOf(pending_) - first});
    parameters_.insert(parameters_.end(), pending_.begin() + first, pending_.end());
    pending_.resize(first);
    return true;
  }

  bool addParameter(int depth) {
    const char first = scanner_.next();
    if (first == '(') return addList(untyped_, depth);
    if (isCapital(first)) return addList(stored(scanner_.name()), depth);
    if (first == '#') return add(scanner_.label(), Interface_ParamIdent);
    if (first == '\'') return add(scanner_.text(), Interface_ParamText);
    if (first == '.') return add(scanner_.enumeration(), Interface_ParamEnum);
    if (scanner_.takes('$')) return add("$", Interface_ParamVoid);
    if (scanner_.takes('*')) return add("*", Interface_ParamMisc);
    const std::string_view number = scanner_.number();
    return add(number, number.find('.') == std::string_view::npos ? Interface_ParamInteger : Interface_ParamReal);
  }

  bool addList(Word type, int depth) {
    const Word name = stored("$" + std::to_string(++lists_));
    if (!addRecord(name, type, depth + 1)) return false;
    pending_.push_back({name, Interface_ParamSub});
    return true;
  }

  bool add(std::string_view token, Interface_ParamType kind) {
    pending_.push_back({stored(token), kind});
    return !token.empty();
  }

  Scanner scanner_;
  std::string words_;  // each with a zero after it
  Word unnamed_ = stored("#0"), untyped_ = stored("/* (SUB) */");
  std::vector<Record> records_;
  std::vector<Parameter> parameters_;  // of each record in turn
  std::vector<Parameter> pending_;     // of the records that are still open
  int headerCount_ = 0;
  int lists_ = 0;  // so far in this entity
};

}  // namespace

Handle(StepData_StepModel) parseRegularStep(const std::string& text, const Handle(StepData_Protocol) & protocol) {
  Records records(text);
  if (!records.parse()) return {};
  Handle(StepData_StepModel) model = new StepData_StepModel;
  StepData_StepReaderTool reader(records.table(model->SourceCodePage()), protocol);
  reader.SetErrorHandle(true);
  reader.PrepareHeader({});
  reader.Prepare(Handle(StepData_FileRecognizer)());
  reader.LoadModel(model);
  if (model->Protocol().IsNull()) model->SetProtocol(protocol);
  return model;
}

}  // namespace scallop::exchange
