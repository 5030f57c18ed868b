// An OCCT view in a native child window, with the mouse bound to it.
#pragma once

#include <AIS_InteractiveContext.hxx>
#include <AIS_ViewController.hxx>
#include <QWidget>
#include <V3d_View.hxx>

#include <functional>

class Aspect_NeutralWindow;

namespace viewer {

class ViewWidget : public QWidget, private AIS_ViewController {
 public:
  ViewWidget();
  ~ViewWidget() override;

  const Handle(AIS_InteractiveContext) & context() const { return context_; }
  const Handle(V3d_View) & view() const { return view_; }
  void redraw();
  void fitAll();

  std::function<void()> onSelectionChanged;

  QPaintEngine* paintEngine() const override { return nullptr; }

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void leaveEvent(QEvent* event) override;

 private:
  void OnSelectionChanged(const Handle(AIS_InteractiveContext) & context, const Handle(V3d_View) & view) override;
  void followWindow();
  Graphic3d_Vec2i pixelOf(const QPointF& position) const;

  Handle(AIS_InteractiveContext) context_;
  Handle(V3d_View) view_;
  Handle(Aspect_NeutralWindow) window_;
  bool mustFit_ = false;
};

}  // namespace viewer
