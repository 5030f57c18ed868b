// Acting on a program's blocks in turn, as a controller does. Every fault is a ProgramError.
#pragma once

#include "core/machining/gcode/reading/cycles.h"
#include "core/machining/gcode/reading/offsets.h"

namespace scallop::gcode {

class Interpreter {
 public:
  Interpreter(const ReadOptions& options, Journal& journal)
      : toolRadius_(options.toolRadius), toolRadii_(options.toolRadii), journal_(journal), track_(journal) {}

  void run(const Block& block);
  Program finish() { return track_.finish(); }

  // Each subroutine has its own place for the modes that M70 and M73 save.
  void enterSubroutine() { saved_.emplace_back(); }
  void leaveSubroutine();

  // One of LinuxCNC's parameters that describe the machine, if it is known. See `Parameters` for the names.
  std::optional<double> parameter(const std::string& name);

 private:
  struct SavedModes {
    std::optional<Modes> modes;
    bool restoresOnReturn = false;
  };

  void saveOrRestoreModes(const Block& block);
  void changeTool(const Block& block);
  void setCompensation(const Block& block);
  void setMotion(const Block& block);
  void turnTable(const Block& block);
  void goHome(const Block& block);
  void move(const Block& block);
  void feed(const Block& block);
  void checkCutting();
  Place zero() const { return offsets_.zeroOf(modes_.workOffset); }
  Place targetOf(const Block& block) const;

  double toolRadius_;
  std::map<int, double> toolRadii_;
  Journal& journal_;
  Track track_;
  Modes modes_;
  Offsets offsets_;
  Cycles cycles_;
  Compensation compensation_;
  std::vector<SavedModes> saved_{1};
  int motion_ = kCancelCycle;
  int plainMotion_ = kRapid;  // the last of G0 to G3
  double tool_ = 0, nextTool_ = 0;
  std::array<double, 3> tableAngles_{};  // A, B and C
};

}  // namespace scallop::gcode
