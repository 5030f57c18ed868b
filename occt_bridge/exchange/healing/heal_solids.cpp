#include "occt_bridge/exchange/healing/heal_solids.h"

#include <fmt/core.h>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepLib.hxx>
#include <BRepTools_ReShape.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Precision.hxx>
#include <ShapeFix_Shape.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <algorithm>

#include "core/support/indices.h"
#include "occt_bridge/exchange/healing/facing.h"
#include "occt_bridge/exchange/healing/outlines.h"
#include "occt_bridge/exchange/healing/replace_pieces.h"
#include "occt_bridge/exchange/healing/sew_solids.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/validity.h"
#include "occt_bridge/query/volume.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

using Shapes = std::vector<TopoDS_Shape>;

constexpr double kRelativeVolumeChange = 2e-3;

bool isBoundary(const TopoDS_Shape& shape) {
  return shape.Orientation() == TopAbs_FORWARD || shape.Orientation() == TopAbs_REVERSED;
}

Shapes boundariesOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  Shapes pieces;
  for (TopExp_Explorer piece(shape, type); piece.More(); piece.Next()) {
    if (isBoundary(piece.Current())) pieces.push_back(piece.Current());
  }
  return pieces;
}

bool isClosed(const TopoDS_Shape& solid) {
  const Shapes shells = boundariesOf(solid, TopAbs_SHELL);
  return std::all_of(shells.begin(), shells.end(),
                     [](const TopoDS_Shape& shell) { return BRep_Tool::IsClosed(shell); });
}

// Without them nothing can be measured. Those on planes are made on demand.
bool hasPcurves(const TopoDS_Shape& shape) {
  for (const TopoDS_Shape& face : boundariesOf(shape, TopAbs_FACE)) {
    if (BRepAdaptor_Surface(TopoDS::Face(face), /*R=*/false).GetType() == GeomAbs_Plane) continue;
    for (const TopoDS_Shape& edge : boundariesOf(face, TopAbs_EDGE)) {
      double first = 0, last = 0;
      if (BRep_Tool::CurveOnSurface(TopoDS::Edge(edge), TopoDS::Face(face), first, last).IsNull()) return false;
    }
  }
  return true;
}

bool edgesEndAtVertices(const TopoDS_Shape& solid) {
  for (TopExp_Explorer explorer(solid, TopAbs_EDGE); explorer.More(); explorer.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(explorer.Current());
    TopLoc_Location placement;
    double first = 0, last = 0;
    const Handle(Geom_Curve)& curve = BRep_Tool::Curve(edge, placement, first, last);
    const auto endsAt = [&](const TopoDS_Vertex& vertex, double parameter) {
      return vertex.IsNull() || BRep_Tool::Pnt(vertex).Distance(curve->Value(parameter).Transformed(placement)) <=
                                    std::max(BRep_Tool::Tolerance(vertex), BRep_Tool::Tolerance(edge));
    };
    if (curve && !(endsAt(TopExp::FirstVertex(edge), first) && endsAt(TopExp::LastVertex(edge), last))) return false;
  }
  return true;
}

TopoDS_Shape withFacesAgreeing(const TopoDS_Shape& shell, Shapes& turned) {
  Shapes faces = boundariesOf(shell, TopAbs_FACE);
  TopTools_IndexedMapOfShape edges;
  std::vector<EdgeUse> uses;
  for (int face = 0; face < countOf(faces); ++face) {
    for (const TopoDS_Shape& edge : boundariesOf(faces[face], TopAbs_EDGE)) {
      uses.push_back({static_cast<std::size_t>(edges.Add(edge)), face, edge.Orientation() == TopAbs_FORWARD});
    }
  }
  const std::vector<int> toTurn = facingOf(countOf(faces), std::move(uses)).toTurn;
  if (toTurn.empty() || countOf(faces) != shell.NbChildren()) return shell;
  for (const int face : toTurn) {
    faces[face].Reverse();
    turned.push_back(faces[face]);
  }
  TopoDS_Shape agreeing = shell.EmptyCopied().Oriented(TopAbs_FORWARD);
  for (const TopoDS_Shape& face : faces) BRep_Builder().Add(agreeing, face);
  agreeing.Closed(shell.Closed());
  return agreeing;
}

// A copy, since the fixes write into edges and vertices.
std::optional<TopoDS_Shape> fixedByOcct(const TopoDS_Shape& solid) {
  const double widest = std::max(widestGapIn(solid), query::greatestTolerance(solid));
  ShapeFix_Shape fixing(BRepBuilderAPI_Copy(solid).Shape());
  fixing.SetPrecision(Precision::Confusion());
  fixing.SetMaxTolerance(widest);
  fixing.Perform();
  const TopoDS_Shape fixed = fixing.Shape();
  if (fixed.ShapeType() != TopAbs_SOLID || query::count(fixed, TopAbs_FACE) != query::count(solid, TopAbs_FACE)) {
    return std::nullopt;
  }
  // Widens the tolerance of each edge to what its curves need.
  if (!flawsOf(fixed).empty()) BRepLib::SameParameter(fixed, Precision::Confusion(), /*forced=*/true);
  for (const Flaw& flaw : flawsOf(fixed)) {
    if (!flaw.face.IsNull()) coverCornerCrossings(flaw.face, widest);
  }
  if (!flawsOf(fixed).empty() || query::greatestTolerance(fixed) > widest) return std::nullopt;
  if (!hasPcurves(solid)) return fixed;
  const double before = std::abs(query::volume(solid));
  return std::abs(query::volume(fixed) - before) <= kRelativeVolumeChange * before ? std::optional(fixed)
                                                                                   : std::nullopt;
}

// The faces that had a stray arc are added to `turned`.
TopoDS_Shape withOutlinesMended(const TopoDS_Shape& solid, const std::vector<Flaw>& flaws, Shapes& turned) {
  BRepTools_ReShape changes;
  for (const Flaw& flaw : flaws) {
    if (flaw.face.IsNull()) continue;
    if (const std::optional<TopoDS_Edge> arc = strayArcOf(flaw.face)) {
      changes.Replace(*arc, otherArcOf(*arc));
      turned.push_back(flaw.face);
    } else if (const TopoDS_Face apart = withLoopsApart(flaw.face); apart != flaw.face) {
      changes.Replace(flaw.face, apart);
    }
  }
  return changes.Apply(solid);
}

std::optional<TopoDS_Shape> repaired(const TopoDS_Shape& solid, const std::vector<Flaw>& flaws, Shapes& turned) {
  Shapes withStrayArcs;
  if (const TopoDS_Shape mended = withOutlinesMended(solid, flaws, withStrayArcs); mended != solid) {
    if (std::optional<TopoDS_Shape> fixed = flawsOf(mended).empty() ? mended : fixedByOcct(mended)) {
      append(turned, withStrayArcs);
      return fixed;
    }
  }
  return fixedByOcct(solid);
}

void warnOnce(Part& part, const std::string& warning) {
  // The quick healing may have said so already.
  if (!holds(part.warnings, warning)) part.warnings.push_back(warning);
}

void repairWhere(Part& part, bool mayGuess, const std::function<bool(const TopoDS_Shape&)>& isSuspect) {
  Shapes mended, beyondRepair, guessed, leftToGuess;
  double tolerance = 0;
  const TopoDS_Shape before = part.shape;
  part.shape = withPiecesReplaced(before, TopAbs_SOLID, [&](const TopoDS_Shape& solid) {
    const std::vector<Flaw> flaws = isSuspect(solid) ? flawsOf(solid) : std::vector<Flaw>();
    if (flaws.empty()) return solid;
    std::optional<TopoDS_Shape> fixed;
    Shapes withStrayArcs;
    failureOf([&] { fixed = repaired(solid, flaws, withStrayArcs); });
    append(mayGuess ? guessed : leftToGuess, withStrayArcs);
    if (!mayGuess && !withStrayArcs.empty()) return solid;
    for (const Flaw& flaw : flaws) (fixed ? mended : beyondRepair).push_back(flaw.face);
    if (fixed) tolerance = std::max(tolerance, query::greatestTolerance(*fixed));
    return fixed.value_or(solid);
  });
  if (!mended.empty()) {
    part.isRepaired = true;
    part.warnings.push_back(fmt::format("repaired {}, which OCCT's check rejected; the tolerance is now {:.3g} mm",
                                        nameFaces(mended, before), tolerance));
  }
  if (!guessed.empty()) {
    warnOnce(part, fmt::format("took the other arc of a circle at {}, whose outline could not close; check the shape",
                               nameFaces(guessed, before)));
  }
  if (!leftToGuess.empty()) {
    warnOnce(part, fmt::format("the outline of {} cannot close; --guess-repairs takes the other arc of a circle there, "
                               "which changes the shape",
                               nameFaces(leftToGuess, before)));
  }
  if (!beyondRepair.empty()) {
    warnOnce(part,
             fmt::format("the solid is not valid at {}, and cannot be repaired; mend it in the program that made it",
                         nameFaces(beyondRepair, before)));
  }
}

}  // namespace

std::string insideOutWarning(int solids) {
  return solids == 1 ? "turned a solid that was inside out"
                     : fmt::format("turned {} solids that were inside out", solids);
}

std::string turnedWarning(const std::string& faces) { return "turned " + faces + ", which faced the wrong way"; }

TopoDS_Shape rightSideOut(const TopoDS_Shape& solid) {
  const Shapes shells = boundariesOf(solid, TopAbs_SHELL);
  if (shells.empty() || !isClosed(solid) || !hasPcurves(solid)) return solid;
  std::vector<double> volumes;
  for (const TopoDS_Shape& shell : shells) volumes.push_back(roughVolume(shell));
  const auto outward = std::count_if(volumes.begin(), volumes.end(), [](double volume) { return volume > 0; });
  if (outward == 1 && std::accumulate(volumes.begin(), volumes.end(), 0.0) > 0) return solid;
  const Shapes solids = solidsOf(shells);
  return bundleOf(solids);
}

void healSolidsQuickly(Part& part, bool mayGuess) {
  Shapes turned;
  part.shape = withPiecesReplaced(part.shape, TopAbs_SHELL,
                                  [&](const TopoDS_Shape& shell) { return withFacesAgreeing(shell, turned); });
  if (!turned.empty()) part.warnings.push_back(turnedWarning(nameFaces(turned, part.shape)));
  repairWhere(part, mayGuess,
              [](const TopoDS_Shape& solid) { return !hasPcurves(solid) || !edgesEndAtVertices(solid); });
  int insideOut = 0;
  part.shape = withPiecesReplaced(part.shape, TopAbs_SOLID, [&](const TopoDS_Shape& solid) {
    TopoDS_Shape outward = rightSideOut(solid);
    insideOut += outward != solid ? 1 : 0;
    return outward;
  });
  if (insideOut > 0) part.warnings.push_back(insideOutWarning(insideOut));
}

void loosenOpenSolids(Part& part) {
  part.shape = withPiecesReplaced(part.shape, TopAbs_SOLID, [&](const TopoDS_Shape& solid) -> TopoDS_Shape {
    if (isClosed(solid)) return solid;
    part.statesOpenSolid = true;
    return compoundOf(boundariesOf(solid, TopAbs_SHELL));
  });
}

void repairSolids(Part& part, bool mayGuess) {
  repairWhere(part, mayGuess, [](const TopoDS_Shape&) { return true; });
}

}  // namespace scallop::exchange
