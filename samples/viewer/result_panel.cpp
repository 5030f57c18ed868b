#include "result_panel.h"

#include <QFileDialog>
#include <QLabel>
#include <QMessageBox>
#include <QPushButton>
#include <QSaveFile>
#include <QStyle>
#include <QVBoxLayout>

#include "look.h"

namespace viewer {
namespace {

// The rest are in the tool tip.
constexpr int kMostWarningsShown = 3;

QLabel* addNote(QVBoxLayout* column, const char* style) {
  auto* label = new QLabel;
  label->setObjectName(style);
  label->setTextFormat(Qt::PlainText);
  label->setTextInteractionFlags(Qt::TextSelectableByMouse);
  label->setWordWrap(true);
  label->setMinimumWidth(1);
  column->addWidget(label);
  label->hide();
  return label;
}

QString kindOf(const std::string& extension) {
  if (extension == "ngc") return "G-code";
  if (extension == "html") return "Sheet";
  if (extension == "stl") return "Stock";
  // One of several programs, such as "2-T3.ngc".
  if (const size_t dot = extension.find('.'); dot != std::string::npos)
    return QString::fromStdString(extension.substr(0, dot));
  return extension == "svg" || extension == "png" ? "Picture" : QString::fromStdString(extension).toUpper();
}

}  // namespace

ResultPanel::ResultPanel() : buttons_(new QHBoxLayout) {
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(0, 0, 0, 0);
  report_ = addNote(column, "report");
  warnings_ = addNote(column, "warnings");
  column->addLayout(buttons_);
}

void ResultPanel::report(const QString& text, bool failed, const std::vector<std::string>& warnings) {
  report_->setText(text);
  report_->setProperty("failed", failed);
  style()->unpolish(report_);
  style()->polish(report_);
  report_->setVisible(!text.isEmpty());

  QStringList lines;
  for (const std::string& warning : warnings) lines << sentenceOf(warning);
  QStringList shown = lines.mid(0, kMostWarningsShown);
  if (lines.size() > shown.size()) shown << QString("…and %1 more").arg(lines.size() - shown.size());
  warnings_->setText(shown.join('\n'));
  warnings_->setToolTip(lines.join('\n'));
  warnings_->setVisible(!lines.isEmpty());
}

void ResultPanel::offer(const Files& files, const QString& stem) {
  while (QLayoutItem* item = buttons_->takeAt(0)) {
    item->widget()->hide();
    item->widget()->deleteLater();
    delete item;
  }
  for (const auto& file : files) {
    auto* button = new QPushButton(iconOf(Symbol::save), kindOf(file.first));
    button->setToolTip("Save as ." + QString::fromStdString(file.first));
    if (file.first == "ngc") button->setShortcut(QKeySequence("Ctrl+G"));
    connect(button, &QPushButton::clicked, this,
            [this, file, stem] { save(stem + "." + QString::fromStdString(file.first), file.second); });
    buttons_->addWidget(button);
  }
}

void ResultPanel::save(const QString& suggestion, const std::string& content) {
  const QString path = QFileDialog::getSaveFileName(this, "Save result", suggestion);
  if (path.isEmpty()) return;
  QSaveFile file(path);
  if (!file.open(QIODevice::WriteOnly) || file.write(QByteArray::fromStdString(content)) < 0 || !file.commit()) {
    QMessageBox::critical(this, "Save result", "Cannot write " + path + ": " + file.errorString());
  }
}

}  // namespace viewer
