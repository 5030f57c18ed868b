# Every library that Scallop uses. One that the installed libraries link also goes in ScallopConfig.cmake.in.
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Eigen3 3.3 REQUIRED NO_MODULE)
find_package(Boost 1.70 REQUIRED CONFIG)
find_library(SCALLOP_CLIPPER polyclipping REQUIRED DOC "Clipper, for Booleans of polygons")
find_library(SCALLOP_MINIZIP minizip REQUIRED DOC "Minizip, for zip archives")
find_library(SCALLOP_MIMALLOC mimalloc DOC "A quicker malloc for the scallop program; optional")
find_package(CLI11 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

include("${CMAKE_CURRENT_LIST_DIR}/OpenCascade.cmake")
