// Loads Scallop as a plugin, and hollows every solid of an XCAF document: hollow IN OUT THICKNESS.
#include <scallop/plugin.h>

#include <iostream>

namespace {

bool failed(const std::optional<scallop::Failure>& failure) {
  if (failure) std::cerr << failure->message << '\n';
  return failure.has_value();
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) {
    std::cerr << "usage: hollow IN OUT THICKNESS\n";
    return 2;
  }
  opencascade::handle<scallop::host::Plugin> plugin;
  try {
    plugin = scallop::host::load(SCALLOP_PLUGIN_DIR);
  } catch (const Plugin_Failure& failure) {
    std::cerr << failure.GetMessageString() << '\n';
    return 1;
  }

  // An application would have its own document.
  const scallop::host::ReadResult file = plugin->read(argv[1]);
  if (failed(file.failure)) return 2;

  const scallop::host::Outcome outcome = plugin->run(file.document, {"shell", {{"thickness", argv[3]}}});
  if (failed(outcome.failure) || failed(plugin->write(file.document, argv[2]))) return 1;
  std::cout << "shell: " << outcome.summary << '\n';
}
