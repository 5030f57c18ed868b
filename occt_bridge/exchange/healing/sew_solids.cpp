#include "occt_bridge/exchange/healing/sew_solids.h"

#include <fmt/core.h>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/support/indices.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/open_bodies.h"
#include "occt_bridge/query/widest_gap.h"
#include "occt_bridge/support/compound.h"

namespace scallop::exchange {
namespace {

// Tried in turn, in mm: a wide tolerance also collapses short edges, so it is the last resort.
constexpr std::array kSewingTolerances = {1e-4, 1e-2, 1e-1};
constexpr double kWidestGapOfSize = 1e-3;

using Shapes = std::vector<TopoDS_Shape>;

struct Skins {
  Shapes closed;
  Shapes open;
  double tolerance = 0;  // that they were sewn with
};

// The shells outside any solid and the faces outside any shell. One face can be closed, as a sphere is.
Skins looseSkins(const TopoDS_Shape& shape) {
  Shapes shells;
  for (TopExp_Explorer shell(shape, TopAbs_SHELL, TopAbs_SOLID); shell.More(); shell.Next()) {
    shells.push_back(shell.Current());
  }
  const BRep_Builder builder;
  for (TopExp_Explorer face(shape, TopAbs_FACE, TopAbs_SHELL); face.More(); face.Next()) {
    TopoDS_Shell shell;
    builder.MakeShell(shell);
    builder.Add(shell, face.Current());
    shells.push_back(shell);
  }
  Skins skins;
  for (const TopoDS_Shape& shell : shells) (BRep_Tool::IsClosed(shell) ? skins.closed : skins.open).push_back(shell);
  return skins;
}

Skins sewWithin(const TopoDS_Shape& faces, double tolerance) {
  BRepBuilderAPI_Sewing sewing(tolerance);
  // Sewing raises the tolerances of what it is given.
  sewing.Add(BRepBuilderAPI_Copy(faces).Shape());
  sewing.Perform();
  Skins skins = looseSkins(sewing.SewedShape());
  skins.tolerance = tolerance;
  return skins;
}

// At the least tolerance that closes the most shells.
Skins sew(const TopoDS_Shape& faces) {
  const double widestGap = kWidestGapOfSize * query::size(faces);
  std::vector<double> tolerances(kSewingTolerances.begin(), kSewingTolerances.end());
  if (const double own = query::greatestTolerance(faces); own > tolerances.back()) tolerances.push_back(own);
  Skins best;
  for (const double tolerance : tolerances) {
    Skins skins = sewWithin(faces, std::min(tolerance, widestGap));
    if (best.closed.empty() || skins.closed.size() > best.closed.size()) best = std::move(skins);
    if (best.open.empty() || tolerance >= widestGap) break;
  }
  return best;
}

// The open skins, by the innermost compound that holds them.
void collectGroups(const TopoDS_Shape& shape, std::vector<Shapes>& groups) {
  Shapes members;
  if (shape.ShapeType() != TopAbs_COMPOUND) {
    members.push_back(shape);
  } else {
    for (TopoDS_Iterator child(shape); child.More(); child.Next()) {
      if (child.Value().ShapeType() == TopAbs_COMPOUND) {
        collectGroups(child.Value(), groups);
      } else {
        members.push_back(child.Value());
      }
    }
  }
  if (Shapes open = looseSkins(compoundOf(members)).open; !open.empty()) groups.push_back(std::move(open));
}

// Each of the file's groups is tried alone first, because parts that touch would be sewn to each other.
Skins sewByGroup(const TopoDS_Shape& shape) {
  std::vector<Shapes> groups;
  collectGroups(shape, groups);
  if (groups.size() == 1) return sew(compoundOf(groups.front()));
  Skins all;
  const auto take = [&all](const Skins& skins) {
    append(all.closed, skins.closed);
    all.tolerance = std::max(all.tolerance, skins.tolerance);
  };
  Shapes rest;
  for (const Shapes& group : groups) {
    if (const Skins skins = sew(compoundOf(group)); skins.open.empty()) {
      take(skins);
    } else {
      append(rest, group);
    }
  }
  if (rest.empty()) return all;
  const Skins skins = sew(compoundOf(rest));
  take(skins);
  all.open = skins.open;
  return all;
}

bool encloses(const TopoDS_Shape& solid, const TopoDS_Shape& shell) {
  if (query::looseBounds(solid).IsOut(query::looseBounds(shell))) return false;
  BRepClass3d_SolidClassifier classifier(solid);
  for (TopExp_Explorer vertex(shell, TopAbs_VERTEX); vertex.More(); vertex.Next()) {
    classifier.Perform(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())), Precision::Confusion());
    if (classifier.State() != TopAbs_IN) return false;
  }
  return true;
}

Failure whyNoSolid(const Skins& sewn) {
  Failure failure{FailureCode::notASolid,
                  "the file is a wireframe, with only curves or points; export the part as a solid",
                  {},
                  {}};
  if (sewn.open.empty()) return failure;
  const std::optional<query::Gap> gap = query::widestGapOf(compoundOf(sewn.open));
  if (!gap) {
    failure.message = "the faces do not close into a solid; export the part as a solid";
    return failure;
  }
  failure.point = {gap->place.X(), gap->place.Y(), gap->place.Z()};
  failure.message =
      gap->width
          ? fmt::format(
                "the faces do not close into a solid: they leave a gap {:.3g} mm wide, and only gaps of "
                "up to {:.3g} mm are sewn; close it in the program that made the part, or thicken it as a surface",
                *gap->width, sewn.tolerance)
          : "the faces do not close into a solid: they are an open surface; thicken makes a solid of that";
  return failure;
}

std::string strayFacesWarning(const Shapes& open, const Skins& sewn) {
  std::string warning = fmt::format("faces that belong to no solid: {}", query::count(compoundOf(open), TopAbs_FACE));
  const std::optional<query::Gap> gap = query::widestGapOf(compoundOf(sewn.open));
  if (!gap || !gap->width) return warning;
  return fmt::format("{}; they leave a gap {:.3g} mm wide at {:.6g},{:.6g},{:.6g}", warning, *gap->width,
                     gap->place.X(), gap->place.Y(), gap->place.Z());
}

}  // namespace

double widestGapIn(const TopoDS_Shape& shape) {
  return std::min(kSewingTolerances.back(), kWidestGapOfSize * query::size(shape));
}

Shapes solidsOf(const Shapes& closedShells) {
  std::vector<std::pair<double, TopoDS_Shape>> outwardShells;
  for (const TopoDS_Shape& shell : closedShells) {
    const double volume = query::volume(solidOf(shell));
    outwardShells.emplace_back(std::abs(volume), volume < 0 ? shell.Reversed() : shell);
  }
  // Largest first, so that a void finds its solid already made.
  std::stable_sort(outwardShells.begin(), outwardShells.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  Shapes solids;
  for (const auto& entry : outwardShells) {
    const TopoDS_Shape& shell = entry.second;
    const auto around =
        std::find_if(solids.begin(), solids.end(), [&](const TopoDS_Shape& solid) { return encloses(solid, shell); });
    if (around == solids.end()) {
      solids.push_back(solidOf(shell));
    } else {
      BRep_Builder().Add(*around, shell.Reversed());
    }
  }
  return solids;
}

void sewSolids(Part& part) {
  Skins loose = looseSkins(part.shape);
  const Skins sewn = sewByGroup(part.shape);
  if (!loose.closed.empty()) {
    part.warnings.push_back(loose.closed.size() == 1
                                ? "made a solid of a closed shell"
                                : fmt::format("made solids of {} closed shells", loose.closed.size()));
  }
  if (!sewn.closed.empty()) {
    part.warnings.push_back(fmt::format("sewed {} loose faces, across gaps of up to {:.3g} mm",
                                        query::count(compoundOf(sewn.closed), TopAbs_FACE), sewn.tolerance));
    append(loose.closed, sewn.closed);
    loose.open = sewn.open;
  }
  if (!loose.closed.empty()) {
    Shapes pieces;
    for (TopExp_Explorer solid(part.shape, TopAbs_SOLID); solid.More(); solid.Next()) pieces.push_back(solid.Current());
    append(pieces, solidsOf(loose.closed));
    append(pieces, loose.open);
    part.shape = bundleOf(pieces);
  }
  if (query::count(part.shape, TopAbs_SOLID) == 0) {
    part.whyNoSolid = whyNoSolid(sewn);
  } else if (!loose.open.empty()) {
    part.warnings.push_back(strayFacesWarning(loose.open, sewn));
    part.openBody = query::openBodyAmong(sewn.open, part.shape, part.statesOpenSolid);
  }
}

}  // namespace scallop::exchange
