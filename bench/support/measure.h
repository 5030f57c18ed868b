// Timing, and handing figures to the driver.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace scallop::bench {

enum class Clock : std::uint8_t { processor, wall };

// The least time of each piece of work. They take turns, so that other work on the machine favours none.
std::vector<double> bestSeconds(int rounds, const std::vector<std::function<void()>>& works,
                                Clock clock = Clock::processor);

void onThreads(int count, const std::function<void()>& work);

// One line for `Bench.figures`. The name has no spaces.
void report(const std::string& name, double value);

// In the machine's own format, for Python's `array`.
void writeNumbers(const std::string& path, const std::vector<double>& numbers);

using Arguments = std::vector<std::string>;

// The body of `main`. It prints what `run` throws, and gives the exit status.
int runProgram(int argc, char** argv, const std::function<void(const Arguments&)>& run);

}  // namespace scallop::bench
