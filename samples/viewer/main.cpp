// An XCAF application that knows Scallop only through <scallop/plugin.h>.
#include <QApplication>
#include <QCommandLineParser>
#include <QDir>

#include <clocale>
#include <iostream>

#include "look.h"
#include "main_window.h"

namespace {

constexpr const char* kDescription = R"(Shell and offset solids, and plan tool paths.

Examples:
  scallop-viewer
  scallop-viewer part.step)";

// Help and the version need no display, so they are answered before the window's application starts.
QString parseCommandLine(int argc, char** argv, opencascade::handle<scallop::host::Plugin>& plugin) {
  const QCoreApplication application(argc, argv);
  plugin = scallop::host::load(QDir(QCoreApplication::applicationDirPath()).filePath(SCALLOP_PLUGIN_DIR).toStdString());
  QCoreApplication::setApplicationVersion(QString::fromStdString(plugin->version()));
  QCommandLineParser parser;
  parser.setApplicationDescription(kDescription);
  parser.addHelpOption();
  parser.addVersionOption();
  parser.addPositionalArgument("file", "A part or an assembly to open.", "[file]");
  if (!parser.parse(QCoreApplication::arguments())) throw std::invalid_argument(parser.errorText().toStdString());
  if (parser.positionalArguments().size() > 1) throw std::invalid_argument("give one file at most");
  parser.process(application);
  return parser.positionalArguments().value(0);
}

int run(int argc, char** argv) {
  // Debian's OCCT draws through X11, which a Wayland desktop offers too.
  qputenv("QT_QPA_PLATFORM", "xcb");
  opencascade::handle<scallop::host::Plugin> plugin;
  const QString file = parseCommandLine(argc, argv, plugin);
  if (qEnvironmentVariableIsEmpty("DISPLAY")) throw std::invalid_argument("there is no display: DISPLAY is not set");
  const QApplication application(argc, argv);
  // Qt has just taken the user's locale, and a decimal comma would break the files that OCCT writes.
  std::setlocale(LC_NUMERIC, "C");
  viewer::applyLook();
  viewer::MainWindow window(plugin);
  window.show();
  if (!file.isEmpty()) window.open(file);
  return QApplication::exec();
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run(argc, argv);
  } catch (const Standard_Failure& failure) {
    std::cerr << "scallop-viewer: " << failure.GetMessageString() << '\n';
    return 1;
  } catch (const std::invalid_argument& error) {
    std::cerr << "scallop-viewer: " << error.what() << '\n';
    return 2;
  }
}
