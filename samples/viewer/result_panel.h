// What came of the last action: its report, its warnings, and the files that it offers.
#pragma once

#include <QWidget>

#include <map>
#include <string>
#include <vector>

class QHBoxLayout;
class QLabel;

namespace viewer {

using Files = std::map<std::string, std::string>;  // content by extension

class ResultPanel : public QWidget {
 public:
  ResultPanel();

  void report(const QString& text, bool failed, const std::vector<std::string>& warnings = {});
  // `stem` is the path to suggest, without an extension.
  void offer(const Files& files, const QString& stem);

 private:
  void save(const QString& suggestion, const std::string& content);

  QLabel* report_;
  QLabel* warnings_;
  QHBoxLayout* buttons_;
};

}  // namespace viewer
