#include "main_window.h"

#include <QActionGroup>
#include <QCloseEvent>
#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>
#include <QSplitter>
#include <QStackedWidget>
#include <QStatusBar>
#include <QTimer>
#include <QToolBar>
#include <QVBoxLayout>

#include "assembly_tree.h"
#include "background_job.h"
#include "look.h"
#include "operation_form.h"
#include "picture_pane.h"
#include "result_panel.h"
#include "section_bar.h"
#include "view_widget.h"

namespace viewer {
namespace {

namespace host = scallop::host;

constexpr const char* kOpenFilter = "Parts (*.step *.stp *.iges *.igs *.brep *.brp *.xbf *.stl);;All (*)";
constexpr const char* kSaveFilter =
    "STEP (*.step *.stp);;IGES (*.iges *.igs);;XCAF (*.xbf);;BREP (*.brep);;glTF (*.glb);;STL (*.stl)";
constexpr const char* kMouseHint =
    "Click selects a face, Ctrl+click adds one.   Drag turns, right drag pans, the wheel zooms.";

QString selectorOf(const std::vector<int>& faces) {
  QStringList numbers;
  for (const int face : faces) numbers << QString::number(face);
  return numbers.join(',');
}

QString textOf(const scallop::Failure& failure) {
  if (failure.faces.empty()) return sentenceOf(failure.message);
  return sentenceOf(failure.message) + "\nFaces at fault, in red: " + selectorOf(failure.faces).replace(",", ", ");
}

QString stemOf(const QString& path) { return QFileInfo(path).dir().filePath(QFileInfo(path).completeBaseName()); }

QString askWhereToSave(QWidget* parent, const QString& suggestion) {
  QFileDialog dialog(parent, "Save as", suggestion, kSaveFilter);
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setDefaultSuffix("step");
  QObject::connect(&dialog, &QFileDialog::filterSelected, [&](const QString& filter) {
    dialog.setDefaultSuffix(filter.section("*.", 1, 1).remove(')').trimmed());
  });
  return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

QSplitter* splitterOf(Qt::Orientation orientation, const QList<QWidget*>& panes, const QList<int>& sizes) {
  auto* splitter = new QSplitter(orientation);
  for (QWidget* pane : panes) splitter->addWidget(pane);
  splitter->setHandleWidth(1);
  splitter->setChildrenCollapsible(false);
  splitter->setSizes(sizes);
  return splitter;
}

QWidget* columnOf(const QList<QWidget*>& widgets, int margin) {
  auto* column = new QWidget;
  auto* layout = new QVBoxLayout(column);
  layout->setContentsMargins(margin, margin, margin, margin);
  layout->setSpacing(margin * 2 / 3);
  for (QWidget* widget : widgets) layout->addWidget(widget);
  return column;
}

}  // namespace

MainWindow::MainWindow(opencascade::handle<host::Plugin> plugin)
    : plugin_(std::move(plugin)),
      view_(new ViewWidget),
      scene_(view_->context()),
      tree_(new AssemblyTree(scene_)),
      sectionBar_(new SectionBar([this] { showSection(); })),
      picture_(new PicturePane),
      forms_(new QStackedWidget),
      run_(new QPushButton("Run")),
      job_(new BackgroundJob),
      result_(new ResultPanel) {
  view_->onSelectionChanged = [this] { showSelection(); };
  tree_->onSceneChanged = [this] {
    showSection();
    showSelection();
  };
  connect(run_, &QPushButton::clicked, this, &MainWindow::run);
  layOut();
  addCommands();
  setAcceptDrops(true);
  showSection();
  showSelection();
  showState();
}

void MainWindow::layOut() {
  run_->setObjectName("run");
  QSplitter* middle = splitterOf(Qt::Vertical, {view_, picture_}, {380, 340});
  middle->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  QWidget* side = columnOf({forms_, columnOf({result_, job_, run_}, 14)}, 0);
  side->setMinimumWidth(300);
  QSplitter* panes = splitterOf(Qt::Horizontal, {tree_, columnOf({sectionBar_, middle}, 0), side}, {220, 730, 330});
  panes->setStretchFactor(1, 1);
  setCentralWidget(panes);
  resize(1280, 800);
}

void MainWindow::addCommands() {
  QToolBar* toolBar = addToolBar("Tools");
  toolBar->setMovable(false);
  toolBar->setIconSize({20, 20});
  toolBar->toggleViewAction()->setVisible(false);
  const auto add = [&](QMenu* menu, const char* text, const char* keys, std::optional<Symbol> symbol,
                       const std::function<void()>& command) {
    QAction* action = menu->addAction(text, QKeySequence(keys), this, command);
    if (!symbol) return action;
    action->setIcon(iconOf(*symbol));
    action->setToolTip(action->iconText().remove("…") + " (" + keys + ")");
    toolBar->addAction(action);
    return action;
  };

  QMenu* file = menuBar()->addMenu("&File");
  open_ = add(file, "&Open…", "Ctrl+O", Symbol::open, [this] {
    const QString path = QFileDialog::getOpenFileName(this, "Open", QFileInfo(session_.path()).path(), kOpenFilter);
    if (!path.isEmpty()) open(path);
  });
  save_ = add(file, "&Save", "Ctrl+S", Symbol::save, [this] { save(false); });
  saveAs_ = add(file, "Save &as…", "Ctrl+Shift+S", {}, [this] { save(true); });
  file->addSeparator();
  add(file, "&Quit", "Ctrl+Q", {}, [this] { close(); });
  toolBar->addSeparator();

  QMenu* edit = menuBar()->addMenu("&Edit");
  undo_ = add(edit, "&Undo", "Ctrl+Z", Symbol::undo, [this] { travel(&Session::undo); });
  redo_ = add(edit, "&Redo", "Ctrl+Shift+Z", Symbol::redo, [this] { travel(&Session::redo); });
  redo_->setShortcuts({redo_->shortcut(), QKeySequence("Ctrl+Y")});
  add(edit, "&Cancel or deselect", "Esc", {}, [this] { escape(); });
  toolBar->addSeparator();

  QMenu* view = menuBar()->addMenu("&View");
  add(view, "&Fit all", "Ctrl+F", Symbol::fit, [this] { view_->fitAll(); });
  section_ = add(view, "&Section", "Ctrl+E", Symbol::section, [this] { showSection(); });
  section_->setCheckable(true);
  toolBar->addSeparator();

  addOperations(toolBar);
  add(menuBar()->addMenu("&Help"), "&About", "", {}, [this] {
    const QString version = QString::fromStdString(plugin_->version());
    QMessageBox::about(this, "Scallop Viewer", "Scallop " + version + ", loaded as a plugin of Open CASCADE.");
  });
}

void MainWindow::addOperations(QToolBar* toolBar) {
  QMenu* menu = menuBar()->addMenu("&Operations");
  auto* group = new QActionGroup(this);
  const auto takeFaces = [this] {
    QString selector = selectorOf(scene_.selectedFaceNumbers());
    scene_.clearSelectedFaces();
    showSelection();
    return selector;
  };
  for (const host::Operation& operation : plugin_->operations()) {
    const int index = forms_->addWidget(new OperationForm(
        operation, [this] { run(); }, takeFaces));
    QAction* action = menu->addAction(titleOf(operation.name), this, [this, index] {
      forms_->setCurrentIndex(index);
      form(index).focusFirstField();
    });
    if (index < 10) action->setShortcut(QString("Ctrl+%1").arg((index + 1) % 10));
    action->setToolTip(sentenceOf(operation.summary));
    action->setCheckable(true);
    action->setChecked(index == 0);
    toolBar->addAction(group->addAction(action));
  }
  menu->addSeparator();
  menu->addAction("&Run", QKeySequence("Ctrl+R"), this, &MainWindow::run);
}

OperationForm& MainWindow::form(int index) const { return *static_cast<OperationForm*>(forms_->widget(index)); }

void MainWindow::open(const QString& path) {
  afterSaving([this, path] {
    const auto read = std::make_shared<host::ReadResult>();
    const auto work = [plugin = plugin_, path, read](const Message_ProgressRange& progress) {
      *read = plugin->read(path.toStdString(), progress);
      if (!read->failure) meshForDisplay(rootsOf(read->document));
    };
    job_->start("Opening", /*cancellable=*/true, work, [this, path, read] {
      if (!read->failure) {
        session_ = Session(read->document, path);
        showDocument(/*isNew=*/true);
        showStep(nullptr);
        view_->fitAll();
      }
      result_->report(read->failure ? sentenceOf(read->failure->message) : "", read->failure.has_value(),
                      read->warnings);
      showState();
    });
    showState();
  });
}

void MainWindow::afterSaving(const std::function<void()>& then) {
  if (!session_.isModified()) return then();
  const auto answer = QMessageBox::question(this, "Unsaved changes",
                                            "Save the changes to " + QFileInfo(session_.path()).fileName() + "?",
                                            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
  if (answer == QMessageBox::Save) save(false, then);
  if (answer == QMessageBox::Discard) then();
}

void MainWindow::save(bool askForName, const std::function<void()>& then) {
  QString path = session_.path();
  if (askForName || !session_.hasOwnFile()) {
    path = askWhereToSave(this, stemOf(path) + (session_.hasOwnFile() ? ".step" : "-scallop.step"));
    if (path.isEmpty()) return;
  }
  const auto failure = std::make_shared<std::optional<scallop::Failure>>();
  const auto work = [plugin = plugin_, document = session_.document(), path, failure](const Message_ProgressRange&) {
    *failure = plugin->write(document, path.toStdString());
  };
  job_->start("Saving", /*cancellable=*/false, work, [this, path, failure, then] {
    // A mesh is no way back to the solids, so the document stays unsaved.
    const bool isMesh = path.endsWith(".stl", Qt::CaseInsensitive) || path.endsWith(".glb", Qt::CaseInsensitive);
    if (!*failure && !isMesh) session_.markSaved(path);
    result_->report(*failure ? sentenceOf((*failure)->message) : "Wrote " + QFileInfo(path).fileName(),
                    failure->has_value());
    showState();
    if (then && !*failure) afterSaving(then);
  });
  showState();
}

void MainWindow::run() {
  if (!run_->isEnabled()) return;
  const OperationForm& current = form(forms_->currentIndex());
  const auto step = std::make_shared<Step>();
  host::Request& request = step->request;
  request.operation = current.operation().name;
  try {
    const auto toolPath = session_.lastToolPath();
    request.arguments = current.arguments(toolPath ? toolPath->outcome.files.at("ngc") : "");
  } catch (const std::runtime_error& error) {
    return result_->report(sentenceOf(error.what()), /*failed=*/true);
  }
  request.selection = tree_->selectedShapes();
  for (const TopoDS_Shape& face : scene_.selectedFaces()) request.selection.push_back(face);

  const int commandsBefore = session_.document()->GetAvailableUndos();
  const auto work = [plugin = plugin_, document = session_.document(), step](const Message_ProgressRange& progress) {
    step->outcome = plugin->run(document, step->request, progress);
    meshForDisplay(step->outcome.labels);
  };
  showStep(nullptr);
  job_->start("Running " + QString::fromStdString(request.operation), /*cancellable=*/true, work, [=] {
    if (session_.document()->GetAvailableUndos() > commandsBefore) {
      session_.record(step);
      showDocument(/*isNew=*/false);
    }
    showStep(step);
    showState();
  });
  showState();
}

void MainWindow::travel(void (Session::*move)()) {
  (session_.*move)();
  showDocument(/*isNew=*/false);
  showStep(session_.last());
  showState();
}

void MainWindow::escape() {
  if (job_->isBusy()) return job_->cancel();
  scene_.clearSelectedFaces();
  scene_.setMarks({});
  tree_->clearSelection();
  showSelection();
}

void MainWindow::showDocument(bool isNew) {
  scene_.show(session_.document());
  tree_->rebuild(isNew);
  for (int index = 0; index < forms_->count(); ++index) {
    if (isNew) form(index).forgetFaces();
    if (const auto toolPath = session_.lastToolPath()) form(index).follow(toolPath->request);
  }
  // A field would keep Ctrl+Z for its own text.
  view_->setFocus();
  showSection();
  showSelection();
}

void MainWindow::showStep(const std::shared_ptr<const Step>& step) {
  const Step none;
  const auto& [request, outcome] = step ? *step : none;
  result_->report(outcome.failure ? textOf(*outcome.failure) : sentenceOf(outcome.summary), outcome.failure.has_value(),
                  outcome.warnings);
  result_->offer(outcome.files, stemOf(session_.path()) + "-" + QString::fromStdString(request.operation));
  const bool hadPicture = !picture_->isHidden();
  picture_->display(outcome.files);
  scene_.setMarks(outcome.marks);
  // The picture takes its room from the view.
  hadPicture == picture_->isHidden() ? view_->fitAll() : view_->redraw();
}

void MainWindow::showSelection() {
  const QString faces = selectorOf(scene_.selectedFaceNumbers());
  for (int index = 0; index < forms_->count(); ++index) form(index).showSelection(faces);
  QStringList selected;
  for (const QTreeWidgetItem* row : tree_->selectedItems()) selected << row->text(0);
  if (!faces.isEmpty()) selected << (faces.contains(',') ? "faces " : "face ") + faces;
  const QString idle =
      session_.document().IsNull() ? "Open a STEP, IGES, BREP or XBF file, or drop one here." : kMouseHint;
  statusBar()->showMessage(selected.isEmpty() ? idle : "Selected: " + selected.join(", "));
  view_->redraw();
}

void MainWindow::showSection() {
  sectionBar_->setVisible(section_->isChecked());
  scene_.setSection(section_->isChecked() ? std::optional(sectionBar_->direction()) : std::nullopt,
                    sectionBar_->share());
  view_->redraw();
}

void MainWindow::showState() {
  const bool isIdle = !job_->isBusy(), isOpen = !session_.document().IsNull();
  open_->setEnabled(isIdle);
  save_->setEnabled(isIdle && isOpen);
  saveAs_->setEnabled(isIdle && isOpen);
  run_->setEnabled(isIdle && isOpen);
  run_->setVisible(isIdle);
  const auto offer = [&](QAction* action, const char* text, const std::shared_ptr<const Step>& step) {
    action->setEnabled(isIdle && step);
    action->setText(text + (step ? " " + QString::fromStdString(step->request.operation) : ""));
  };
  offer(undo_, "&Undo", session_.last());
  offer(redo_, "&Redo", session_.next());
  const QString name = QFileInfo(session_.path()).fileName() + (session_.isModified() ? "*" : "");
  setWindowTitle((isOpen ? name + " - " : "") + "Scallop Viewer" + (isIdle ? "" : " (working)"));
}

void MainWindow::closeEvent(QCloseEvent* event) {
  event->setAccepted(mayClose_);
  if (mayClose_) return;
  // The job may still commit, and the user must then be asked about that too.
  if (job_->isBusy()) {
    job_->cancel();
    QTimer::singleShot(100, this, &QWidget::close);
    return;
  }
  afterSaving([this] {
    mayClose_ = true;
    QTimer::singleShot(0, this, &QWidget::close);
  });
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  const QList<QUrl> urls = event->mimeData()->urls();
  if (!job_->isBusy() && urls.size() == 1 && urls.front().isLocalFile()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) { open(event->mimeData()->urls().value(0).toLocalFile()); }

}  // namespace viewer
