// The points of each edge in a mesh, chosen once for all the faces that meet there.
#pragma once

#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <vector>

#include "core/geometry/vec.h"
#include "core/support/progress.h"

namespace scallop::mesh {

struct Chords {
  std::vector<double> shares;  // of the edge's range of parameters, from 0 to 1
  std::vector<Vec3> points;    // the vertices at the ends; empty if the edge is endless or has no curve at all
};

class EdgeChords {
 public:
  EdgeChords(const std::vector<TopoDS_Face>& faces, double deviation, const Progress& progress);

  const Chords& of(const TopoDS_Edge& edge) const { return chords_[edges_.FindIndex(edge) - 1]; }

 private:
  TopTools_IndexedMapOfShape edges_;
  std::vector<Chords> chords_;
};

}  // namespace scallop::mesh
