#include "look.h"

#include <QApplication>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>

#include <array>

namespace viewer {
namespace {

constexpr const char* kStyleSheet = R"(
QToolBar { background: white; border: none; border-bottom: 1px solid #d5dae1; padding: 4px 6px; spacing: 2px; }
QToolBar::separator { background: #d5dae1; width: 1px; margin: 5px 6px; }
QToolBar QToolButton { border: none; border-radius: 5px; padding: 5px 7px; }
QToolBar QToolButton:hover { background: #eceff3; }
QToolBar QToolButton:checked { background: #dbe8fd; color: #1450b4; }
QMenuBar { background: white; }
QStatusBar { border-top: 1px solid #d5dae1; color: #5d6775; }
QSplitter::handle { background: #d5dae1; }
QTreeWidget, QScrollArea { border: none; }
QTreeWidget { background: #f6f7f9; padding-top: 4px; }
QTreeWidget::item { padding: 3px 0; }
QLineEdit { border: 1px solid #c3cad4; border-radius: 4px; padding: 4px; }
QLineEdit:focus { border-color: #1f66dd; }
QProgressBar { border: none; border-radius: 4px; background: #dde2e9; max-height: 8px; }
QProgressBar::chunk { border-radius: 4px; background: #1f66dd; }
#heading { font-size: 17px; font-weight: bold; }
#help { color: #5d6775; font-size: 11px; }
#group { border: none; font-weight: bold; padding: 4px 0; }
#run { background: #1f66dd; color: white; border: none; border-radius: 5px; padding: 8px; font-weight: bold; }
#run:hover { background: #1a58c0; }
#run:disabled { background: #b4c2d8; }
#report { border-radius: 5px; padding: 8px; background: #e3f3e8; color: #17502b; }
#report[failed="true"] { background: #fbe4e2; color: #8c1c13; }
#warnings { border-radius: 5px; padding: 8px; background: #fdf2d7; color: #66490a; }
)";

// Strokes on a grid of 24, in the order of Symbol.
constexpr std::array kStrokes = {"M3 19V5h6l2 3h8v3M3 19l3-8h16l-3 8z",
                                 "M4 4h13l3 3v13H4zM8 4v5h7V4M8 20v-6h8v6",
                                 "M9 5L4 10l5 5M4 10h10c7 0 7 10 0 10h-2",
                                 "M15 5l5 5-5 5M20 10H10c-7 0-7 10 0 10h2",
                                 "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5M9 9h6v6H9z",
                                 "M4 8h12v12H4zM4 8l4-4h12v12l-4 4M16 8l4-4M4 14l6-6M4 20L16 8M10 20l6-6",
                                 "M7 7l10 10M17 7L7 17"};

}  // namespace

void applyLook() {
  QApplication::setStyle("Fusion");
  QPalette palette(QColor("#f6f7f9"), QColor("#f6f7f9"));
  palette.setColor(QPalette::Highlight, QColor("#1f66dd"));
  palette.setColor(QPalette::HighlightedText, Qt::white);
  palette.setColor(QPalette::PlaceholderText, QColor("#9aa3af"));
  for (const QPalette::ColorRole role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText}) {
    palette.setColor(role, QColor("#1d2530"));
    palette.setColor(QPalette::Disabled, role, QColor("#9aa3af"));
  }
  QApplication::setPalette(palette);
  qApp->setStyleSheet(kStyleSheet);
  QApplication::setWindowIcon(iconOf(Symbol::section));
}

QIcon iconOf(Symbol symbol) {
  QIcon icon;
  for (const QIcon::Mode mode : {QIcon::Normal, QIcon::Disabled}) {
    const QString svg =
        QString(R"(<svg viewBox="0 0 24 24"><path d="%1" fill="none" stroke="%2" stroke-width="1.7" )"
                R"(stroke-linejoin="round" stroke-linecap="round"/></svg>)")
            .arg(kStrokes.at(static_cast<std::size_t>(symbol)), mode == QIcon::Normal ? "#37424f" : "#bcc3cd");
    for (const int size : {20, 40, 80}) {
      QPixmap pixmap(size, size);
      pixmap.fill(Qt::transparent);
      QPainter painter(&pixmap);
      QSvgRenderer(svg.toUtf8()).render(&painter);
      painter.end();
      icon.addPixmap(pixmap, mode);
    }
  }
  return icon;
}

QString titleOf(const std::string& name) { return sentenceOf(name).replace('-', ' '); }

QString sentenceOf(const std::string& message) {
  QStringList lines = QString::fromStdString(message).replace(" mm2", " mm²").replace(" mm3", " mm³").split('\n');
  for (QString& line : lines) line = line.left(1).toUpper() + line.mid(1);
  return lines.join('\n');
}

}  // namespace viewer
