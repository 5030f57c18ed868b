cmake_minimum_required(VERSION 3.21)
project(Scallop VERSION 0.1.0 DESCRIPTION "Shelling and offsetting for Open CASCADE" LANGUAGES CXX)

option(SCALLOP_WERROR "Treat compiler warnings as errors" OFF)

include(GNUInstallDirs)
include(cmake/BuildSettings.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

add_subdirectory(core)
add_subdirectory(occt_bridge)
add_subdirectory(plugin)

include(cmake/Package.cmake)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
    add_subdirectory(bench)
  endif()
endif()
