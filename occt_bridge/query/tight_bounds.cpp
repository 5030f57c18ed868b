// A face reaches farthest on its edges, or at a peak inside it. OCCT's own search for peaks takes 20 ms a face.
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <map>
#include <optional>
#include <vector>

#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/vectors.h"

namespace scallop::query {
namespace {

// Along each parameter.
constexpr int kCellsInASpan = 4, kLeastCells = 16, kMostCells = 256;
// Of a cell. The height is then right to about its square.
constexpr double kLeastStep = 1e-5;
constexpr int kMostSteps = 400;

// Of a face whose surface OCCT bounds by formula or by its poles, and not by samples. It is void for other faces.
Bnd_Box sureBounds(const TopoDS_Face& face) {
  Bnd_Box box;
  if (!isMesh(face) && BRepAdaptor_Surface(face, false).GetType() <= GeomAbs_BSplineSurface) box = looseBounds(face);
  box.SetGap(0);
  return box;
}

// How far `box` stands out of `inner`. It is infinite if either is void or open.
double overhangOf(const Bnd_Box& box, const Bnd_Box& inner) {
  if (box.IsVoid() || box.IsOpen() || inner.IsVoid() || inner.IsOpen()) return kInfinity;
  const gp_Vec below(box.CornerMin(), inner.CornerMin()), above(inner.CornerMax(), box.CornerMax());
  return std::max({below.X(), below.Y(), below.Z(), above.X(), above.Y(), above.Z()});
}

class PeakSearch {
 public:
  explicit PeakSearch(const TopoDS_Face& face)
      : surface_(face),
        box_{{surface_.FirstUParameter(), surface_.FirstVParameter()},
             {surface_.LastUParameter(), surface_.LastVParameter()}},
        columns_(std::clamp(kCellsInASpan * surface_.NbUIntervals(GeomAbs_CN), kLeastCells, kMostCells)),
        rows_(std::clamp(kCellsInASpan * surface_.NbVIntervals(GeomAbs_CN), kLeastCells, kMostCells)) {
    for (int i = 0; i <= columns_; ++i) {
      for (int j = 0; j <= rows_; ++j) nodes_.push_back(pointAt(uvOf(i, j)));
    }
  }

  // Adds the peaks along the unit vector `up`, which is an axis or its opposite.
  void addPeaks(const Vec3& up, Bnd_Box& box) {
    const double reached = box.IsVoid()
                               ? -kInfinity
                               : std::max(dot(vecOf(box.CornerMin().XYZ()), up), dot(vecOf(box.CornerMax().XYZ()), up));
    for (int i = 0; i <= columns_; ++i) {
      for (int j = 0; j <= rows_; ++j) {
        const double height = dot(nodes_[i * (rows_ + 1) + j], up);
        if (highestRound(i, j, 1, up) > height) continue;
        // Between the nodes the surface rises less than it falls over two cells.
        const double fall = height + highestRound(i, j, 2, -up);
        if (height + fall <= reached + Precision::Confusion() / 2) continue;
        const Vec2 peak = climb(uvOf(i, j), up);
        if (dot(pointAt(peak), up) > reached && isOnFace(peak)) box.Add(surface_.Value(peak.x, peak.y));
      }
    }
  }

 private:
  Vec2 uvOf(int i, int j) const { return box_.at(1.0 * i / columns_, 1.0 * j / rows_); }
  Vec3 pointAt(Vec2 uv) const { return vecOf(surface_.Value(uv.x, uv.y).XYZ()); }

  double highestRound(int column, int row, int reach, const Vec3& up) const {
    double highest = -kInfinity;
    for (int i = std::max(0, column - reach); i <= std::min(columns_, column + reach); ++i) {
      for (int j = std::max(0, row - reach); j <= std::min(rows_, row + reach); ++j)
        highest = std::max(highest, dot(nodes_[i * (rows_ + 1) + j], up));
    }
    return highest;
  }

  Vec2 climb(Vec2 uv, const Vec3& up) const {
    const Vec2 cell = uvOf(1, 1) - box_.low;
    double height = dot(pointAt(uv), up), step = 0.5;
    for (int round = 0; round < kMostSteps && step > kLeastStep; ++round) {
      const Vec2 from = uv;
      const double before = height;
      for (const Vec2 way : {Vec2{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, -1}, {1, -1}, {-1, 1}}) {
        const Vec2 next = box_.clamp(from + Vec2{way.x * cell.x, way.y * cell.y} * step);
        const double there = dot(pointAt(next), up);
        if (there <= height) continue;
        uv = next;
        height = there;
      }
      if (height - before < Precision::SquareConfusion()) step /= 2;
    }
    return uv;
  }

  bool isOnFace(Vec2 uv) {
    if (!trimming_) trimming_.emplace(surface_.Face(), Precision::PConfusion());
    return trimming_->Perform({uv.x, uv.y}) != TopAbs_OUT;
  }

  BRepAdaptor_Surface surface_;
  Box2 box_;
  int columns_, rows_;
  std::vector<Vec3> nodes_;
  std::optional<BRepTopAdaptor_FClass2d> trimming_;
};

void addByOcct(const TopoDS_Shape& shape, Bnd_Box& box) {
  BRepBndLib::AddOptimal(shape, box, /*useTriangulation=*/false);
  box.SetGap(0);
}

void addMesh(const TopoDS_Face& face, Bnd_Box& box) {
  TopLoc_Location location;
  const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
  for (int n = 1; n <= mesh->NbNodes(); ++n) box.Add(mesh->Node(n).Transformed(location));
}

void addFace(const TopoDS_Face& face, Bnd_Box& box) {
  if (isMesh(face)) return addMesh(face, box);
  // OCCT is quick on planes, cylinders and cones, and knows how to say that a face is endless.
  if (BRepAdaptor_Surface(face, false).GetType() <= GeomAbs_Cone || box.IsOpen() || looseBounds(face).IsOpen())
    return addByOcct(face, box);
  for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next()) {
    if (overhangOf(looseBounds(edge.Current()), box) > Precision::Confusion()) addByOcct(edge.Current(), box);
  }
  PeakSearch search(face);
  for (const Vec3& axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) {
    search.addPeaks(axis, box);
    search.addPeaks(-axis, box);
  }
}

}  // namespace

// Only the outermost few faces need a search.
Bnd_Box tightBounds(const TopoDS_Shape& shape) {
  Bnd_Box box;
  for (TopExp_Explorer vertex(shape, TopAbs_VERTEX); vertex.More(); vertex.Next())
    box.Add(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())));
  for (TopExp_Explorer edge(shape, TopAbs_EDGE, TopAbs_FACE); edge.More(); edge.Next()) addByOcct(edge.Current(), box);

  std::multimap<double, std::pair<TopoDS_Face, Bnd_Box>, std::greater<>> outermostFirst;
  for (TopExp_Explorer explorer(shape, TopAbs_FACE); explorer.More(); explorer.Next()) {
    const TopoDS_Face& face = TopoDS::Face(explorer.Current());
    const Bnd_Box sure = sureBounds(face);
    outermostFirst.emplace(overhangOf(sure, box), std::pair(face, sure));
  }
  for (const auto& [overhang, face] : outermostFirst) {
    if (overhangOf(face.second, box) > Precision::Confusion()) addFace(face.first, box);
  }
  return box;
}

}  // namespace scallop::query
