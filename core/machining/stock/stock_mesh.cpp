// The top is a quadtree of level blocks. Each is a fan to every corner in use on its border, so no crack opens between
// blocks of different sizes.
#include "core/machining/stock/stock_mesh.h"

#include "core/support/indices.h"

namespace scallop::stock {
namespace {

// Cells are merged until the mesh has no more squares than this.
constexpr double kMostSquares = 3e5;

class Mesher {
 public:
  explicit Mesher(const StockModel& stock)
      : bottom_(stock.box().low.z),
        slack_(stock.slack()),
        squares_(squaresFor(stock.lattice())),
        corners_(squares_.ofCorners()),
        heights_(corners_.count(), bottom_),
        used_(corners_.count()) {
    const Lattice& cells = stock.lattice();
    // A corner is as high as every cell that meets one of its squares.
    const Vec2 reach = cells.cell * kAlmostHalf + squares_.cell / 2;
    for (int cell = 0; cell < cells.count(); ++cell) {
      const double ceiling = stock.ceilingOf(cell);
      if (ceiling <= bottom_ + slack_) continue;
      const Vec2 centre = cells.centreOf(cell);
      corners_.eachIn({centre - reach, centre + reach},
                      [&](int corner) { heights_[corner] = std::max(heights_[corner], ceiling); });
    }
    split({0, squares_.columns, 0, squares_.rows});
  }

  std::vector<Triangle> triangles() const {
    std::vector<Triangle> mesh;
    for (const Lattice::Range& block : blocks_) addBlock(block, mesh);
    return mesh;
  }

 private:
  static constexpr double kAlmostHalf = 0.499;

  static Lattice squaresFor(const Lattice& cells) {
    if (cells.count() <= kMostSquares) return cells;
    return {cells.box, std::sqrt(cells.count() * cells.cellArea() / kMostSquares)};
  }

  int cornerAt(int column, int row) const { return row * corners_.columns + column; }
  Vec3 pointOf(int corner) const { return lifted(corners_.centreOf(corner)) + Vec3{0, 0, heights_[corner]}; }

  bool isLevel(const Lattice::Range& block) const {
    const double height = heights_[cornerAt(block.left, block.bottom)];
    for (int row = block.bottom; row <= block.top; ++row) {
      for (int column = block.left; column <= block.right; ++column)
        if (heights_[cornerAt(column, row)] != height) return false;
    }
    return true;
  }

  // Blocks are ranges of corners.
  void split(const Lattice::Range& block) {
    const int width = block.right - block.left, length = block.top - block.bottom;
    if (width * length == 1 || isLevel(block)) {
      blocks_.push_back(block);
      for (const int row : {block.bottom, block.top})
        for (const int column : {block.left, block.right}) used_[cornerAt(column, row)] = true;
    } else if (width > length) {
      split({block.left, block.left + width / 2, block.bottom, block.top});
      split({block.left + width / 2, block.right, block.bottom, block.top});
    } else {
      split({block.left, block.right, block.bottom, block.bottom + length / 2});
      split({block.left, block.right, block.bottom + length / 2, block.top});
    }
  }

  // Anticlockwise.
  std::vector<int> borderOf(const Lattice::Range& block) const {
    std::vector<int> border;
    for (int column = block.left; column < block.right; ++column) border.push_back(cornerAt(column, block.bottom));
    for (int row = block.bottom; row < block.top; ++row) border.push_back(cornerAt(block.right, row));
    for (int column = block.right; column > block.left; --column) border.push_back(cornerAt(column, block.top));
    for (int row = block.top; row > block.bottom; --row) border.push_back(cornerAt(block.left, row));
    eraseIf(border, [&](int corner) { return !used_[corner]; });
    return border;
  }

  bool isOnOutside(int a, int b) const {
    const int column = a % corners_.columns, row = a / corners_.columns;
    return (column == b % corners_.columns && column % squares_.columns == 0) ||
           (row == b / corners_.columns && row % squares_.rows == 0);
  }

  void addBlock(const Lattice::Range& block, std::vector<Triangle>& mesh) const {
    const auto under = [&](const Vec3& p) { return Vec3{p.x, p.y, bottom_}; };
    const auto addColumn = [&](const Vec3& a, const Vec3& b, const Vec3& c) {
      if (std::max({a.z, b.z, c.z}) == bottom_) return;
      mesh.push_back({a, b, c});
      mesh.push_back({under(a), under(c), under(b)});
    };
    const std::vector<int> border = borderOf(block);
    const bool isSquare = border.size() == 4;
    if (isSquare) {
      // The diagonal is never on the bottom while stock is on both sides of it, which would pinch the mesh.
      const int first = heights_[border[0]] + heights_[border[2]] >= heights_[border[1]] + heights_[border[3]] ? 0 : 1;
      const auto at = [&](int k) { return pointOf(border[(first + k) % 4]); };
      addColumn(at(0), at(1), at(2));
      addColumn(at(0), at(2), at(3));
    }
    const Vec3 middle = (pointOf(cornerAt(block.left, block.bottom)) + pointOf(cornerAt(block.right, block.top))) / 2;
    for (size_t i = 0; i < border.size(); ++i) {
      const int next = border[(i + 1) % border.size()];
      const Vec3 a = pointOf(border[i]), b = pointOf(next);
      if (!isSquare) addColumn(a, b, middle);
      if (!isOnOutside(border[i], next)) continue;
      if (a.z > bottom_) mesh.push_back({a, under(a), under(b)});
      if (b.z > bottom_) mesh.push_back({a, under(b), b});
    }
  }

  double bottom_, slack_;
  Lattice squares_, corners_;
  std::vector<double> heights_;
  std::vector<bool> used_;
  std::vector<Lattice::Range> blocks_;
};

}  // namespace

std::vector<Triangle> meshOf(const StockModel& stock) { return Mesher(stock).triangles(); }

}  // namespace scallop::stock
