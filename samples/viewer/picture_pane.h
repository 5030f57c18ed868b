// Shows the picture among an operation's files, and hides when there is none.
#pragma once

#include <QImage>
#include <QWidget>

#include <map>
#include <string>
#include <vector>

namespace viewer {

class PicturePane : public QWidget {
 public:
  PicturePane();

  // `files` holds content by extension.
  void display(const std::map<std::string, std::string>& files);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  // Qt's renderer knows no clip paths, so an SVG is drawn in layers, each clipped by the painter.
  struct Layer {
    QByteArray svg;
    QRectF clip;  // null for none
  };

  static std::vector<Layer> layersOf(const QByteArray& svg);

  std::vector<Layer> layers_;
  QImage image_;
};

}  // namespace viewer
