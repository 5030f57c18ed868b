#include "operation_form.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

#include "look.h"

namespace viewer {
namespace {

using scallop::host::Argument;
using scallop::host::Option;
using scallop::host::OptionKind;

constexpr int kLabelWidth = 104;

QLabel* labelOf(const QString& text, const char* style) {
  auto* label = new QLabel(text);
  label->setObjectName(style);
  label->setTextFormat(Qt::PlainText);
  label->setWordWrap(true);
  return label;
}

QVBoxLayout* columnIn(QWidget* widget, int margin) {
  auto* column = new QVBoxLayout(widget);
  column->setContentsMargins(margin, margin, margin, margin);
  column->setSpacing(11);
  return column;
}

// Adds a heading that folds what is put in the returned column.
QVBoxLayout* addGroup(QVBoxLayout* column, const std::string& title) {
  auto* heading = new QToolButton;
  heading->setObjectName("group");
  heading->setText("▸  " + QString::fromStdString(title));
  heading->setCheckable(true);
  auto* body = new QWidget;
  column->addWidget(heading);
  column->addWidget(body);
  body->hide();
  QObject::connect(heading, &QToolButton::toggled, body, [heading, body](bool open) {
    heading->setText((open ? "▾" : "▸") + heading->text().mid(1));
    body->setVisible(open);
  });
  return columnIn(body, 0);
}

QString hintOf(const Option& option) {
  if (option.kind == OptionKind::length) return "mm";
  if (option.kind == OptionKind::faces) return "Click in the view";
  return option.kind == OptionKind::gcode ? "Last tool path" : QString::fromStdString(option.placeholder);
}

std::string contentOf(const QString& path) {
  QFile file(path);
  if (!file.open(QIODevice::ReadOnly))
    throw std::runtime_error(("cannot read " + path + ": " + file.errorString()).toStdString());
  return file.readAll().toStdString();
}

}  // namespace

OperationForm::OperationForm(scallop::host::Operation operation, std::function<void()> onRun,
                             std::function<QString()> takeFaces)
    : operation_(std::move(operation)), onRun_(std::move(onRun)), takeFaces_(std::move(takeFaces)) {
  auto* page = new QWidget;
  QVBoxLayout* column = columnIn(page, 14);
  column->addWidget(labelOf(titleOf(operation_.name), "heading"));
  column->addWidget(labelOf(sentenceOf(operation_.summary), "summary"));
  column->addSpacing(4);
  for (const Option& option : operation_.options) {
    if (option.group.empty()) column->addWidget(rowOf(option));
  }
  std::map<std::string, QVBoxLayout*> groups;
  for (const Option& option : operation_.options) {
    if (option.group.empty()) continue;
    if (groups.count(option.group) == 0) groups[option.group] = addGroup(column, option.group);
    groups[option.group]->addWidget(rowOf(option));
  }
  column->addStretch();
  setWidget(page);
  setWidgetResizable(true);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

QWidget* OperationForm::rowOf(const Option& option) {
  QWidget* field = fields_[option.name] = fieldOf(option);
  auto* name = new QLabel(titleOf(option.name) + (option.required ? " *" : ""));
  name->setBuddy(field);
  name->setMinimumWidth(kLabelWidth);
  auto* row = new QWidget;
  auto* grid = new QGridLayout(row);
  grid->setContentsMargins(0, 0, 0, 0);
  grid->setVerticalSpacing(2);
  grid->setColumnStretch(1, 1);
  grid->addWidget(name, 0, 0);
  QWidget* button = buttonFor(option, qobject_cast<QLineEdit*>(field));
  grid->addWidget(field, 0, 1, 1, button == nullptr ? 2 : 1);
  if (button != nullptr) grid->addWidget(button, 0, 2);
  grid->addWidget(labelOf(sentenceOf(option.help), "help"), 1, 0, 1, 3);
  return row;
}

QWidget* OperationForm::fieldOf(const Option& option) {
  if (option.kind == OptionKind::flag) return new QCheckBox;
  if (option.kind == OptionKind::choice) {
    auto* box = new QComboBox;
    box->addItem("default");
    for (const std::string& choice : option.choices) box->addItem(QString::fromStdString(choice));
    return box;
  }
  auto* edit = new QLineEdit;
  edit->setPlaceholderText(hintOf(option));
  connect(edit, &QLineEdit::returnPressed, this, onRun_);
  if (option.kind == OptionKind::faces && selectionField_ == nullptr) selectionField_ = edit;
  return edit;
}

QWidget* OperationForm::buttonFor(const Option& option, QLineEdit* edit) {
  if (option.kind != OptionKind::faceLength && option.kind != OptionKind::gcode) return nullptr;
  auto* button = new QToolButton;
  button->setFocusPolicy(Qt::NoFocus);
  if (option.kind == OptionKind::gcode) {
    button->setText("…");
    button->setToolTip("Choose a file");
    connect(button, &QToolButton::clicked, this, [this, edit] {
      const QString path =
          QFileDialog::getOpenFileName(this, "Open G-code", {}, "G-code (*.ngc *.nc *.gcode);;All (*)");
      if (!path.isEmpty()) edit->setText(path);
    });
    return button;
  }
  button->setText("+");
  button->setToolTip("Move the selected faces here, then type their length");
  connect(button, &QToolButton::clicked, this, [this, edit] {
    const QString faces = takeFaces_();
    if (!faces.isEmpty()) edit->setText(edit->text() + (edit->text().isEmpty() ? "" : "; ") + faces + "=");
    edit->setFocus();
  });
  return button;
}

std::vector<Argument> OperationForm::arguments(const std::string& lastProgram) const {
  std::vector<Argument> arguments;
  for (const Option& option : operation_.options) {
    QWidget* field = fields_.at(option.name);
    if (const auto* check = qobject_cast<QCheckBox*>(field)) {
      if (check->isChecked()) arguments.push_back({option.name});
    } else if (const auto* box = qobject_cast<QComboBox*>(field)) {
      if (box->currentIndex() > 0) arguments.push_back({option.name, box->currentText().toStdString()});
    } else if (const QString text = qobject_cast<QLineEdit*>(field)->text().trimmed();
               option.kind == OptionKind::gcode) {
      if (text.isEmpty() && lastProgram.empty())
        throw std::runtime_error("make a tool path, or choose a file of G-code");
      arguments.push_back({option.name, text.isEmpty() ? lastProgram : contentOf(text)});
    } else {
      for (const QString& item : text.split(';', Qt::SkipEmptyParts)) {
        arguments.push_back({option.name, item.trimmed().toStdString()});
      }
    }
  }
  return arguments;
}

void OperationForm::focusFirstField() {
  if (!operation_.options.empty()) fields_.at(operation_.options.front().name)->setFocus(Qt::TabFocusReason);
}

// Only as a hint: the selection reaches the plugin as shapes, and typed selectors add to it.
void OperationForm::showSelection(const QString& selector) {
  if (selectionField_ == nullptr) return;
  selectionField_->setPlaceholderText(selector.isEmpty() ? "Click in the view" : "Selected: " + selector);
  QPalette colours = selectionField_->palette();
  colours.setColor(QPalette::PlaceholderText,
                   palette().color(selector.isEmpty() ? QPalette::PlaceholderText : QPalette::Text));
  selectionField_->setPalette(colours);
}

void OperationForm::forgetFaces() {
  for (const Option& option : operation_.options) {
    const bool namesFaces = option.kind == OptionKind::faces || option.kind == OptionKind::faceLength;
    if (namesFaces) qobject_cast<QLineEdit*>(fields_.at(option.name))->clear();
  }
}

void OperationForm::follow(const scallop::host::Request& toolPath) {
  const auto isGcode = [](const Option& option) { return option.kind == OptionKind::gcode; };
  if (std::none_of(operation_.options.begin(), operation_.options.end(), isGcode)) return;
  for (const auto& [name, field] : fields_) {
    auto* edit = qobject_cast<QLineEdit*>(field);
    if (edit == nullptr) continue;
    QStringList values;
    for (const Argument& argument : toolPath.arguments) {
      if (argument.option == name) values << QString::fromStdString(argument.value);
    }
    edit->setText(values.join("; "));
  }
}

}  // namespace viewer
