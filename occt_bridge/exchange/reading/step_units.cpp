#include "occt_bridge/exchange/reading/step_units.h"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <set>

#include "occt_bridge/exchange/reading/input_file.h"

namespace scallop::exchange {
namespace {

// Ends a circle of units that are defined by each other.
constexpr int kLongestChain = 32;

constexpr std::array<std::pair<std::string_view, double>, 17> kPrefixes{{{"$", 1},
                                                                         {".EXA.", 1e18},
                                                                         {".PETA.", 1e15},
                                                                         {".TERA.", 1e12},
                                                                         {".GIGA.", 1e9},
                                                                         {".MEGA.", 1e6},
                                                                         {".KILO.", 1e3},
                                                                         {".HECTO.", 1e2},
                                                                         {".DECA.", 1e1},
                                                                         {".DECI.", 1e-1},
                                                                         {".CENTI.", 1e-2},
                                                                         {".MILLI.", 1e-3},
                                                                         {".MICRO.", 1e-6},
                                                                         {".NANO.", 1e-9},
                                                                         {".PICO.", 1e-12},
                                                                         {".FEMTO.", 1e-15},
                                                                         {".ATTO.", 1e-18}}};

enum class Quantity : std::uint8_t { length, angle, other };

struct Unit {
  Quantity quantity = Quantity::other;
  double size = 1;      // in millimetres or radians
  bool isPlain = true;  // whether OCCT reads it as it stands
};

using Parameters = std::optional<std::vector<std::string>>;

int idOf(std::string_view reference) {
  int id = 0;
  if (reference.substr(0, 1) == "#") std::from_chars(reference.data() + 1, reference.data() + reference.size(), id);
  return id;
}

// Such as "LENGTH_MEASURE(25.4)", or the bare number.
double valueOf(std::string_view measure) {
  measure.remove_prefix(measure.find('(') + 1);
  if (measure.substr(0, 1) == "+") measure.remove_prefix(1);
  double value = 0;
  std::from_chars(measure.data(), measure.data() + measure.size(), value);
  return value;
}

// A simple instance lists what it inherits first, so a type's own parameters are the last.
Parameters lastTwo(std::string_view body, std::string_view type) {
  Parameters all = parametersOf(body, type);
  if (!all || all->size() < 2) return std::nullopt;
  all->erase(all->begin(), all->end() - 2);
  return all;
}

class Units {
 public:
  explicit Units(StepText& text) : text_(text) {
    for (std::size_t index = 0; index < text.instances().size(); ++index) {
      const StepText::Instance& instance = text.instances()[index];
      if (instance.body.find("UNIT") != std::string_view::npos || instance.body.find("unit") != std::string_view::npos)
        indices_[instance.id] = index;
    }
  }

  // For each context that has units, their ids.
  std::vector<std::vector<int>> contexts() const {
    std::vector<std::vector<int>> contexts;
    for (const auto& entry : indices_) {
      const Parameters all = parametersOf(bodyOf(entry.first), "GLOBAL_UNIT_ASSIGNED_CONTEXT");
      if (!all) continue;
      const std::string_view list = all->back();
      std::vector<int>& ids = contexts.emplace_back();
      for (std::size_t at = list.find('#'); at != std::string_view::npos; at = list.find('#', at + 1))
        ids.push_back(idOf(list.substr(at)));
    }
    return contexts;
  }

  bool exists(int id) const { return indices_.count(id) > 0; }
  bool is(int id, std::string_view type) const { return parametersOf(bodyOf(id), type).has_value(); }

  std::optional<Unit> resolved(int id, int depth = 0) const {
    if (const Parameters si = lastTwo(bodyOf(id), "SI_UNIT")) return siUnit(id, si->front(), si->back());
    const Parameters conversion = lastTwo(bodyOf(id), "CONVERSION_BASED_UNIT");
    if (!conversion || depth > kLongestChain) return std::nullopt;
    const std::string_view body = bodyOf(idOf(conversion->back()));
    for (const char* type : {"MEASURE_WITH_UNIT", "LENGTH_MEASURE_WITH_UNIT", "PLANE_ANGLE_MEASURE_WITH_UNIT"}) {
      const Parameters measure = lastTwo(body, type);
      std::optional<Unit> unit = measure ? resolved(idOf(measure->back()), depth + 1) : std::nullopt;
      if (!measure || !unit) continue;
      unit->size *= valueOf(measure->front());
      if (!(unit->size > 0 && std::isfinite(unit->size))) return std::nullopt;
      unit->isPlain = unit->isPlain && is(idOf(measure->back()), "SI_UNIT") && body.front() != '(' &&
                      measure->front().back() == ')' && isTyped(id, unit->quantity);
      return unit;
    }
    return std::nullopt;
  }

  void restate(int id, const Unit& unit) {
    const bool length = unit.quantity == Quantity::length;
    const char* kind = length ? "LENGTH" : "PLANE_ANGLE";
    // The parts of a complex instance stand in the order of the alphabet.
    const auto named = [&](const std::string& dimensions) {
      return fmt::format(fmt::runtime(length ? "LENGTH_UNIT()NAMED_UNIT({})" : "NAMED_UNIT({})PLANE_ANGLE_UNIT()"),
                         dimensions);
    };
    const int base = text_.add(fmt::format("({}SI_UNIT({}))", named("*"), length ? ".MILLI.,.METRE." : "$,.RADIAN."));
    const int measure =
        text_.add(fmt::format("{0}_MEASURE_WITH_UNIT({0}_MEASURE({1:.16E}),#{2})", kind, unit.size, base));
    const int dimensions = text_.add(fmt::format("DIMENSIONAL_EXPONENTS({}.,0.,0.,0.,0.,0.,0.)", length ? 1 : 0));
    restated_[id] = fmt::format("(CONVERSION_BASED_UNIT('',#{}){})", measure, named(fmt::format("#{}", dimensions)));
  }

  // Not before all are resolved, as one may be defined by another.
  void commit() {
    for (auto& [id, body] : restated_) text_.replace(indices_.at(id), std::move(body));
  }

 private:
  std::string_view bodyOf(int id) const { return exists(id) ? text_.instances()[indices_.at(id)].body : ""; }

  bool isTyped(int id, Quantity quantity) const {
    return quantity == Quantity::other || is(id, quantity == Quantity::length ? "LENGTH_UNIT" : "PLANE_ANGLE_UNIT");
  }

  std::optional<Unit> siUnit(int id, const std::string& prefix, const std::string& name) const {
    const Quantity quantity = name == ".METRE."    ? Quantity::length
                              : name == ".RADIAN." ? Quantity::angle
                                                   : Quantity::other;
    for (const auto& [known, factor] : kPrefixes) {
      if (prefix == known)
        return Unit{quantity, factor * (quantity == Quantity::length ? 1000 : 1), isTyped(id, quantity)};
    }
    return std::nullopt;
  }

  StepText& text_;
  std::map<int, std::size_t> indices_;  // of the instances that have to do with units, by id
  std::map<int, std::string> restated_;
};

[[noreturn]] void refuseLengthUnit(int id) {
  refuseInput(fmt::format("its unit of length, #{}, does not lead to an SI unit; give the unit with --input-unit", id));
}

}  // namespace

void restateUnits(StepText& text, const Reading& reading) {
  Units units(text);
  std::set<int> done;
  bool fileHasLength = false;
  for (const std::vector<int>& context : units.contexts()) {
    bool hasLength = false;
    std::optional<int> missing;
    for (const int id : context) {
      std::optional<Unit> unit = units.resolved(id);
      if (units.is(id, "LENGTH_UNIT") && (!unit || unit->quantity != Quantity::length)) {
        if (!reading.options.unit) refuseLengthUnit(id);
        unit = {Quantity::length, 1, false};
      }
      if (units.is(id, "PLANE_ANGLE_UNIT") && (!unit || unit->quantity != Quantity::angle))
        refuseInput(fmt::format("its unit of angle, #{}, does not lead to an SI unit; export the file again", id));
      if (!unit) missing = id;
      hasLength = hasLength || (unit && unit->quantity == Quantity::length);
      if (unit && unit->quantity != Quantity::other && !unit->isPlain && done.insert(id).second)
        units.restate(id, *unit);
    }
    if (!hasLength && missing && !reading.options.unit) refuseLengthUnit(*missing);
    fileHasLength = fileHasLength || hasLength;
  }
  units.commit();
  if (!fileHasLength && !reading.options.unit) {
    reading.part.warnings.emplace_back(
        "the file states no unit, and was read in millimetres; if that is wrong, give its unit with --input-unit");
  }
}

}  // namespace scallop::exchange
