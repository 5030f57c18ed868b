// A part in its stock on the machine: the first and the last steps of every job that is planned against the stock.
// Everything here refuses by throwing a FailureError.
#pragma once

#include <scallop/mill.h>

#include "core/machining/mill/pilot.h"
#include "core/machining/stock/top_view.h"
#include "occt_bridge/machining/blank.h"
#include "occt_bridge/machining/job_setup.h"

namespace scallop::machining {

class StockedJob {
 public:
  // The tools have been checked. `mesh` is of `setup.shape`, within `milling::kMeshShare` of the options' tolerance.
  StockedJob(const JobSetup& setup, const JobOptions& options, std::vector<Triangle> mesh, const Progress& progress);
  StockedJob(const StockedJob&) = delete;
  StockedJob& operator=(const StockedJob&) = delete;

  milling::Job& job() { return job_; }
  const Blank& blank() const { return blank_; }
  const milling::Work& work() const { return work_; }
  const stock::TopView& view() const { return view_; }

  // The tools keep off these as off the part.
  void addObstacles(const std::vector<Triangle>& obstacles);

  // Runs the plan again on fresh stock, and refuses it if anything goes wrong. It has at least one path.
  JobResult conclude(milling::Plan plan, const Progress& progress) const;

  // A job of one tool, which `cut` steers.
  MachiningResult runOneTool(const std::string& name, const std::function<void(milling::Pilot&, const Progress&)>& cut,
                             const Progress& progress);

 private:
  milling::Job job_;
  bool meshesStock_;
  std::vector<Triangle> part_;
  Blank blank_;
  stock::StockModel stock_;
  stock::TopView view_;
  milling::Work work_;
};

JobOptions jobOptionsOf(const MachiningOptions& machining, const Stock& stock);

// For finishing. Flutes can be kept to only in a known stock, which in turn leaves no use for an approach.
void requireStockFor(const Tool& tool, const std::optional<Stock>& stock, const std::optional<double>& approach);

// Finishing passes of one ball, fitted to the stock.
MachiningResult finishInStock(const JobSetup& setup, const JobOptions& options, std::vector<Triangle> mesh,
                              const std::vector<toolpath::Pass>& passes, const Progress& progress);

// For a path that was planned without a stock: refuses it if its holder would hit the part.
void requireHolderClear(const ToolPath& path, const std::vector<Triangle>& part, const Progress& progress);

}  // namespace scallop::machining
