# Part of Scallop's build when Qt 6 is found. It also builds by itself, against an installed Scallop.
cmake_minimum_required(VERSION 3.21)
project(ScallopViewer LANGUAGES CXX)

include(GNUInstallDirs)
find_package(Qt6 REQUIRED COMPONENTS Widgets Svg Xml)
if(PROJECT_IS_TOP_LEVEL)
  find_package(Scallop REQUIRED)
  set(plugin_dir "${Scallop_PLUGIN_DIR}")
else()
  file(RELATIVE_PATH plugin_dir "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" "${Scallop_PLUGIN_DIR}")
endif()

add_executable(scallop-viewer
  assembly_tree.cpp
  background_job.cpp
  look.cpp
  main.cpp
  main_window.cpp
  operation_form.cpp
  picture_pane.cpp
  result_panel.cpp
  scene.cpp
  section_bar.cpp
  session.cpp
  view_widget.cpp)
target_link_libraries(scallop-viewer PRIVATE Scallop::plugin TKOpenGl TKMesh TKTopAlgo TKG3d
  Qt6::Widgets Qt6::Svg Qt6::Xml)
set_property(SOURCE main.cpp PROPERTY COMPILE_DEFINITIONS SCALLOP_PLUGIN_DIR="${plugin_dir}")
install(TARGETS scallop-viewer)
install(FILES scallop-viewer.desktop DESTINATION "${CMAKE_INSTALL_DATADIR}/applications")
