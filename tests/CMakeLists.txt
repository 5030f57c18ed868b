find_package(GTest REQUIRED)
include(GoogleTest)

find_path(SCALLOP_OCCT_DATA_DIR step/screw.step
  HINTS "${OpenCASCADE_RESOURCE_DIR}/../data" NO_CMAKE_FIND_ROOT_PATH REQUIRED
  DOC "OCCT's sample files, from Debian's occt-misc")

# Adds the program <folder>_tests from every source under tests/<folder>, linked to the given libraries.
function(scallop_add_tests folder)
  scallop_find_sources(sources ${folder})
  if(NOT sources)
    return()
  endif()
  set(target ${folder}_tests)
  add_executable(${target} ${sources})
  scallop_compile_settings(${target})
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
set(test_toolkits TKFillet TKOffset ${SCALLOP_OCCT_EXCHANGE})

scallop_add_tests(core Scallop::core)
scallop_add_tests(occt_bridge Scallop::occt ${test_toolkits})
scallop_add_tests(plugin Scallop::plugin nlohmann_json::nlohmann_json ${test_toolkits})
