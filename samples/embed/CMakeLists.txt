cmake_minimum_required(VERSION 3.21)
project(Tray LANGUAGES CXX)

find_package(Scallop REQUIRED)

add_executable(tray tray.cpp)
target_link_libraries(tray PRIVATE Scallop::occt)
