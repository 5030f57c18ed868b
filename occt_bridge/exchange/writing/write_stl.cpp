#include "occt_bridge/exchange/writing/write_stl.h"

#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>

#include <array>
#include <cstdint>
#include <cstring>
#include <ostream>
#include <vector>

#include "occt_bridge/document/copies.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

constexpr double kDeflectionOfSize = 2e-4;
constexpr double kAngularDeflection = 0.25;  // radians
constexpr std::size_t kHeaderLength = 80;

using Facet = std::array<gp_XYZ, 3>;

void appendFacets(const TopoDS_Face& face, std::vector<Facet>& facets) {
  TopLoc_Location location;
  const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
  const gp_Trsf& placement = location.Transformation();
  const bool flipped = (face.Orientation() == TopAbs_REVERSED) != placement.IsNegative();
  for (int index = 1; index <= mesh->NbTriangles(); ++index) {
    const Poly_Triangle& triangle = mesh->Triangle(index);
    const auto corner = [&](int which) { return mesh->Node(triangle(which)).Transformed(placement).XYZ(); };
    const Facet facet = {corner(1), corner(flipped ? 3 : 2), corner(flipped ? 2 : 3)};
    // Poles and apexes leave triangles with two equal corners.
    const auto meet = [&](int a, int b) { return facet[a].IsEqual(facet[b], Precision::Confusion()); };
    if (!meet(0, 1) && !meet(1, 2) && !meet(2, 0)) facets.push_back(facet);
  }
}

void writeLittleEndian(std::ostream& stream, std::uint32_t word) {
  for (unsigned shift = 0; shift < 32; shift += 8) stream.put(static_cast<char>(word >> shift));
}

void writeVector(std::ostream& stream, const gp_XYZ& vector) {
  for (int axis = 1; axis <= 3; ++axis) {
    const auto coordinate = static_cast<float>(vector.Coord(axis));
    std::uint32_t word = 0;
    std::memcpy(&word, &coordinate, sizeof word);
    writeLittleEndian(stream, word);
  }
}

void writeFacets(const std::vector<Facet>& facets, std::ostream& stream) {
  std::string header = "Scallop, millimetres";
  header.resize(kHeaderLength, ' ');
  stream << header;
  writeLittleEndian(stream, facets.size());
  for (const Facet& facet : facets) {
    const gp_XYZ normal = (facet[1] - facet[0]).Crossed(facet[2] - facet[0]);
    writeVector(stream, normal.Modulus() > 0 ? normal / normal.Modulus() : normal);
    for (const gp_XYZ& corner : facet) writeVector(stream, corner);
    stream.put(0).put(0);
  }
}

}  // namespace

void meshForFile(const TopoDS_Shape& shape) {
  if (!TopExp_Explorer(shape, TopAbs_FACE).More()) return;
  const BRepMesh_IncrementalMesh mesher(shape, kDeflectionOfSize * query::size(shape), /*isRelative=*/false,
                                        kAngularDeflection, /*isInParallel=*/true);
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    if (TopLoc_Location location; BRep_Tool::Triangulation(TopoDS::Face(face.Current()), location).IsNull()) {
      throw FailureError(FailureCode::geometryFailed, "a face of the result cannot be meshed; write STEP instead");
    }
  }
}

void writeStl(const TopoDS_Shape& shape, std::ostream& stream) {
  document::FaceMap copies;
  const TopoDS_Shape copy = document::scaledCopy(shape, 1, copies);
  meshForFile(copy);
  std::vector<Facet> facets;
  for (TopExp_Explorer face(copy, TopAbs_FACE); face.More(); face.Next()) {
    appendFacets(TopoDS::Face(face.Current()), facets);
  }
  writeFacets(facets, stream);
}

void writeStl(const Facets& triangles, std::ostream& stream) {
  const auto xyz = [](const Coordinates& p) { return gp_XYZ(p[0], p[1], p[2]); };
  std::vector<Facet> facets;
  facets.reserve(triangles.size());
  for (const auto& [a, b, c] : triangles) facets.push_back({xyz(a), xyz(b), xyz(c)});
  writeFacets(facets, stream);
}

}  // namespace scallop::exchange
