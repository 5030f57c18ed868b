#include "core/machining/stock/stock_model.h"

#include "core/machining/stock/top_view.h"
#include "core/support/indices.h"

namespace scallop::stock {
namespace {

constexpr double kCellsInARadius = 10;
constexpr double kMostCells = 1.2e7;
constexpr int kTileSide = 8;  // in cells

int tilesFor(int cells) { return (cells + kTileSide - 1) / kTileSide; }

template <class Test>
bool anyCell(const Lattice& lattice, const Lattice::Range& range, Test test) {
  for (int row = range.bottom; row <= range.top; ++row) {
    for (int column = range.left; column <= range.right; ++column)
      if (test(row * lattice.columns + column, lattice.centreOf(column, row))) return true;
  }
  return false;
}

}  // namespace

double cellSizeFor(const Box2& plan, double toolRadius) {
  const Vec2 size = plan.size();
  return std::max({toolRadius / kCellsInARadius, std::sqrt(size.x * size.y / kMostCells), norm(size) / kMostCells});
}

StockModel::StockModel(const Box3& box, double cellSize, double slack)
    : box_(box),
      lattice_(flat(box), cellSize),
      slack_(slack),
      tileColumns_(tilesFor(lattice_.columns)),
      cells_(lattice_.count(), {static_cast<float>(box.size().z), static_cast<float>(box.size().z)}),
      ground_(lattice_.count(), Ground::level),
      tiles_(static_cast<size_t>(tileColumns_) * tilesFor(lattice_.rows), {static_cast<float>(box.size().z)}) {}

StockModel::StockModel(const std::vector<Triangle>& mesh, double cellSize, double slack)
    : StockModel(boxOf(mesh), cellSize, slack) {
  const TopView view(mesh, lattice_);
  const std::vector<float> ceilings = ceilingsOf(mesh, lattice_, view);
  const auto aboveBottom = [&](float z) { return static_cast<float>(std::max(0.0, z - box_.low.z)); };
  for (int cell = 0; cell < lattice_.count(); ++cell)
    cells_[cell] = {aboveBottom(view.heights[cell]), aboveBottom(ceilings[cell])};
  for (int tile = 0; tile < countOf(tiles_); ++tile) refreshTile(tile);
}

void StockModel::addWallSample(const Vec3& wall) {
  if (!lattice_.box.contains(flat(wall))) return;
  const int tile = lattice_.rowAt(wall.y) / kTileSide * tileColumns_ + lattice_.columnAt(wall.x) / kTileSide;
  tiles_[tile].wallSamples.push_back(
      {flat(wall), cells_[lattice_.indexAt(flat(wall))].ceiling, static_cast<float>(wall.z - box_.low.z)});
}

Lattice::Range StockModel::cellsOfTile(int column, int row) const {
  return {column * kTileSide, std::min(lattice_.columns, (column + 1) * kTileSide) - 1, row * kTileSide,
          std::min(lattice_.rows, (row + 1) * kTileSide) - 1};
}

template <class Visit>
bool StockModel::anyTile(const Swath& swath, double margin, const double& above, Visit visit) const {
  const Box2 area = swath.box().grown(margin);
  if (!lifted(area).overlaps(lifted(lattice_.box))) return false;
  const Lattice::Range range = lattice_.rangeOf(area);
  const double reach = swath.cutter().radius + margin + kTileSide * lattice_.spread();
  for (int row = range.bottom / kTileSide; row <= range.top / kTileSide; ++row) {
    for (int column = range.left / kTileSide; column <= range.right / kTileSide; ++column) {
      const int tile = row * tileColumns_ + column;
      if (tiles_[tile].ceiling <= above) continue;
      const Vec2 centre =
          lattice_.box.low + Vec2{(column + 0.5) * lattice_.cell.x, (row + 0.5) * lattice_.cell.y} * kTileSide;
      if (swath.squaredDistanceTo(centre) > reach * reach) continue;
      const Lattice::Range cells = cellsOfTile(column, row);
      if (visit(tile, Lattice::Range{std::max(cells.left, range.left), std::min(cells.right, range.right),
                                     std::max(cells.bottom, range.bottom), std::min(cells.top, range.top)}))
        return true;
    }
  }
  return false;
}

void StockModel::lower(float& height, double to) {
  if (inTrial_) changes_.push_back({&height, height});
  height = static_cast<float>(to);
}

void StockModel::refreshTile(int tile) {
  float ceiling = 0;
  anyCell(lattice_, cellsOfTile(tile % tileColumns_, tile / tileColumns_), [&](int cell, Vec2 /*centre*/) {
    ceiling = std::max(ceiling, cells_[cell].ceiling);
    return false;
  });
  if (ceiling < tiles_[tile].ceiling) lower(tiles_[tile].ceiling, ceiling);
}

void StockModel::keepCuts() {
  changes_.clear();
  inTrial_ = false;
}

void StockModel::undoCuts() {
  for (auto change = changes_.rbegin(); change != changes_.rend(); ++change) *change->height = change->before;
  keepCuts();
}

Step StockModel::local(Step step) const {
  step.from.z -= box_.low.z;
  step.segment.to.z -= box_.low.z;
  return step;
}

Bite StockModel::cut(const Cutter& cutter, const Step& step) {
  const Step move = local(step);
  const Swath swath(cutter, move), core(cutter.shrunk(slack_), move);
  const auto lowest = static_cast<float>(std::max(0.0, swath.lowest()));
  const double spread = lattice_.spread(), tip = move.lowest();
  Bite bite;
  // Gives the thickness that is taken.
  const auto cutSample = [&](float& sample, Vec2 p) {
    const auto left = static_cast<float>(std::max(0.0, swath.heightAt(p)));
    if (left >= sample) return 0.0;
    if (sample - tip > bite.depth && core.heightAt(p) < sample) bite.depth = sample - tip;
    const double thickness = sample - left;
    lower(sample, left);
    return thickness;
  };
  anyTile(swath, 0, lowest, [&](int tile, const Lattice::Range& cells) {
    bool lowersTile = false;
    anyCell(lattice_, cells, [&](int index, Vec2 p) {
      Cell& cell = cells_[index];
      if (cell.ceiling <= lowest || swath.squaredDistanceTo(p) > cutter.radius * cutter.radius) return false;
      if (cell.sample > lowest) bite.volume += cutSample(cell.sample, p);
      const auto ceiling = static_cast<float>(std::max(0.0, swath.heightAt(p, spread)));
      if (ceiling >= cell.ceiling) return false;
      lowersTile = lowersTile || cell.ceiling == tiles_[tile].ceiling;
      lower(cell.ceiling, ceiling);
      return false;
    });
    for (WallSample& wall : tiles_[tile].wallSamples)
      if (wall.sample > lowest) cutSample(wall.sample, wall.point);
    if (lowersTile) refreshTile(tile);
    return false;
  });
  bite.volume *= lattice_.cellArea();
  return bite;
}

bool StockModel::meets(const Cutter& cutter, const Step& step, const Worth& worth) const {
  const Step move = local(step);
  const auto coreFor = [&](double thickness) {
    return Swath(thickness < cutter.radius ? cutter.shrunk(thickness) : Cutter{0, 0, 0, kInfinity}, move);
  };
  const Swath overLevel = coreFor(worth.overLevel), overSlope = coreFor(worth.overSlope);
  const Swath& wider = worth.overLevel < worth.overSlope ? overLevel : overSlope;
  const double spread = lattice_.spread();
  const Swath around(cutter.shrunk(-spread), move);
  const Swath& widest = worth.finishesSlopes ? around : wider;
  // A film on the bottom of the box is no stock.
  const double lowest = std::max(slack_, widest.lowest());
  return anyTile(widest, 0, lowest, [&](int tile, const Lattice::Range& cells) {
    for (const WallSample& wall : tiles_[tile].wallSamples) {
      const double top = worth.overSpared ? wall.sample : std::min(wall.sample, wall.wallTop);
      if (top > lowest && overLevel.heightAt(wall.point) < top) return true;
    }
    return anyCell(lattice_, cells, [&](int index, Vec2 p) {
      const Cell& cell = cells_[index];
      if (cell.ceiling <= lowest || (ground_[index] == Ground::spared && !worth.overSpared)) return false;
      const bool isSlope = ground_[index] == Ground::slope;
      if (cell.sample > lowest && (isSlope ? overSlope : overLevel).heightAt(p) < cell.sample) return true;
      if (isSlope) return worth.finishesSlopes && around.heightAt(p) < cell.ceiling;
      return worth.seesSlivers && overLevel.heightAt(p, spread) < cell.ceiling;
    });
  });
}

// Gives `above` if nothing holds the tip higher. Heights are from the bottom of the box.
double StockModel::highest(const Cutter& cutter, const Step& step, bool ofCeilings, double above) const {
  const Swath swath(cutter, step);
  const double margin = ofCeilings ? lattice_.spread() : 0, reach = cutter.radius + margin;
  double tip = above, least = std::max(0.0, tip + cutter.lift);
  const auto restOn = [&](double height, Vec2 p) {
    if (height <= least) return;
    const double out2 = swath.squaredDistanceTo(p);
    if (out2 > reach * reach) return;
    tip = std::max(tip, height - cutter.rise(std::max(0.0, std::sqrt(out2) - margin)));
    least = std::max(0.0, tip + cutter.lift);
  };
  anyTile(swath, margin, least, [&](int tile, const Lattice::Range& cells) {
    if (!ofCeilings)
      for (const WallSample& wall : tiles_[tile].wallSamples) restOn(wall.sample, wall.point);
    return anyCell(lattice_, cells, [&](int index, Vec2 p) {
      restOn(ofCeilings ? cells_[index].ceiling : cells_[index].sample, p);
      return false;
    });
  });
  return tip;
}

double StockModel::touchHeight(const Cutter& cutter, const Step& step) const {
  return box_.low.z + slack_ + highest(cutter.shrunk(slack_), step, false, -kInfinity);
}

double StockModel::clearHeight(const Cutter& cutter, const Step& step) const {
  return box_.low.z + highest(cutter, step, true, -kInfinity);
}

bool StockModel::isClear(const Cutter& cutter, const Step& step) const {
  const double tip = step.lowest() - box_.low.z;
  return tip + cutter.lift >= box_.size().z || highest(cutter, step, true, tip) <= tip;
}

}  // namespace scallop::stock
