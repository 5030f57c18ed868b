#include "picture_pane.h"

#include <QDomDocument>
#include <QPainter>
#include <QSvgRenderer>
#include <QToolButton>
#include <QVBoxLayout>

#include "look.h"

namespace viewer {

PicturePane::PicturePane() {
  auto* close = new QToolButton;
  close->setIcon(iconOf(Symbol::close));
  close->setToolTip("Hide the picture");
  close->setAutoRaise(true);
  connect(close, &QToolButton::clicked, this, &QWidget::hide);
  (new QVBoxLayout(this))->addWidget(close, 0, Qt::AlignTop | Qt::AlignRight);
  setMinimumHeight(200);
  hide();
}

std::vector<PicturePane::Layer> PicturePane::layersOf(const QByteArray& svg) {
  QDomDocument document;
  document.setContent(svg);
  const QDomElement root = document.documentElement();
  std::map<QString, QRectF> clips;
  std::vector<Layer> layers;
  for (QDomElement child = root.firstChildElement(); !child.isNull(); child = child.nextSiblingElement()) {
    if (child.tagName() == "clipPath") {
      const auto number = [&](const char* name) { return child.firstChildElement("rect").attribute(name).toDouble(); };
      clips["url(#" + child.attribute("id") + ")"] = {number("x"), number("y"), number("width"), number("height")};
      continue;
    }
    QDomDocument layer;
    layer.appendChild(layer.importNode(root, /*deep=*/false)).appendChild(layer.importNode(child, /*deep=*/true));
    layers.push_back({layer.toByteArray(-1), clips[child.attribute("clip-path")]});
  }
  return layers;
}

void PicturePane::display(const std::map<std::string, std::string>& files) {
  const auto content = [&](const char* extension) {
    return files.count(extension) > 0 ? QByteArray::fromStdString(files.at(extension)) : QByteArray();
  };
  image_ = QImage::fromData(content("png"));
  layers_ = layersOf(content("svg"));
  setVisible(!image_.isNull() || !layers_.empty());
  update();
}

void PicturePane::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.fillRect(rect(), Qt::white);
  const QRectF page({}, layers_.empty() ? image_.size() : QSvgRenderer(layers_.front().svg).defaultSize());
  if (page.isEmpty()) return;
  const double scale = std::min(width() / page.width(), height() / page.height());
  painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
  painter.translate(QRectF(rect()).center() - page.center() * scale);
  painter.scale(scale, scale);
  painter.drawImage(page, image_);
  for (const Layer& layer : layers_) {
    painter.setClipRect(layer.clip.isNull() ? page : layer.clip);
    QSvgRenderer(layer.svg).render(&painter, page);
  }
}

}  // namespace viewer
