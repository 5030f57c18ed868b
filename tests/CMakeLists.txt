find_package(GTest REQUIRED)
include(GoogleTest)

find_path(SCALLOP_OCCT_DATA_DIR step/screw.step
  HINTS "${OpenCASCADE_RESOURCE_DIR}/../data" PATHS /usr/share/opencascade/data NO_CMAKE_FIND_ROOT_PATH REQUIRED
  DOC "OCCT's sample files, from Debian's occt-misc")

# Adds the program <folder>_tests from every source under tests/<folder>, linked to the given libraries. `headers` is
# the group to precompile.
function(scallop_add_tests folder headers)
  scallop_find_sources(sources ${folder})
  if(NOT SCALLOP_HAS_DRAW)
    list(FILTER sources EXCLUDE REGEX "/tests/plugin/draw/")
  endif()
  set(target ${folder}_tests)
  add_executable(${target} ${sources})
  scallop_compile_settings(${target})
  scallop_precompile(${target} ${headers} gmock/gmock.h random)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  # The time goes in the libraries, and optimising GoogleTest's macros doubles the build.
  target_compile_options(${target} PRIVATE -O0)
  target_compile_definitions(${target} PRIVATE
    SCALLOP_FIXTURES_DIR="${CMAKE_CURRENT_SOURCE_DIR}/fixtures"
    SCALLOP_OCCT_DATA_DIR="${SCALLOP_OCCT_DATA_DIR}")
  target_link_libraries(${target} PRIVATE ${ARGN} GTest::gmock GTest::gtest_main TBB::tbb fmt::fmt Eigen3::Eigen)
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
    PROPERTIES TIMEOUT 300 LABELS ${folder})
endfunction()

# Tests model their parts with fillets and lofts, and compare with OCCT's own offsets.
set(test_toolkits TKFillet ${SCALLOP_OCCT_EXCHANGE})

# Helpers for the layers that know OCCT.
scallop_find_sources(support_sources support)
add_library(test_support STATIC ${support_sources})
scallop_compile_settings(test_support)
target_compile_options(test_support PRIVATE -O0)
target_link_libraries(test_support PUBLIC Scallop::occt ${test_toolkits} PRIVATE GTest::gtest fmt::fmt)
set_source_files_properties(support/rs274.cpp PROPERTIES
  COMPILE_DEFINITIONS SCALLOP_RS274="${PROJECT_BINARY_DIR}/rs274/rs274")

scallop_add_tests(core standard Scallop::core hwy::hwy ZLIB::ZLIB)
scallop_add_tests(occt_bridge occt test_support)
scallop_add_tests(plugin occt scallop_operations test_support nlohmann_json::nlohmann_json)
scallop_add_tests(host occt Scallop::plugin test_support)
target_compile_definitions(host_tests PRIVATE SCALLOP_PLUGIN_DIR="${Scallop_PLUGIN_DIR}")

# These tests also run the programs, and install the build.
add_dependencies(plugin_tests scallop ScallopXCAF)
if(SCALLOP_HAS_DRAW)
  add_dependencies(plugin_tests TKScallop)
endif()
target_precompile_headers(plugin_tests PRIVATE <nlohmann/json.hpp>)
target_compile_definitions(plugin_tests PRIVATE
  SCALLOP_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  SCALLOP_BUILD_DIR="${PROJECT_BINARY_DIR}"
  SCALLOP_BIN_DIR="$<TARGET_FILE_DIR:scallop>"
  SCALLOP_TOOLKIT_DIR="${Scallop_PLUGIN_DIR}"
  SCALLOP_HAS_DRAW=${SCALLOP_HAS_DRAW}
  SCALLOP_CMAKE="${CMAKE_COMMAND}")

function(scallop_add_script_test name script)
  add_test(NAME ${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/${script}" ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 LABELS script)
endfunction()

if(TARGET scallop-viewer)
  foreach(case shell_undo_redo_save tool_path_and_fault mill cancel)
    scallop_add_script_test(Viewer.${case} viewer/viewer_test.sh "$<TARGET_FILE_DIR:scallop>" ${case})
  endforeach()
endif()
# ./run gives a Python that has the packages of cmake/python-tests.txt.
set(SCALLOP_TEST_PYTHON "" CACHE FILEPATH "A Python with CadQuery and pytest; without it the package is not tested")
if(SCALLOP_TEST_PYTHON)
  scallop_add_script_test(Python.cadquery python/run "${SCALLOP_TEST_PYTHON}" "$<TARGET_FILE:scallop>")
  set_tests_properties(Python.cadquery PROPERTIES TIMEOUT 1500)
endif()
find_program(SCALLOP_FREECAD freecadcmd)
if(SCALLOP_FREECAD)
  foreach(case headless window)
    scallop_add_script_test(FreeCAD.${case} freecad/run "$<TARGET_FILE_DIR:scallop>" ${case})
  endforeach()
endif()
# The package depends on Debian's own OCCT.
if(EXISTS /etc/debian_version AND SCALLOP_OCCT_LIBRARY_DIR IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
  scallop_add_script_test(Package.deb package/deb_test.sh "${CMAKE_CPACK_COMMAND}" "${CMAKE_COMMAND}" "${PROJECT_BINARY_DIR}")
endif()
scallop_add_script_test(Package.fetch_content package/fetch_content_test.sh
  "${CMAKE_COMMAND}" "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}" -G "${CMAKE_GENERATOR}"
  "-DOpenCASCADE_DIR=${OpenCASCADE_DIR}"
  "-DCMAKE_BUILD_TYPE=$<CONFIG>" "-DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}" "-DSCALLOP_WERROR=${SCALLOP_WERROR}")
# Without ccache it compiles all of Scallop again.
set_tests_properties(Package.fetch_content PROPERTIES TIMEOUT 3000)

# Never built: it gives clang-tidy the sample's compile commands. The tests of packages build the sample itself.
scallop_find_sources(embed_sources "${PROJECT_SOURCE_DIR}/samples/embed")
add_library(embed_sample OBJECT EXCLUDE_FROM_ALL ${embed_sources})
target_link_libraries(embed_sample PRIVATE Scallop::occt Scallop::plugin)
target_compile_definitions(embed_sample PRIVATE SCALLOP_PLUGIN_DIR="${Scallop_PLUGIN_DIR}")

# Never built either: the fuzzer is built with Clang, by hand.
add_library(gcode_reader_fuzz OBJECT EXCLUDE_FROM_ALL fuzz/gcode_reader_fuzz.cpp)
scallop_compile_settings(gcode_reader_fuzz)
target_link_libraries(gcode_reader_fuzz PRIVATE Scallop::core)
