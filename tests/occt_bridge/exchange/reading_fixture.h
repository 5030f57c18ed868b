#pragma once

#include <gmock/gmock.h>

#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/exchange/writing/write_shape.h"
#include "occt_bridge/query/measures.h"
#include "tests/support/refusal.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/simple_shapes.h"
#include "tests/support/text.h"

namespace scallop::test {

class Reading : public testing::Test {
 protected:
  // In the format of the name's extension.
  std::string textOf(const TopoDS_Shape& shape, const std::string& name) const {
    exchange::writeShape(shape, folder / name);
    return contentOf(folder / name);
  }

  exchange::Part read(const std::string& content, const exchange::ReadOptions& options = {}) const {
    return exchange::readPart(folder.write("part", content), options);
  }

  exchange::Part throughBrep(const TopoDS_Shape& shape, const exchange::ReadOptions& options = {}) const {
    return read(textOf(shape, "part.brep"), options);
  }

  static testing::AssertionResult isUnreadable(const std::string& path, const std::string& cause) {
    return refuses([&] { exchange::readPart(path, kWithMeshes); }, FailureCode::unreadableInput, cause);
  }

  testing::AssertionResult isRefused(const std::string& content, const std::string& cause) const {
    return isUnreadable(folder.write("part", content), cause);
  }

  static inline const exchange::ReadOptions kWithMeshes{exchange::Healing::quick, exchange::Meshes::accepted};
  ScratchFolder folder;
};

}  // namespace scallop::test
