#include "background_job.h"

#include <Message_ProgressIndicator.hxx>
#include <QGridLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QThread>
#include <QTimer>

#include <atomic>
#include <utility>

namespace viewer {
namespace {

constexpr int kSteps = 1000;
constexpr int kRefreshMilliseconds = 80;

}  // namespace

// The worker's threads call this, so it touches no widget.
class BackgroundJob::Indicator : public Message_ProgressIndicator {
 public:
  Standard_Boolean UserBreak() override { return cancelled; }
  void Show(const Message_ProgressScope& /*scope*/, Standard_Boolean /*force*/) override { position = GetPosition(); }

  std::atomic<bool> cancelled = false;
  std::atomic<double> position = 0;
};

BackgroundJob::BackgroundJob() : label_(new QLabel), bar_(new QProgressBar), cancel_(new QPushButton("Cancel")) {
  bar_->setTextVisible(false);
  cancel_->setToolTip("Esc");
  connect(cancel_, &QPushButton::clicked, this, &BackgroundJob::cancel);
  auto* layout = new QGridLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(label_, 0, 0);
  layout->addWidget(bar_, 1, 0);
  layout->addWidget(cancel_, 0, 1, 2, 1);
  hide();
}

BackgroundJob::~BackgroundJob() {
  if (!isBusy()) return;
  indicator_->cancelled = true;
  thread_->wait();
  delete thread_;
}

void BackgroundJob::start(const QString& title, bool cancellable, const Work& work, const std::function<void()>& done) {
  indicator_ = new Indicator;
  label_->setText(title + "…");
  bar_->setRange(0, 0);
  cancel_->setEnabled(cancellable);
  show();

  thread_ = QThread::create([work, indicator = indicator_] { work(indicator->Start()); });
  auto* timer = new QTimer(thread_);
  connect(timer, &QTimer::timeout, this, [this] {
    if (indicator_->position == 0) return;
    bar_->setRange(0, kSteps);
    bar_->setValue(static_cast<int>(indicator_->position * kSteps));
  });
  connect(thread_, &QThread::finished, thread_, [this, done] {
    thread_->wait();
    std::exchange(thread_, nullptr)->deleteLater();
    hide();
    done();
  });
  timer->start(kRefreshMilliseconds);
  thread_->start();
}

void BackgroundJob::cancel() {
  if (!isBusy() || !cancel_->isEnabled()) return;
  indicator_->cancelled = true;
  cancel_->setEnabled(false);
  label_->setText("Cancelling…");
}

}  // namespace viewer
