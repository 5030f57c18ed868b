#include "section_bar.h"

#include <QCheckBox>
#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QSlider>

namespace viewer {
namespace {

constexpr int kSteps = 1000;

}  // namespace

SectionBar::SectionBar(const std::function<void()>& onChanged)
    : axis_(new QComboBox), place_(new QSlider(Qt::Horizontal)), flip_(new QCheckBox("Other side")) {
  axis_->addItems({"X", "Y", "Z"});
  axis_->setCurrentIndex(1);
  place_->setRange(0, kSteps);
  place_->setValue(kSteps / 2);
  place_->setSingleStep(kSteps / 200);
  place_->setPageStep(kSteps / 20);
  place_->setAccessibleName("Place of the section");
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(12, 6, 12, 6);
  layout->setSpacing(10);
  layout->addWidget(new QLabel("Section across"));
  layout->addWidget(axis_);
  layout->addWidget(place_, 1);
  layout->addWidget(flip_);
  connect(axis_, &QComboBox::currentIndexChanged, this, onChanged);
  connect(place_, &QSlider::valueChanged, this, onChanged);
  connect(flip_, &QCheckBox::toggled, this, onChanged);
}

// Unless it is flipped, the cut faces the first view.
gp_Dir SectionBar::direction() const {
  const int axis = axis_->currentIndex();
  gp_XYZ direction;
  direction.SetCoord(axis + 1, (axis == 1) == flip_->isChecked() ? 1 : -1);
  return direction;
}

double SectionBar::share() const { return static_cast<double>(place_->value()) / kSteps; }

}  // namespace viewer
