#include "plugin/cli/server.h"

#include <cstdio>
#include <iostream>

#include "occt_bridge/support/failure_error.h"
#include "plugin/cli/command_line.h"
#include "plugin/cli/job.h"
#include "plugin/cli/run_options.h"
#include "plugin/cli/shared_progress.h"
#include "plugin/cli/worker.h"

namespace scallop::cli {
namespace {

using Json = nlohmann::ordered_json;
using Words = std::vector<std::string>;

// Raise it with any change that a client of the last one would misread.
constexpr int kProtocol = 1;

constexpr std::chrono::milliseconds kProgressInterval(100);
constexpr std::chrono::hours kIdleWait(1);

// A request's words before the command.
constexpr std::size_t kFolderWord = 0, kHealedCopyWord = 1, kCommandWord = 2;

void send(const Json& message) {
  std::fputs((message.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n").c_str(), stdout);
  std::fflush(stdout);
}

// What a client must know of an option to spell its value.
const char* spellingOf(const plugin::Option& option) {
  using Kind = plugin::OptionKind;
  const Kind kind = option.kind;
  if (option.repeats) return "texts";
  if (kind == Kind::flag) return "flag";
  if (kind == Kind::number) return "number";
  if (kind == Kind::faces) return "faces";
  if (kind == Kind::faceLength) return "face_lengths";
  if (kind == Kind::choice) return "choice";
  const bool isLength = kind == Kind::length || kind == Kind::positiveLength || kind == Kind::nonZeroLength ||
                        kind == Kind::lengthFromZero;
  return isLength ? "length" : "text";
}

Json greeting() {
  Json all;
  for (const auto& [name, command] : commands()) {
    for (const plugin::Option& option : command.options) all[name][option.name] = spellingOf(option);
    for (const plugin::Option& option : runOptionsOf(command)) all[name][option.name] = spellingOf(option);
  }
  return {{"protocol", kProtocol}, {"version", SCALLOP_VERSION}, {"commands", all}};
}

// The number of words, and then the words, each ended by a zero byte. It is not JSON, as a file's name may be any
// bytes.
std::optional<Words> readRequest() {
  std::size_t count = 0;
  if (!(std::cin >> count) || std::cin.get() != '\0') return std::nullopt;
  Words words;
  while (words.size() < count) {
    if (!std::getline(std::cin, words.emplace_back(), '\0') || std::cin.eof()) return std::nullopt;
  }
  return words;
}

Plan planOf(const Words& words) {
  if (words.size() <= kCommandWord) plugin::refuseArgument("the request has no command");
  std::filesystem::current_path(words[kFolderWord]);
  std::vector<const char*> arguments{"scallop"};
  for (std::size_t index = kCommandWord; index < words.size(); ++index) arguments.push_back(words[index].c_str());
  Plan plan = parseCommandLine(static_cast<int>(arguments.size()), arguments.data()).plan;
  if (plan.command == nullptr || plan.isBatch) plugin::refuseArgument("a request is one command on one part");
  plan.invocations.front().healedCopy = words[kHealedCopyWord];
  return plan;
}

Outcome outcomeOf(const Plan& plan, platform::StopSignals& signals) {
  const SharedProgress progress(1);
  Worker worker([&] { return runJob(*plan.command, plan.invocations.front(), plan.threads, progress.indicatorOf(0)); });
  while (true) {
    std::vector<platform::Source> sources{worker.source()};
    // A client sends nothing during a job, so news from it means that it has gone.
    if (!worker.isStopping()) sources.insert(sources.end(), {signals.source(), platform::standardInput()});
    const std::vector<bool> news = platform::awaitAny(sources, kProgressInterval);
    if (news.front()) {
      if (std::optional<Outcome> outcome = worker.receive()) return *outcome;
    } else if (signals.arrived() || news.back()) {
      worker.stop("interrupted");
    } else {
      send({{"progress", progress.share(0)}, {"stage", progress.stage(0)}});
      worker.stopIfLate(plan.timeout);
    }
  }
}

}  // namespace

int serve() {
  platform::StopSignals signals;
  send(greeting());
  while (!signals.arrived()) {
    if (!platform::awaitAny({platform::standardInput(), signals.source()}, kIdleWait).front()) continue;
    const std::optional<Words> request = readRequest();
    if (!request) break;
    send({{"accepted", true}});
    Outcome outcome;
    if (const auto failure = failureOf([&] { outcome = outcomeOf(planOf(*request), signals); })) {
      outcome = failed(*failure);
    }
    // An idle server must not keep the client's folder from being unmounted.
    std::error_code ignored;
    std::filesystem::current_path("/", ignored);
    send({{"answer", outcome.json}});
  }
  return 0;
}

}  // namespace scallop::cli
