// Lays out the panels, and carries out the user's commands.
#pragma once

#include <QMainWindow>

#include <functional>

#include "scene.h"
#include "session.h"

class QPushButton;
class QStackedWidget;

namespace viewer {

class AssemblyTree;
class BackgroundJob;
class OperationForm;
class PicturePane;
class ResultPanel;
class SectionBar;
class ViewWidget;

class MainWindow : public QMainWindow {
 public:
  explicit MainWindow(opencascade::handle<scallop::host::Plugin> plugin);

  void open(const QString& path);

 protected:
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  void layOut();
  void addCommands();
  void addOperations(QToolBar* toolBar);
  OperationForm& form(int index) const;

  // Goes on to `then` once unsaved changes are saved or given up.
  void afterSaving(const std::function<void()>& then);
  void save(bool askForName, const std::function<void()>& then = nullptr);
  void run();
  void travel(void (Session::*move)());
  void escape();

  void showDocument(bool isNew);
  void showStep(const std::shared_ptr<const Step>& step);
  void showSelection();
  void showSection();
  void showState();

  opencascade::handle<scallop::host::Plugin> plugin_;
  Session session_;
  ViewWidget* view_;
  Scene scene_;
  AssemblyTree* tree_;
  SectionBar* sectionBar_;
  PicturePane* picture_;
  QStackedWidget* forms_;
  QPushButton* run_;
  BackgroundJob* job_;
  ResultPanel* result_;
  QAction *open_{}, *save_{}, *saveAs_{}, *undo_{}, *redo_{}, *section_{};
  bool mayClose_ = false;
};

}  // namespace viewer
