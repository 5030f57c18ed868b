# Every library that Scallop uses. One that the installed libraries link also goes in ScallopConfig.cmake.in.
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Eigen3 3.3 REQUIRED NO_MODULE)
find_package(Boost 1.62 REQUIRED)
find_library(SCALLOP_CLIPPER polyclipping REQUIRED DOC "Clipper, for Booleans of polygons")
find_library(SCALLOP_MINIZIP minizip REQUIRED DOC "Minizip, for zip archives")
find_library(SCALLOP_MIMALLOC mimalloc DOC "A quicker malloc for the scallop program; optional")
find_package(CLI11 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

# OCCT's package matches a requested version exactly, so ask for none and compare.
find_package(OpenCASCADE REQUIRED)
set(occt_version "${OpenCASCADE_MAJOR_VERSION}.${OpenCASCADE_MINOR_VERSION}")
if(occt_version VERSION_LESS 7.6)
  message(FATAL_ERROR "Scallop needs Open CASCADE 7.6, but found ${occt_version}")
endif()

set(SCALLOP_OCCT_MODELING
    TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKPrim TKBO TKBool TKShHealing TKMesh)
set(SCALLOP_OCCT_EXCHANGE TKXSBase TKSTEPBase TKSTEP TKIGES TKXDESTEP TKXDEIGES TKBinXCAF TKRWMesh)
set(SCALLOP_OCCT_DOCUMENTS TKCDF TKLCAF TKCAF TKXCAF)
set(SCALLOP_OCCT_DISPLAY TKService TKV3d)
