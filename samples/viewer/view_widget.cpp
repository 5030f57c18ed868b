#include "view_widget.h"

#include <QMouseEvent>

#include <AIS_AnimationCamera.hxx>
#include <AIS_ViewCube.hxx>
#include <Aspect_DisplayConnection.hxx>
#include <Aspect_NeutralWindow.hxx>
#include <OpenGl_GraphicDriver.hxx>
#include <Prs3d_DatumAspect.hxx>
#include <V3d_AmbientLight.hxx>
#include <V3d_DirectionalLight.hxx>

namespace viewer {
namespace {

constexpr double kFitMargin = 0.15;

Quantity_Color srgb(double red, double green, double blue) { return {red, green, blue, Quantity_TOC_sRGB}; }

Aspect_VKeyMouse buttonsOf(Qt::MouseButtons buttons) {
  return (buttons.testFlag(Qt::LeftButton) ? Aspect_VKeyMouse_LeftButton : 0) |
         (buttons.testFlag(Qt::MiddleButton) ? Aspect_VKeyMouse_MiddleButton : 0) |
         (buttons.testFlag(Qt::RightButton) ? Aspect_VKeyMouse_RightButton : 0);
}

Aspect_VKeyFlags flagsOf(Qt::KeyboardModifiers modifiers) {
  return (modifiers.testFlag(Qt::ShiftModifier) ? Aspect_VKeyFlags_SHIFT : 0) |
         (modifiers.testFlag(Qt::ControlModifier) ? Aspect_VKeyFlags_CTRL : 0);
}

Handle(V3d_Viewer) litViewer() {
  Handle(V3d_Viewer) viewer = new V3d_Viewer(new OpenGl_GraphicDriver(new Aspect_DisplayConnection));
  const auto addHeadlight = [&](const gp_Dir& direction, float intensity) {
    const Handle(V3d_DirectionalLight) light = new V3d_DirectionalLight(direction, Quantity_NOC_WHITE, true);
    light->SetIntensity(intensity);
    viewer->AddLight(light);
  };
  addHeadlight({0.45, -0.7, -0.55}, 1.6F);
  addHeadlight({0.3, 0, -0.95}, 0.9F);
  addHeadlight({-0.7, -0.2, -0.7}, 0.4F);
  viewer->AddLight(new V3d_AmbientLight(Quantity_NOC_WHITE));
  viewer->SetLightOn();
  return viewer;
}

Handle(AIS_ViewCube) viewCube(double pixelRatio) {
  Handle(AIS_ViewCube) cube = new AIS_ViewCube;
  cube->SetSize(48 * pixelRatio);
  cube->SetFontHeight(11 * pixelRatio);
  cube->SetBoxColor(srgb(0.93, 0.95, 0.97));
  cube->SetTextColor(srgb(0.2, 0.25, 0.3));
  cube->SetFixedAnimationLoop(false);
  cube->SetDuration(0.3);
  const Handle(Prs3d_DatumAspect) axes = new Prs3d_DatumAspect;
  for (const auto& [axis, colour] : {std::pair(Prs3d_DatumParts_XAxis, srgb(0.75, 0.25, 0.2)),
                                     std::pair(Prs3d_DatumParts_YAxis, srgb(0.2, 0.55, 0.25)),
                                     std::pair(Prs3d_DatumParts_ZAxis, srgb(0.2, 0.35, 0.7))}) {
    axes->ShadingAspect(axis)->SetColor(colour);
    axes->TextAspect(axis)->SetColor(colour);
    axes->TextAspect(axis)->SetHeight(12 * pixelRatio);
    axes->TextAspect(axis)->SetFont("sans-serif");
  }
  cube->Attributes()->SetDatumAspect(axes);
  const Graphic3d_Vec2i corner(static_cast<int>(85 * pixelRatio));
  cube->SetTransformPersistence(
      new Graphic3d_TransformPers(Graphic3d_TMF_TriedronPers, Aspect_TOTP_LEFT_LOWER, corner));
  return cube;
}

}  // namespace

ViewWidget::ViewWidget() : context_(new AIS_InteractiveContext(litViewer())) {
  for (const Qt::WidgetAttribute attribute : {Qt::WA_NativeWindow, Qt::WA_PaintOnScreen, Qt::WA_NoSystemBackground}) {
    setAttribute(attribute);
  }
  setMouseTracking(true);
  setFocusPolicy(Qt::StrongFocus);
  setMinimumSize(240, 180);

  view_ = context_->CurrentViewer()->CreateView();
  view_->SetImmediateUpdate(false);
  view_->SetBgGradientColors(srgb(0.98, 0.985, 0.995), srgb(0.82, 0.85, 0.89), Aspect_GFM_VER);
  view_->SetShadingModel(Graphic3d_TOSM_FRAGMENT);
  view_->ChangeRenderingParams().NbMsaaSamples = 4;
  view_->SetProj(V3d_TypeOfOrientation_Zup_AxoRight);
  const Handle(AIS_ViewCube) cube = viewCube(devicePixelRatioF());
  cube->SetViewAnimation(ViewAnimation());
  context_->Display(cube, false);

  SetLockOrbitZUp(true);
  ChangeMouseGestureMap().Bind(Aspect_VKeyMouse_RightButton, AIS_MouseGesture_Pan);
  for (const Aspect_VKeyFlags flag : {Aspect_VKeyFlags_CTRL, Aspect_VKeyFlags_SHIFT}) {
    ChangeMouseSelectionSchemes().Bind(Aspect_VKeyMouse_LeftButton | flag, AIS_SelectionScheme_XOR);
  }
}

// OpenGL must let go of the window before Qt destroys it.
ViewWidget::~ViewWidget() {
  context_->RemoveAll(false);
  view_->Remove();
}

void ViewWidget::redraw() {
  view_->Invalidate();
  update();
}

// The fit depends on the window's shape, which may be about to change.
void ViewWidget::fitAll() {
  mustFit_ = true;
  redraw();
}

void ViewWidget::followWindow() {
  const Graphic3d_Vec2i size = pixelOf(QPointF(width(), height()));
  if (window_.IsNull()) {
    window_ = new Aspect_NeutralWindow;
    window_->SetNativeHandle(winId());
    window_->SetSize(size.x(), size.y());
    view_->SetWindow(window_);
  } else if (window_->SetSize(size.x(), size.y())) {
    view_->MustBeResized();
    view_->Invalidate();
  }
}

void ViewWidget::paintEvent(QPaintEvent* /*event*/) {
  followWindow();
  if (std::exchange(mustFit_, false)) view_->FitAll(kFitMargin, false);
  view_->InvalidateImmediate();
  FlushViewEvents(context_, view_, true);
  if (myToAskNextFrame) update();
}

Graphic3d_Vec2i ViewWidget::pixelOf(const QPointF& position) const {
  const QPoint pixel = (position * devicePixelRatioF()).toPoint();
  return Graphic3d_Vec2i(pixel.x(), pixel.y());
}

void ViewWidget::mousePressEvent(QMouseEvent* event) {
  if (UpdateMouseButtons(pixelOf(event->position()), buttonsOf(event->buttons()), flagsOf(event->modifiers()), false)) {
    // At once, because the controller keeps only the latest click.
    repaint();
  }
}

void ViewWidget::mouseReleaseEvent(QMouseEvent* event) { mousePressEvent(event); }

void ViewWidget::mouseMoveEvent(QMouseEvent* event) {
  if (UpdateMousePosition(pixelOf(event->position()), buttonsOf(event->buttons()), flagsOf(event->modifiers()),
                          false)) {
    update();
  }
}

void ViewWidget::wheelEvent(QWheelEvent* event) {
  if (UpdateZoom(Aspect_ScrollDelta(pixelOf(event->position()), event->angleDelta().y() / 8.0))) update();
}

void ViewWidget::leaveEvent(QEvent* /*event*/) {
  context_->ClearDetected(false);
  ResetPreviousMoveTo();
  update();
}

void ViewWidget::OnSelectionChanged(const Handle(AIS_InteractiveContext) & /*context*/, const Handle(V3d_View) &
                                    /*view*/) {
  // Not from within the paint event.
  QMetaObject::invokeMethod(this, onSelectionChanged, Qt::QueuedConnection);
}

}  // namespace viewer
