// The file formats of shapes, and how a file's name tells them apart.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

namespace scallop::exchange {

enum class FileFormat : std::uint8_t { step, iges, brep, xbf, gltf, stl };

// The format as people write it, such as "STEP".
const char* nameOf(FileFormat format);

// In lower case, with its dot.
std::string extensionOf(const std::filesystem::path& path);

// The format that the extension stands for, in any letter case.
std::optional<FileFormat> formatOfName(const std::filesystem::path& path);

}  // namespace scallop::exchange
