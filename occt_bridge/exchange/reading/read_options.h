#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace scallop::exchange {

enum class Healing : std::uint8_t {
  none,      // the shape as the translator gives it
  unsewn,    // enough for the normals alone: loose faces stay loose
  quick,     // sews, closes and turns right side out, at almost no cost to a sound file
  thorough,  // also checks every solid with BRepCheck, and repairs those that fail
};

enum class Meshes : std::uint8_t { refused, accepted };

struct ReadOptions {
  Healing healing = Healing::quick;
  Meshes meshes = Meshes::refused;
  // Of names that are not UTF-8, as iconv spells it. If empty, they are taken for Windows-1252, with a warning.
  std::string encoding = {};
  // What the file's numbers mean, in millimetres, whatever the file says.
  std::optional<double> unit = {};
  // Allows repairs that change the shape.
  bool guessesRepairs = false;
  // Bounds the memory of the whole process while a parser runs, so it is not for a host with other work.
  bool capsMemory = false;
};

}  // namespace scallop::exchange
