// The controls of the section plane: its axis, its place, and which side is cut away.
#pragma once

#include <QWidget>
#include <gp_Dir.hxx>

#include <functional>

class QCheckBox;
class QComboBox;
class QSlider;

namespace viewer {

class SectionBar : public QWidget {
 public:
  explicit SectionBar(const std::function<void()>& onChanged);

  // Towards the side that is cut away.
  gp_Dir direction() const;
  double share() const;

 private:
  QComboBox* axis_;
  QSlider* place_;
  QCheckBox* flip_;
};

}  // namespace viewer
