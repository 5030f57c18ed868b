// The values that a user gave to an operation's options, checked as they arrive. Every refusal is a FailureError
// with the code `invalidArgument`.
#pragma once

#include <TopoDS_Shape.hxx>

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "plugin/options/option.h"

namespace scallop::plugin {

// A selector such as "3,7-9", or a shape whose faces are meant.
using FaceChoice = std::variant<std::string, TopoDS_Shape>;

[[noreturn]] void refuseArgument(const std::string& message);

class Arguments {
 public:
  void setFlag(const Option& option);
  // For a length, a number, a text or a choice.
  void setValue(const Option& option, const std::string& text);
  void addFaces(const Option& option, FaceChoice faces);
  void addFaceLength(const Option& option, FaceChoice faces, const std::string& text);

  bool has(const Option& option) const;
  double length(const Option& option) const;
  double number(const Option& option) const { return length(option); }
  // As the user typed it, also of a length or a number.
  const std::string& text(const Option& option) const;
  // Of an option that repeats, in their order.
  std::vector<std::string> texts(const Option& option) const;
  const std::string& choice(const Option& option) const;
  // By face number, so each face once. A face that was given several lengths has the last. See `selectFaces`
  // for `within`.
  std::map<int, double> faceLengths(const Option& option, const TopoDS_Shape& shape,
                                    const TopoDS_Shape& within = {}) const;
  std::vector<int> faceNumbers(const Option& option, const TopoDS_Shape& shape) const;

 private:
  struct Value {
    double length = 0;
    std::string text;
    FaceChoice faces;
  };

  std::map<std::string, std::vector<Value>> values_;
};

}  // namespace scallop::plugin
