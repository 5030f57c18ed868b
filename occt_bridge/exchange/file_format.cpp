#include "occt_bridge/exchange/file_format.h"

#include <string>

namespace scallop::exchange {

const char* nameOf(FileFormat format) {
  switch (format) {
    case FileFormat::step:
      return "STEP";
    case FileFormat::iges:
      return "IGES";
    case FileFormat::brep:
      return "BREP";
    case FileFormat::xbf:
      return "XBF";
    case FileFormat::gltf:
      return "glTF";
    case FileFormat::stl:
      break;
  }
  return "STL";
}

std::string extensionOf(const std::filesystem::path& path) {
  std::string extension = path.extension().string();
  for (char& letter : extension) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return extension;
}

std::optional<FileFormat> formatOfName(const std::filesystem::path& path) {
  const std::string extension = extensionOf(path);
  if (extension == ".step" || extension == ".stp") return FileFormat::step;
  if (extension == ".iges" || extension == ".igs") return FileFormat::iges;
  if (extension == ".brep" || extension == ".brp" || extension == ".bbrep") return FileFormat::brep;
  if (extension == ".xbf") return FileFormat::xbf;
  if (extension == ".glb") return FileFormat::gltf;
  if (extension == ".stl") return FileFormat::stl;
  return std::nullopt;
}

}  // namespace scallop::exchange
