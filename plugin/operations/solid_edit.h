// A shell or an offset of some solids of a document. Each is worked once, in its part's own coordinates, however often
// the part is placed. Nothing here changes the document, and everything refuses by throwing a FailureError.
#pragma once

#include <TopTools_IndexedMapOfShape.hxx>

#include <set>

#include "occt_bridge/document/reshape.h"
#include "occt_bridge/document/solids.h"
#include "plugin/operations/solid_operations.h"

namespace scallop::plugin {

// What became of one instance of a solid. The solid and its history are in its part's coordinates.
struct SolidHistory {
  TopoDS_Shape solid;
  TopLoc_Location placement;
  Handle(BRepTools_History) history;  // null if nothing is left
};

class SolidEdit {
 public:
  // `shape` numbers the faces, and `solids` are its solids. A face chosen on one instance counts for all.
  SolidEdit(const SolidOperation& operation, const TopoDS_Shape& shape, std::vector<document::Solid> solids,
            const std::set<std::size_t>& chosen, const Arguments& arguments);

  // May be called again. `vetting` sees each result in its part's coordinates.
  void solve(const Message_ProgressRange& progress, const Vetting& vetting = nullptr);

  // Whether there is just one solid to work. `assume` can then stand in for `solve`, with an attempt at it.
  bool hasOneJob() const { return jobs_.size() == 1; }
  void assume(const SolidResult& attempt) { jobs_.front().result = attempt; }
  // A point of that solid, in its part's coordinates.
  Vec3 inPart(Vec3 point) const;

  std::vector<document::PartChange> changes() const;
  // The new solids, in all their places.
  TopoDS_Shape results() const;
  std::vector<SolidHistory> histories() const;
  // Of every solid that the document will hold.
  double volume() const;
  const std::vector<int>& vanishedFaces() const { return vanishedFaces_; }
  std::vector<std::string> warnings() const;
  // On the first instance of each solid, in its place.
  std::vector<Remedy> remedies() const;

 private:
  struct Job {
    std::vector<std::size_t> instances;  // indices into `solids_`
    FaceLengths lengths;                 // by the solid's own face numbers
    SolidResult result;
  };

  const document::Solid& solidOf(const Job& job) const { return solids_[job.instances.front()]; }
  void shareOut(const FaceLengths& lengths, const std::set<std::size_t>& chosen);
  void solve(Job& job, const Message_ProgressRange& progress, const Vetting& vetting);
  std::string attributed(const Job& job, const std::string& message) const;

  const SolidOperation& operation_;
  const Arguments& arguments_;
  TopTools_IndexedMapOfShape faces_;
  std::vector<document::Solid> solids_;
  std::vector<Job> jobs_;
  std::vector<int> vanishedFaces_;
  std::vector<std::string> choiceWarnings_;
};

// Adds what each face of the input has become. A round join or a side face grows from an edge or a vertex, and goes
// with the first face that has it.
void mapFaces(const TopoDS_Shape& solid, const BRepTools_History& history, document::FaceMap& map);

// The greatest tolerance that a result of `input` may have when it is read back from a file.
double toleranceInFile(const SolidOperation& operation, const TopoDS_Shape& input, const Arguments& arguments);

}  // namespace scallop::plugin
