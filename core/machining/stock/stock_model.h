// The stock that is left, as a height field in program coordinates. Planning and `verify` cut the same model.
//
// Each cell holds two heights. Its *sample* is the exact height at its centre, and measures what a tool removes. Its
// *ceiling* is a height that no stock in the cell passes, however thin, and keeps rapids and holders safe.
#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry/triangle.h"
#include "core/machining/stock/cutter.h"
#include "core/machining/stock/lattice.h"

namespace scallop::stock {

// What lies under a cell's stock.
enum class Ground : std::uint8_t {
  level,   // a floor, or nothing
  slope,   // any other face
  spared,  // stock that may stay
};

// Stock is worth cutting if the tool would take more than this off it. kInfinity means never.
struct Worth {
  double overLevel = 0, overSlope = 0;
  bool overSpared = false;  // as over level ground
  // Whether a ceiling over level ground counts too. A tool that clears floors then misses no sliver between samples.
  bool seesSlivers = false;
  // Whether it is enough that the tool comes near a slope's ceiling. What one finishing pass takes off a steep face may
  // lie between two samples, and yet the finish needs every pass.
  bool finishesSlopes = false;

  static Worth anyOver(double thickness) { return {thickness, thickness, true}; }
};

struct Bite {
  double volume = 0;
  double depth = 0;  // the highest stock that was cut, above the tip
};

// The cell size for a smallest tool, or a larger one if the model would otherwise take too much memory.
double cellSizeFor(const Box2& plan, double toolRadius);

class StockModel {
 public:
  // A full box. A tool may graze stock by `slack` without that counting as a cut.
  StockModel(const Box3& box, double cellSize, double slack);
  // The space under a mesh, down to its lowest point.
  StockModel(const std::vector<Triangle>& mesh, double cellSize, double slack);

  const Box3& box() const { return box_; }
  const Lattice& lattice() const { return lattice_; }
  double slack() const { return slack_; }
  // The bottom of the box where there is no stock.
  double sampleOf(int cell) const { return box_.low.z + cells_[cell].sample; }
  double ceilingOf(int cell) const { return box_.low.z + cells_[cell].ceiling; }
  Ground groundOf(int cell) const { return ground_[cell]; }
  void setGround(int cell, Ground ground) { ground_[cell] = ground; }
  // One more sample, beside an upright wall whose top is at `wall.z`. It sees a skin that is thinner than a cell.
  void addWallSample(const Vec3& wall);

  Bite cut(const Cutter& cutter, const Step& step);
  bool meets(const Cutter& cutter, const Step& step, const Worth& worth) const;
  // The tip's height at which a cutter, lowered all along the step's plan, first meets a sample.
  double touchHeight(const Cutter& cutter, const Step& step) const;
  // A height of the tip at which it is certain to meet nothing. Both are minus infinity where there is no stock.
  double clearHeight(const Cutter& cutter, const Step& step) const;
  // Whether `clearHeight` is no higher than the step, but quicker.
  bool isClear(const Cutter& cutter, const Step& step) const;

  // Cuts from here on can be taken back, until `keepCuts`.
  void beginTrial() { inTrial_ = true; }
  void keepCuts();
  void undoCuts();

 private:
  // Heights are above the bottom of the box, which keeps them precise.
  struct Cell {
    float sample, ceiling;
  };
  struct WallSample {
    Vec2 point;
    float sample, wallTop;
  };
  // A square of cells.
  struct Tile {
    float ceiling = 0;
    std::vector<WallSample> wallSamples = {};
  };
  struct Change {
    float* height;
    float before;
  };

  // `visit(tile, cells)` gets the tiles within `margin` of the swath whose ceiling is over `above`, which it may
  // raise, and ends the search by returning true.
  template <class Visit>
  bool anyTile(const Swath& swath, double margin, const double& above, Visit visit) const;
  Lattice::Range cellsOfTile(int column, int row) const;
  void refreshTile(int tile);
  void lower(float& height, double to);
  // The same step, with heights from the bottom of the box.
  Step local(Step step) const;
  double highest(const Cutter& cutter, const Step& step, bool ofCeilings, double above) const;

  Box3 box_;
  Lattice lattice_;
  double slack_;
  int tileColumns_;
  std::vector<Cell> cells_;
  std::vector<Ground> ground_;
  std::vector<Tile> tiles_;
  bool inTrial_ = false;
  std::vector<Change> changes_;
};

}  // namespace scallop::stock
