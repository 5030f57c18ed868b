cmake_minimum_required(VERSION 3.21)
project(Embed LANGUAGES CXX)

find_package(Scallop REQUIRED)

# Scallop linked in.
add_executable(tray tray.cpp)
target_link_libraries(tray PRIVATE Scallop::occt)

# Scallop loaded at run time.
add_executable(hollow hollow.cpp)
target_link_libraries(hollow PRIVATE Scallop::plugin)
target_compile_definitions(hollow PRIVATE SCALLOP_PLUGIN_DIR="${Scallop_PLUGIN_DIR}")
