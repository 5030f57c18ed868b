#include "bench/support/samples.h"

#include <BRepBuilderAPI_Transform.hxx>

#include "bench/support/measure.h"
#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/machining/part_mesh.h"
#include "occt_bridge/query/measures.h"

namespace scallop::bench {

std::vector<Triangle> sampleMesh(const std::string& stlPath) {
  exchange::ReadOptions options;
  options.meshes = exchange::Meshes::accepted;
  std::vector<Triangle> mesh = meshPart(exchange::readPart(stlPath, options).shape, 1).triangles;
  const Box3 box = boxOf(mesh);
  const double scale = kSampleSize / std::max({box.size().x, box.size().y, box.size().z});
  for (Triangle& t : mesh) t = {(t.a - box.low) * scale, (t.b - box.low) * scale, (t.c - box.low) * scale};
  return mesh;
}

TopoDS_Shape sampleShape(const std::string& path) {
  const TopoDS_Shape shape = exchange::readPart(path).shape;
  const Bnd_Box box = query::tightBounds(shape);
  const gp_Vec size(box.CornerMin(), box.CornerMax());
  gp_Trsf scale;
  scale.SetScale(gp::Origin(), kSampleSize / std::max({size.X(), size.Y(), size.Z()}));
  return BRepBuilderAPI_Transform(shape, scale, /*Copy=*/true).Shape();
}

void writeMesh(const std::string& path, const std::vector<Triangle>& mesh) {
  std::vector<double> numbers;
  for (const Triangle& t : mesh) {
    for (const Vec3& p : {t.a, t.b, t.c}) numbers.insert(numbers.end(), {p.x, p.y, p.z});
  }
  writeNumbers(path, numbers);
}

}  // namespace scallop::bench
