// How one job ended, and all that there is to print about it.
#pragma once

#include <scallop/failure.h>

#include <nlohmann/json.hpp>

#include <string>

namespace scallop::cli {

struct Outcome {
  int status = 0;  // the exit status
  nlohmann::ordered_json json = nlohmann::ordered_json::object();
  std::string text;                // for standard output
  std::vector<std::string> notes;  // warnings and the error, for standard error
};

// Completes an outcome whose `json` and `text` hold what the command reported.
Outcome concluded(Outcome outcome, const std::vector<std::string>& warnings, const std::optional<Failure>& failure);

inline Outcome failed(const Failure& failure) { return concluded({}, {}, failure); }

// For the way from a worker to its supervisor.
std::string packed(const Outcome& outcome);
// Nothing if the bytes are cut off.
std::optional<Outcome> unpacked(const std::string& bytes);

// Each note is led by `subject`, unless that is empty.
void print(const Outcome& outcome, bool asJson, const std::string& subject = {});

}  // namespace scallop::cli
