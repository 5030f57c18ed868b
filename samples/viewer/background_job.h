// Runs one piece of work at a time off the UI thread, and shows its progress with a Cancel button.
#pragma once

#include <Message_ProgressRange.hxx>
#include <QWidget>

#include <functional>

class QLabel;
class QProgressBar;
class QPushButton;

namespace viewer {

class BackgroundJob : public QWidget {
 public:
  using Work = std::function<void(const Message_ProgressRange&)>;

  BackgroundJob();
  ~BackgroundJob() override;

  // `work` must not throw. `done` follows it, on the UI thread.
  void start(const QString& title, bool cancellable, const Work& work, const std::function<void()>& done);
  bool isBusy() const { return thread_ != nullptr; }
  void cancel();

 private:
  class Indicator;

  QLabel* label_;
  QProgressBar* bar_;
  QPushButton* cancel_;
  QThread* thread_ = nullptr;
  opencascade::handle<Indicator> indicator_;
};

}  // namespace viewer
