// The options of one operation, built from the plugin's listing alone.
#pragma once

#include <scallop/plugin.h>

#include <QScrollArea>

#include <functional>

class QLineEdit;

namespace viewer {

class OperationForm : public QScrollArea {
 public:
  // `onRun` is called for Enter in a field. `takeFaces` returns the selected faces as a selector, and deselects them.
  OperationForm(scallop::host::Operation operation, std::function<void()> onRun, std::function<QString()> takeFaces);

  const scallop::host::Operation& operation() const { return operation_; }
  // Throws std::runtime_error if a file cannot be read. `lastProgram` stands for G-code that names no file.
  std::vector<scallop::host::Argument> arguments(const std::string& lastProgram) const;

  void focusFirstField();
  void showSelection(const QString& selector);
  // Face numbers mean nothing in another document.
  void forgetFaces();
  // If this form takes G-code, it takes over the options, such as the tool, that a tool path was made with.
  void follow(const scallop::host::Request& toolPath);

 private:
  QWidget* rowOf(const scallop::host::Option& option);
  QWidget* fieldOf(const scallop::host::Option& option);
  QWidget* buttonFor(const scallop::host::Option& option, QLineEdit* edit);

  scallop::host::Operation operation_;
  std::function<void()> onRun_;
  std::function<QString()> takeFaces_;
  std::map<std::string, QWidget*> fields_;
  QLineEdit* selectionField_ = nullptr;
};

}  // namespace viewer
