#include "plugin/cli/run_options.h"

#include <fmt/core.h>

#include <cmath>

#include "occt_bridge/support/numbers.h"
#include "plugin/cli/batch.h"

namespace scallop::cli {
namespace {

using plugin::Option;
using plugin::OptionKind;

constexpr int kGreatestCount = 1024;

const Option kEncoding{"encoding", OptionKind::text, "NAME",
                       "The code page of names in IN that are not UTF-8, such as CP1251 or SHIFT_JIS"};
const Option kInputUnit{"input-unit",
                        OptionKind::choice,
                        "mm|cm|m|in",
                        "The unit of IN's numbers, if it states none or a wrong one",
                        plugin::Presence::optional,
                        0,
                        {"mm", "cm", "m", "in"}};
const Option kGuessRepairs{"guess-repairs", OptionKind::flag, "",
                           "Repair an invalid solid even where that changes its shape; check the result"};
const Option kTimeout{"timeout", OptionKind::number, "SECONDS", "Give up on a file after this long"};
const Option kThreads{"threads", OptionKind::number, "N", "Threads for each file; by default the cores are shared out"};
const Option kJobs{"jobs", OptionKind::number, "N", "Files of a batch to do at once; by default one for each core"};
const Option kFormat{"format", OptionKind::text, "EXT", "The extension of a batch's results; by default OUT's first"};
const Option kSkipFinished{"skip-finished", OptionKind::flag, "",
                           "Skip the files of a batch whose result exists, and is no older than they are"};

// 0 if it is not given.
int countOf(const plugin::Arguments& arguments, const Option& option) {
  if (!arguments.has(option)) return 0;
  const double count = arguments.number(option);
  if (count < 1 || count > kGreatestCount || count != std::floor(count)) {
    plugin::refuseArgument(fmt::format("{} must be a whole number from 1 to {}", option.name, kGreatestCount));
  }
  return static_cast<int>(count);
}

}  // namespace

std::vector<Option> runOptionsOf(const Command& command) {
  std::vector<Option> options = {kEncoding, kInputUnit, kGuessRepairs, kTimeout, kThreads, kJobs};
  if (!command.outputHelp.empty()) options.insert(options.end(), {kFormat, kSkipFinished});
  return options;
}

void applyRunOptions(const plugin::Arguments& arguments, Plan& plan) {
  plan.threads = countOf(arguments, kThreads);
  plan.jobs = countOf(arguments, kJobs);
  plan.skipFinished = arguments.has(kSkipFinished);
  if (arguments.has(kTimeout)) plan.timeout = arguments.number(kTimeout);
  if (plan.timeout && *plan.timeout <= 0) plugin::refuseArgument("timeout must be above 0");
  for (Invocation& invocation : plan.invocations) {
    if (arguments.has(kEncoding)) invocation.reading.encoding = arguments.text(kEncoding);
    if (arguments.has(kInputUnit)) invocation.reading.unit = parseLength("1" + arguments.choice(kInputUnit));
    invocation.reading.guessesRepairs = arguments.has(kGuessRepairs);
  }

  const std::filesystem::path output = plan.invocations.front().output;
  plan.isBatch = plan.invocations.size() > 1 || namesFolder(output);
  if (plan.isBatch && !output.empty()) {
    placeOutputs(plan, arguments.has(kFormat) ? arguments.text(kFormat) : "");
  } else if (arguments.has(kFormat) || plan.skipFinished) {
    plugin::refuseArgument("--format and --skip-finished are for a batch; give OUT as a folder, such as -o results/");
  }
}

}  // namespace scallop::cli
