// The user's stock, put on the machine. Everything here refuses by throwing a FailureError.
#pragma once

#include <scallop/stock.h>

#include "core/machining/stock/replay.h"

namespace scallop::machining {

// In program coordinates.
class Blank {
 public:
  // `partBounds` is the stock if the user gave none, and must lie within it otherwise.
  Blank(const Stock& stock, const Setup& setup, const Box3& partBounds, double tolerance);

  const Box3& box() const { return box_; }
  // The radius of the smallest tool that has cut it, if that is less than `radius`.
  double leastToolRadius(double radius) const;
  // Whether a ball has worked on it.
  bool hasMetBall() const;
  // Before any program, with cells that suit a tool of this radius.
  stock::StockModel whole(double toolRadius) const;
  void runEarlierPrograms(stock::StockModel& model, const Progress& progress) const;

 private:
  Box3 box_;
  std::vector<Triangle> mesh_;  // empty for a box that is square to the machine
  std::vector<stock::Run> earlier_;
  double tolerance_;
};

// The stock's own box, and no check.
Box3 stockBoxOf(const Stock& stock, const Setup& setup, const Box3& partBounds);

[[noreturn]] void refuseSmallStock(const Vec3& outside, const Setup& setup);

Facets facetsOf(const stock::StockModel& model, const Setup& setup);

}  // namespace scallop::machining
