# The library is what the front ends share: everything here but their own folders.
scallop_find_sources(cli_sources cli)
scallop_find_sources(draw_sources draw)
scallop_find_sources(formats_sources formats)
scallop_find_sources(xcaf_sources xcaf)
scallop_find_sources(shared_sources "${CMAKE_CURRENT_SOURCE_DIR}")
list(REMOVE_ITEM shared_sources ${cli_sources} ${draw_sources} ${formats_sources} ${xcaf_sources})
add_library(scallop_operations STATIC ${shared_sources})
scallop_compile_settings(scallop_operations)
target_link_libraries(scallop_operations PUBLIC Scallop::occt PRIVATE TBB::tbb fmt::fmt Eigen3::Eigen)

add_executable(scallop ${cli_sources})
scallop_compile_settings(scallop)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # The loader seeks each of OCCT's 90,000 symbols in one library after another, so those with most come first.
  set(first_libraries TKSTEPBase TKXSBase TKBO TKMath TKSTEPAttr TKGeomAlgo TKV3d TKernel TKGeomBase TKG3d TKTopAlgo
    TKSTEP TKBRep TKService TKLCAF TKShHealing TKMesh TKSTEP209 TKXCAF TKG2d TKHLR TKCAF TKCDF)
  list(TRANSFORM first_libraries REPLACE ".+" "$<TARGET_FILE:\\0>")
  # A sanitizer brings its own malloc.
  if(SCALLOP_MIMALLOC AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    list(APPEND first_libraries "${SCALLOP_MIMALLOC}")
  endif()
  target_link_libraries(scallop PRIVATE -Wl,--push-state,--no-as-needed ${first_libraries} -Wl,--pop-state)
endif()
target_link_libraries(scallop PRIVATE scallop_operations CLI11::CLI11 nlohmann_json::nlohmann_json fmt::fmt TBB::tbb
  ${CMAKE_DL_LIBS})
target_compile_definitions(scallop PRIVATE
  SCALLOP_VERSION="${PROJECT_VERSION}" SCALLOP_DESCRIPTION="${PROJECT_DESCRIPTION}")
install(TARGETS scallop)

# OCCT needs a plugin's folder on the loader's path, so the plugins have a folder to themselves.
set(plugin_dir "${CMAKE_INSTALL_LIBDIR}/scallop")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/${plugin_dir}")
add_library(TKScallop MODULE ${draw_sources})
scallop_compile_settings(TKScallop)
target_link_libraries(TKScallop PRIVATE scallop_operations TKDraw TKTopTest fmt::fmt)

# Shared and not a module, because scallop::host::load has the loader find it by its soname.
add_library(ScallopXCAF SHARED ${xcaf_sources})
scallop_compile_settings(ScallopXCAF)
target_include_directories(ScallopXCAF PRIVATE include)
target_link_libraries(ScallopXCAF PRIVATE scallop_operations ${SCALLOP_OCCT_DISPLAY} fmt::fmt)
target_compile_definitions(ScallopXCAF PRIVATE SCALLOP_VERSION="${PROJECT_VERSION}")
set_target_properties(ScallopXCAF PROPERTIES CXX_VISIBILITY_PRESET hidden)

add_library(ScallopFormats MODULE ${formats_sources})
scallop_compile_settings(ScallopFormats)
target_link_libraries(ScallopFormats PRIVATE Scallop::occt)
add_dependencies(scallop ScallopFormats)
file(RELATIVE_PATH bin_to_plugin "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/scallop")
target_compile_definitions(scallop PRIVATE SCALLOP_FORMATS_MODULE="${bin_to_plugin}/$<TARGET_FILE_NAME:ScallopFormats>")

foreach(library TKScallop ScallopXCAF ScallopFormats)
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_link_options(${library} PRIVATE LINKER:--no-undefined LINKER:--exclude-libs,ALL)
  endif()
  set_target_properties(${library} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${plugin_dir}")
  install(TARGETS ${library} DESTINATION "${plugin_dir}")
endforeach()
foreach(resource draw/ScallopPlugin draw/start.tcl xcaf/Plugin)
  configure_file(${resource} "${PROJECT_BINARY_DIR}/${plugin_dir}/" COPYONLY)
  install(FILES ${resource} DESTINATION "${plugin_dir}")
endforeach()

# What a host of ScallopXCAF links: a header, and the toolkits whose types it names.
add_library(scallop_plugin INTERFACE)
add_library(Scallop::plugin ALIAS scallop_plugin)
set_target_properties(scallop_plugin PROPERTIES EXPORT_NAME plugin)
target_include_directories(scallop_plugin INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_include_directories(scallop_plugin SYSTEM INTERFACE $<BUILD_INTERFACE:${OpenCASCADE_INCLUDE_DIR}>)
target_link_libraries(scallop_plugin INTERFACE
  Scallop::core TKernel TKMath TKBRep ${SCALLOP_OCCT_DOCUMENTS} ${SCALLOP_OCCT_DISPLAY})
add_dependencies(scallop_plugin ScallopXCAF)
install(TARGETS scallop_plugin EXPORT ScallopTargets)
install(DIRECTORY include/ TYPE INCLUDE)
set(Scallop_PLUGIN_DIR "${PROJECT_BINARY_DIR}/${plugin_dir}" CACHE INTERNAL "The folder for scallop::host::load")

configure_file(draw/scallop-draw.in "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/scallop-draw" @ONLY)
install(PROGRAMS "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/scallop-draw" TYPE BIN)
