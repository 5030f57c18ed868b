#include "plugin/cli/outcome.h"

#include <cstdio>

#include "plugin/operations/failure_text.h"

namespace scallop::cli {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kExitGeometry = 1;
constexpr int kExitUsage = 2;

int exitStatusOf(FailureCode code) {
  const bool usage = code == FailureCode::invalidArgument || code == FailureCode::unreadableInput ||
                     code == FailureCode::unwritableOutput;
  return usage ? kExitUsage : kExitGeometry;
}

Json jsonOf(const Failure& failure) {
  Json error = {{"code", nameOf(failure.code)}, {"message", failure.message}};
  if (!failure.faces.empty()) error["faces"] = failure.faces;
  if (failure.point) error["point"] = *failure.point;
  return error;
}

}  // namespace

Outcome concluded(Outcome outcome, const std::vector<std::string>& warnings, const std::optional<Failure>& failure) {
  for (const std::string& warning : warnings) outcome.notes.push_back("warning: " + warning);
  if (failure) {
    outcome.status = exitStatusOf(failure->code);
    outcome.text.clear();
    outcome.notes.push_back(plugin::describe(*failure));
    // A check that failed keeps its figures.
    outcome.json["error"] = jsonOf(*failure);
  }
  outcome.json["warnings"] = warnings;
  return outcome;
}

// CBOR, since file names need not be UTF-8.
std::string packed(const Outcome& outcome) {
  std::string bytes;
  Json::to_cbor(Json::array({outcome.status, outcome.json, outcome.text, outcome.notes}), bytes);
  return bytes;
}

std::optional<Outcome> unpacked(const std::string& bytes) {
  const Json fields = Json::from_cbor(bytes, /*strict=*/true, /*allow_exceptions=*/false);
  if (fields.is_discarded()) return std::nullopt;
  return Outcome{fields[0], fields[1], fields[2], fields[3]};
}

void print(const Outcome& outcome, bool asJson, const std::string& subject) {
  const std::string lead = subject.empty() ? "scallop: " : "scallop: " + subject + ": ";
  for (const std::string& note : outcome.notes) std::fputs((lead + note + "\n").c_str(), stderr);
  const std::string answer =
      asJson ? outcome.json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n" : outcome.text;
  std::fputs(answer.c_str(), stdout);
  std::fflush(stdout);
}

}  // namespace scallop::cli
