#include "core/shelling/effort.h"

#include "core/shelling/numbers/solver.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::solver;

void Effort::add(const Attempt& attempt) {
  const std::vector<Sheet>& sheets = attempt.offset.sheets;
  const std::vector<Edge>& edges = attempt.classified.edges;
  const auto isDear = [&](const Edge& edge) {
    return !edge.isBuried && std::any_of(edge.touches.begin(), edge.touches.end(), [&](const Use& touch) {
      return touch.sheet != kKeptFaces && !sheets[touch.sheet].surface->analytic();
    });
  };
  const double freeForm =
      static_cast<double>(std::count_if(edges.begin(), edges.end(), isDear)) / std::max(countOf(edges), 1);
  const Stage reached = attempt.defect ? attempt.defect->first().stage : Stage::file;
  const double ofChecks = countOf(sheets) * (reached == Stage::file ? kEffortOfFile
                                             : attempt.hasFaces     ? kEffortOfCheck
                                                                    : 0);
  onChecks_ += ofChecks;
  spent_ += countOf(attempt.network.segments) +
            (kEffortOfClassifying + kEffortOfFreeForm * freeForm) * attempt.segmentsClassified + ofChecks;
  ++attempts_;
  isShort_ = isShort_ || spent_ / attempts_ * kAttemptsToTryAll > kMostEffort;
}

bool Effort::isSpent() const {
  return attempts_ >= kMostAttempts || onChecks_ > kMostEffortOnChecks ||
         (attempts_ >= kLeastAttempts && spent_ > kMostEffort);
}

}  // namespace scallop::shelling
