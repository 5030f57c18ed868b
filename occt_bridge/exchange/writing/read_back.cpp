#include "occt_bridge/exchange/writing/read_back.h"

#include <fmt/core.h>

#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "occt_bridge/exchange/exchange_scope.h"
#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/validity.h"
#include "occt_bridge/query/volume.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"
#include "occt_bridge/support/plane_pcurves.h"

namespace scallop::exchange {
namespace {

using Shapes = std::vector<TopoDS_Shape>;

// Wide of the integration's noise: it is there for a face that comes back as its own complement.
constexpr double kRelativeVolumeChange = 2e-3, kRelativeAreaChange = 0.05;

bool agree(double found, double volume) { return std::abs(found - volume) <= kRelativeVolumeChange * std::abs(volume); }

// A STEP file of our own needs none of the guards against other writers, and its names and colours are not checked.
TopoDS_Shape shapeIn(const std::filesystem::path& file, FileFormat format) {
  if (format != FileFormat::step) return readPart(file, {Healing::none}).shape;
  ExchangeScope scope;
  // Marks on smooth edges change neither the geometry nor its validity.
  scope.set("read.encoderegularity.angle", "0");
  STEPControl_Reader reader;
  isolated([&] {
    if (reader.ReadFile(file.c_str()) == IFSelect_RetDone) reader.TransferRoots();
  });
  return reader.OneShape();
}

Shapes solidsOf(const TopoDS_Shape& shape) {
  const TopTools_IndexedMapOfShape solids = query::subShapes(shape, TopAbs_SOLID);
  return {solids.cbegin(), solids.cend()};
}

double distanceBetween(const Bnd_Box& a, const Bnd_Box& b) {
  if (a.IsVoid() || b.IsVoid()) return HUGE_VAL;
  return a.CornerMin().Distance(b.CornerMin()) + a.CornerMax().Distance(b.CornerMax());
}

// A translator may change the order, so each checked solid takes the one whose bounds are most like its own.
Shapes counterparts(const Shapes& checked, Shapes read) {
  if (checked.size() == read.size()) return read;
  std::vector<Bnd_Box> boxes;
  for (const TopoDS_Shape& solid : read) boxes.push_back(query::looseBounds(solid));
  Shapes found;
  for (const TopoDS_Shape& solid : checked) {
    const Bnd_Box box = query::looseBounds(solid);
    const auto nearest = std::min_element(boxes.begin(), boxes.end(), [&](const Bnd_Box& a, const Bnd_Box& b) {
      return distanceBetween(a, box) < distanceBetween(b, box);
    });
    found.push_back(read[nearest - boxes.begin()]);
    nearest->SetVoid();
  }
  return found;
}

// Each solid once, however often it is placed, and the volume of all.
struct Distinct {
  TopoDS_Shape solids;
  std::vector<int> uses;

  explicit Distinct(const Shapes& placed) {
    std::map<const TopoDS_TShape*, std::size_t> indices;
    Shapes firsts;
    for (const TopoDS_Shape& solid : placed) {
      const auto [entry, isNew] = indices.emplace(solid.TShape().get(), firsts.size());
      if (isNew) firsts.push_back(solid);
      uses.resize(firsts.size());
      ++uses[entry->second];
    }
    solids = compoundOf(firsts);
  }

  double volume(double (*measure)(const TopoDS_Shape&)) const {
    double sum = 0;
    auto count = uses.begin();
    for (const TopoDS_Shape& solid : solidsOf(solids)) sum += *count++ * measure(solid);
    return sum;
  }
};

// A point on each face that has come back with another area, if the faces have kept their order.
std::vector<Vec3> changedFaces(const TopoDS_Shape& written, const TopoDS_Shape& read) {
  const std::vector<TopoDS_Face> before = query::facesOf(written), after = query::facesOf(read);
  std::vector<Vec3> places;
  for (std::size_t f = 0; f < before.size() && before.size() == after.size(); ++f) {
    if (std::abs(query::area(after[f]) / query::area(before[f]) - 1) > kRelativeAreaChange)
      places.push_back(somePointOf(before[f]));
  }
  return places;
}

// A shell that the reader has torn is no longer in its solid.
std::vector<Vec3> looseInShells(const TopoDS_Shape& read, double maxTolerance) {
  std::vector<Vec3> places;
  for (TopExp_Explorer shell(read, TopAbs_SHELL, TopAbs_SOLID); shell.More(); shell.Next())
    append(places, verticesLooserThan(shell.Current(), maxTolerance));
  return places;
}

}  // namespace

std::optional<Damage> damageIn(const std::filesystem::path& file, FileFormat format, const TopoDS_Shape& written,
                               const TopoDS_Shape& checked, double maxTolerance) {
  const auto damage = [&](const std::string& message, std::vector<Vec3> places = {}) {
    if (places.empty()) places.push_back(somePointOf(checked));
    return Damage{message, std::move(places)};
  };
  const Distinct original(solidsOf(checked));
  double estimate = 0;
  TopoDS_Shape whole;
  std::optional<Failure> failure;
  alongside([&] { estimate = original.volume(roughVolume); },
            [&] { failure = failureOf([&] { whole = shapeIn(file, format); }); });
  if (failure || whole.IsNull()) return damage("cannot be read");
  const Shapes read = solidsOf(whole);
  if (const std::size_t count = solidsOf(written).size(); read.size() != count) {
    return damage(fmt::format("holds {} solids instead of {}", read.size(), count), looseInShells(whole, maxTolerance));
  }
  const Distinct back(counterparts(solidsOf(checked), read));
  storePlanePcurves(back.solids);
  if (const std::vector<Flaw> flaws = flawsOf(back.solids); !flaws.empty()) {
    std::vector<Vec3> places;
    places.reserve(flaws.size());
    for (const Flaw& flaw : flaws) places.push_back(flaw.point);
    return damage("is not a valid B-Rep", places);
  }
  if (const double tolerance = query::greatestTolerance(back.solids); tolerance > maxTolerance) {
    return damage(fmt::format("has a tolerance of {:.3g} mm, over the limit of {:.3g} mm", tolerance, maxTolerance),
                  verticesLooserThan(back.solids, maxTolerance));
  }
  if (agree(back.volume(roughVolume), estimate)) return std::nullopt;
  if (const double found = back.volume(enclosedVolume), volume = original.volume(enclosedVolume);
      !agree(found, volume)) {
    return damage(fmt::format("has a volume of {:.6g} mm3 instead of {:.6g}", found, volume),
                  joined<Vec3>({changedFaces(original.solids, back.solids), looseInShells(whole, maxTolerance)}));
  }
  return std::nullopt;
}

}  // namespace scallop::exchange
