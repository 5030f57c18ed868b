# The library is what the front ends share: everything here but their own folders.
scallop_find_sources(cli_sources cli)
scallop_find_sources(draw_sources draw)
scallop_find_sources(shared_sources "${CMAKE_CURRENT_SOURCE_DIR}")
list(REMOVE_ITEM shared_sources ${cli_sources} ${draw_sources})
scallop_add_layer(plugin ${shared_sources})
target_link_libraries(scallop_plugin PUBLIC Scallop::occt)

add_executable(scallop ${cli_sources})
scallop_compile_settings(scallop)
target_link_libraries(scallop PRIVATE Scallop::plugin CLI11::CLI11 nlohmann_json::nlohmann_json fmt::fmt TBB::tbb)
target_compile_definitions(scallop PRIVATE
  SCALLOP_VERSION="${PROJECT_VERSION}" SCALLOP_DESCRIPTION="${PROJECT_DESCRIPTION}")
install(TARGETS scallop)

# Draw needs the toolkit's folder on the loader's path, so the toolkit has a folder to itself.
set(plugin_dir "${CMAKE_INSTALL_LIBDIR}/scallop")
add_library(TKScallop MODULE ${draw_sources})
scallop_compile_settings(TKScallop)
target_link_libraries(TKScallop PRIVATE Scallop::plugin TKDraw TKTopTest fmt::fmt)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(TKScallop PRIVATE LINKER:--no-undefined LINKER:--exclude-libs,ALL)
endif()
set_target_properties(TKScallop PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${plugin_dir}")
install(TARGETS TKScallop DESTINATION "${plugin_dir}")
foreach(resource ScallopPlugin start.tcl)
  configure_file(draw/${resource} "${PROJECT_BINARY_DIR}/${plugin_dir}/${resource}" COPYONLY)
  install(FILES draw/${resource} DESTINATION "${plugin_dir}")
endforeach()

file(RELATIVE_PATH bin_to_plugin "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/scallop")
configure_file(draw/scallop-draw.in "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/scallop-draw" @ONLY)
install(PROGRAMS "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/scallop-draw" TYPE BIN)
