# Finds Open CASCADE, and holds every difference between the toolkits of its versions. The differences in their code
# are in occt_bridge/support/occt_versions.h.

# OCCT's package matches a requested version exactly, so ask for none and compare.
find_package(OpenCASCADE REQUIRED)
set(occt_version "${OpenCASCADE_MAJOR_VERSION}.${OpenCASCADE_MINOR_VERSION}")
if(occt_version VERSION_LESS 7.6)
  message(FATAL_ERROR "Scallop needs Open CASCADE 7.6 to 8.0, but found ${occt_version}")
elseif(occt_version VERSION_GREATER 8.0)
  message(WARNING "Scallop is tested with Open CASCADE 7.6 to 8.0, and this is ${occt_version}; run the tests")
endif()

set(SCALLOP_OCCT_MODELING
    TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKPrim TKBO TKBool TKShHealing TKMesh
    TKOffset)
set(SCALLOP_OCCT_DOCUMENTS TKCDF TKLCAF TKCAF TKXCAF)
set(SCALLOP_OCCT_DISPLAY TKService TKV3d)
if(occt_version VERSION_LESS 7.8)
  set(SCALLOP_OCCT_EXCHANGE TKXSBase TKSTEPBase TKSTEP TKIGES TKXDESTEP TKXDEIGES TKBinXCAF)
  set(gltf_toolkits TKRWMesh)
else()
  set(SCALLOP_OCCT_EXCHANGE TKXSBase TKDESTEP TKDEIGES TKBinXCAF)
  set(gltf_toolkits TKRWMesh TKDEGLTF)
endif()

# Sets SCALLOP_HAS_<part> to 1 if this OCCT has all the toolkits, and otherwise says what is left out.
function(scallop_optional_part part consequence)
  set(SCALLOP_HAS_${part} 1 PARENT_SCOPE)
  foreach(toolkit IN LISTS ARGN)
    if(NOT TARGET ${toolkit})
      message(NOTICE "Open CASCADE ${occt_version} has no ${toolkit} here, so ${consequence}")
      set(SCALLOP_HAS_${part} 0 PARENT_SCOPE)
      return()
    endif()
  endforeach()
endfunction()
scallop_optional_part(DRAW "the Draw commands are left out" TKDraw TKTopTest)
scallop_optional_part(OPENGL "scallop-viewer is left out" TKOpenGl)
scallop_optional_part(GLTF "Scallop cannot write glTF" ${gltf_toolkits})
# PyPI's 7.8 has the toolkit, but its writer only refuses. Its CMake package gives no sign, so the writer is tried once.
if(SCALLOP_HAS_GLTF AND NOT CMAKE_CROSSCOMPILING)
  if(NOT SCALLOP_GLTF_TRIED_WITH STREQUAL "${OpenCASCADE_DIR};${occt_version}")
    try_run(SCALLOP_GLTF_STATUS SCALLOP_GLTF_COMPILES "${PROJECT_BINARY_DIR}" "${CMAKE_CURRENT_LIST_DIR}/gltf_trial.cpp"
      CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${OpenCASCADE_INCLUDE_DIR}"
      LINK_LIBRARIES ${SCALLOP_OCCT_MODELING} ${SCALLOP_OCCT_DOCUMENTS} ${gltf_toolkits}
      CXX_STANDARD 17
      RUN_OUTPUT_VARIABLE gltf_output
      ARGS "${PROJECT_BINARY_DIR}/gltf_trial.glb")
    set(SCALLOP_GLTF_TRIED_WITH "${OpenCASCADE_DIR};${occt_version}" CACHE INTERNAL "")
  endif()
  if(NOT SCALLOP_GLTF_COMPILES OR NOT SCALLOP_GLTF_STATUS EQUAL 0)
    message(NOTICE "The glTF writer of Open CASCADE ${occt_version} does not work here, so Scallop cannot write glTF")
    set(SCALLOP_HAS_GLTF 0)
  endif()
endif()
if(SCALLOP_HAS_GLTF)
  list(APPEND SCALLOP_OCCT_EXCHANGE ${gltf_toolkits})
endif()

# Without the first, OCC_CATCH_SIGNALS does nothing, and OCCT's package defines it only for some build types.
set(SCALLOP_OCCT_DEFINITIONS OCC_CONVERT_SIGNALS SCALLOP_HAS_GLTF=${SCALLOP_HAS_GLTF})
if(occt_version VERSION_GREATER_EQUAL 8.0)
  # 8.0 deprecates the names of collections that every older version uses.
  list(APPEND SCALLOP_OCCT_DEFINITIONS OCCT_NO_DEPRECATED)
endif()

# The installed programs must find an OCCT that is not the system's.
get_target_property(kernel_file TKernel LOCATION)
get_filename_component(SCALLOP_OCCT_LIBRARY_DIR "${kernel_file}" DIRECTORY)
if(NOT SCALLOP_OCCT_LIBRARY_DIR IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES AND NOT DEFINED CMAKE_INSTALL_RPATH)
  set(CMAKE_INSTALL_RPATH "${SCALLOP_OCCT_LIBRARY_DIR}")
endif()
